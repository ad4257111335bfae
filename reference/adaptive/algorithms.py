"""The paper's algorithms from input to answer."""

import math
from dataclasses import replace

from mpcheck.reference.adaptive import biconnectivity, range_minima
from mpcheck.reference.adaptive.connectivity import connected_components
from mpcheck.reference.adaptive.cycles import from_edges
from mpcheck.reference.adaptive.list_ranking import rank_paths
from mpcheck.reference.adaptive.mis import maximal_independent_set
from mpcheck.reference.adaptive.parameters import AdaptiveParameters, Run
from mpcheck.reference.adaptive.rooted_trees import RootedForest, forest_connectivity, root_trees
from mpcheck.reference.adaptive.shrink import cycle_connectivity, few_cycles
from mpcheck.reference.adaptive.spanning_forest import minimum_spanning_forest
from mpcheck.reference.graphs import preconditions
from mpcheck.reference.graphs.contraction import StoredGraph, images
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.results import (
    Answer,
    EdgeSet,
    Result,
    VertexLabels,
    VertexNumbers,
    VertexRanges,
    VertexSet,
    forest_summary,
)

_IDLE = {
    "sparse_steps": "the shrinking of sparse graphs was idle: there were few enough vertices",
    "phases": "the phases were idle: the shrinking of sparse graphs left no edge",
    "shrink_iterations": "Shrink was idle",
    "list_contractions": "list contraction was idle: the lists were short enough",
    "small_cycle_iterations": "ShrinkSmallCycles was idle: few enough vertices were left",
    "recursive_calls": "the recursion was idle: there was enough space for each vertex at once",
}


def finish(run: Run, answer: Answer, summary: dict[str, int]) -> Result:
    notes = tuple(_IDLE[name] for name, work in run.phases.items() if not work and name in _IDLE)
    return Result(answer, run.model.cost(), summary, run.phases, notes)


def labelled(run: Run, graph: StoredGraph, labels: Pairs) -> Result:
    answer = dict(images(graph.vertices, labels).peek())
    return finish(run, VertexLabels(answer), {"components": len(set(answer.values()))})


def _load(
    graph: Graph, parameters: AdaptiveParameters, context: Context, n_log_n: bool = False
) -> tuple[Run, StoredGraph]:
    n = len(graph.vertices)
    run = Run.start(graph, parameters, context, n * math.log(n + 1) if n_log_n else 0)
    return run, StoredGraph.load(run.model, graph)


def two_cycle(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    """`components` is the answer to the 2-Cycle problem."""
    preconditions.require_one_cycle_or_two(graph)
    run, stored = _load(graph, parameters, context)
    return labelled(run, stored, few_cycles(from_edges(stored.edges), run))


def cycles(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    preconditions.require_cycles(graph)
    run, stored = _load(graph, parameters, context, n_log_n=True)
    return labelled(run, stored, cycle_connectivity(from_edges(stored.edges), run))


def trees(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    preconditions.require_forest(graph)
    run, stored = _load(graph, parameters, context, n_log_n=True)
    return labelled(run, stored, forest_connectivity(stored, run))


def mis(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    run, stored = _load(graph, parameters, context)
    answer = [v for (v,) in maximal_independent_set(stored, run).peek()]
    return finish(run, VertexSet(answer), {"size": len(answer)})


def connectivity(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    run, stored = _load(graph, parameters, context)
    return labelled(run, stored, connected_components(stored, run))


def msf(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    run = Run.start(graph, parameters, context)
    weighted = graph.weighted_edges()
    answer = list(minimum_spanning_forest(run.model.load(weighted), run).peek())
    return finish(run, EdgeSet(answer), forest_summary(graph, answer))


def spanning_forest(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    result = msf(Graph(graph.vertices, graph.edges), parameters, context)
    return replace(result, summary={k: v for k, v in result.summary.items() if k != "weight"})


def list_ranking(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    preconditions.require_paths(graph)
    run, stored = _load(graph, parameters, context)
    ranks = stored.vertices.lookup(rank_paths(stored.edges, run), lambda v: v, default=0)
    answer = dict(ranks.peek())
    return finish(run, VertexNumbers(answer), {"size": 1 + max(answer.values(), default=-1)})


def _rooted(
    graph: Graph, parameters: AdaptiveParameters, context: Context
) -> tuple[Run, RootedForest]:
    preconditions.require_forest(graph)
    run, stored = _load(graph, parameters, context, n_log_n=True)
    return run, root_trees(stored, forest_connectivity(stored, run), run)


def _tree_result(run: Run, rooted: RootedForest, answer: Answer) -> Result:
    summary = {"components": sum(v == parent for v, parent in rooted.parents.peek())}
    return finish(run, answer, summary)


def root_forest(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    run, rooted = _rooted(graph, parameters, context)
    answer = dict(rooted.parents.peek())
    return _tree_result(run, rooted, VertexLabels(answer))


def subtree_sizes(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    run, rooted = _rooted(graph, parameters, context)
    answer = {v: size for v, _, size in rooted.places.peek()}
    return _tree_result(run, rooted, VertexNumbers(answer))


def preorder(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    run, rooted = _rooted(graph, parameters, context)
    answer = {v: number for v, number, _ in rooted.places.peek()}
    return _tree_result(run, rooted, VertexNumbers(answer))


def subtree_extrema(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    run, rooted = _rooted(graph, parameters, context)
    ids = rooted.parents.map(lambda v, _: (v, v))
    least = range_minima.subtree_minima(rooted, ids, run)
    both = least.lookup(range_minima.subtree_maxima(rooted, ids, run), lambda v, _: v)
    answer = {v: (low, high) for v, low, high in both.peek()}
    return _tree_result(run, rooted, VertexRanges(answer))


def bridges(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    run, stored = _load(graph, parameters, context)
    answer = list(biconnectivity.find_bridges(biconnectivity.bc_labelling(stored, run)).peek())
    return finish(run, EdgeSet(answer), {"size": len(answer)})


def articulation_points(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    run, stored = _load(graph, parameters, context)
    points = biconnectivity.find_articulation_points(biconnectivity.bc_labelling(stored, run))
    answer = [v for (v,) in points.peek()]
    return finish(run, VertexSet(answer), {"size": len(answer)})


def two_edge_components(graph: Graph, parameters: AdaptiveParameters, context: Context) -> Result:
    run, stored = _load(graph, parameters, context)
    found = biconnectivity.find_bridges(biconnectivity.bc_labelling(stored, run))
    rest = biconnectivity.without_bridges(stored, found)
    return labelled(run, stored, connected_components(rest, run))
