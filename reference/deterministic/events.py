"""What the `deterministic` algorithms report while they run."""

from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.reference.deterministic.hashing import AlmostIndependent
from mpcheck.reference.graphs.contraction import GraphRows
from mpcheck.reference.runs.events import Event

Pairs = Sequence[tuple[int, int]]
Triples = Sequence[tuple[int, int, int]]


@dataclass(frozen=True)
class MissesPriced(Event):
    """For each instance: the sum of equation (1) over all seeds, and the price of a missed set."""

    totals: Pairs
    prices: Pairs


@dataclass(frozen=True)
class SeedBlockFixed(Event):
    """`costs` are (instance, a longer prefix, the sum of cost(h) over the h with that prefix)."""

    fixed_bits: int
    free_bits: int
    costs: Triples
    prefixes: Pairs


@dataclass(frozen=True)
class LeadersDerandomised(Event):
    """`members` are (vertex, instance, its index), and `sets` (vertex, an index in its set).

    `leaders` are those who hash to 0.
    """

    families: Sequence[tuple[int, AlmostIndependent]]
    members: Triples
    sets: Pairs
    seeds: Pairs
    leaders: Sequence[tuple[int]]


@dataclass(frozen=True)
class PathsMatched(Event):
    """`gains` is four times the expected size of the matching, after each block of the seed."""

    arcs: Pairs
    gains: Sequence[int]
    matching: Pairs


@dataclass(frozen=True)
class PhaseExpanded(Event):
    """One phase of the algorithm of Andoni et al. `known` are rows (v, a vertex of S_v)."""

    budget: int
    doublings: int
    graph: GraphRows
    known: Pairs
    leaders: Sequence[tuple[int]]
    moves: Pairs


@dataclass(frozen=True)
class TreesGrown(Event):
    """One phase of a spanning forest, before its contraction. `edges` are (rank, u, v)."""

    edges: Triples
    trees: Sequence[tuple[int, int, int, int, int]]
    elected: Sequence[tuple[int]]
    first_edges: Pairs
    """Each vertex that is to move, with the rank of the edge that it adds to the forest."""
