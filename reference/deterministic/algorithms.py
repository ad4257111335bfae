"""The paper's algorithms from input to answer."""

import math
from dataclasses import replace

from mpcheck.reference.deterministic.choices import without_coins
from mpcheck.reference.deterministic.forests import minimum_forest, toward_roots
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.deterministic.phased import run_phase
from mpcheck.reference.graphs.contraction import StoredGraph, compose_all, images
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.log_diameter.connectivity import mpc_for, shrink_once, solve_on
from mpcheck.reference.log_diameter.shrinking import shrink_down
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.results import EdgeSet, Result, VertexLabels, forest_summary

LINEAR = 2
"""The algorithms without budgets claim this many times n + m, since they handle arcs."""


def connectivity(graph: Graph, parameters: DeterministicParameters, context: Context) -> Result:
    """Theorems 4.7 and 4.8."""
    n, mpc = len(graph.vertices), mpc_for(graph, parameters, context)
    result = solve_on(mpc, graph, parameters.for_input(n), without_coins(parameters, n), context)
    unused = ("leaders=random has no effect outside phased-connectivity",)
    return replace(result, notes=result.notes + unused * (parameters.leaders == "random"))


def shrink(graph: Graph, parameters: DeterministicParameters, context: Context) -> Result:
    """Theorem 4.1. The answer maps each vertex to the one it is contracted to."""
    roomier = replace(parameters, total_factor=LINEAR * parameters.total_factor)
    return shrink_once(
        graph, roomier, context, without_coins(parameters, len(graph.vertices)).sample
    )


def phased(graph: Graph, parameters: DeterministicParameters, context: Context) -> Result:
    """Theorems 4.3 and 4.4: b = √(T/n_i) in each phase, but no more than fits a machine."""
    n, m = len(graph.vertices), len(graph.edges)
    mpc, sample = mpc_for(graph, parameters, context), without_coins(parameters, n).sample
    whole = StoredGraph.load(mpc, graph)
    stored, history = shrink_down(whole, parameters.shrink_target(n, m), context, sample)
    phases = {"shrink_steps": len(history), "phases": 0}
    space = parameters.schedule(stored.vertices.count(), m, n + m).space
    largest = parameters.layout(n).block
    while left := stored.vertices.count():
        budget = max(2, min(largest, math.isqrt(int(space / left))))
        stored, moves = run_phase(stored, budget, space, parameters, context)
        history.append(moves)
        phases["phases"] += 1
        if stored.vertices.count() == left:  # Under too small a b, every vertex may lead.
            stored, steps = shrink_down(stored, left - 1, context, sample)
            history += steps
            phases["shrink_steps"] += len(steps)
    answer = dict(images(whole.vertices, compose_all(stored.edges, history, context.emit)).peek())
    notes = ("the phases were idle: shrinking had contracted every component",) * (
        m and not phases["phases"]
    )
    summary = {"components": len(set(answer.values()))}
    return Result(VertexLabels(answer), mpc.cost(), summary, phases, notes)


def _forest(
    graph: Graph, parameters: DeterministicParameters, context: Context, rooted: bool
) -> Result:
    n = len(graph.vertices)
    mpc = parameters.model(n, 2 * LINEAR * graph.size, context.emit)
    weighted = mpc.load(graph.weighted_edges())
    forest, steps = minimum_forest(weighted, without_coins(parameters, n).sample, context)
    answer = list((toward_roots(forest) if rooted else forest).peek())
    summary = forest_summary(graph, forest.peek())
    return Result(EdgeSet(answer), mpc.cost(), summary, {"shrink_steps": steps})


def spanning_forest(graph: Graph, parameters: DeterministicParameters, context: Context) -> Result:
    """Each edge is given as (child, parent)."""
    result = _forest(Graph(graph.vertices, graph.edges), parameters, context, rooted=True)
    return replace(result, summary={k: v for k, v in result.summary.items() if k != "weight"})


def msf(graph: Graph, parameters: DeterministicParameters, context: Context) -> Result:
    return _forest(graph, parameters, context, rooted=False)


def bottleneck_forest(
    graph: Graph, parameters: DeterministicParameters, context: Context
) -> Result:
    """A minimum spanning forest also has the least heaviest edge, which is `bottleneck`."""
    result = msf(graph, parameters, context)
    assert isinstance(result.answer, EdgeSet)
    chosen = set(result.answer.edges)
    weights = [weight for u, v, weight in graph.weighted_edges() if (u, v) in chosen]
    return replace(
        result, summary={**result.summary, **({"bottleneck": max(weights)} if weights else {})}
    )
