"""The verb of conservative peeling's `Remainder` as a formula, so that `next_layer` is one too."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import cast

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, all_of, distinct, every
from mpcheck.proofs_checks.logic.rules import NotLogical
from mpcheck.proofs_checks.logic.verbs import Logical, LogicSet
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.forest.peeling import Remainder, next_layer
from mpcheck.reference.models.vocabulary import Edges, Set

MOST = 4
"""The largest bound on neighbours that a rule may have."""


@dataclass(frozen=True)
class LogicRemainder:
    """The vertices of `subset` that are not `gone`."""

    world: World
    edges: Edges
    subset: Set
    gone: Set
    found: list[Set]
    """What each call of `whose` gave, for the steps of a proof."""

    def whose(self, rule: Callable[[int, int], object], besides: Set | None = None) -> Set:
        """For a rule that more neighbours never satisfy if fewer do not."""
        world, least = self.world, _least_rejected(self.world, rule)

        def remains(w: Term) -> Formula:
            return world.has(self.subset, w) & ~world.has(self.gone, w)

        def is_inside(w: Term) -> Formula:
            return remains(w) if besides is None else remains(w) & ~world.has(besides, w)

        def is_outside(w: Term) -> Formula:
            return ~world.has(self.subset, w)

        def lacks(v: Term, kinds: Sequence[Callable[[Term], Formula]]) -> Formula:
            """No different neighbours of v are of these kinds, one of each."""

            def not_these(*ws: Term) -> Formula:
                near = (
                    world.has(self.edges, v, w) & kind(w) for w, kind in zip(ws, kinds, strict=True)
                )
                return ~(distinct(ws) & all_of(near))

            return every(not_these, *[Sort.VERTEX] * len(kinds)) if kinds else not_these()

        too_many: list[Sequence[Callable[[Term], Formula]]] = [
            [is_inside] * a + [is_outside] * b for a, b in least
        ]
        if all(a + b + 1 == len(least) for a, b in least) and least:  # It bounds the sum.
            too_many = [[lambda w: is_inside(w) | is_outside(w)] * (len(least) - 1)]
        found = world.definitions.test(
            "whose", [Sort.VERTEX], lambda v: remains(v) & all_of(lacks(v, x) for x in too_many)
        )
        self.found.append(LogicSet(world.definitions, [Sort.VERTEX], found))
        return self.found[-1]


def _least_rejected(world: World, rule: Callable[[int, int], object]) -> list[tuple[int, int]]:
    """That the rule rejects just the counts above one of these is a duty of the proof."""
    rejected = [(a, b) for a, b in product(range(MOST + 2), repeat=2) if not rule(a, b)]
    least = [
        x for x in rejected if not any(y != x and y[0] <= x[0] and y[1] <= x[1] for y in rejected)
    ]

    def agrees(a: Term, b: Term) -> Formula:
        below = all_of((a < x) | (b < y) for x, y in least)
        return ((a >= 0) & (b >= 0)).implies(world.holds(rule, a, b).iff(below))

    duty = every(agrees, Sort.NUMBER, Sort.NUMBER)
    world.show("a rule only bounds the numbers of neighbours", duty, [], unfold=False)
    return least


def peeled_next(world: World, edges: Edges, subset: Set, gone: Set) -> tuple[Set, list[Set]]:
    """The reference's `next_layer`. On tables it gets a real `Remainder`, as in a run."""
    if isinstance(edges, Logical):
        rest = LogicRemainder(world, edges, subset, gone, [])
        try:
            return cast(Set, next_layer(cast(Remainder, rest))), rest.found
        except AttributeError as error:
            raise NotLogical(f"`next_layer` goes around `whose`: {error}") from error
    members, arcs = {v for (v,) in subset.peek()}, edges.arcs().peek()
    degrees = {v: sum(u == v for u, _ in arcs) for v in members}
    whole = Remainder.of(degrees, (edge for edge in edges.peek() if members.issuperset(edge)))
    peeled = next_layer(whole.without({v for (v,) in gone.peek()}))
    return subset.keep(lambda v: v in peeled), []
