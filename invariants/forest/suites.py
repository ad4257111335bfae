"""Which invariants watch which `forest` algorithm."""

from mpcheck.invariants.common import runs
from mpcheck.invariants.forest import coloring, decomposition, probing, progress, views
from mpcheck.invariants.forest.history import ForestTracker
from mpcheck.invariants.watching.monitor import Suite, invariants_in

_STRICT = decomposition.is_strict_decomposition

EXPONENTIATION = runs.ON_MPC + Suite(invariants_in(views, probing, progress), (ForestTracker,))
LAYERING = EXPONENTIATION + Suite(invariants_in(decomposition)).without(_STRICT)
COLORING = LAYERING + Suite(invariants_in(coloring))

SUITES = {
    "forest/balanced-exponentiation": EXPONENTIATION,
    "forest/decomposition": LAYERING + Suite((_STRICT,)),
    "forest/coloring": COLORING + Suite((runs.is_three_coloring,)),
    "forest/mis": COLORING + Suite((runs.is_mis,)),
    "forest/matching": COLORING + Suite((runs.is_maximal_matching,)),
}
