"""Two levels of Algorithm 2 raise the space for each vertex exponentially (Observation 4.7)."""

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.products import signs, signs_multiply
from mpcheck.proofs_checks.logic.world import World


@proves(uses=[signs_multiply])
def cubes_keep_order(world: World) -> None:
    """Of two positive numbers, the greater has the greater cube."""
    low, high = world.reals("low high")
    squares = low * low + low * high + high * high
    hints = signs(world, (low, low), (low, high), (high, high), (high - low, squares))
    world.conclude("the cubes", ((low > 0) & (low < high)).implies(low**3 < high**3), hints)
    world.example("they differ", (low > 0) & (low < high))


@proves(
    "optimal-space/observation-4.7", uses=[cubes_keep_order, axioms.powers_multiply, signs_multiply]
)
def two_roots_outgrow_a_power(world: World) -> None:
    """For every c > 0 and all large x, f(f(cx)) ≥ 2^(2x), even with both roots rounded down. With
    x = log^(k) n, that is the square of log^(k−1) n.
    """
    (c, x), (inner, outer) = world.reals("c x"), world.integers("inner outer")
    a, b = inner.as_real() + 1, outer.as_real() + 1
    positive = world.assume((c > 0) & (x > 0) & (inner >= 0) & (outer >= 0))
    first, second = world.assume(c * x < a * a), world.assume(world.power(2, inner) < b * b)
    world.use(axioms.powers_multiply, b=2, k=0)

    def is_outgrown(i: Term) -> Formula:
        return (i.as_real() + 9) ** 6 <= world.power(2, i) * 9**6

    def doubles(i: Term, before: Formula) -> list[Formula]:
        hints = signs(world, *((i, i.as_real() ** k) for k in range(1, 6)))
        return [before, world.use(axioms.powers_multiply, b=2, k=i), *hints]

    sixth = world.instance(world.induction("2^i outgrows i⁶", is_outgrown, doubles), inner)
    bound = world.show("it outgrows a⁶", a**6 < b * b * 9**6, [sixth, second, positive], False)
    cubed = world.use(cubes_keep_order, low=c * x, high=a * a)
    cubed = world.show("so b² outgrows x³", (c * x) ** 3 < a**6, [cubed, first, positive], False)
    large = (x >= 1) & (c**3 * x >= 9**7)
    hints = signs(world, (x, x), (c**3 * x - 9**7, x * x))
    same = world.show(
        "x³ is x·x²", ((c * x) ** 3).equals((c**3 * x - 9**7) * (x * x) + x * x * 9**7), [], False
    )
    above = world.show(
        "it is large", large.implies((c * x) ** 3 >= x * x * 9**7), [same, *hints], False
    )
    chain = world.show_every(
        "bounds chain",
        lambda p, q, r, s: ((q >= p * 9**7) & (q < r) & (r < s * 9**6)).implies(p * 9 < s),
        lambda *_: [],
        *[Sort.REAL] * 4,
    )
    by = [bound, cubed, above, world.instance(chain, x * x, (c * x) ** 3, a**6, b * b)]
    beyond = world.show("and 9x²", large.implies(x * x * 9 < b * b), by, False)
    world.conclude(
        "the exponent is 2x at least", large.implies(outer >= x * 2), [beyond, positive], False
    )
    world.example("the roots are 1", c.equals(1) & x.equals(1) & inner.equals(1) & outer.equals(1))
