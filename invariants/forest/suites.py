"""Which invariants watch which `forest` algorithm."""

from mpcheck.invariants.common import runs
from mpcheck.invariants.common.determinism import DETERMINISTIC
from mpcheck.invariants.common.ledger import Ledger
from mpcheck.invariants.forest import coloring, costs, decomposition, probing, progress, views
from mpcheck.invariants.forest.history import ForestTracker
from mpcheck.invariants.watching.monitor import Suite, invariants_in

_OF_LAYERS = (decomposition.is_strict_decomposition, costs.layers_are_few)
_TRACKERS = (ForestTracker, Ledger, costs.SpendingTracker)

EXPONENTIATION = (
    runs.ON_MPC + DETERMINISTIC + Suite(invariants_in(views, probing, progress, costs), _TRACKERS)
).without(costs.freezing_leaves_few, *_OF_LAYERS)
LAYERING = (
    EXPONENTIATION + Suite((*invariants_in(decomposition), costs.freezing_leaves_few))
).without(*_OF_LAYERS)
COLORING = LAYERING + Suite(invariants_in(coloring), (coloring.ColoringMeter,))

SUITES = {
    "forest/balanced-exponentiation": EXPONENTIATION,
    "forest/decomposition": LAYERING + Suite(_OF_LAYERS),
    "forest/coloring": COLORING + Suite((runs.is_three_coloring,)),
    "forest/mis": COLORING + Suite((runs.is_mis,)),
    "forest/matching": COLORING + Suite((runs.is_maximal_matching,)),
}
