"""The hypotheses of section 3: variables that are almost k-wise independent, and sums of them.

The vertices of the world stand for the hash functions of a family, each as likely as any other.
"""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Operand, Sort, Term, all_of, every, number, truth
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World

_NUMBER, _INDEXED = [Sort.NUMBER], [Sort.VERTEX, Sort.NUMBER]


def within(x: Term, bound: Operand) -> Formula:
    """|x| ≤ bound."""
    return (x <= bound) & (x + bound >= 0)


class Family:
    """X_0, …, X_(n−1), each 1 with a probability near p.

    Z3 has no sets, so each set of indices has an integer c for a name, and the empty one has 0.
    Of Definition 3.1 we assume only what it says of variables that are all 1.
    """

    def __init__(self, world: World) -> None:
        self.world, self.hashes = world, Sum.of(world, lambda _: number(1))
        self.n, self.k = world.integers("n k")
        self.p, self.epsilon = world.reals("p epsilon")
        self.is_one = world.predicate("X", _INDEXED)
        self.are_ones = world.predicate("all are 1", _INDEXED)
        self.size = world.function("size", _NUMBER, Sort.NUMBER)
        self.least = world.function("least index", _NUMBER, Sort.NUMBER)
        self.chance = world.function("p to the size", _NUMBER, Sort.REAL)
        self.added = world.function("with an index", _NUMBER * 2, Sort.NUMBER)
        self.empty = world.assume(self._is_named(number(0), 0, self.n, 1, lambda _: truth(True)))
        self.grows = world.assume(every(self._grows, *_NUMBER * 2))
        self.independent = world.assume(every(self._is_independent, *_NUMBER))

    def bit(self, h: Term, i: Term) -> Term:
        return self.is_one(h, i).choose(1, 0)

    def is_a_coin(self, *subsets: "Subset") -> Formula:
        """For an example, which Z3 does not find alone: there is one variable."""

        def named(c: Term) -> Formula:
            def ones(h: Term) -> Formula:
                return c.equals(0) | self.is_one(h, number(0))

            pick = c.equals(0).choose
            return self._is_named(c, pick(0, 1), pick(1, 0), pick(1, self.p), ones)

        grows = every(lambda c, i: self.added(c, i).equals(1), *_NUMBER * 2)
        whole = (subset.size.equals(1) for subset in subsets)
        return all_of([self.n.equals(1), every(named, *_NUMBER), grows, *whole])

    def _is_named(
        self, c: Term, size: Operand, least: Term, chance: Operand, ones: Callable[[Term], Formula]
    ) -> Formula:
        alike = [
            self.size(c).equals(size),
            self.least(c).equals(least),
            self.chance(c).equals(chance),
        ]
        return all_of([*alike, every(lambda h: self.are_ones(h, c).iff(ones(h)))])

    def _grows(self, c: Term, i: Term) -> Formula:
        def ones(h: Term) -> Formula:
            return self.are_ones(h, c) & self.is_one(h, i)

        more = self._is_named(self.added(c, i), self.size(c) + 1, i, self.p * self.chance(c), ones)
        return ((i >= 0) & (i < self.least(c))).implies(more)

    def _is_independent(self, c: Term) -> Formula:
        bias = self.world.size(self.are_ones, c) - self.chance(c) * self.hashes.total
        return (self.size(c) <= self.k).implies(within(bias, self.epsilon * self.hashes.total))


@dataclass(frozen=True)
class Subset:
    """Some of the indices, in rising order. `ones(h, j)` adds up the first j of their variables."""

    size: Term
    member: Callable[[Term], Term]
    ones: Callable[[Term, Term], Term]

    @classmethod
    def named(cls, world: World, name: str, size: Term) -> "Subset":
        member = world.function(f"member of {name}", _NUMBER, Sort.NUMBER)
        return world.given(
            name,
            lambda: cls(size, member, world.function(f"ones in {name}", _INDEXED, Sort.NUMBER)),
        )

    def of(self, family: Family) -> list[Formula]:
        """What makes it one. The member after the last stands for the end of the indices."""

        def rises(j: Term) -> Formula:
            return self._has(j).implies(
                (self.member(j) >= 0) & (self.member(j) < self.member(j + 1))
            )

        def adds(h: Term, j: Term) -> Formula:
            more = self.ones(h, j) + family.bit(h, self.member(j))
            return self._has(j).implies(self.ones(h, j + 1).equals(more))

        starts = every(lambda h: self.ones(h, number(0)).equals(0))
        ends = self.member(self.size).equals(family.n)
        return [ends, every(rises, *_NUMBER), starts, every(adds, *_INDEXED)]

    def total(self, h: Term) -> Term:
        return self.ones(h, self.size)

    def _has(self, j: Term) -> Formula:
        return (j >= 0) & (j < self.size)
