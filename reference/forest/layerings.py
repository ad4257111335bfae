"""Partial strict H-decompositions on the machines (section 3).

A layering is a table of (vertex, layer). A vertex that it lacks has layer ∞.
"""

from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.relations import Pairs, both_ways, out_degrees, tails
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.steps import Step

INFINITY = 1 << 62


@Step
def minimum(rows: Pairs) -> Pairs:
    """Lemma 3.3: from the rows of any number of layerings, each vertex's least layer."""
    return rows.least_by_key()


def layered_arcs(edges: Pairs, layers: Pairs) -> Table[int, int, int, int]:
    """(v, u, layer of v, layer of u), for both directions of each edge."""
    arcs = both_ways(edges).lookup(layers, lambda v, _: v, default=INFINITY)
    return arcs.lookup(layers, lambda _v, u, _: u, default=INFINITY)


def upward_arcs(edges: Pairs, layers: Pairs) -> Pairs:
    """(v, u) for each neighbour u of v in a higher layer."""
    rising = layered_arcs(edges, layers).filter(lambda _v, _u, of_v, of_u: of_u > of_v)
    return rising.map(lambda v, u, *_: (v, u))


@Step
def pivots(edges: Pairs, layers: Pairs) -> Table[int]:
    """Definition 3.2: the layered vertices with no neighbour in a higher layer."""
    return layers.map(lambda v, _: (v,)).distinct(excluding=tails(upward_arcs(edges, layers)))


@Step
def strict_layer(forest: StoredGraph) -> Table[int]:
    """Lines 7 to 9 of Algorithm 1: pivots on thin paths, then whatever has one neighbour left."""
    thick = forest.degrees().filter(lambda _, degree: degree > 2).map(lambda v, _: (v,))
    arcs = both_ways(forest.edges)
    near_thick = tails(arcs.having(thick, lambda _, u: u))
    on_paths = forest.vertices.distinct(excluding=thick.concat(near_thick))
    left = out_degrees(arcs.lacking(on_paths, lambda _, u: u))
    held = left.filter(lambda _, degree: degree > 1).map(lambda v, _: (v,))
    return on_paths.concat(forest.vertices.lacking(held, lambda v: v)).distinct()


@Step
def thin_layer(forest: StoredGraph) -> Table[int]:
    """A layer of a plain H-decomposition: every vertex of degree at most 2."""
    return forest.degrees().filter(lambda _, degree: degree <= 2).map(lambda v, _: (v,))
