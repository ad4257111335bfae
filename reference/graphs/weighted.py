"""Weighted graphs on the machines, for the spanning forests of several papers.

An edge is known by its rank in the order of (weight, ends). Ranks are distinct, so the minimum
spanning forest is unique, and a rank still names its edge after any contraction.
"""

from typing import NamedTuple

from mpcheck.reference.graphs.contraction import Shrunk, StoredGraph, images
from mpcheck.reference.graphs.graph import ordered
from mpcheck.reference.log_diameter.shrinking import Sampler, by_coins, choose_merges
from mpcheck.reference.models.joins import by_moved_ends
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import high, low
from mpcheck.reference.models.table import Table
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.events import Observer
from mpcheck.reference.runs.steps import Step


class RankedEdge(NamedTuple):
    rank: int
    u: int
    v: int


RankedEdges = Records[RankedEdge]


@Step
def rank_edges(weighted: Table[int, int, int]) -> RankedEdges:
    """From rows (u, v, weight)."""
    in_order = weighted.map(lambda u, v, weight: (weight, u, v)).sort().prefix_sum(lambda *_: 1)
    return Records(RankedEdge, in_order.map(lambda _weight, u, v, rank: (rank, u, v)))


def ranked_arcs(edges: RankedEdges) -> Table[int, int, int]:
    """(v, rank, u), for both directions of each edge."""
    forward = edges.each(lambda edge: (edge.u, edge.rank, edge.v))
    return forward.concat(edges.each(lambda edge: (edge.v, edge.rank, edge.u)))


def unranked(edges: RankedEdges) -> Edges:
    return Edges(edges.each(lambda edge: (edge.u, edge.v)))


def edges_of_ranks(ranks: Set, ranked: RankedEdges) -> Edges:
    return Edges(ranks.table.lookup(ranked.rows(), lambda rank: rank).map(lambda _, u, v: (u, v)))


@Step
def lightest_edges(edges: RankedEdges) -> RankedEdges:
    """Each vertex's lightest edge. All of them are in the minimum spanning forest."""
    lightest = ranked_arcs(edges).least_by_key().map(lambda v, rank, u: (rank, *ordered(u, v)))
    return Records(RankedEdge, lightest.distinct())


def boruvka_step(
    edges: RankedEdges, repetition: int, context: Context, sample: Sampler = by_coins
) -> tuple[Map, Set]:
    """Algorithm 2 of `log-diameter` on the lightest edges: its moves, and those edges' ranks."""
    lightest = lightest_edges(edges)
    moves = choose_merges(StoredGraph.of(unranked(lightest)), repetition, context, sample)
    return moves, lightest.keys()


@Step
def lightest_of_parallel(ranks: Relation) -> Map:
    """From each pair of ends, as one word, to the ranks of its edges."""
    return ranks.least()


def contract_ranked(
    graph: StoredGraph, edges: RankedEdges, moves: Map, emit: Observer
) -> RankedEdges:
    mapping = images(graph.vertices, moves)
    kept = lightest_of_parallel(Relation(by_moved_ends(edges.rows(), mapping.table)))
    after = Records(RankedEdge, kept.table.map(lambda ends, rank: (rank, high(ends), low(ends))))
    left = StoredGraph(mapping.heads(), unranked(after))
    emit(Shrunk(graph.peek(), mapping.peek(), left.peek()))
    return after
