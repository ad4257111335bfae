"""Weighted graphs on the machines, for the spanning forests of several papers.

An edge is known by its rank in the order of (weight, ends). Ranks are distinct, so the minimum
spanning forest is unique, and a rank still names its edge after any contraction.
"""

from mpcheck.reference.graphs.contraction import Shrunk, StoredGraph, images
from mpcheck.reference.graphs.graph import ordered
from mpcheck.reference.log_diameter.shrinking import Sampler, by_coins, choose_merges
from mpcheck.reference.models.relations import Pairs, both_ways, tails
from mpcheck.reference.models.rows import high, low, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.events import Observer
from mpcheck.reference.runs.steps import Step

RankedEdges = Table[int, int, int]
"""(rank, u, v)."""


@Step
def rank_edges(weighted: Table[int, int, int]) -> RankedEdges:
    """From rows (u, v, weight)."""
    in_order = weighted.map(lambda u, v, weight: (weight, u, v)).sort()
    return in_order.prefix_sum(lambda *_: 1).map(lambda _, u, v, rank: (rank, u, v))


def ranked_arcs(edges: RankedEdges) -> Table[int, int, int]:
    """(v, rank, u), for both directions of each edge."""
    return edges.map(lambda r, u, v: (u, r, v)).concat(edges.map(lambda r, u, v: (v, r, u)))


def as_graph(edges: RankedEdges) -> StoredGraph:
    """Without the weights, and without isolated vertices."""
    plain = edges.map(lambda _, u, v: (u, v))
    return StoredGraph(tails(both_ways(plain)), plain)


def edges_of_ranks(ranks: Table[int], ranked: RankedEdges) -> Pairs:
    return ranks.lookup(ranked, lambda rank: rank).map(lambda _, u, v: (u, v))


@Step
def lightest_edges(edges: RankedEdges) -> RankedEdges:
    """Each vertex's lightest edge. All of them are in the minimum spanning forest."""
    return ranked_arcs(edges).least_by_key().map(lambda v, r, u: (r, *ordered(u, v))).distinct()


def boruvka_step(
    edges: RankedEdges, repetition: int, context: Context, sample: Sampler = by_coins
) -> tuple[Pairs, Table[int]]:
    """Algorithm 2 of `log-diameter` on the lightest edges: its moves, and those edges' ranks."""
    lightest = lightest_edges(edges)
    moves = choose_merges(as_graph(lightest), repetition, context, sample)
    return moves, lightest.map(lambda rank, *_: (rank,))


@Step
def lightest_of_parallel(keyed: Pairs) -> Pairs:
    """From rows (the pair of ends, rank)."""
    return keyed.least_by_key()


def contract_ranked(
    graph: StoredGraph, edges: RankedEdges, moves: Pairs, emit: Observer
) -> RankedEdges:
    mapping = images(graph.vertices, moves)
    moved = edges.lookup(mapping, lambda _r, u, _v: u).lookup(mapping, lambda _r, _u, v, _: v)
    keyed = moved.filter(lambda _r, _u, _v, a, b: a != b).map(
        lambda rank, _u, _v, a, b: (pair_key(*ordered(a, b)), rank)
    )
    after = lightest_of_parallel(keyed).map(lambda ends, rank: (rank, high(ends), low(ends)))
    left = StoredGraph(mapping.map(lambda _, v: (v,)).distinct(), after.map(lambda _, u, v: (u, v)))
    emit(Shrunk(graph.peek(), mapping.peek(), left.peek()))
    return after
