"""The walks of step 1 of ShrinkSmallCycles, proved of the loop that takes them (Lemma 3.6)."""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, truth
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import compared
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.loops import Loop
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.optimal_space.proofs.series import ZERO
from mpcheck.reference.optimal_space.small_cycles import probe


@dataclass(frozen=True)
class _Walks:
    """For each rank of the walker, after so many vertices in one direction."""

    going: Callable[[Term], Term]
    """The chance that it has passed them all."""
    reads: Callable[[Term], Term]
    """The mean number of them that it has read."""


@proves(
    "optimal-space/lemma-3.6",
    uses=[axioms.sums_compare, axioms.one_vertex_counts_once],
    refuted_by="optimal-space/passes-equal-ranks",
)
def walks_are_short(world: World) -> None:
    """For all cycles and any distribution on B ranks, drawn independently, about the loop of the
    reference's `probe`: a vertex reads 2B others at most on average, both ways together.

    The sums here are over the ranks.
    """
    rank = world.function("rank", [Sort.VERTEX], Sort.NUMBER)
    chance, walk = world.function("chance", [Sort.VERTEX], Sort.REAL), Loop(probe)
    ranks, chances = Sum.count(world, lambda j: truth(True)), Sum.of(world, chance)
    distributed = [
        world.assume(every(lambda j: chance(j) >= 0)),
        world.assume(chances.total.equals(1)),
    ]

    def passes(other: Term, own: Term) -> Formula:
        return world.holds(
            lambda other, own: walk.turn(items=[(2, other)], rank=own, v=0).goes_on,
            rank(other),
            rank(own),
        )

    def passing(own: Term) -> Sum:
        return Sum.of(world, lambda other, own: passes(other, own).choose(chance(other), ZERO), own)

    one = world.use(axioms.one_vertex_counts_once)

    def by_its_own(j: Term) -> list[Formula]:
        own = Sum.only(world, j) * chance(j)
        sums = compared(world, passing(j) + own, chances), compared(world, chances * 0, passing(j))
        return [
            *distributed,
            *sums,
            world.show("it is one rank", Sum.only(world, j).total.equals(1), [one]),
        ]

    stops = world.show_every(
        "its own rank stops it",
        lambda j: (passing(j).total >= 0) & (passing(j).total + chance(j) <= 1),
        by_its_own,
    )

    def adds_up(walks: _Walks, j: Term) -> Formula:
        stopped = walks.reads(j) * (1 - passing(j).total)
        return (stopped + walks.going(j)).equals(1) & (walks.going(j) >= 0) & (walks.reads(j) >= 0)

    def step(now: _Walks, _: Term) -> _Walks:
        after = _Walks(
            lambda j: now.going(j) * passing(j).total, lambda j: now.reads(j) + now.going(j)
        )
        known = every(lambda j: adds_up(now, j))
        world.show_every(
            "one more",
            lambda j: adds_up(after, j),
            lambda j: [world.instance(x, j) for x in (known, stops)],
        )
        return after

    walks, _ = world.loop(
        _Walks(lambda _: ZERO + 1, lambda _: ZERO),
        lambda: _Walks(*(world.function(x, [Sort.VERTEX], Sort.REAL) for x in ("going", "reads"))),
        step,
        lambda now, _: {"the walk stops or goes on": every(lambda j: adds_up(now, j))},
    )
    known, mean = (
        every(lambda j: adds_up(walks, j)),
        Sum.of(world, lambda j: chance(j) * walks.reads(j)),
    )
    each = world.show_every(
        "a rank adds 1 at most",
        lambda j: mean.at(j) <= 1,
        lambda j: [world.instance(x, j) for x in (known, stops)],
    )
    world.conclude("it stops when it comes round", every(lambda j: ~passes(j, j)), [])
    world.conclude(
        "both ways take 2B",
        mean.total * 2 <= ranks.total * 2,
        [each, compared(world, mean, ranks)],
        False,
    )
    world.example("it reads a vertex", mean.total.equals(1))
