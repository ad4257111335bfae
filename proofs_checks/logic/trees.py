"""A forest for a lemma to start from, with the axiom about its paths."""

from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.forests import Forest, any_forest
from mpcheck.proofs_checks.logic.world import World

FOREST = (axioms.paths_in_a_forest_join,)


def known_forest(world: World) -> Forest:
    forest = any_forest(world)
    world.use(axioms.paths_in_a_forest_join)
    return forest
