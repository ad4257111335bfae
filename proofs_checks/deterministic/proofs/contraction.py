"""Theorem 4.1's counting, about the lines of Algorithm 2 of `log-diameter` that it shares."""

from mpcheck.fuzz.synthesis.smt import every, some
from mpcheck.proofs_checks.log_diameter.proofs.shrinking import (
    contracting,
    is_matching,
    merging,
    size,
    vertices_of,
)
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import compared
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World


@proves("deterministic/theorem-4.1", uses=[merging, contracting, axioms.sums_compare], part=True)
def a_sixteenth_merges(world: World) -> None:
    """If line 5 keeps a matching with a quarter of the paths' arcs, then independent contractions
    leave at most 15/16 of the vertices of a graph with no isolated vertex.
    """
    graph, merges = world.graph("graph"), world.run(merging)
    vertices = vertices_of(world, graph)
    ends = Sum.count(world, lambda v: some(lambda u: world.has(graph.edges, v, u)))
    world.assume(every(lambda v: vertices.at(v) <= ends.at(v)))
    world.assume(is_matching(world, merges.sampled))
    world.assume(4 * size(world, merges.sampled).total >= size(world, merges.paths).total)
    shrunk, _ = world.run(contracting, moves=merges.moves)
    compared(world, vertices, ends)
    compared(world, merges.stars * 0, merges.stars)
    world.conclude("15/16 are left", 16 * vertices_of(world, shrunk).total <= 15 * vertices.total)
    world.example("there are vertices", vertices.total > 0, vertices=2)
