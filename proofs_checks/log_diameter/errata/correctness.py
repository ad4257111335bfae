"""The errata of the claims in `log_diameter.correctness`."""

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter import printed
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, small_budgets
from mpcheck.invariants.log_diameter import progress, subroutines
from mpcheck.proofs_checks.statements.errata import Kind, wrong_step
from mpcheck.reference.runs.cases import Case

ERRATA = [
    wrong_step(
        printed.more_than_budget,
        Kind.ERROR,
        "At least b(v) such neighbours saturate it, with one integer for this and for the "
        "fill of Connect2Hops.",
        Case(CONNECTIVITY, families.cycle(4), small_budgets(2)),
        breaks=subroutines.loop_progresses,
    ).affecting("log-diameter/algorithm-1"),
    wrong_step(
        printed.known_vertices_count,
        Kind.EDGE_CASE,
        "H(v) leaves out v and its neighbours.",
        Case(CONNECTIVITY, families.cycle(4), small_budgets(3), chooser="nearest"),
        breaks=subroutines.loop_progresses,
    ).affecting("log-diameter/algorithm-1"),
    wrong_step(
        printed.levels_after_rising,
        Kind.MISPRINT,
        "Step 5 uses the levels from before step 4.",
        Case(CONNECTIVITY, families.star(11), small_budgets(9, rate=3)),
        breaks=progress.saturated_vertices_rise,
    ).affecting("log-diameter/algorithm-1"),
]
