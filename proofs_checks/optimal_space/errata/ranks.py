"""The errata of the claims in `optimal_space.ranks`."""

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.optimal_space.workloads import TREES
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.proofs_checks.statements.errata import Kind, wrong_statement
from mpcheck.reference.optimal_space.events import SmallCyclesShrunk
from mpcheck.reference.runs.cases import Case


@invariant("optimal-space/printed-removal", SmallCyclesShrunk)
def printed_removal(step: SmallCyclesShrunk) -> bool:
    """Step 2 removes at least min{8B, k} vertices from a cycle of k."""
    k = len(step.after_ranks)
    due = min(8 * step.highest_rank, k)
    at_most(len(step.after_neighbourhoods), k - due, f"what step 2 leaves of a cycle of {k}")
    return True


@invariant("optimal-space/printed-survivors", SmallCyclesShrunk)
def printed_survivors(step: SmallCyclesShrunk) -> bool:
    """An iteration leaves at most (2k + 1)/2^B vertices of a cycle of k, on average."""
    k = len(step.before)
    # No run leaves fewer than one vertex, so one run refutes a mean below 1.
    least = min(1, len(step.after_neighbourhoods))
    at_most(least, (2 * k + 1) / 2**step.highest_rank, f"the least that stays of a cycle of {k}")
    return True


_ONE_SHORT_TOUR = Case(
    TREES, families.path(3), {"first_ranks": 4, "large_cycle_iterations": 0, "machine_factor": 128}
)
"""Its tour is a single cycle of 4. S has room for B = 4."""


_FINISHED = "A cycle that is contracted whole keeps one vertex, which is not counted."

ERRATA = [
    wrong_statement(printed_removal, Kind.EDGE_CASE, _FINISHED, _ONE_SHORT_TOUR).affecting(
        "optimal-space/lemma-3.8"
    ),
    wrong_statement(printed_survivors, Kind.EDGE_CASE, _FINISHED, _ONE_SHORT_TOUR).affecting(
        "optimal-space/lemma-3.10"
    ),
]
