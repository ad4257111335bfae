"""The lexicographically first MIS, by truncated queries (section 5)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from mpcheck.reference.adaptive.events import MisQueried
from mpcheck.reference.adaptive.parameters import Run, Sizes
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.ampc import Machine
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.vocabulary import Map, Set
from mpcheck.reference.runs.magnitudes import times
from mpcheck.reference.runs.steps import Step

Ranked = tuple[int, int]
"""(rank, vertex), which orders the vertices."""

Neighbours = Callable[[int, int], Ranked | None]
"""The i-th neighbour of a vertex, in the order of the permutation."""


class Outcome(NamedTuple):
    """What the query of one vertex found out about another."""

    asker: int
    vertex: int
    is_in: int


def maximal_independent_set(graph: StoredGraph, run: Run) -> Set:
    """Algorithm 4."""
    capacity = query_capacity(run)
    by_id = run.parameters.order == "by-id"
    ranks = graph.vertices.to(int if by_id else run.context.fresh_draw("permutation"))
    chosen, number, left = graph.vertices.emptied(), 0, graph.vertices.count()
    while left:
        number += 1
        with run.context.phase("truncated queries"):
            outcomes = query_all(graph, ranks, capacity, run)
            joined = outcomes.keep(lambda found: found.is_in).set(lambda found: found.vertex)
            rest = remove_settled(graph, joined)
            seen = outcomes.peek(), joined.peek(), rest.vertices.peek()
            run.context.emit(MisQueried(number, capacity, ranks.peek(), graph.peek(), *seen))
            graph, chosen, left = rest, chosen | joined, rest.vertices.count()
    run.tally("iterations", number)
    return chosen


@Step
def query_capacity(sizes: Sizes) -> int:
    given = sizes.parameters
    return given.capacity or max(1, int(times(given.capacity_factor, sizes.power(1))))


def query_all(graph: StoredGraph, ranks: Map, capacity: int, run: Run) -> Records[Outcome]:
    arcs = graph.edges.arcs().table.lookup(ranks.table, lambda _, u: u)
    store = run.model.store(arcs.map(lambda v, u, rank: (v, rank, u)).sort())

    def query(machine: Machine, v: int, rank: int) -> Iterator[tuple[int, int, int]]:
        settled = truncated_query((rank, v), capacity, lambda u, i: machine.read(store, u, i))
        return ((v, u, is_in) for u, is_in in settled)

    # Proposition 5.1 bounds the calls by n + m on average. Each reads twice, and writes once.
    calls = min(capacity, 1 + graph.edges.count() / graph.vertices.count())
    work = ranks.leaving(graph.vertices).table
    return Records(Outcome, run.model.round(work, query, queries_each=3 * calls, may_overrun=True))


@dataclass
class _Call:
    vertex: Ranked
    next_neighbour: int = 0


@Step
def truncated_query(start: Ranked, capacity: int, neighbour: Neighbours) -> list[tuple[int, bool]]:
    """Algorithm 5, on a stack: each call that ended within `capacity` calls, and its answer."""
    stack, calls = [_Call(start)], 1
    settled: list[tuple[int, bool]] = []
    while stack:
        call = stack[-1]
        other = neighbour(call.vertex[1], call.next_neighbour)
        if joins(call.vertex, other):
            settled.append((stack.pop().vertex[1], True))
            if stack:
                settled.append((stack.pop().vertex[1], False))
                # The call that waited for that answer is cut off by line 4(d) if none is left.
                if calls >= capacity:
                    break
        elif other is None or calls >= capacity:
            break
        else:
            call.next_neighbour += 1
            stack.append(_Call(other))
            calls += 1
    return settled


@Step
def joins(vertex: Ranked, next_neighbour: Ranked | None) -> bool:
    """Line 4(a). A vertex also joins when its neighbours run out, which the text omits."""
    return next_neighbour is None or vertex < next_neighbour


@Step
def remove_settled(graph: StoredGraph, joined: Set) -> StoredGraph:
    return graph.without(joined | graph.edges.arcs().entering(joined).tails())
