"""The loops of list ranking that walk along a list, each with its invariant."""

from dataclasses import dataclass
from typing import NamedTuple, cast

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Term,
    every,
    number,
    truth,
)
from mpcheck.proofs_checks.adaptive.proofs.lists import Lists, Property, Truth, Walk, stretches
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.loops import Loop, Turn, is_true, traced
from mpcheck.proofs_checks.logic.rules import Word, term_of
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.adaptive import list_ranking
from mpcheck.reference.adaptive.list_ranking import Cell
from mpcheck.reference.models.rows import NONE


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
    input, and step 4 gives each element on the way its rank. Both take an element as it is passed.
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
