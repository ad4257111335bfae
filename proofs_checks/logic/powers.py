"""What follows from the axiom about powers."""

from mpcheck.fuzz.synthesis.smt import Formula, Operand, Term, all_of
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.products import calculate, signs
from mpcheck.proofs_checks.logic.world import World


@proves(uses=[axioms.powers_multiply])
def powers_of_two_grow(world: World) -> None:
    """1 ≤ 2^i ≤ 2^j for 0 ≤ i ≤ j."""
    low, high = world.integers("low high")
    world.use(axioms.powers_multiply, b=2, k=0)

    def doubles(i: Term, before: Formula) -> list[Formula]:
        return [before, world.use(axioms.powers_multiply, b=2, k=i)]

    def grown(i: Term) -> Formula:
        return (world.power(2, i) >= 1) & ((low >= 0) & (i >= low)).implies(
            world.power(2, i) >= world.power(2, low)
        )

    growing = world.induction("powers grow", grown, doubles)
    ordered = (world.power(2, low) >= 1) & (world.power(2, low) <= world.power(2, high))
    by = [world.instance(growing, low), world.instance(growing, high)]
    world.conclude("the powers", ((low >= 0) & (low <= high)).implies(ordered), by)
    world.example("the exponents differ", low < high)


def next_powers(world: World, exponent: Operand, *bases: Operand) -> list[Formula]:
    """For each base, its power 0 and the step from this exponent to the next."""
    return [world.use(axioms.powers_multiply, b=base, k=exponent) for base in bases]


def times_next_power(world: World, base: Term, exponent: Term, factor: Term) -> list[Formula]:
    """That step, multiplied by a factor."""
    gap = world.power(base, exponent + 1) - base * world.power(base, exponent)
    return [*next_powers(world, exponent, base), *signs(world, (gap, factor))]


@proves(uses=[axioms.powers_multiply])
def powers_keep_signs(world: World) -> None:
    """A power of a positive number is positive, and no power of 0 is negative."""
    (a,), (k,) = world.reals("a"), world.integers("k")
    next_powers(world, 0, a)
    signed = world.induction(
        "the signs",
        lambda i: (a >= 0).implies(world.power(a, i) >= 0) & (a > 0).implies(world.power(a, i) > 0),
        lambda i, before: [before, *next_powers(world, i, a)],
    )
    world.conclude("the sign", world.instance(signed, k))
    world.example("it is a square", a.equals(3) & k.equals(2))


@proves(uses=[axioms.powers_multiply])
def powers_of_a_product(world: World) -> None:
    """If c = ab, then c^k = a^k · b^k."""
    (a, b, c), (k,) = world.reals("a b c"), world.integers("k")
    next_powers(world, 0, a, b, c)

    def splits(i: Term) -> Formula:
        return c.equals(a * b).implies(
            world.power(c, i).equals(world.power(a, i) * world.power(b, i))
        )

    split = world.induction(
        "it splits", splits, lambda i, before: [before, *next_powers(world, i, a, b, c)]
    )
    world.conclude("the powers", world.instance(split, k))
    world.example("it is a square", all_of([a.equals(2), b.equals(3), c.equals(6), k.equals(2)]))


@proves(uses=[axioms.powers_multiply, powers_keep_signs])
def powers_lie_above_tangents(world: World) -> None:
    """Bernoulli's inequality: b^(k+1) ≥ a^k · (a + (k + 1)(b − a)), if none of them is negative."""
    (a, b), (k,) = world.reals("a b"), world.integers("k")
    next_powers(world, 0, a, b)

    def above(a: Term, b: Term, i: Term, low: Term, high: Term) -> Formula:
        return ((a >= 0) & (b >= 0)).implies(high >= low * (a + (i + 1) * (b - a)))

    def at(i: Term) -> Formula:
        return above(a, b, i.as_real(), world.power(a, i), world.power(b, i + 1))

    def further(i: Term, before: Formula) -> list[Formula]:
        low, high, gap = world.power(a, i), world.power(b, i + 1), b - a
        slack = high - low * (a + (i.as_real() + 1) * gap)
        return [
            before,
            world.use(powers_keep_signs, a=a, k=i),
            *next_powers(world, i, a),
            *next_powers(world, i + 1, b),
            calculate(
                world,
                "two parts",
                lambda b, slack, low, i, gap: all_of(
                    [b >= 0, slack >= 0, low >= 0, i >= 0]
                ).implies(b * slack + low * (i + 1) * gap * gap >= 0),
                b,
                slack,
                low,
                i,
                gap,
            ),
        ]

    world.conclude("it is above", world.instance(world.induction("it is above", at, further), k))
    world.example("it is a square", all_of([a.equals(2), b.equals(3), k.equals(1)]))


@proves(uses=[axioms.powers_multiply])
def even_powers_grow(world: World) -> None:
    """If 0 ≤ a ≤ |b|, then 0 ≤ a^k ≤ b^k for an even k."""
    (a, b), (half,) = world.reals("a b"), world.integers("half")
    next_powers(world, 0, a, b)

    def ordered(a: Term, b: Term, low: Term, high: Term) -> Formula:
        return ((a >= 0) & ((a <= b) | (a + b <= 0))).implies((low >= 0) & (low <= high))

    def squared(a: Term, b: Term, low: Term, high: Term) -> Formula:
        return ordered(a, b, low, high).implies(ordered(a, b, a * (a * low), b * (b * high)))

    def powers(i: Term) -> tuple[Term, Term]:
        return world.power(a, 2 * i), world.power(b, 2 * i)

    def further(i: Term, before: Formula) -> list[Formula]:
        twice = [*next_powers(world, 2 * i, a, b), *next_powers(world, 2 * i + 1, a, b)]
        return [before, *twice, calculate(world, "two more factors", squared, a, b, *powers(i))]

    growing = world.induction("they are ordered", lambda i: ordered(a, b, *powers(i)), further)
    world.conclude("the powers", world.instance(growing, half))
    world.example("b is negative", all_of([a.equals(2), b.equals(-3), half.equals(1)]))
