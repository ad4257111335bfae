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
from mpcheck.reference.forest.parameters import ForestParameters, Limits
from mpcheck.reference.forest.symmetry_breaking import independent_set, maximal_matching
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph, ordered
from mpcheck.reference.graphs.preconditions import require_forest
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.rows import high
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.results import Answer, EdgeSet, Result, VertexNumbers, VertexSet

_ALL_FULL = "balanced exponentiation was idle: with m = 1, every vertex with an edge is full"


@dataclass(frozen=True)
class _Layered:
    """A forest with its frozen layers, and the decomposition of what they leave."""

    mpc: Mpc
    forest: StoredGraph
    limits: Limits
    frozen: Pairs
    frozen_layers: int
    core: StoredGraph
    above: Decomposition

    def layers(self) -> Pairs:
        return self.frozen.concat(raised(self.above.layers, self.frozen_layers))

    def colors(self, context: Context) -> Pairs:
        colors = color_layers(self.core, self.above.layers, context)
        if not self.frozen_layers:
            return colors
        return color_frozen(self.forest, self.frozen, self.frozen_layers, colors, context)

    def result(self, answer: Answer, summary: dict[str, int]) -> Result:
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
        return Result(answer, self.mpc.cost(), summary, phases, tuple(notes))


def _load(
    graph: Graph, parameters: ForestParameters, context: Context
) -> tuple[Mpc, StoredGraph, Limits]:
    require_forest(graph)
    n = len(graph.vertices)
    limits = parameters.limits(n)
    mpc = parameters.model(n, n * (limits.k + 1) ** 2, context.emit)
    return mpc, StoredGraph.load(mpc, graph), limits


def _layer(graph: Graph, parameters: ForestParameters, context: Context, strict: bool) -> _Layered:
    mpc, forest, limits = _load(graph, parameters, context)
    rounds = parameters.frozen_layers(len(graph.vertices))
    core, frozen, count = freeze(forest, rounds, strict_layer if strict else thin_layer, context)
    above = strict_decomposition(core, limits, context)
    return _Layered(mpc, forest, limits, frozen, count, core, above)


def decomposition(graph: Graph, parameters: ForestParameters, context: Context) -> Result:
    """Theorem 1.2. `size` is the highest layer, and `layers` the number that are not empty."""
    layered = _layer(graph, parameters, context, strict=True)
    answer = dict(layered.layers().peek())
    summary = {"size": max(answer.values(), default=0), "layers": len(set(answer.values()))}
    return layered.result(VertexNumbers(answer), summary)


def coloring(graph: Graph, parameters: ForestParameters, context: Context) -> Result:
    layered = _layer(graph, parameters, context, strict=False)
    answer = dict(layered.colors(context).peek())
    return layered.result(VertexNumbers(answer), {"colors": len(set(answer.values()))})


def mis(graph: Graph, parameters: ForestParameters, context: Context) -> Result:
    layered = _layer(graph, parameters, context, strict=False)
    answer = [v for (v,) in independent_set(layered.forest.edges, layered.colors(context)).peek()]
    return layered.result(VertexSet(answer), {"size": len(answer)})


def matching(graph: Graph, parameters: ForestParameters, context: Context) -> Result:
    layered = _layer(graph, parameters, context, strict=False)
    edges = maximal_matching(layered.forest.edges, layered.layers(), layered.colors(context))
    answer = list(edges.map(ordered).peek())
    return layered.result(EdgeSet(answer), {"size": len(answer)})


def views(graph: Graph, parameters: ForestParameters, context: Context) -> Result:
    """Lemma 8.4. The answer is the pairs (v, w) with w in S_v, other than v itself."""
    mpc, forest, limits = _load(graph, parameters, context)
    known, iterations = balanced_exponentiation(forest, forest.degrees(), limits, context)
    answer = [(high(out), high(back)) for out, back, _ in known.tuples.peek()]
    summary = {
        "size": len(answer),
        "knowledgeable": len(known.knowledgeable.peek()),
        "blocked_directions": len(known.blocked.peek()),
    }
    notes = (_ALL_FULL,) if limits.m == 1 else ()
    return Result(
        EdgeSet(answer), mpc.cost(), summary, {"k": limits.k, "exponentiations": iterations}, notes
    )
