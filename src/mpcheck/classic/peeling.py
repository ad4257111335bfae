"""Plain peeling of a forest: each layer is all the vertices of degree at most 2 that are left."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.extend import Event, Step, about_cost, about_runs, algorithm, at_most, swap
from mpcheck.models import Edges, Map, Mpc, Set, Table


@dataclass(frozen=True)
class Peeled(Event):
    before: Sequence[tuple[int]]
    after: Sequence[tuple[int]]


@algorithm("classic/peeling", problem="h-decomposition")
def peeling(mpc: Mpc, vertices: Table[int], edges: Table[int, int]) -> Map:
    """An H-decomposition of a forest, one layer at a time, in O(log n) steps."""
    left, forest = Set(vertices), Edges(edges)
    layers = left.to(lambda _: 1)
    while left.count():
        with mpc.phase("layer"):
            before, left = left, staying(forest)
            forest = forest.among(left)
            layers = layers.combine(left.to(lambda _: 1), lambda layer, up: layer + up, default=0)
            mpc.emit(Peeled(before.peek(), left.peek()))
    return layers


@Step
def staying(forest: Edges) -> Set:
    return forest.arcs().degrees().whose(lambda degree: degree > 2)


@about_runs("classic/peeling-halves", "classic/peeling", Peeled)
def layers_halve(phase: Peeled) -> bool:
    """Fewer than half of a forest's vertices outlast a layer of plain peeling."""
    at_most(2 * len(phase.after) + 1, len(phase.before), "twice the vertices left, and one,")
    return bool(phase.after)


@about_cost("classic/peeling-steps", "classic/peeling", cost="steps")
def steps(n: int, m: int, diameter: int) -> float:
    """Plain peeling takes 10 steps for each of at most log n layers."""
    return 2 + 10 * math.log2(n)


@swap("classic/only-leaves-peel", staying, "peeling-halves", "peeling-steps")
def only_leaves_peel(forest: Edges) -> Set:
    """Only the leaves go, so that a path takes Θ(D) layers."""
    return forest.arcs().degrees().whose(lambda degree: degree > 1)


@swap("classic/thick-layers", staying, "peeling-is-right")
def thick_layers(forest: Edges) -> Set:
    """A layer takes the vertices of degree 3 as well."""
    return forest.arcs().degrees().whose(lambda degree: degree > 3)
