"""Weighted lists, and a walk along one, as formulas."""

from collections.abc import Callable
from typing import NamedTuple, cast

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Sort,
    Term,
    all_of,
    any_of,
    every,
    truth,
)
from mpcheck.proofs_checks.logic.loops import Turn, is_true
from mpcheck.proofs_checks.logic.rules import Word, term_of
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.models.rows import NONE

Property = Callable[[Term], Formula]
_V, _N = Sort.VERTEX, Sort.NUMBER


class Truth(NamedTuple):
    """Where each element is in the input."""

    head: Callable[[Term], Term]
    rank: Callable[[Term], Term]

    @classmethod
    def of(cls, world: World) -> "Truth":
        real = cls(world.function("head", [_V], _V), world.function("rank", [_V], _N))
        head, rank = real
        world.assume(real.starts_at_heads())
        world.assume(
            every(
                lambda e, f: (head(e).equals(head(f)) & rank(e).equals(rank(f))).implies(
                    e.equals(f)
                )
            )
        )
        return real

    def starts_at_heads(self) -> Formula:
        head, rank = self
        return every(
            lambda e: (rank(e) >= 0) & rank(head(e)).equals(0) & head(head(e)).equals(head(e))
        )

    def spans(self, start: Term, weight: Term, e: Term) -> Formula:
        offset = self.rank(e) - self.rank(start)
        return self.head(e).equals(self.head(start)) & (offset >= 0) & (offset < weight)


class Lists(NamedTuple):
    """Of one round."""

    has: Property
    is_last: Property
    successor: Callable[[Term], Term]
    weight: Callable[[Term], Term]

    @classmethod
    def unknown(cls, world: World) -> "Lists":
        return cls(
            world.predicate("listed"),
            world.predicate("last"),
            world.function("next", [_V], _V),
            world.function("weight", [_V], _N),
        )

    def keeps_ranks(self, real: Truth) -> Formula:
        """An element weighs as much as there is of the input from it up to the next."""
        return every(
            lambda e: self.has(e).implies(
                self.has(real.head(e))
                & stretches(
                    real, self.has, self.has, e, self.is_last(e), self.successor(e), self.weight(e)
                )
            )
        )

    def read(self, element: int) -> tuple[object, Word]:
        """In a traced run: its successor and its weight."""
        e = term_of(element)
        return NONE if is_true(self.is_last(e)) else Word(self.successor(e)), Word(self.weight(e))


def stretches(
    real: Truth,
    has: Property,
    stops: Property,
    start: Term,
    is_last: Formula,
    end: Term,
    weight: Term,
) -> Formula:
    """From `start`, the next element that `stops` is `end` and so far on, or there is no more."""
    reach, head = real.rank(start) + weight, real.head(start)
    none_within = every(
        lambda e: (stops(e) & real.spans(start, weight, e)).implies(e.equals(start))
    )
    none_beyond = every(
        lambda e: (has(e) & real.head(e).equals(head)).implies(real.rank(e) < reach)
    )
    lands = stops(end) & real.head(end).equals(head) & real.rank(end).equals(reach)
    return (weight >= 1) & none_within & (is_last & none_beyond | ~is_last & lands)


class Walk(NamedTuple):
    runs: Formula
    is_last: Formula
    following: Term
    weight: Term
    """What `stretch_weight` has added up."""
    rank: Term
    """The one to be given next."""
    ranked: Property
    is_right: Formula
    """Each row so far has the true head and rank."""

    @classmethod
    def unknown(cls, world: World) -> "Walk":
        runs, is_last, is_right = (
            world.predicate(x, [])() for x in ("runs", "at the end", "right")
        )
        (following,), (total, due) = world.vertices("following"), world.integers("total due")
        return cls(runs, is_last, following, total, due, world.predicate("ranked"), is_right)

    def word(self) -> object:
        return NONE if is_true(self.is_last) else Word(self.following)

    def moved(self, runs: bool, following: object) -> "Walk":
        is_last = not isinstance(following, Word) and following == NONE
        return self._replace(
            runs=truth(runs),
            is_last=truth(is_last),
            following=self.following if is_last else term_of(following),
        )

    def giving(self, real: Truth, turn: Turn) -> "Walk":
        rows = [[term_of(word) for word in cast("tuple[object, ...]", row)] for row in turn.yielded]
        right = all_of(
            real.head(e).equals(head) & real.rank(e).equals(rank) for e, head, rank in rows
        )
        return self._replace(
            rank=term_of(turn.state["rank"]) if turn.goes_on else self.rank,
            ranked=lambda e: self.ranked(e) | any_of(e.equals(row[0]) for row in rows),
            is_right=self.is_right & right,
        )

    def has_ranked(self, real: Truth, lists: Lists, start: Term) -> dict[str, Formula]:
        passed = self.rank - real.rank(start)
        reach, head = self.rank, real.head(start)
        at = (
            lists.has(self.following)
            & real.head(self.following).equals(head)
            & real.rank(self.following).equals(reach)
        )
        ended = every(
            lambda e: (lists.has(e) & real.head(e).equals(head)).implies(real.rank(e) < reach)
        )
        return {
            "it is as far as the weights say": (passed >= 0)
            & (self.is_last & ended | ~self.is_last & at),
            "it has ranked all before": every(
                lambda e: (lists.has(e) & real.spans(start, passed, e)).implies(self.ranked(e))
            ),
            "each rank is right": self.is_right,
        }
