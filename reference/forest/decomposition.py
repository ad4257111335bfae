"""The strict H-decomposition (Algorithm 1), and the peeling that comes before it (section 7)."""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.reference.forest import events
from mpcheck.reference.forest.layerings import strict_layer
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.peeling import layer_limit
from mpcheck.reference.forest.subtrees import subtree_rake_and_compress
from mpcheck.reference.graphs.contraction import StoredGraph, nothing
from mpcheck.reference.models.vocabulary import Map, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


@dataclass(frozen=True)
class Decomposition:
    layers: Map
    vertices: int
    iterations: int
    exponentiations: int
    """Iterations of Algorithm 4, over all calls."""


def strict_decomposition(forest: StoredGraph, limits: Limits, context: Context) -> Decomposition:
    """It runs until no vertex is left, since with a freed x the printed 10/δ says nothing."""
    context.emit(events.DecompositionStarted(forest.peek(), limits))
    vertices = left = forest.vertices.count()
    offset = layer_offset(vertices)
    layers = nothing(forest)
    iterations = exponentiations = 0
    while left:
        with context.phase("iteration"):
            iterations += 1
            raked, steps = subtree_rake_and_compress(forest, limits, context)
            forest = forest.without(raked.tails())
            last = strict_layer(forest)
            forest = forest.without(last)
            layers += raised(raked, iterations * offset) + at_layer(last, (iterations + 1) * offset)
            exponentiations, left = exponentiations + steps, forest.vertices.count()
        context.emit(events.DecompositionAdvanced(layers.peek()))
    return Decomposition(layers, vertices, iterations, exponentiations)


@Step
def layer_offset(vertices: int) -> int:
    """Line 3: one more than the layers that SubtreeRC may use. The text rounds down."""
    return layer_limit(vertices) + 1


@Step
def raised(layers: Map, by: int) -> Map:
    return layers.apply(lambda layer: layer + by)


def at_layer(vertices: Set, layer: int) -> Map:
    return vertices.to(lambda _: layer)


def freeze(
    forest: StoredGraph, rounds: int, peel: Callable[[StoredGraph], Set], context: Context
) -> tuple[StoredGraph, Map, int]:
    """Section 7: the forest left after peeling, the layers 1, 2, … peeled off, and how many."""
    layers = nothing(forest)
    count, busy = 0, rounds and forest.vertices.count()
    while busy:
        with context.phase("freezing"):
            count += 1
            frozen = peel(forest)
            context.emit(events.LayerFrozen(forest.peek(), frozen.peek()))
            forest, layers = forest.without(frozen), layers + at_layer(frozen, count)
            busy = count < rounds and forest.vertices.count()
    return forest, layers, count
