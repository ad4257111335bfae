"""Connectivity of any graph in optimal space (Algorithm 2)."""

import math
from collections.abc import Callable

from mpcheck.reference.adaptive.connectivity import connected_components
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import StoredGraph, compose, contract
from mpcheck.reference.models.rows import pair_key
from mpcheck.reference.models.vocabulary import Edges, Map
from mpcheck.reference.optimal_space import events
from mpcheck.reference.optimal_space.general_shrinking import shrink_general
from mpcheck.reference.optimal_space.parameters import OptimalSpaceParameters
from mpcheck.reference.runs.randomness import Coin
from mpcheck.reference.runs.steps import Step


def components(graph: StoredGraph, depth: int, parameters: OptimalSpaceParameters, run: Run) -> Map:
    """ConnectedComponents. Its depth is O(log* n) on average."""
    emit = run.context.emit
    graph = worth_labelling(graph)
    n, m = graph.vertices.count(), graph.edges.count()
    is_base = n * math.pow(run.n, parameters.base_exponent) <= run.space
    emit(events.CallStarted(depth, run.space, n, m, is_base))
    run.tally("recursive_calls", depth > 0)
    run.phases["depth"] = max(depth, run.phases.get("depth", 0))

    def shrink_recurse(part: StoredGraph) -> Map:
        cap = parameters.reach_cap or math.isqrt(parameters.machine_words(run.n))
        reach = max(2, min(cap, int(math.pow(2, min(reach_exponent(run.space / n), 62)))))
        return shrink_part(part, reach, lambda g: components(g, depth + 1, parameters, run), run)

    if is_base:
        labels = connected_components(graph, run)
    else:
        probability = sampling_probability(n, m)
        sampled = sample_edges(graph.edges, probability, run.context.fresh_coin("edge"))
        first = shrink_recurse(StoredGraph(graph.vertices, sampled))
        rest = contract(graph, first, emit)
        emit(events.EdgesSampled(probability, n, m, sampled.shown_size(), rest.edges.shown_size()))
        labels = compose(shrink_recurse(rest), first, emit)
    emit(events.CallEnded())
    return labels


@Step
def worth_labelling(graph: StoredGraph) -> StoredGraph:
    """Isolated vertices are dropped. As printed they stay, and the recursion may never end."""
    return graph.without_isolated()


@Step
def shrink_part(
    graph: StoredGraph, reach: int, label: Callable[[StoredGraph], Map], run: Run
) -> Map:
    """ShrinkRecurse."""
    return shrink_general(graph.without_isolated(), reach, label, run)


@Step
def reach_exponent(space_per_vertex: float) -> float:
    """log t: line 9's t is 2^√(T/n), which the text used here shows as 2√(T/n)."""
    return math.sqrt(space_per_vertex)


@Step
def sampling_probability(n: int, m: int) -> float:
    """√(n/m), and at most 1. Corollary 4.4 has the fraction upside down."""
    return min(1, math.sqrt(n / max(m, 1)))


@Step
def sample_edges(edges: Edges, probability: float, coin: Coin) -> Edges:
    return edges.keep(lambda u, v: coin(pair_key(u, v), probability))
