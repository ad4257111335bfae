"""Which invariants watch which `deterministic` algorithm."""

from mpcheck.invariants.adaptive import phases
from mpcheck.invariants.answers import general_answers as answers
from mpcheck.invariants.common import runs
from mpcheck.invariants.common.determinism import DETERMINISTIC
from mpcheck.invariants.common.ledger import Ledger
from mpcheck.invariants.deterministic import (
    contraction,
    costs,
    leaders,
    promotions,
    spanning,
    spanning_costs,
)
from mpcheck.invariants.log_diameter import space
from mpcheck.invariants.log_diameter import suites as log_diameter
from mpcheck.invariants.log_diameter.handover import HANDOVER
from mpcheck.invariants.watching.monitor import Suite, invariants_in

_SHRINK = (
    log_diameter.SHRINK
    + DETERMINISTIC
    + Suite((contraction.matches_a_quarter, contraction.shrinks_surely))
)
_LABELS = (_SHRINK + HANDOVER) + Suite(
    (
        *invariants_in(leaders),
        promotions.elected_leaders_are_used,
        promotions.sets_follow_budgets,
        promotions.few_vertices_lead,
        costs.election_cost,
        runs.labels_components,
    ),
    (leaders.ElectionTracker, promotions.PromotionTracker, costs.ElectionMeter, Ledger),
)
_FOREST = _LABELS.without(costs.election_cost, runs.labels_components) + Suite(
    (*invariants_in(spanning), spanning_costs.forest_steps),
    (spanning.TreeTracker,),
).without(spanning.roots_by_jumps)
_MINIMUM = _FOREST + Suite(
    (phases.commits_only_minimum_edges, answers.is_minimum_forest), (phases.CommitmentTracker,)
)

SUITES = {
    "deterministic/shrink": _SHRINK + Suite((costs.contraction_rounds,), (Ledger,)),
    "deterministic/connectivity": _LABELS
    + log_diameter.MAIN_LOOP.without(space.leaders_follow_budgets)
    + Suite((costs.iteration_rounds, promotions.levels_have_their_own_p)),
    "deterministic/phased-connectivity": _LABELS
    + Suite((contraction.phases_expand, promotions.budget_follows_vertices, costs.phase_steps)),
    "deterministic/spanning-forest": _FOREST
    + Suite((answers.is_spanning_forest, contraction.edges_lead_to_roots, spanning.roots_by_jumps)),
    "deterministic/msf": _MINIMUM,
    "deterministic/bottleneck-forest": _MINIMUM,
    "deterministic/cycle-reduction": log_diameter.REDUCTION,
}

GUARD = log_diameter.GUARD + Suite((contraction.shrinks_surely,))
"""Only what it takes to stop a run that would not end."""
