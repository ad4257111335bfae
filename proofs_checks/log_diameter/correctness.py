"""Algorithm 1 does what it says, and keeps the components (sections 3.1 and 3.2)."""

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter import printed
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, MAIN_LOOP, small_budgets
from mpcheck.invariants.common import runs
from mpcheck.invariants.log_diameter import progress, subroutines
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.proofs_checks.statements.errata import Kind, wrong_step
from mpcheck.reference.runs.cases import Case

CLAIMS = [
    claim(
        "log-diameter/algorithm-1",
        "The three subroutines act as described, and repeating them turns every component into "
        "a clique.",
        runtime(
            MAIN_LOOP,
            subroutines.two_hops_fill_budgets,
            subroutines.relabels_to_highest,
            subroutines.chains_lead_upward,
            subroutines.contracts_to_leaders,
            subroutines.loop_progresses,
            subroutines.ends_in_cliques,
            runs.finishes,
        ),
        wrong_step(
            printed.more_than_budget,
            Kind.ERROR,
            "At least b(v) such neighbours saturate it, with one integer for this and for the "
            "fill of Connect2Hops.",
            Case(CONNECTIVITY, families.cycle(4), small_budgets(2)),
            breaks=subroutines.loop_progresses,
        ),
        wrong_step(
            printed.known_vertices_count,
            Kind.EDGE_CASE,
            "H(v) leaves out v and its neighbours.",
            Case(CONNECTIVITY, families.cycle(4), small_budgets(3), chooser="nearest"),
            breaks=subroutines.loop_progresses,
        ),
        wrong_step(
            printed.levels_after_rising,
            Kind.MISPRINT,
            "Step 5 uses the levels from before step 4.",
            Case(CONNECTIVITY, families.star(11), small_budgets(9, rate=3)),
            breaks=progress.saturated_vertices_rise,
        ),
    ),
    claim(
        "log-diameter/lemma-3.2",
        "After every iteration, the sets C(v) of each remaining component together form one "
        "component of the input.",
        runtime(MAIN_LOOP, progress.sets_form_components),
    ),
    claim(
        "log-diameter/observation-3.3",
        "A vertex that is still active has always corresponded to itself.",
        runtime(MAIN_LOOP, progress.active_never_moved),
    ),
]
