"""The sums of section 3, for all sizes (Claims 3.4 and 3.5)."""

from fractions import Fraction

from mpcheck.fuzz.synthesis.smt import Formula, Term, number
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.products import signs, signs_multiply
from mpcheck.proofs_checks.logic.world import World

HALF, ZERO = Fraction(1, 2), number(Fraction(0))


def halved(world: World, times: Term | int) -> Term:
    return world.power(HALF, times)


def halves_again(world: World, times: Term | int) -> Formula:
    return world.use(axioms.powers_multiply, b=HALF, k=times)


def _any_sum(world: World) -> Term:
    return world.reals("total")[0]


@proves("optimal-space/claim-3.4", uses=[axioms.powers_multiply])
def ranks_are_distributed(world: World) -> None:
    """For all B ≥ 1: Σ 2^−i = 1 − 2^−B, so C_B is positive and scales the sum to 1."""
    halves_again(world, 0)

    def step(total: Term, i: Term) -> Term:
        halves_again(world, i)
        return total + halved(world, i + 1)

    def invariant(total: Term, i: Term) -> dict[str, Formula]:
        last = halved(world, i)
        small = (last > 0) & (last <= 1) & (i >= 1).implies(last <= HALF)
        return {"the sum lacks its last term": (total + last).equals(1), "that is small": small}

    total, top = world.loop(ZERO, lambda: _any_sum(world), step, invariant)
    (scale,) = world.reals("C")
    defined = (top >= 1) & (scale * (1 - halved(world, top))).equals(1)
    world.conclude("the chances add up", defined.implies((scale * total).equals(1) & (scale > 0)))
    world.conclude("C is defined", (top >= 1).implies(halved(world, top) < 1))
    world.example("B is 2", defined & top.equals(2))


def _show_first_sum(world: World) -> None:
    (x,) = world.reals("x")
    gap, between = 1 - x, world.assume((x > 0) & (x < 1))
    world.use(axioms.powers_multiply, b=x, k=0)

    def slowly(n: Term) -> Term:
        return gap * n + 2

    def step(total: Term, n: Term) -> Term:
        power, following = world.power(x, n), world.power(x, n + 1)
        defined = world.use(axioms.powers_multiply, b=x, k=n)
        known, now, then = invariant(total, n), slowly(n), slowly(n + 1)
        spare = now * (now - 2) + gap * (now + then - 1)
        hints = signs(world, (gap, n), (now, now - 2), (gap, now + then - 1), (gap, spare))
        falls = x * then**2 <= now**2
        falls = world.show("a factor x makes up for it", falls, [between, n >= 0, *hints], False)
        factor = following - x * power
        hints = signs(
            world, (x, power), (factor, then**2), (power, now**2 - x * then**2), (factor, then - 1)
        )
        for text, part in invariant(total + (n + 1) * power, n + 1).items():
            by = [falls, defined, n >= 0, between, known[text], known["its power is positive"]]
            world.show(text, part, [*by, *hints], False)
        return total + (n + 1) * power

    def invariant(total: Term, n: Term) -> dict[str, Formula]:
        power = world.power(x, n)
        return {
            "the first sum has its remainder": (1 - total * gap**2).equals(power * (gap * n + 1)),
            "its power is positive": power > 0,
            "its power falls fast": power * slowly(n) ** 2 <= 4,
        }

    total, n = world.loop(ZERO, lambda: _any_sum(world), step, invariant)
    lacking, known = 1 - total * gap**2, invariant(total, n).values()
    grown = world.show("the bound is positive", slowly(n) >= 2, [between, n >= 0], False)
    near = (lacking > 0) & (lacking * slowly(n) <= 4)
    world.conclude("the remainder is O(1/n)", near, [*known, grown], False)


def _show_second_sum(world: World) -> None:
    (start,) = world.integers("start")
    world.assume(start >= 0)

    def from_on(j: Term) -> Term:
        return (j + 1) * 2 * halved(world, j)

    def step(total: Term, terms: Term) -> Term:
        j = start + terms
        by = [halves_again(world, j), start >= 0, terms >= 0]
        world.show(
            "one term", (from_on(j) - from_on(start + (terms + 1))).equals(j * halved(world, j)), by
        )
        return total + j * halved(world, j)

    def invariant(total: Term, terms: Term) -> dict[str, Formula]:
        return {"the second sum is closed": total.equals(from_on(start) - from_on(start + terms))}

    total, terms = world.loop(ZERO, lambda: _any_sum(world), step, invariant)
    end = start + terms - 1
    closed = (end >= start).implies(total.equals(from_on(start) - (end + 2) * halved(world, end)))
    by = [*invariant(total, terms).values(), halves_again(world, end), start >= 0]
    by += signs(world, (halved(world, start + terms) * 2 - halved(world, end), end + 2))
    world.conclude("it is as repaired", closed, by)


@proves(uses=[axioms.powers_multiply, signs_multiply])
def the_series_converges(world: World) -> None:
    """For all 0 < x < 1, n terms i·x^(i−1) fall short of 1/(1 − x)² by O(1/n) of it."""
    _show_first_sum(world)
    world.example("x is a half", world.reals("x")[0].equals(HALF))


@proves(
    "optimal-space/claim-3.5", uses=[axioms.powers_multiply, signs_multiply, the_series_converges]
)
def sums_are_closed(world: World) -> None:
    """For all 0 < x < 1 the series tends to 1/(1 − x)², and the repaired second sum holds for all
    its bounds.
    """
    world.conclude("the first sum", world.use(the_series_converges))
    _show_second_sum(world)
    world.example("it starts at 1", world.integers("start")[0].equals(1))
