"""Partial strict H-decompositions on the machines (section 3).

A layering is a map from vertices to layers. A vertex that it lacks has layer ∞.
"""

from operator import lt

from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.steps import Step

INFINITY = 1 << 62


@Step
def minimum(layerings: Relation) -> Map:
    """Lemma 3.3: from the pairs of any number of layerings, each vertex's least layer."""
    return layerings.least()


def upward_arcs(forest: StoredGraph, layers: Map) -> Relation:
    """From each vertex to its neighbours in higher layers."""
    return forest.edges.where(forest.vertices.to(lambda _: INFINITY).updated(layers), lt)


@Step
def pivots(forest: StoredGraph, layers: Map) -> Set:
    """Definition 3.2: the layered vertices with no neighbour in a higher layer."""
    return layers.tails() - upward_arcs(forest, layers).tails()


def _with_more_than(count: int, arcs: Relation) -> Set:
    return arcs.degrees().whose(lambda degree: degree > count)


@Step
def path_pivots(vertices: Set, arcs: Relation) -> Set:
    """Line 7 of Algorithm 1: the vertices that, like all their neighbours, have two at most."""
    thick = _with_more_than(2, arcs)
    return vertices - (thick | arcs.entering(thick).tails())


@Step
def strict_layer(forest: StoredGraph) -> Set:
    """Lines 7 to 9 of Algorithm 1: pivots on thin paths, then whatever has one neighbour left."""
    arcs = forest.edges.arcs()
    on_paths = path_pivots(forest.vertices, arcs)
    return on_paths | (forest.vertices - _with_more_than(1, arcs.entering(~on_paths)))


@Step
def thin_layer(forest: StoredGraph) -> Set:
    """A layer of a plain H-decomposition: every vertex of degree at most 2."""
    return forest.vertices - _with_more_than(2, forest.edges.arcs())
