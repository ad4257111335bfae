"""Connectivity (Algorithms 6 and 7)."""

from collections.abc import Iterator
from itertools import islice

from mpcheck.reference.adaptive.events import SparseStartEnded
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.phases import contractions, next_budget, sparse_target
from mpcheck.reference.graphs.contraction import StoredGraph, compose_all, contract, nothing
from mpcheck.reference.log_diameter.shrinking import shrink_down
from mpcheck.reference.models.ampc import Machine, Store
from mpcheck.reference.models.vocabulary import Map, Relation
from mpcheck.reference.runs.steps import Step


def connected_components(graph: StoredGraph, run: Run) -> Map:
    """Labels, for every vertex that is not its own."""
    with run.context.phase("connectivity"):
        graph, history = sparse_start(graph, run)
        budget, number, vertices = None, 0, graph.vertices.count()
        run.tally("phases", 0)
        while vertices:
            budget, number = next_budget(budget, vertices, run), number + 1
            with run.context.phase("search"):
                found = increase_degrees(graph, int(budget), run)
                denser = StoredGraph(graph.vertices, graph.edges | found.undirected())
                moves = contractions(graph, found, denser.edges.arcs(), int(budget), number, run)
                graph = contract(denser, moves, run.context.emit).without_isolated()
                vertices = graph.vertices.count()
            history.append(moves)
        return compose_all(nothing(graph), history, run.context.emit)


def sparse_start(graph: StoredGraph, run: Run) -> tuple[StoredGraph, list[Map]]:
    """Lemma 6.2, by Algorithm 2 of `log-diameter`."""
    shrunk, history = shrink_down(graph, sparse_target(run), run.context)
    run.context.emit(SparseStartEnded(graph.peek(), shrunk.peek()))
    run.tally("sparse_steps", len(history))
    return shrunk, history


@Step
def increase_degrees(graph: StoredGraph, budget: int, run: Run) -> Relation:
    """Algorithm 6: from each v to the first `budget` other vertices of a search from it."""
    neighbours, work = run.model.store(graph.edges.arcs().table), graph.vertices.table

    def explore(machine: Machine, v: int) -> Iterator[tuple[int, int]]:
        return ((v, x) for x in islice(breadth_first(machine, neighbours, v), budget))

    return Relation(run.model.round(work, explore, queries_each=budget**2, may_overrun=True))


def breadth_first(machine: Machine, neighbours: Store[int], start: int) -> Iterator[int]:
    """The other vertices of a component, nearest first. It reads no further than it is asked."""
    queue, seen = [start], {start}
    for v in queue:
        for (u,) in machine.values(neighbours, v):
            if u not in seen:
                seen.add(u)
                queue.append(u)
                yield u
