"""The ranks of ShrinkSmallCycles, proved of the loops that draw them and that walk past them."""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, number, truth
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import compared
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.loops import Loop
from mpcheck.proofs_checks.logic.products import signs, signs_multiply
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.optimal_space.proofs.series import ZERO, halved, halves_again
from mpcheck.reference.optimal_space.small_cycles import coin_game, probe


@proves(refuted_by="optimal-space/game-wraps-early")
def a_toss_moves_on(world: World) -> None:
    """A turn of `coin_game` uses up one bit. It ends on a 0, and on a 1 it takes the next rank."""
    game, (tosses, rank, top) = Loop(coin_game), world.integers("tosses rank top")
    world.assume((tosses >= 0) & (rank >= 1) & (rank <= top))

    def after(name: str) -> Term:
        def read(tosses: int, rank: int, top: int) -> object:
            turn = game.turn(tosses=tosses, rank=rank, top=top)
            return turn.state[name] if turn.goes_on else turn.result

        return world.value(read, tosses, rank, top)

    first = world.value(lambda x, top: game.start(tosses=x, top=top).state["rank"], tosses, top)
    goes_on = world.holds(
        lambda x, rank, top: game.turn(tosses=x, rank=rank, top=top).goes_on, tosses, rank, top
    )
    world.conclude("the game starts at 1", first.equals(1))
    world.conclude("it goes on just after a 1", goes_on.iff((tosses % 2).equals(1)))
    world.conclude("the bit is used up", goes_on.implies(after("tosses").equals(tosses // 2)))
    world.conclude("the rank", after("rank").equals(goes_on.choose(_next(rank, top), rank)))
    world.example("the game wraps round", goes_on & rank.equals(top) & top.equals(2))


def _next(rank: Term, top: Term) -> Term:
    return (rank < top).choose(rank + 1, 1)


@dataclass(frozen=True)
class _Heads:
    """After so many heads in a row."""

    rank: Term
    laps: Term
    lap_chance: Term
    """Of coming to the start of this lap."""
    ended: Term
    """The chance that the game has ended before, with the rank in question."""


@proves("optimal-space/claim-3.11", uses=[a_toss_moves_on, axioms.powers_multiply, signs_multiply])
def the_game_draws_ranks(world: World) -> None:
    """For all B and fair bits, about the loop of the reference's `coin_game`. Within n = jB tosses
    it gives i with the chance π_B(i)·(1 − 2^−n), and before it can wrap round with 2^−i.
    """
    (top, wanted), (scale,) = world.integers("top wanted"), world.reals("C")
    inside = world.assume((wanted >= 1) & (wanted <= top))
    scaled = world.assume((scale * (1 - halved(world, top))).equals(1))
    world.conclude("each toss is as in the game", world.use(a_toss_moves_on))
    halves_again(world, 0)
    chance = halved(world, wanted)

    def step(now: _Heads, n: Term) -> _Heads:
        wraps = now.rank >= top
        after = _Heads(
            _next(now.rank, top),
            now.laps + wraps.choose(1, 0),
            wraps.choose(now.lap_chance * halved(world, top), now.lap_chance),
            now.ended + now.rank.equals(wanted).choose(halved(world, n + 1), ZERO),
        )
        by = [
            halves_again(world, n),
            halves_again(world, now.rank - 1),
            halves_again(world, 0),
            inside,
            scaled,
            n >= 0,
        ]
        lap, wrapped = now.lap_chance, scale * (1 - halved(world, top)) - 1
        by += signs(world, (wrapped, lap * chance), (chance * 2 - halved(world, now.rank - 1), lap))
        known = invariant(now, n)
        for text, part in invariant(after, n + 1).items():
            needed = dict.fromkeys(("the rank is in range", "the heads have their chance", text))
            world.show(text, part, [*by, *(known[x] for x in needed)], unfold=False)
        return after

    def invariant(now: _Heads, n: Term) -> dict[str, Formula]:
        to_come = now.lap_chance * chance * (now.rank <= wanted).choose(scale, scale - 1)
        return {
            "the rank is in range": (now.rank >= 1) & (now.rank <= top) & (now.laps >= 0),
            "the laps are counted": n.equals(now.laps * top + now.rank - 1),
            "the heads have their chance": halved(world, n).equals(
                now.lap_chance * halved(world, now.rank - 1)
            ),
            "the first lap is certain": (n < top).implies(
                now.lap_chance.equals(1) & now.rank.equals(n + 1)
            ),
            "the rest is to come": (scale * chance - now.ended).equals(to_come),
        }

    def unknown() -> _Heads:
        return _Heads(*world.integers("rank laps"), *world.reals("lap ended"))

    now, n = world.loop(_Heads(number(1), number(0), ZERO + 1, ZERO), unknown, step, invariant)
    known, (laps,) = invariant(now, n), world.integers("j")
    whole = n.equals(laps * top)
    by = [known["the rank is in range"], known["the laps are counted"]]
    back = world.show("whole laps end at rank 1", whole.implies(now.rank.equals(1)), by, False)
    drawn = now.ended.equals(scale * chance * (1 - halved(world, n)))
    by = [
        known[x]
        for x in ("the heads have their chance", "the first lap is certain", "the rest is to come")
    ]
    world.conclude(
        "whole laps give π_B",
        whole.implies(drawn),
        [*by, back, inside, halves_again(world, 0)],
        False,
    )
    world.conclude(
        "the first gives π",
        ((wanted <= n) & (n < top)).implies(now.ended.equals(chance)),
        by,
        False,
    )
    world.example("a lap is over", whole & top.equals(2) & n.equals(2) & wanted.equals(1))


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

    walks, length = world.loop(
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
