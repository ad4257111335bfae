"""The errata of forest connectivity (section 3)."""

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.optimal_space import printed
from mpcheck.fuzz.optimal_space.workloads import TREES
from mpcheck.invariants.common import cc_shrinking
from mpcheck.invariants.optimal_space import small_cycles
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_statement,
    wrong_step,
)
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

ERRATA = [
    Erratum(
        "optimal-space/finished-cycles",
        Grade.REMARK,
        title="The last vertex of a finished cycle is not counted",
        place="Algorithm 1, line 5, and Lemmas 3.8 and 3.10",
        printed="""The loop runs while more than n / log n vertices are left. Step 2 removes at
        least min{8B, k} vertices from a cycle of k, and an iteration leaves at most (2k + 1)/2^B of
        them on average.""",
        working="""
        • A cycle that is contracted whole leaves one vertex, so no step removes all k.
        • Take 8 disjoint edges, whose tours are 8 cycles. They leave 8 vertices for ever, and
        n / log n = 4, so the loop never ends.
        • For the tour of a path of 3 vertices, k = 4. With B = 4 the bound is 9/16, which is
        below 1.""",
        repair="""A cycle of one vertex is finished, and no longer counts. Lemma 3.12 and the proof
        of Theorem 1.1 say so.""",
        main_theorem="Theorem 1.1 is untouched.",
        forms=[
            wrong_step(
                printed.finished_cycles_count,
                Case(TREES, families.disjoint_union([families.path(2)] * 8)),
                breaks=small_cycles.step_two_removes,
            ).against("algorithm-1"),
            wrong_statement(printed_removal, _ONE_SHORT_TOUR).against("lemma-3.8"),
            wrong_statement(printed_survivors, _ONE_SHORT_TOUR).against("lemma-3.10"),
        ],
    ),
    Erratum(
        "optimal-space/empty-tour",
        Grade.REMARK,
        title="An isolated vertex has no tour",
        place="Observation 3.1, and the construction above it",
        printed="""A forest is turned into cycles by splitting each vertex of degree d into d
        vertices. The forest's components can be told from those of the cycles.""",
        working="""
        • Take a forest of one vertex. Its degree is 0, so it is split into no vertex at all.
        • No cycle is there to give it a label.""",
        repair="Isolated vertices are labelled apart.",
        main_theorem="Theorem 1.1 is untouched.",
        forms=[
            wrong_step(
                printed.isolated_vertices_toured,
                Case(TREES, families.path(1)),
                breaks=cc_shrinking.keeps_components,
            ).against("observation-3.1")
        ],
    ),
]
