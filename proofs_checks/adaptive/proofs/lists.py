"""Weighted lists as formulas, and the loops of the reference that walk along them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, cast

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Sort,
    Term,
    all_of,
    any_of,
    every,
    number,
    truth,
)
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.loops import Loop, Turn, is_true, traced
from mpcheck.proofs_checks.logic.rules import Word, term_of
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.adaptive import list_ranking
from mpcheck.reference.adaptive.list_ranking import Cell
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
        return cls(
            runs,
            is_last,
            *world.vertices("following"),
            *world.integers("total due"),
            world.predicate("ranked"),
            is_right,
        )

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


def _unstarted(start: Term, rank: Term) -> Walk:
    return Walk(
        truth(True), truth(False), start, number(0), rank, lambda _: truth(False), truth(True)
    )


class _Stored(NamedTuple):
    """A machine that reads these lists."""

    lists: Lists
    is_sample: Property

    def get(self, _store: object, element: int) -> tuple[object, ...]:
        return *self.lists.read(element), is_true(self.is_sample(term_of(element)))


@proves(refuted_by="adaptive/elements-weigh-one")
def a_stretch_is_weighed_and_ranked(world: World) -> None:
    """From a sample, `stretch` comes to the next. `stretch_weight` gives the distance to it in the
    input, and step 4 gives each element on the way its rank. Both take each element as it is passed.
    """
    real, lists, (start,) = Truth.of(world), Lists.unknown(world), world.vertices("sample")
    is_sample = world.predicate("sampled")
    world.assume(lists.keeps_ranks(real))
    world.assume(is_sample(start) & every(lambda e: is_sample(e).implies(lists.has(e))))
    stretch, weigh = Loop(list_ranking.stretch), Loop(list_ranking.stretch_weight)
    fill_in, machine = Loop(list_ranking._expand, "fill_in"), _Stored(lists, is_sample)

    def passing(now: Walk, turn: Turn) -> Walk:
        passed, following = (
            (turn.state["passed"], turn.state["following"])
            if turn.goes_on
            else cast("tuple[object, object]", turn.result)
        )
        for item in cast("list[object]", passed):
            now = now.giving(
                real, fill_in.turn(items=[item], head=Word(real.head(start)), rank=Word(now.rank))
            )
            now = now._replace(
                weight=term_of(weigh.turn(items=[item], total=Word(now.weight)).state["total"])
            )
        return now.moved(turn.goes_on, following)

    def first() -> Walk:
        nothing = _unstarted(start, real.rank(start))._replace(
            weight=term_of(weigh.start(passed=[]).state["total"])
        )
        return passing(nothing, stretch.start(machine=machine, lists=None, sample=Word(start)))

    def turn(now: Walk) -> Walk:
        if not is_true(now.runs):
            return now
        return passing(
            now, stretch.turn(machine=machine, lists=None, following=now.word(), passed=[])
        )

    def invariant(now: Walk, _: Term) -> dict[str, Formula]:
        alone = every(
            lambda e: (is_sample(e) & real.spans(start, now.weight, e)).implies(e.equals(start))
        )
        return now.has_ranked(real, lists, start) | {
            "the weight is the distance": (now.weight >= 1)
            & now.rank.equals(real.rank(start) + now.weight),
            "it has passed no sample": alone,
            "it stops at one": now.runs | now.is_last | is_sample(now.following),
        }

    now, _ = world.loop(
        traced(world.definitions, first),
        lambda: Walk.unknown(world),
        lambda now, _: traced(world.definitions, lambda: turn(now)),
        invariant,
    )
    weight = world.value(lambda total: weigh.turn(items=[], total=total).result, now.weight)
    found = stretches(real, lists.has, is_sample, start, now.is_last, now.following, weight)
    world.conclude("it finds the next sample", now.runs | found)
    world.example("it ends at a sample", ~now.runs & ~now.is_last, 2)


@dataclass(frozen=True)
class _Cells:
    lists: Lists

    def __getitem__(self, element: int) -> Cell:
        return Cell(*cast("tuple[int, int, int]", (element, *self.lists.read(element))))


@proves(refuted_by="adaptive/ranks-count-from-one")
def the_last_list_is_ranked(world: World) -> None:
    """From a head, the loop of step 3 gives every element of its list its rank."""
    real, lists, (head,) = Truth.of(world), Lists.unknown(world), world.vertices("first")
    world.assume(lists.keeps_ranks(real))
    world.assume(lists.has(head) & real.head(head).equals(head))
    loop = Loop(list_ranking.rank_locally, nested=True)

    def after(now: Walk, turn: Turn) -> Walk:
        return now.giving(real, turn).moved(turn.goes_on, turn.state.get("element", NONE))

    def turn(now: Walk) -> Walk:
        return after(
            now,
            loop.turn(
                cells=_Cells(lists), head=Word(head), element=now.word(), rank=Word(now.rank)
            ),
        )

    def invariant(now: Walk, _: Term) -> dict[str, Formula]:
        ended = every(lambda e: (lists.has(e) & real.head(e).equals(head)).implies(now.ranked(e)))
        return now.has_ranked(real, lists, head) | {"it ends with all ranked": now.runs | ended}

    now, _ = world.loop(
        after(_unstarted(head, number(0)), loop.start(head=Word(head))),
        lambda: Walk.unknown(world),
        lambda now, _: traced(world.definitions, lambda: turn(now)),
        invariant,
    )
    world.example("it has ended", ~now.runs)
