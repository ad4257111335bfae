"""Algorithm 1 does what it says, and keeps the components (sections 3.1 and 3.2)."""

from mpcheck.fuzz.log_diameter.workloads import MAIN_LOOP
from mpcheck.invariants.common import runs
from mpcheck.invariants.log_diameter import progress, subroutines
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim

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
