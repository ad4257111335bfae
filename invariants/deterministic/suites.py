"""Which invariants watch which `deterministic` algorithm."""

from mpcheck.invariants.adaptive import phases
from mpcheck.invariants.answers import general_answers as answers
from mpcheck.invariants.common import runs
from mpcheck.invariants.common.determinism import DETERMINISTIC
from mpcheck.invariants.deterministic import contraction, costs, leaders
from mpcheck.invariants.log_diameter import space
from mpcheck.invariants.log_diameter import suites as log_diameter
from mpcheck.invariants.watching.monitor import Suite, invariants_in

_SHRINK = (
    log_diameter.SHRINK
    + DETERMINISTIC
    + Suite((contraction.matches_a_quarter, contraction.shrinks_surely))
)
_LABELS = _SHRINK + Suite(
    (*invariants_in(leaders), costs.election_cost, runs.labels_components),
    (leaders.ElectionTracker, costs.ElectionMeter),
)
_FOREST = _SHRINK + Suite((phases.commits_only_minimum_edges,), (phases.CommitmentTracker,))
_MINIMUM = _FOREST + Suite((answers.is_minimum_forest,))

SUITES = {
    "deterministic/shrink": _SHRINK + Suite((costs.contraction_rounds,)),
    # The search for a seed adds rounds to an iteration, as many as its seed has blocks.
    "deterministic/connectivity": _LABELS
    + log_diameter.MAIN_LOOP.without(space.iteration_rounds)
    + Suite((costs.iteration_rounds,)),
    "deterministic/phased-connectivity": _LABELS + Suite((contraction.phases_expand,)),
    "deterministic/spanning-forest": _FOREST
    + Suite((answers.is_spanning_forest, contraction.edges_lead_to_roots)),
    "deterministic/msf": _MINIMUM,
    "deterministic/bottleneck-forest": _MINIMUM,
    "deterministic/cycle-reduction": log_diameter.REDUCTION,
}

GUARD = log_diameter.GUARD + Suite((contraction.shrinks_surely,))
"""Only what it takes to stop a run that would not end."""
