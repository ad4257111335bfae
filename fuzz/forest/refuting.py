"""Bugs that the proofs about the steps of `forest` have to notice."""

from operator import gt

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.forest import decomposition, exponentiation, layerings, views
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.views import Directions, Known, Tuples
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.vocabulary import Map, Set


@swap("forest/pivots-may-be-lower", layerings.pivots, "lemma-6.2")
def pivots_may_be_lower(forest: StoredGraph, layers: Map) -> Set:
    """A pivot is a vertex with no lower neighbour, not one with no higher."""
    return layers.tails() - forest.edges.where(layers, gt).tails()


@swap("forest/layers-not-raised", decomposition.raised, "lemma-4.5")
def layers_not_raised(layers: Map, by: int) -> Map:
    """SubtreeRC's layers start from 1 in every iteration."""
    return layers


@swap("forest/mirror-forgets-distance", exponentiation.mirror, "lemma-8.8")
def mirror_forgets_distance(
    tuples: Tuples, active: Set, limits: Limits
) -> tuple[Tuples, Directions]:
    """Line 11 gives each vertex that it adds the distance 1."""
    return tuples | Records(Known, tuples.each(lambda t: (t.back, t.out, 1))), active.emptied()


@swap("forest/every-tuple-linked", views.linked_tuples, "lemma-8.9")
def every_tuple_linked(tuples: Tuples) -> Tuples:
    """v takes {w, r_w(v)} for an edge of its view, whether or not it knows r_w(v)."""
    return tuples


@swap("forest/full-at-m", exponentiation.full_vertices, "lemma-8.12")
def full_at_m(tuples: Tuples, limits: Limits) -> Set:
    """A vertex is full once it knows more than m, not m³."""
    return tuples.sums(lambda t: (t.v, 1)).whose(lambda others: others + 1 > limits.m)
