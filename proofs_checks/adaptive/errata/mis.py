"""The errata of the claims in `adaptive.mis`."""

from mpcheck.fuzz.adaptive import printed
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.adaptive import mis
from mpcheck.invariants.adaptive.mis import MisIteration
from mpcheck.invariants.watching.invariant import invariant
from mpcheck.proofs_checks.adaptive.mis import _in_order
from mpcheck.proofs_checks.statements.errata import Erratum, Kind, wrong_statement, wrong_step
from mpcheck.reference.graphs.graph import Graph


@invariant("adaptive/printed-settling", MisIteration)
def printed_settling(iteration: MisIteration) -> bool:
    """Iteration i settles every vertex with q_π ≤ n^(iε/2), whatever the permutation."""
    return mis.check_settled_in_time(iteration)


def _never_settled(graph: Graph) -> Erratum:
    repair = "A vertex whose neighbours run out is true."
    step = printed.never_joins_after_the_loop
    return wrong_step(
        step, Kind.EDGE_CASE, repair, _in_order(graph, 4), mis.queries_follow_algorithm
    )


ERRATA = [
    _never_settled(families.path(1)).affecting("adaptive/algorithm-5"),
    _never_settled(families.path(3)).affecting("adaptive/algorithm-5"),
    wrong_statement(
        printed_settling,
        Kind.EDGE_CASE,
        "It holds only with high probability over the permutation, as does the bound on the "
        "depth that its proof uses.",
        _in_order(families.path(19), 2),
    ).affecting("adaptive/lemma-5.2"),
]
