"""Bugs that the proofs about the steps of `forest` have to notice."""

from operator import gt

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.forest import decomposition, layerings
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.vocabulary import Map, Set


@swap("forest/pivots-may-be-lower", layerings.pivots, "lemma-6.2")
def pivots_may_be_lower(forest: StoredGraph, layers: Map) -> Set:
    """A pivot is a vertex with no lower neighbour, not one with no higher."""
    return layers.tails() - forest.edges.where(layers, gt).tails()


@swap("forest/layers-not-raised", decomposition.raised, "lemma-4.5")
def layers_not_raised(layers: Map, by: int) -> Map:
    """SubtreeRC's layers start from 1 in every iteration."""
    return layers
