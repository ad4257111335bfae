"""Make a failing graph or script smaller while it still fails."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import TypeVar

from mpcheck.fuzz.graphs.families import renamed
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.scripts import Rows, Script

T = TypeVar("T")


def shrink_graph(graph: Graph, fails: Callable[[Graph], bool], *, effort: int) -> Graph:
    """A smaller graph that fails too. The graphs tried hold about `effort` vertices and edges.

    Effort is not time, so that the result is the same on any machine.
    """
    tried = {graph}
    improved = True
    while improved:
        improved = False
        for candidate in _smaller(graph):
            if candidate in tried:
                continue
            tried.add(candidate)
            effort -= candidate.size + 20
            if effort < 0:
                return graph
            if fails(candidate):
                graph, improved = candidate, True
                break
    return graph


def _smaller(graph: Graph) -> Iterator[Graph]:
    edges = graph.weighted_edges()

    def without(gone: set[int]) -> Graph:
        left = (edge for edge in edges if gone.isdisjoint(edge[:2]))
        return graph.rebuilt(left, (v for v in graph.vertices if v not in gone))

    yield from map(without, chunks(graph.vertices))
    for cut in chunks(edges):
        yield graph.rebuilt((edge for edge in edges if edge not in cut), graph.vertices)
    for keep, merge in graph.edges:
        moved = ((keep if u == merge else u, keep if v == merge else v, w) for u, v, w in edges)
        yield graph.rebuilt(moved, (v for v in graph.vertices if v != merge))
    yield renamed(graph, range(len(graph.vertices)))
    if weights := graph.weights:
        yield from (replace(graph, weights=ranks) for ranks in plainer_weights(weights))
        # Where the sizes matter and not only the order, each weight goes as low as it can.
        for at, weight in enumerate(weights):
            for less in (1, weight // 2) if abs(weight) > len(weights) else ():
                yield replace(graph, weights=(*weights[:at], less, *weights[at + 1 :]))
    # Two leaves of one vertex, say, may have to go together.
    yield from (without({u, v}) for u, v in combinations(graph.vertices, 2))


def plainer_weights(weights: Sequence[float]) -> Iterator[tuple[int, ...]]:
    """Their ranks: from 1, and then with the signs that the weights have."""
    distinct = sorted(set(weights))
    rank = {weight: at for at, weight in enumerate(distinct)}
    # Keeping the signs is tried last, and never undoes a plainer choice that failed too.
    for zero in (-1, sum(weight <= 0 for weight in distinct) - 1, sum(w < 0 for w in distinct)):
        plainer = tuple(rank[weight] - zero for weight in weights)
        if repr(plainer) == repr(weights):  # 0 is plainer than 0.0, which it equals.
            return
        yield plainer


def shrink_script(script: Script, fails: Callable[[Script], bool], *, tries: int = 200) -> Script:
    """Fewer and shorter rows, with more zeros."""
    while True:
        smaller = [
            *(Script(coins, script.picks) for coins in _smaller_rows(script.coins)),
            *(Script(script.coins, picks) for picks in _smaller_rows(script.picks)),
        ]
        for candidate in smaller:
            if (tries := tries - 1) >= 0 and fails(candidate):
                script = candidate
                break
        else:
            return script


def _smaller_rows(rows: Rows) -> Iterator[Rows]:
    yield from (rows[:length] for length in range(len(rows)))
    for at, row in enumerate(rows):
        shorter = [row[:length] for length in range(1, len(row))]
        zeroed = [(*row[:i], 0, *row[i + 1 :]) for i, number in enumerate(row) if number]
        yield from ((*rows[:at], simpler, *rows[at + 1 :]) for simpler in shorter + zeroed)


def chunks(items: Sequence[T]) -> Iterator[set[T]]:
    """Halves, then quarters, and so on down to single items."""
    size = (len(items) + 1) // 2
    while size:
        for start in range(0, len(items), size):
            yield set(items[start : start + size])
        size //= 2
