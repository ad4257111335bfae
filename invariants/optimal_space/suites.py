"""Which invariants watch which `optimal-space` algorithm."""

from mpcheck.invariants.adaptive import suites as adaptive
from mpcheck.invariants.common import runs
from mpcheck.invariants.common.ledger import Ledger
from mpcheck.invariants.optimal_space import calls, general, plans, ranks, small_cycles
from mpcheck.invariants.watching.monitor import Suite, invariants_in

_LABELS = adaptive.STEPS + Suite((runs.labels_components, plans.steps_are_accounted), (Ledger,))

SUITES = {
    "optimal-space/forest-connectivity": _LABELS
    + Suite(invariants_in(ranks, small_cycles), (ranks.RankTracker,)),
    "optimal-space/connectivity": _LABELS
    + Suite(invariants_in(calls, general), (calls.CallTracker,)),
}

GUARD = adaptive.GUARD + Suite((general.recursion_ends, small_cycles.step_two_removes))
"""Only what it takes to stop a run that would not end."""
