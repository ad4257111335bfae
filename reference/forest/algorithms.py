"""The paper's algorithms from input to answer: Theorems 1.1 and 1.2, and Lemma 8.4 on its own."""

from dataclasses import dataclass

from mpcheck.reference.forest.coloring import color_frozen, color_layers
from mpcheck.reference.forest.decomposition import (
    Decomposition,
    freeze,
    raised,
    strict_decomposition,
)
from mpcheck.reference.forest.exponentiation import balanced_exponentiation
from mpcheck.reference.forest.layerings import strict_layer, thin_layer
from mpcheck.reference.forest.parameters import PROFILES, ForestParameters, Limits, freezing_rounds
from mpcheck.reference.forest.symmetry_breaking import independent_set, maximal_matching
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.preconditions import require_forest
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs import forms
from mpcheck.reference.runs.algorithm import Input, Output, Paper, Rows
from mpcheck.reference.runs.context import Context

_algorithm = Paper("forest", PROFILES).algorithm

_ALL_FULL = "balanced exponentiation was idle: with m = 1, every vertex with an edge is full"


@dataclass(frozen=True)
class _Layered:
    """A forest with its frozen layers, and the decomposition of what they leave."""

    forest: StoredGraph
    limits: Limits
    frozen: Map
    frozen_layers: int
    core: StoredGraph
    above: Decomposition

    def layers(self) -> Map:
        return self.frozen + raised(self.above.layers, self.frozen_layers)

    def colors(self, context: Context) -> Map:
        colors = color_layers(self.core, self.above.layers, context)
        if not self.frozen_layers:
            return colors
        return color_frozen(self.forest, self.frozen, self.frozen_layers, colors, context)

    def output(self, answer: Rows) -> Output:
        phases = {
            "frozen_layers": self.frozen_layers,
            "vertices_left": self.above.vertices,
            "iterations": self.above.iterations,
            "exponentiations": self.above.exponentiations,
        }
        notes = []
        if not self.frozen_layers:
            notes.append("section 7's peeling was idle: it has no round at this size")
        if self.frozen_layers and not self.above.vertices:
            notes.append("Algorithm 1 was idle: section 7's peeling left no vertex")
        elif self.limits.m == 1:
            notes.append(_ALL_FULL)
        return Output(answer, phases, tuple(notes))


def _load(
    graph: Input, parameters: ForestParameters, context: Context
) -> tuple[StoredGraph, Limits]:
    limits = parameters.limits(graph.n)
    return graph.load(
        parameters.model(graph.n, graph.n * (limits.k + 1) ** 2, context.emit)
    ), limits


def _layer(graph: Input, parameters: ForestParameters, context: Context, strict: bool) -> _Layered:
    forest, limits = _load(graph, parameters, context)
    rounds = freezing_rounds(parameters, graph.n)
    core, frozen, count = freeze(forest, rounds, strict_layer if strict else thin_layer, context)
    return _Layered(
        forest, limits, frozen, count, core, strict_decomposition(core, limits, context)
    )


@_algorithm("decomposition", forms.layers, "h-decomposition", require_forest)
def decomposition(graph: Input, parameters: ForestParameters, context: Context) -> Output:
    """A strict H-decomposition (Theorem 1.2)."""
    layered = _layer(graph, parameters, context, strict=True)
    return layered.output(layered.layers())


@_algorithm("balanced-exponentiation", forms.edges, requires=require_forest)
def views(graph: Input, parameters: ForestParameters, context: Context) -> Output:
    """Each vertex's view S_v (Algorithm 4).

    The answer is the pairs (v, w) with w in S_v, other than v itself.
    """
    forest, limits = _load(graph, parameters, context)
    known, iterations = balanced_exponentiation(forest, forest.degrees(), limits, context)
    summary = {
        "knowledgeable": known.knowledgeable.shown_size(),
        "blocked_directions": known.blocked.shown_size(),
    }
    pairs, notes = known.tuples.each(lambda t: (t.v, t.w)), (_ALL_FULL,) * (limits.m == 1)
    return Output(pairs, {"k": limits.k, "exponentiations": iterations}, notes, summary)


@_algorithm("coloring", forms.colors, "coloring", require_forest)
def coloring(graph: Input, parameters: ForestParameters, context: Context) -> Output:
    """A 3-colouring of a forest (Theorem 1.1)."""
    layered = _layer(graph, parameters, context, strict=False)
    return layered.output(layered.colors(context))


@_algorithm("mis", forms.vertices, "mis", require_forest)
def mis(graph: Input, parameters: ForestParameters, context: Context) -> Output:
    """A maximal independent set of a forest (Theorem 1.1)."""
    layered = _layer(graph, parameters, context, strict=False)
    colors = layered.colors(context)
    with context.phase("independent set"):
        chosen = independent_set(layered.forest.edges, colors)
    return layered.output(chosen)


@_algorithm("matching", forms.edges, "matching", require_forest)
def matching(graph: Input, parameters: ForestParameters, context: Context) -> Output:
    """A maximal matching of a forest (Theorem 1.1)."""
    layered = _layer(graph, parameters, context, strict=False)
    layers, colors = layered.layers(), layered.colors(context)
    with context.phase("matching"):
        pairs = maximal_matching(layered.forest.edges, layers, colors)
    return layered.output(pairs.undirected())
