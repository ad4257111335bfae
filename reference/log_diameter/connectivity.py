"""Theorem 1: Algorithm 2 until the space is linear, and then Algorithm 1."""

from dataclasses import dataclass

from mpcheck.reference.graphs.contraction import StoredGraph, compose_all, images
from mpcheck.reference.log_diameter.intra_level import Election, at_random
from mpcheck.reference.log_diameter.main_loop import find_connected_components
from mpcheck.reference.log_diameter.parameters import ConnectivityParameters
from mpcheck.reference.log_diameter.shrinking import Sampler, by_coins, shrink, shrink_down
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.algorithm import Input, Output
from mpcheck.reference.runs.context import Context


@dataclass(frozen=True)
class Choices:
    """The two places where the algorithm flips coins. The `deterministic` paper replaces both."""

    sample: Sampler = by_coins
    elect: Election = at_random


def mpc_for(graph: Input, parameters: ConnectivityParameters, context: Context) -> Mpc:
    return parameters.model(graph.n, parameters.claimed_space(graph.n, graph.m), context.emit)


def label_components(
    graph: StoredGraph, parameters: ConnectivityParameters, choices: Choices, context: Context
) -> tuple[Map, dict[str, int]]:
    """Every vertex's label, and the work of each phase.

    Algorithm 2 stops as soon as few enough vertices are left. The paper repeats it a fixed
    number of times, which with its γ = 323/324 runs to thousands.
    """
    n, m = graph.vertices.count(), graph.edges.count()
    small, history = shrink_down(graph, parameters.shrink_target(n, m), context, choices.sample)
    left = small.vertices.count()
    schedule = parameters.schedule(left, small.edges.count(), n + m)
    labels, work = find_connected_components(small, schedule, context, choices.elect)
    labels = images(graph.vertices, compose_all(labels, history, context.emit))
    return labels, {"shrink_steps": len(history), "loop_vertices": left, **work}


def solve(
    graph: StoredGraph, parameters: ConnectivityParameters, choices: Choices, context: Context
) -> Output:
    labels, phases = label_components(graph, parameters, choices, context)
    notes = _idle_phases(phases) if phases["shrink_steps"] or phases["loop_vertices"] else []
    if parameters.vertex_space is None and parameters.alpha <= 4:
        notes.append("the paper needs alpha > 4, and bounds no space below that")
    defaults = ConnectivityParameters.alpha, type(parameters).alpha
    if parameters.vertex_space is not None and parameters.alpha not in defaults:
        notes.append("alpha has no effect while vertex_space is set")
    return Output(labels, phases, tuple(notes))


def _idle_phases(phases: dict[str, int]) -> list[str]:
    notes = []
    if not phases["shrink_steps"]:
        notes.append("Algorithm 2 was idle: the graph had few enough vertices already")
    if not phases["loop_vertices"]:
        notes.append("Algorithm 1 was idle: Algorithm 2 had contracted every component")
    elif not phases["iterations"]:
        notes.append("Algorithm 1 was idle: every component was a clique already")
    elif not phases["top_level"]:
        notes.append("the relabelling steps were idle: no vertex became a leader")
    return notes


def shrink_once(graph: StoredGraph, context: Context, sample: Sampler = by_coins) -> Output:
    """Lemma 4.1: one call of Algorithm 2. The answer is f, and `size` is |V′|."""
    with context.phase("shrinking"):
        shrunk, moves = shrink(graph, 0, context, sample)
    sizes = {"size": shrunk.vertices.shown_size(), "edges_left": shrunk.edges.shown_size()}
    return Output(images(graph.vertices, moves), summary=sizes)
