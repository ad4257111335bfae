"""The errata of the claims in `forest.peeling`."""

from mpcheck.fuzz.forest import printed
from mpcheck.fuzz.forest.workloads import DECOMPOSITION, limits
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.forest import decomposition
from mpcheck.invariants.forest.history import SubtreesPeeled
from mpcheck.invariants.watching.invariant import invariant, require
from mpcheck.proofs_checks.statements.errata import Kind, wrong_statement, wrong_step
from mpcheck.reference.runs.cases import Case


@invariant("forest/printed-coverage", SubtreesPeeled)
def printed_coverage(call: SubtreesPeeled) -> bool:
    """For any n, each vertex of a subtree of n^(δ/10) vertices has a good set, and gets a layer."""
    missed = call.in_small_subtrees - call.layers.keys()
    require(not missed, f"{sorted(missed)} lie in small subtrees, and got no layer")
    return True


_LARGE_N_ONLY = wrong_statement(
    printed_coverage,
    Kind.SMALL_N,
    "Section 8.8 takes k = 100 log n, and Lemma 8.4 needs k ≤ n^(δ/8). For δ = 1/2 that is n above "
    "2^231. Below, k > 3⌈log(|U| + 1)⌉ is the premise.",
    Case(DECOMPOSITION, families.path(2), {"peeling_rounds": 0}, "paper"),
)

ERRATA = [
    _LARGE_N_ONLY.affecting("forest/lemma-4.4", "forest/lemma-5.2"),
    wrong_step(
        printed.sets_without_owner,
        Kind.MISPRINT,
        "U_v holds v too.",
        Case(DECOMPOSITION, families.path(2), limits(2, 2)),
        breaks=decomposition.sets_are_good,
    ).affecting("forest/lemma-5.2"),
]
