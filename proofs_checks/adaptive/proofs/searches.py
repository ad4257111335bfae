"""The search along a cycle for an earlier vertex (Lemma 8.2)."""

from dataclasses import dataclass
from fractions import Fraction

from mpcheck.fuzz.synthesis.smt import Formula, Term, number
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.loops import Loop
from mpcheck.proofs_checks.logic.products import signs, signs_multiply
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.adaptive.shrink import search_cycle


@dataclass(frozen=True)
class _Search:
    """After n reads."""

    going: Term
    """The chance that it made the n-th."""
    mean: Term
    """Of their number."""
    log: Term
    """⌊log n⌋."""
    floor: Term
    """2^⌊log n⌋."""


@proves(
    "adaptive/lemma-8.2",
    uses=[axioms.powers_multiply, signs_multiply],
    refuted_by="adaptive/search-goes-round",
)
def searches_are_short(world: World) -> None:
    """For all k, about the loop of the reference's `search_cycle`: its reads have the mean H_k, at
    most 1 + log k. In a uniform order, the n-th vertex that it reads takes each of the n + 1 places
    among the walker and those before alike, and only the first of these stops it.
    """
    search, words = Loop(search_cycle), world.integers("entered other v rank")
    entered, other, v, rank = words
    goes_on = world.holds(
        lambda entered, other, v, rank: (
            search.turn(items=[(entered, other)], v=v, rank=rank, passed=[]).goes_on
        ),
        *words,
    )
    is_later = (other > rank) | other.equals(rank) & (entered // 2 > v)
    world.conclude(
        "it passes just the later vertices", goes_on.iff(is_later & (entered // 2).differs(v))
    )
    world.use(axioms.powers_multiply, b=2, k=0)

    def step(now: _Search, i: Term) -> _Search:
        n, known = i + 1, invariant(now, i)
        going, doubles = now.going * n / (n + 1).as_real(), (n + 1).equals(now.floor * 2)
        after = _Search(
            going,
            now.mean + going,
            now.log + doubles.choose(1, 0),
            doubles.choose(n + 1, now.floor),
        )
        chance, floor = "the n-th read has the chance 1/n", "the logarithm is rounded down"
        wanted = invariant(after, i + 1)
        world.show(chance, wanted[chance], [known[chance], i >= 0], False)
        world.show(
            floor,
            wanted[floor],
            [known[floor], world.use(axioms.powers_multiply, b=2, k=now.log)],
            False,
        )
        return after

    def invariant(now: _Search, i: Term) -> dict[str, Formula]:
        n, floor = i + 1, now.floor
        between = (floor <= n) & (n < floor * 2) & (now.log >= 0)
        return {
            "the n-th read has the chance 1/n": (now.going * n).equals(1),
            "the logarithm is rounded down": between & world.power(2, now.log).equals(floor),
            "each doubling adds 1 at most": (now.mean - now.log) * floor <= n - floor + 1,
        }

    def unknown() -> _Search:
        return _Search(*world.reals("going mean"), *world.integers("log floor"))

    one = number(Fraction(1))
    now, i = world.loop(_Search(one, one, number(0), number(1)), unknown, step, invariant)
    short = (now.mean <= now.log + 1) & (world.power(2, now.log) <= i + 1)
    world.conclude(
        "the mean is 1 + log k at most",
        short,
        [*invariant(now, i).values(), *signs(world, (now.mean - now.log - 1, now.floor))][1:],
        False,
    )
    world.example("it passes a vertex of a cycle of 2", goes_on & i.equals(1))
