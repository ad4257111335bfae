"""Connectivity of any graph in optimal space (Algorithm 2)."""

import math
from collections.abc import Callable

from mpcheck.reference.adaptive.connectivity import connected_components
from mpcheck.reference.adaptive.parameters import Run, Sizes
from mpcheck.reference.graphs.contraction import StoredGraph, compose, contract
from mpcheck.reference.models.rows import pair_key
from mpcheck.reference.models.vocabulary import Edges, Map
from mpcheck.reference.optimal_space import events
from mpcheck.reference.optimal_space.general_shrinking import shrink_general
from mpcheck.reference.optimal_space.parameters import OptimalSpaceParameters
from mpcheck.reference.runs.magnitudes import over, power, times, two_to
from mpcheck.reference.runs.randomness import Coin
from mpcheck.reference.runs.steps import Step


@Step
def components(graph: StoredGraph, depth: int, parameters: OptimalSpaceParameters, run: Run) -> Map:
    """ConnectedComponents. Its depth is O(log* n) on average."""
    emit = run.context.emit
    run.tally("recursive_calls", depth > 0)
    run.phases["depth"] = max(depth, run.phases.get("depth", 0))

    def shrink_recurse(part: StoredGraph) -> Map:
        t = search_reach(n, parameters, run)
        return shrink_part(part, t, lambda g: components(g, depth + 1, parameters, run), run)

    with run.context.phase("call"):
        graph = worth_labelling(graph)
        n, m = graph.vertices.count(), graph.edges.count()
        is_base = has_room(n, parameters, run)
        emit(events.CallStarted(depth, n, m, is_base))
        if is_base:
            labels = connected_components(graph, run)
        else:
            probability = sampling_probability(n, m)
            sampled = sample_edges(graph.edges, probability, run.context.fresh_coin("edge"))
            first = shrink_recurse(StoredGraph(graph.vertices, sampled))
            rest = contract(graph, first, emit)
            sizes = sampled.shown_size(), rest.edges.shown_size()
            emit(events.EdgesSampled(probability, n, m, *sizes))
            labels = compose(shrink_recurse(rest), first, emit)
    emit(events.CallEnded())
    return labels


@Step
def has_room(vertices: float, parameters: OptimalSpaceParameters, sizes: Sizes) -> bool:
    """Line 3: each vertex has polynomial space."""
    return times(vertices, power(sizes.n, parameters.base_exponent)) <= sizes.space


@Step
def search_reach(vertices: float, parameters: OptimalSpaceParameters, sizes: Sizes) -> int:
    """Line 9's t, which is at least 2."""
    cap = parameters.reach_cap or math.isqrt(parameters.machine_words(sizes.n))
    exponent = min(reach_exponent(over(sizes.space, vertices)), cap.bit_length())
    return max(2, min(cap, int(two_to(exponent))))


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
    return power(space_per_vertex, 1 / 2)


@Step
def edge_spacing(n: float, m: float) -> float:
    """Line 2's d = √(m/n), and at least 1."""
    return max(1, power(over(m, max(n, 1)), 1 / 2))


def sampling_probability(n: int, m: int) -> float:
    """1/d. Corollary 4.4 has the fraction upside down."""
    return 1 / edge_spacing(n, m)


@Step
def sample_edges(edges: Edges, probability: float, coin: Coin) -> Edges:
    return edges.keep(lambda u, v: coin(pair_key(u, v), probability))
