"""The paper's two algorithms from input to answer."""

from mpcheck.reference.adaptive.algorithms import labelled
from mpcheck.reference.adaptive.euler_tours import through_cycles
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.graphs.preconditions import require_forest
from mpcheck.reference.optimal_space.forests import label_cycles
from mpcheck.reference.optimal_space.general import components
from mpcheck.reference.optimal_space.parameters import OptimalSpaceParameters
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.results import Result

EXPANSION = 3
"""ShrinkGeneral works on G₃, of up to 3m edges, however small T is. The total cap allows for it."""


def _load(
    graph: Graph, parameters: OptimalSpaceParameters, context: Context, least_space: float = 0
) -> tuple[Run, StoredGraph]:
    extra_space = parameters.extra_space(len(graph.vertices))
    run = Run.start(graph, parameters, context, extra_space, least_space)
    return run, StoredGraph.load(run.model, graph)


def trees(graph: Graph, parameters: OptimalSpaceParameters, context: Context) -> Result:
    require_forest(graph)
    run, forest = _load(graph, parameters, context)
    labels = through_cycles(forest, lambda cycles, _: label_cycles(cycles, parameters, run), run)
    return labelled(run, forest, labels)


def connectivity(graph: Graph, parameters: OptimalSpaceParameters, context: Context) -> Result:
    run, stored = _load(graph, parameters, context, EXPANSION * graph.size)
    return labelled(run, stored, components(stored, 0, parameters, run))
