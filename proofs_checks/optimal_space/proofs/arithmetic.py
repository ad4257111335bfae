"""From the progress of each iteration and call to the bounds in log* n and k, for every n.

These lemmas are about numbers alone. That runs make such progress is for the invariants to check.
"""

from fractions import Fraction

from mpcheck.fuzz.synthesis.smt import Sort, Term, number
from mpcheck.proofs_checks.adaptive.proofs.arithmetic import any_that
from mpcheck.proofs_checks.logic.axioms import powers_multiply
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.powers import powers_of_two_grow
from mpcheck.proofs_checks.logic.products import calculate, signs, signs_multiply
from mpcheck.proofs_checks.logic.world import World

_FORESTS = "optimal-space/theorem-1.1"
_GENERAL = ("optimal-space/theorem-1.2", "optimal-space/lemma-4.6")


@proves(_FORESTS, uses=[powers_of_two_grow], part=True)
def ranks_climb_the_logarithms(world: World) -> None:
    """If B starts at log^(k) n or more, and becomes 2^B, then it is at least log^(k − i) n after i
    such steps. So it takes k − 1 of them to reach log n, and log* n from a constant.
    """
    first_top, first_rung = world.integers("first_top first_rung")
    world.assume((first_rung >= 0) & (first_rung <= first_top))

    def step(state: tuple[Term, Term], i: Term) -> tuple[Term, Term]:
        top, rung = state
        world.use(powers_of_two_grow, low=rung, high=top)
        # The next logarithm, rounded up, is at most 2^rung.
        reach = world.power(2, rung)
        rung = any_that(world, "rung", i, lambda x: (x >= 0) & (x.as_real() <= reach), number(0))
        grown = world.function("top", [Sort.NUMBER], Sort.NUMBER)(i)
        return (grown.as_real() >= world.power(2, top)).choose(grown, rung), rung

    (top, rung), i = world.loop(
        (first_top, first_rung),
        lambda: (world.constant("B", Sort.NUMBER), world.constant("logarithm", Sort.NUMBER)),
        step,
        lambda state, _: {"B is ahead": (state[1] >= 0) & (state[1] <= state[0])},
    )
    world.conclude("B is at least the logarithm", top >= rung)
    world.example("both have grown", (i >= 1) & (rung > first_top))


@proves(_FORESTS, part=True)
def ranks_pay_for_themselves(world: World) -> None:
    """If two iterations each leave 6/2^B of the vertices, with 2^B ≥ 36, then the next B·n′ is at
    most the last n′, so the queries stay O(n). Once 2^B ≥ 2 log n, they end the loop.
    """
    n, log_n, was, between, left, two_to_b, top = world.reals(
        "n log_n was between left two_to_b top"
    )
    world.assume((left >= 0) & (was <= n * 2) & (log_n >= 1) & (two_to_b >= 36) & (top <= two_to_b))
    world.assume((between * two_to_b <= was * 6) & (left * two_to_b <= between * 6))
    fallen = world.show("they fall by 2^B", left * two_to_b <= was)
    world.conclude("the space is linear", left * top <= was)
    world.conclude("the loop ends", (two_to_b >= log_n * 2).implies(left * log_n <= n))
    world.example("some are left", fallen & (left >= 1))


@proves(*_GENERAL, uses=[signs_multiply], part=True)
def calls_turn_space_into_space(world: World) -> None:
    """A part of √(mn) edges, searched with log t ≤ √(T/n), takes T words. If c/t vertices stay for
    each edge, the next call has t/c words for each vertex.
    """
    space, n, m, part, t, log_t, c, left = world.reals("space n m part t log_t c left")
    sizes = (n > 0) & (m >= 0) & (n <= space) & (m <= space) & (part >= 0) & (log_t >= 0)
    given = [world.assume(sizes), world.assume((part**2 <= m * n) & (log_t**2 * n <= space))]
    stays = world.assume((c > 0) & (left * t <= c * part))
    fits = world.show("a part fits", part <= space, given)
    by = signs(world, (m * n - part**2, log_t**2), (space - log_t**2 * n, m), (space - m, space))
    by += signs(world, (log_t, log_t))
    square = world.show("its square fits", (part * log_t) ** 2 <= space**2, [*by, *given])
    root = calculate(
        world,
        "roots",
        lambda x, y: ((y >= 0) & (x**2 <= y**2)).implies(x <= y),
        part * log_t,
        space,
    )
    world.conclude("the searches fit", part * log_t <= space, [square, root, given[0]])
    world.conclude("the space for each vertex is t/c", left * t <= c * space, [fits, stays])
    world.example("a part is searched", (part >= 1) & (log_t >= 1) & (left >= 1) & (t >= 2))


@proves(*_GENERAL, uses=[powers_multiply], part=True)
def calls_are_few(world: World) -> None:
    """If C(0) = 1 and C(k) ≤ 1 + (16/5)·C(k − 1) + (4/5)·C(k), which Lemma 4.8 gives of the mean
    number of calls, then C(k) < (4/3)·16^k.
    """

    def level(calls: Term, k: Term) -> Term:
        world.use(powers_multiply, b=16, k=k)
        gained = calls * Fraction(16, 5) + 1
        return any_that(world, "mean", k, lambda x: x <= gained + x * Fraction(4, 5), gained * 5)

    world.use(powers_multiply, b=16, k=0)
    calls, k = world.loop(
        number(1).as_real(),
        lambda: world.constant("calls", Sort.REAL),
        level,
        lambda calls, k: {"the calls are bounded": calls * 3 + 1 <= world.power(16, k) * 4},
    )
    world.conclude("they are 2^O(k)", calls * 3 < world.power(16, k) * 4)
    world.example("it recurses", (k >= 1) & (calls >= 7))
