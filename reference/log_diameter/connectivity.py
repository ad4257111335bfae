"""The paper's algorithms from input to answer: Theorem 1, and Lemma 4.1 on its own."""

import math
from dataclasses import dataclass

from mpcheck.reference.graphs.contraction import StoredGraph, compose_all, images
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.log_diameter.intra_level import Election, at_random
from mpcheck.reference.log_diameter.main_loop import LoopResult, find_connected_components
from mpcheck.reference.log_diameter.parameters import ConnectivityParameters
from mpcheck.reference.log_diameter.shrinking import Sampler, by_coins, shrink, shrink_down
from mpcheck.reference.models.mpc import Mpc, MpcParameters
from mpcheck.reference.models.pram import Pram
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.results import Result, VertexLabels


@dataclass(frozen=True)
class Choices:
    """The two places where the algorithm flips coins. The `deterministic` paper replaces both."""

    sample: Sampler = by_coins
    elect: Election = at_random


@dataclass(frozen=True)
class Labelling:
    labels: Pairs
    """For each vertex that is not its own label."""
    shrink_steps: int
    loop_vertices: int
    loop: LoopResult


def label_components(
    graph: StoredGraph, parameters: ConnectivityParameters, choices: Choices, context: Context
) -> Labelling:
    """Theorem 1: Algorithm 2 until T is O(n + m), then Algorithm 1, then back through the maps.

    Algorithm 2 stops as soon as few enough vertices are left. The paper repeats it a fixed
    number of times, which with its γ = 323/324 runs to thousands.
    """
    n, m = graph.vertices.count(), graph.edges.count()
    graph, history = shrink_down(graph, parameters.shrink_target(n, m), context, choices.sample)
    left = graph.vertices.count()
    schedule = parameters.schedule(left, graph.edges.count(), n + m)
    loop = find_connected_components(graph, schedule, context, choices.elect)
    return Labelling(compose_all(loop.labels, history, context.emit), len(history), left, loop)


def connectivity(graph: Graph, parameters: ConnectivityParameters, context: Context) -> Result:
    return solve_on(mpc_for(graph, parameters, context), graph, parameters, Choices(), context)


def pram_connectivity(graph: Graph, parameters: ConnectivityParameters, context: Context) -> Result:
    """Theorem 3: the same steps, on the multiprefix CRCW PRAM."""
    space = parameters.claimed_space(len(graph.vertices), len(graph.edges))
    pram = Pram(math.ceil(parameters.total_factor * max(space, 1)), context.emit)
    return solve_on(pram, graph, parameters, Choices(), context)


def mpc_for(graph: Graph, parameters: ConnectivityParameters, context: Context) -> Mpc:
    n, m = len(graph.vertices), len(graph.edges)
    return parameters.model(n, parameters.claimed_space(n, m), context.emit)


def solve_on(
    model: Mpc, graph: Graph, parameters: ConnectivityParameters, choices: Choices, context: Context
) -> Result:
    stored = StoredGraph.load(model, graph)
    found = label_components(stored, parameters, choices, context)
    answer = dict(images(stored.vertices, found.labels).peek())
    phases = {
        "shrink_steps": found.shrink_steps,
        "loop_vertices": found.loop_vertices,
        "iterations": found.loop.iterations,
        "top_level": found.loop.top_level,
    }
    notes = _idle_phases(found.shrink_steps, found.loop_vertices, found.loop) if graph.edges else ()
    if parameters.vertex_space is None and parameters.alpha <= 4:
        notes += ("the paper needs alpha > 4, and bounds no space below that",)
    if parameters.vertex_space is not None and parameters.alpha != type(parameters).alpha:
        notes += ("alpha has no effect while vertex_space is set",)
    summary = {"components": len(set(answer.values()))}
    return Result(VertexLabels(answer), model.cost(), summary, phases, notes)


def _idle_phases(shrink_steps: int, left: int, loop: LoopResult) -> tuple[str, ...]:
    notes = []
    if not shrink_steps:
        notes.append("Algorithm 2 was idle: the graph had few enough vertices already")
    if not left:
        notes.append("Algorithm 1 was idle: Algorithm 2 had contracted every component")
    elif not loop.iterations:
        notes.append("Algorithm 1 was idle: every component was a clique already")
    elif not loop.top_level:
        notes.append("the relabelling steps were idle: no vertex became a leader")
    return tuple(notes)


def shrink_once(
    graph: Graph, parameters: MpcParameters, context: Context, sample: Sampler = by_coins
) -> Result:
    """Lemma 4.1: one call of Algorithm 2. The answer is f, and `size` is |V′|."""
    mpc = parameters.model(len(graph.vertices), graph.size, context.emit)
    stored = StoredGraph.load(mpc, graph)
    shrunk, moves = shrink(stored, 0, context, sample)
    summary = {"size": len(shrunk.vertices.peek()), "edges_left": len(shrunk.edges.peek())}
    answer = dict(images(stored.vertices, moves).peek())
    return Result(VertexLabels(answer), mpc.cost(), summary)
