"""Borůvka's algorithm: each component takes its lightest edge, and the trees of those merge."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from operator import add, lt, ne, sub

from mpcheck.extend import Event, Step, about_cost, about_runs, algorithm, at_most, swap
from mpcheck.models import Map, Mpc, Table


@dataclass(frozen=True)
class Merged(Event):
    """The components that have an edge out of them, before a phase and after it."""

    before: Sequence[tuple[int]]
    after: Sequence[tuple[int]]


@algorithm("classic/boruvka", problem="msf")
def boruvka(mpc: Mpc, vertices: Table[int], edges: Table[int, int, int]) -> Table[int, int]:
    """A minimum spanning forest by Borůvka's algorithm, in O(log n) phases."""
    # An edge is known by its rank in the order of weight, and leads to its two components.
    ranked = edges.map(lambda u, v, weight: (weight, u, v)).sort().prefix_sum(lambda *_: 1)
    one = Map(ranked.map(lambda _weight, u, _v, rank: (rank, u)))
    other = Map(ranked.map(lambda _weight, _u, v, rank: (rank, v)))
    taken, components = one.tails().emptied(), (one | other).heads()
    while components.count():
        with mpc.phase("merging"):
            lightest = (one | other).inverse().least()
            ends = lightest.then(one.combine(other, add))
            roots = roots_of(ends.combine(components.to(lambda c: c), sub))
            one, other = one.redirected(roots), other.redirected(roots)
            crossing = one.combine(other, ne).whose(bool)
            one, other = one.leaving(crossing), other.leaving(crossing)
            before, components = components, (one | other).heads()
            mpc.emit(Merged(before.peek(), components.peek()))
            taken |= lightest.heads()
    return ranked.having(taken.table, lambda *row: row[-1]).map(lambda _w, u, v, _: (u, v))


@Step
def roots_of(across: Map) -> Map:
    """Of two components that chose each other the lesser is the root. Pointer jumping finds it."""
    parents = across - across.inverse().keep(lt)
    while parents.then(parents).count():
        parents = parents.redirected(parents)
    return parents


@about_runs("classic/boruvka-halves", "classic/boruvka", Merged)
def components_halve(phase: Merged) -> bool:
    """A phase of Borůvka's algorithm at least halves the components that have an edge out."""
    at_most(2 * len(phase.after), len(phase.before), "twice the components left")
    return bool(phase.after)


@about_cost("classic/boruvka-steps", "classic/boruvka", cost="steps")
def steps(n: int, m: int, diameter: int) -> float:
    """Borůvka's algorithm takes O(log² n) steps: log n phases of 26, and 3 for each jump."""
    return 16 + math.log2(n) * (26 + 3 * math.log2(n))


@swap("classic/only-pairs-merge", roots_of, "boruvka-halves", "boruvka-steps")
def only_pairs_merge(across: Map) -> Map:
    """Only two components that chose each other merge."""
    return roots_of.original(across - (across - across.inverse()))
