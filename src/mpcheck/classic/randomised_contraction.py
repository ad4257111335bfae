"""Randomised contraction, of Bögeholz, Brand, Todor: In-database Connected Component Analysis."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from mpcheck.extend import (
    Event,
    Graph,
    Step,
    about_chance,
    about_cost,
    about_runs,
    algorithm,
    require,
    swap,
)
from mpcheck.models import Edges, Map, Mpc, Relation, Set, Table

NAME = "classic/randomised-contraction"


@dataclass(frozen=True)
class Contracted(Event):
    edges: Sequence[tuple[int, int]]
    representatives: Sequence[tuple[int, int]]


@algorithm(NAME, problem="components")
def randomised_contraction(mpc: Mpc, vertices: Table[int], edges: Table[int, int]) -> Map:
    """Components by contraction in a fresh random order, in O(log n) steps and linear space."""
    left, labels = Edges(edges), Set(vertices).to(lambda v: v)
    while left.count():
        with mpc.phase("contraction"):
            chosen = representatives(left.arcs(), mpc.draw())
            mpc.emit(Contracted(left.peek(), chosen.peek()))
            left, labels = left.renamed(chosen), labels.redirected(chosen)
    return labels


@Step
def representatives(arcs: Relation, order: Callable[[int], int]) -> Map:
    """For each vertex with an edge, the first in the order among it and its neighbours."""
    return (arcs + arcs.tails().to(lambda v: v)).pick(lambda _, u: order(u))


@about_runs(f"{NAME}-is-local", NAME, Contracted)
def is_local(phase: Contracted) -> bool:
    """Each vertex with an edge is represented by itself or a neighbour, and by no other vertex."""
    edges, chosen = set(phase.edges), dict(phase.representatives)
    require(chosen.keys() == {v for edge in edges for v in edge}, "a vertex has no representative")
    for v, u in chosen.items():
        require(v == u or (min(u, v), max(u, v)) in edges, f"{v} is represented by the distant {u}")
    return True


@about_chance(
    f"{NAME}-shrinks", NAME, Contracted, at_most=0.01, on=Graph.of(pairwise(range(64))), runs=40
)
def shrinks_too_little(phases: list[Contracted]) -> bool:
    """On a path of 64 vertices, more than 3/4 survive the first phase at most once in 100 runs."""
    return len({u for _, u in phases[0].representatives}) > 48


@about_cost(f"{NAME}-steps", NAME, cost="steps")
def steps(n: int, m: int, diameter: int) -> float:
    """Randomised contraction takes 15 steps in a phase, and O(log n) phases.

    At most 3/4 of the vertices survive one on average, so this fails once in 10^9 runs.
    """
    return 2 + 15 * math.log(n * 1e9, 4 / 3)


@swap(
    "classic/order-by-id",
    representatives,
    "randomised-contraction-shrinks",
    "randomised-contraction-steps",
)
def order_by_id(arcs: Relation, order: Callable[[int], int]) -> Map:
    """The order is that of the ids, under which a path loses one vertex in a phase."""
    return representatives.original(arcs, lambda v: v)


@swap("classic/two-hop-representatives", representatives, "randomised-contraction-is-local")
def two_hop_representatives(arcs: Relation, order: Callable[[int], int]) -> Map:
    """A vertex takes its representative's representative."""
    chosen = representatives.original(arcs, order)
    return chosen.then(chosen)
