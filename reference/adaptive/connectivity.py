"""Connectivity (Algorithms 6 and 7)."""

from collections.abc import Iterator
from itertools import count

from mpcheck.reference.adaptive.events import SparseStartEnded
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.phases import contractions, next_budget, sparse_target
from mpcheck.reference.graphs.contraction import StoredGraph, compose_all, contract
from mpcheck.reference.graphs.graph import ordered
from mpcheck.reference.log_diameter.shrinking import shrink_down
from mpcheck.reference.models.ampc import Machine, Store
from mpcheck.reference.models.relations import Pairs, both_ways
from mpcheck.reference.runs.steps import Step


def connected_components(graph: StoredGraph, run: Run) -> Pairs:
    """Labels, for every vertex that is not its own."""
    graph, history = sparse_start(graph, run)
    budget, number = None, 0
    run.tally("phases", 0)
    while vertices := graph.vertices.count():
        budget, number = next_budget(budget, vertices, run), number + 1
        found = increase_degrees(graph, int(budget), run)
        denser = StoredGraph(graph.vertices, graph.edges.concat(found.map(ordered)).distinct())
        history.append(
            contractions(graph, found, both_ways(denser.edges), int(budget), number, run)
        )
        graph = contract(denser, history[-1], run.context.emit).without_isolated()
    return compose_all(graph.edges, history, run.context.emit)


def sparse_start(graph: StoredGraph, run: Run) -> tuple[StoredGraph, list[Pairs]]:
    """Lemma 6.2, by Algorithm 2 of `log-diameter`."""
    shrunk, history = shrink_down(graph, sparse_target(run), run.context)
    run.context.emit(SparseStartEnded(run.n, run.space, graph.peek(), shrunk.peek()))
    run.tally("sparse_steps", len(history))
    return shrunk, history


@Step
def increase_degrees(graph: StoredGraph, budget: int, run: Run) -> Pairs:
    """Algorithm 6: (v, x) for the first `budget` other vertices of a search from each v."""
    neighbours = run.model.store(both_ways(graph.edges))

    def explore(machine: Machine, v: int) -> Iterator[tuple[int, int]]:
        others = breadth_first(machine, neighbours, v)
        return ((v, x) for _, x in zip(range(budget), others, strict=False))

    return run.model.round(graph.vertices, explore, queries_each=budget**2, may_overrun=True)


def breadth_first(machine: Machine, neighbours: Store[int], start: int) -> Iterator[int]:
    """The other vertices of a component, nearest first. It reads no further than it is asked."""
    queue, seen = [start], {start}
    for v in queue:
        for index in count():
            if (value := machine.read(neighbours, v, index)) is None:
                break
            if value[0] not in seen:
                seen.add(value[0])
                queue.append(value[0])
                yield value[0]
