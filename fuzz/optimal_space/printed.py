"""Steps of the `optimal-space` paper as printed in the text used here."""

from collections.abc import Callable

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.adaptive import euler_tours
from mpcheck.reference.adaptive.cycles import Cycles
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.vocabulary import Map, Set
from mpcheck.reference.optimal_space import general, small_cycles


@swap("optimal-space/printed-loop-test", small_cycles.unfinished)
def finished_cycles_count(cycles: Cycles) -> Cycles:
    """Line 5 counts all vertices, those of finished cycles too."""
    return cycles


@swap("optimal-space/printed-tours", euler_tours.toured_part)
def isolated_vertices_toured(forest: StoredGraph, places: Map) -> StoredGraph:
    """A vertex of degree d becomes d vertices of the cycles, so an isolated one becomes none."""
    return forest


@swap("optimal-space/printed-recursion", general.shrink_part)
def isolated_vertices_stay(
    graph: StoredGraph, reach: int, label: Callable[[StoredGraph], Map], run: Run
) -> Map:
    """Finished components stay in the graph, and count against the space for each vertex."""
    isolated = graph.vertices - graph.without_isolated().vertices
    # ShrinkGeneral numbers its vertices afresh, below twice the number of edges.
    first_free = 2 * graph.edges.count()
    carried = Set(isolated.table.prefix_sum(lambda _: 1).map(lambda _, at: (first_free + at,)))

    def label_with_them(shrunk: StoredGraph) -> Map:
        with general.worth_labelling.replaced_by(lambda graph: graph):
            return label(StoredGraph(shrunk.vertices + carried, shrunk.edges))

    return general.shrink_part.original(graph, reach, label_with_them, run)
