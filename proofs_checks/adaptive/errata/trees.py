"""The errata of the claims in `adaptive.trees`."""

from mpcheck.fuzz.adaptive import printed
from mpcheck.fuzz.graphs import families
from mpcheck.proofs_checks.adaptive.trees import _ranks_under
from mpcheck.proofs_checks.statements.errata import Kind, wrong_on_graph
from mpcheck.reference.graphs.graph import Graph

_SAMPLED_013_THEN_03 = (2, 1, 0, 2)


def printed_list_weights(_: Graph) -> None:
    """Step 2(b) adds the number of elements passed, and steps 3 and 4(a) count likewise."""
    with printed.adds_a_count.applied():
        _ranks_under(_SAMPLED_013_THEN_03)


ERRATA = [
    wrong_on_graph(
        printed_list_weights,
        Kind.ERROR,
        "They add weights throughout, and step 3 takes prefix sums.",
        families.path(4),
        lambda _: _ranks_under(_SAMPLED_013_THEN_03),
    ).affecting("adaptive/algorithm-11"),
]
