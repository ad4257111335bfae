"""Large-star and small-star in turn, of Kiveris, Lattanzi, Mirrokni, Rastogi, Vassilvitskii:
Connected Components in MapReduce and Beyond.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from operator import gt

from mpcheck.extend import (
    Event,
    Step,
    about_cost,
    about_runs,
    algorithm,
    at_most,
    require,
    swap,
)
from mpcheck.models import Edges, Map, Mpc, Set, Table


@dataclass(frozen=True)
class Starred(Event):
    before: Sequence[tuple[int, int]]
    after: Sequence[tuple[int, int]]
    is_last: bool


@algorithm("classic/two-phase", problem="components")
def two_phase(mpc: Mpc, vertices: Table[int], edges: Table[int, int]) -> Map:
    """Components by alternating large-star and small-star, in linear space."""
    current, done = Edges(edges), False
    while not done:
        with mpc.phase("stars"):
            before, current = current, small_star(large_star(current))
            done = has_converged(before, current)
            mpc.emit(Starred(before.peek(), current.peek(), done))
    return Set(vertices).to(lambda v: v).updated(current.arcs().keep(gt).least())


def large_star(edges: Edges) -> Edges:
    """The greater neighbours of each vertex are linked to the least one around it instead."""
    downward = edges.arcs().keep(gt)
    return downward.redirected(downward.least()).undirected()


def small_star(edges: Edges) -> Edges:
    """Each vertex and its lesser neighbours are linked to the least of those."""
    downward = edges.arcs().keep(gt)
    least = downward.least()
    return (downward.inverse().then(least) | least).undirected()


@Step
def has_converged(before: Edges, after: Edges) -> bool:
    return not (after - before).count() and after.count() == before.count()


@about_runs("classic/two-phase-ends-in-stars", "classic/two-phase", Starred)
def ends_in_stars(phase: Starred) -> bool:
    """A phase of large-star and small-star adds no edge, and the last one leaves only stars."""
    at_most(len(phase.after), len(phase.before), "the number of edges")
    if phase.is_last:
        centres, leaves = {u for u, _ in phase.after}, Counter(v for _, v in phase.after)
        for v, count in leaves.items():
            require(count == 1 and v not in centres, f"{v} is neither a centre nor a leaf")
    return bool(phase.before)


@about_cost("classic/two-phase-steps", "classic/two-phase", cost="steps")
def steps(n: int, m: int, diameter: int) -> float:
    """Large-star and small-star take 21 steps in a phase, and at most 2 (log n + 1) phases."""
    return 7 + 21 * 2 * (math.log2(n) + 1)


@swap(
    "classic/stars-stop-early",
    has_converged,
    "two-phase-is-right",
    "two-phase-ends-in-stars",
    "two-phase-steps",
)
def stars_stop_early(before: Edges, after: Edges) -> bool:
    """The loop ends when the number of edges stays the same, though the edges may have changed."""
    return after.count() == before.count()
