"""The minimum spanning forest (Algorithms 8 and 9)."""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import islice
from typing import NamedTuple

from mpcheck.reference.adaptive.events import EdgesCommitted
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.phases import contractions, next_budget, sparse_target
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.weighted import (
    RankedEdges,
    boruvka_step,
    contract_ranked,
    edges_of_ranks,
    rank_edges,
    ranked_arcs,
    unranked,
)
from mpcheck.reference.models.ampc import Machine, Store
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.table import Table
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.steps import Step


class Reached(NamedTuple):
    """A vertex that the tree grown from `start` took in, and the rank of the edge that it used."""

    start: int
    vertex: int
    rank: int


def minimum_spanning_forest(weighted: Table[int, int, int], run: Run) -> Edges:
    """From rows (u, v, weight). Ties are broken by the ends' ids."""
    with run.context.phase("spanning forest"):
        ranked = edges = rank_edges(weighted)
        committed, graph = ranked.keys().emptied(), StoredGraph.of(unranked(edges))
        budget, number, vertices = None, 0, graph.vertices.count()
        run.tally("sparse_steps", 0)
        run.tally("phases", 0)
        while vertices:
            is_sparse = budget is None and vertices > sparse_target(run)
            with run.context.phase("Borůvka step" if is_sparse else "tree growth"):
                if is_sparse:
                    moves, taken = boruvka_step(edges, run.phases["sparse_steps"], run.context)
                    run.tally("sparse_steps")
                else:
                    budget, number = next_budget(budget, vertices, run), number + 1
                    moves, taken = _prim_step(graph, edges, int(budget), number, run)
                committed |= taken
                run.context.emit(EdgesCommitted(ranked.peek(), committed.peek()))
                edges = contract_ranked(graph, edges, moves, run.context.emit)
                graph = StoredGraph.of(unranked(edges))
                vertices = graph.vertices.count()
        return edges_of_ranks(committed, ranked)


def _prim_step(
    graph: StoredGraph, edges: RankedEdges, budget: int, number: int, run: Run
) -> tuple[Map, Set]:
    """The moves, and the ranks of the trees' edges."""
    trees = grow_trees(graph.vertices, edges, budget, run)
    found = Relation(trees.each(lambda reached: (reached.start, reached.vertex)))
    moves = contractions(graph, found, found, budget, number, run)
    return moves, trees.set(lambda reached: reached.rank)


@Step
def grow_trees(vertices: Set, edges: RankedEdges, budget: int, run: Run) -> Records[Reached]:
    """Algorithm 8: `budget` steps of Prim's algorithm from each vertex."""
    lightest_first = run.model.store(ranked_arcs(edges).sort())

    def grow(machine: Machine, v: int) -> Iterator[tuple[int, int, int]]:
        return ((v, x, rank) for x, rank in islice(prim(machine, lightest_first, v), budget))

    each = budget**2 + 2 * budget
    return Records(
        Reached, run.model.round(vertices.table, grow, queries_each=each, may_overrun=True)
    )


def prim(
    machine: Machine, lightest_first: Store[int, int], start: int
) -> Iterator[tuple[int, int]]:
    """Each vertex of the tree offers one edge at a time, so a hub costs no more than a leaf."""
    tree = {start}
    offers: list[tuple[int, int, int, int]] = []

    def offer(v: int, index: int) -> None:
        if (edge := machine.read(lightest_first, v, index)) is not None:
            heappush(offers, (*edge, v, index))

    offer(start, 0)
    while offers:
        rank, x, v, index = heappop(offers)
        if x not in tree:
            tree.add(x)
            yield x, rank
            offer(x, 0)
        offer(v, index + 1)
