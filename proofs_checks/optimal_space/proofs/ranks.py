"""The ranks of ShrinkSmallCycles, proved of the loop that draws them (Claim 3.11)."""

from typing import NamedTuple

from mpcheck.fuzz.synthesis.smt import Formula, Term, all_of, number
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.loops import Loop
from mpcheck.proofs_checks.logic.products import signs, signs_multiply
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.optimal_space.proofs.series import ZERO, halved, halves_again
from mpcheck.reference.optimal_space.small_cycles import coin_game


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


class _Heads(NamedTuple):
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
        ended = now.ended + now.rank.equals(wanted).choose(halved(world, n + 1), ZERO)
        onward = _Heads(now.rank + 1, now.laps, now.lap_chance, ended)
        wrapped = _Heads(number(1), now.laps + 1, now.lap_chance * halved(world, top), ended)
        after = _Heads(
            _next(now.rank, top),
            *(wraps.choose(a, b) for a, b in zip(wrapped[1:], onward[1:], strict=True)),
        )
        by = [
            halves_again(world, n),
            halves_again(world, now.rank - 1),
            halves_again(world, 0),
            inside,
            scaled,
            n >= 0,
        ]
        lap, excess = now.lap_chance, scale * (1 - halved(world, top)) - 1
        by += signs(world, (excess, lap * chance), (chance * 2 - halved(world, now.rank - 1), lap))
        known = invariant(now, n)
        cases = [
            world.show(
                "one toss more",
                case.implies(all_of(invariant(state, n + 1).values())),
                [*by, *known.values()],
                False,
            )
            for case, state in ((wraps, wrapped), (~wraps, onward))
        ]
        for text, part in invariant(after, n + 1).items():
            world.show(text, part, cases, unfold=False)
        return after

    def invariant(now: _Heads, n: Term) -> dict[str, Formula]:
        in_lap = now.lap_chance * chance
        to_come = (now.rank <= wanted).choose(in_lap * scale, in_lap * scale - in_lap)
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
