"""The paper's algorithms from input to answer."""

import math
from collections.abc import Callable
from dataclasses import replace

from mpcheck.reference.adaptive import biconnectivity, range_minima
from mpcheck.reference.adaptive.connectivity import connected_components
from mpcheck.reference.adaptive.cycles import from_edges
from mpcheck.reference.adaptive.list_ranking import rank_paths
from mpcheck.reference.adaptive.mis import maximal_independent_set
from mpcheck.reference.adaptive.parameters import PROFILES, AdaptiveParameters, Run
from mpcheck.reference.adaptive.rooted_trees import RootedForest, forest_connectivity, root_trees
from mpcheck.reference.adaptive.shrink import cycle_connectivity, few_cycles
from mpcheck.reference.adaptive.spanning_forest import minimum_spanning_forest
from mpcheck.reference.graphs.contraction import StoredGraph, images, selves
from mpcheck.reference.graphs.preconditions import (
    require_cycles,
    require_forest,
    require_one_cycle_or_two,
    require_paths,
)
from mpcheck.reference.models.table import shown
from mpcheck.reference.runs import forms
from mpcheck.reference.runs.algorithm import Input, Output, Paper, Rows
from mpcheck.reference.runs.context import Context

_algorithm = Paper("adaptive", PROFILES, "AMPC").algorithm


def _load(
    graph: Input, parameters: AdaptiveParameters, context: Context, n_log_n: bool = False
) -> tuple[Run, StoredGraph]:
    run = Run.start(graph, parameters, context, graph.n * math.log(graph.n + 1) if n_log_n else 0)
    return run, graph.load(run.model)


@_algorithm("two-cycle", forms.components, "components", require_one_cycle_or_two)
def two_cycle(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """One cycle or two, in O(1) rounds (Algorithm 2)."""
    run, stored = _load(graph, parameters, context)
    return run.output(images(stored.vertices, few_cycles(from_edges(stored.edges), run)))


@_algorithm("mis", forms.vertices, "mis")
def mis(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """The lexicographically first MIS of a random order (Algorithm 4)."""
    run, stored = _load(graph, parameters, context)
    return run.output(maximal_independent_set(stored, run))


@_algorithm("connectivity", forms.components, "components")
def connectivity(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """Connected components (Algorithm 7)."""
    run, stored = _load(graph, parameters, context)
    return run.output(images(stored.vertices, connected_components(stored, run)))


@_algorithm("msf", forms.weighted_forest, "msf", weighted=True)
def msf(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """A minimum spanning forest (Algorithm 9)."""
    run = Run.start(graph, parameters, context)
    return run.output(minimum_spanning_forest(graph.load_weighted(run.model)[1], run))


@_algorithm("spanning-forest", forms.forest, "spanning-forest")
def spanning_forest(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """A spanning forest (Corollary 7.2)."""
    return msf.function(graph, parameters, context)


@_algorithm("cycle-connectivity", forms.components, "components", require_cycles)
def cycles(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """The cycles of a 2-regular graph (Algorithm 10)."""
    run, stored = _load(graph, parameters, context, n_log_n=True)
    return run.output(images(stored.vertices, cycle_connectivity(from_edges(stored.edges), run)))


@_algorithm("forest-connectivity", forms.components, "components", require_forest)
def trees(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """The trees of a forest (Theorem 5)."""
    run, stored = _load(graph, parameters, context, n_log_n=True)
    return run.output(images(stored.vertices, forest_connectivity(stored, run)))


@_algorithm("list-ranking", forms.distances, requires=require_paths)
def list_ranking(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """Distances from a path's lesser end (Algorithm 11)."""
    run, stored = _load(graph, parameters, context)
    ranks = rank_paths(stored.edges, run)
    return run.output(stored.vertices.to(lambda _: 0).updated(ranks))


def _of_rooted(
    graph: Input,
    parameters: AdaptiveParameters,
    context: Context,
    answer: Callable[[RootedForest, Run], Rows],
) -> Output:
    run, stored = _load(graph, parameters, context, n_log_n=True)
    rooted = root_trees(stored, forest_connectivity(stored, run), run)
    roots = shown(rooted.parents.table, lambda rows: sum(v == parent for v, parent in rows))
    return replace(run.output(answer(rooted, run)), summary={"components": roots})


@_algorithm("root-forest", forms.mapping, requires=require_forest)
def root_forest(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """Parents, toward each tree's least vertex (Theorem 7)."""
    return _of_rooted(graph, parameters, context, lambda rooted, _: rooted.parents)


@_algorithm("subtree-sizes", forms.numbers, requires=require_forest)
def subtree_sizes(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """The size of each subtree (Lemma 8.7)."""
    return _of_rooted(graph, parameters, context, lambda rooted, _: rooted.sizes())


@_algorithm("preorder", forms.numbers, requires=require_forest)
def preorder(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """A preorder numbering (Lemma 8.8)."""
    return _of_rooted(graph, parameters, context, lambda rooted, _: rooted.numbers())


@_algorithm("subtree-extrema", forms.ranges, requires=require_forest)
def subtree_extrema(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """Each subtree's least and greatest vertex (Lemma 8.9)."""

    def extrema(rooted: RootedForest, run: Run) -> Rows:
        ids = selves(rooted.parents.tails())
        least = range_minima.subtree_minima(rooted, ids, run)
        return least.table.lookup(
            range_minima.subtree_maxima(rooted, ids, run).table, lambda v, _: v
        )

    return _of_rooted(graph, parameters, context, extrema)


@_algorithm("bridges", forms.edges, "bridges")
def bridges(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """The bridges, from a BC-labelling (Algorithm 12)."""
    run, stored = _load(graph, parameters, context)
    return run.output(biconnectivity.find_bridges(biconnectivity.bc_labelling(stored, run)))


@_algorithm("articulation-points", forms.vertices, "articulation-points")
def articulation_points(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """The articulation points (Algorithm 12)."""
    run, stored = _load(graph, parameters, context)
    labelling = biconnectivity.bc_labelling(stored, run)
    return run.output(biconnectivity.find_articulation_points(labelling))


@_algorithm("two-edge-components", forms.components, "two-edge-components")
def two_edge_components(graph: Input, parameters: AdaptiveParameters, context: Context) -> Output:
    """2-edge-connected components (Theorem 8)."""
    run, stored = _load(graph, parameters, context)
    found = biconnectivity.find_bridges(biconnectivity.bc_labelling(stored, run))
    rest = biconnectivity.without_bridges(stored, found)
    return run.output(images(stored.vertices, connected_components(rest, run)))
