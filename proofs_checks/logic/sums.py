"""A sum over all vertices, kept together with its terms so that the axioms can compare two."""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Operand, Sort, Term
from mpcheck.proofs_checks.logic.definitions import Count
from mpcheck.proofs_checks.logic.world import World

Test = Callable[..., Formula]


@dataclass(frozen=True)
class Sum:
    """`total` is the sum of `at`. Only these methods make one, and each keeps that true."""

    at: Callable[[Term], Term]
    total: Term

    @classmethod
    def of(cls, world: World, body: Callable[..., Term], *parameters: Term) -> "Sum":
        return cls(lambda v: body(v, *parameters), world.total(body, *parameters))

    @classmethod
    def count(cls, world: World, test: Test, *parameters: Term) -> "Sum":
        return cls.of(world, lambda *terms: test(*terms).choose(1, 0), *parameters)

    @classmethod
    def only(cls, world: World, v: Term) -> "Sum":
        return cls.count(world, lambda u, v: u.equals(v), v)

    @classmethod
    def of_heads(cls, world: World, pair: Test, tail: Term) -> "Sum":
        return cls.count(world, lambda u, v: pair(v, u), tail)

    @classmethod
    def counted(cls, count: Count, tail: Term) -> "Sum":
        """What a verb of a step has counted."""
        return cls(lambda u: count.has(tail, u).choose(1, 0), count.of(tail).as_real())

    @classmethod
    def of_pairs(cls, world: World, pair: Test) -> tuple["Sum", "Sum"]:
        """A relation's pairs, by their tails and by their heads."""
        by_tails = cls.of(world, lambda v: cls.of_heads(world, pair, v).total)
        return by_tails, cls.of(world, lambda u: cls.count(world, pair, u).total)

    @classmethod
    def of_weights(cls, world: World, weight: Callable[..., Term]) -> tuple["Sum", "Sum"]:
        """Like `of_pairs`, where each pair has a weight."""
        by_tails = cls.of(world, lambda v: world.total(lambda u, v: weight(v, u), v))
        return by_tails, cls.of(world, lambda u: world.total(weight, u))

    def __add__(self, other: "Sum") -> "Sum":
        return Sum(lambda v: self.at(v) + other.at(v), self.total + other.total)

    def __mul__(self, factor: Operand) -> "Sum":
        return Sum(lambda v: self.at(v) * factor, self.total * factor)


def any_sum(world: World, name: str) -> Sum:
    def unknown() -> Sum:
        f = world.function(f"{name} term", [Sort.VERTEX, Sort.NUMBER], Sort.REAL)
        first, second = (Sum.of(world, f, k) for k in world.integers("first second"))
        return first * 3 + second

    return world.given(name, unknown)
