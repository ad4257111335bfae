"""From the progress of each phase to O(log log n) rounds and O(n) words, for every n.

Each lemma is about numbers alone. That the runs make such progress is for the invariants to check.
"""

from collections.abc import Callable

from mpcheck.fuzz.synthesis.smt import Sort, Term, number
from mpcheck.proofs_checks.logic.axioms import powers_multiply
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.products import signs, signs_multiply
from mpcheck.proofs_checks.logic.world import World


def _divided(
    world: World, first: Term, factor: Term, step: Callable[[Term, Term], Term]
) -> tuple[Term, Term]:
    """A size after i steps, each of which is shown to divide it by `factor`, and factor^i."""

    def advance(size: Term, i: Term) -> Term:
        world.use(powers_multiply, b=factor, k=i)
        return step(size, i)

    world.use(powers_multiply, b=factor, k=0)
    size, i = world.loop(
        first,
        lambda: world.constant("size", first.sort),
        advance,
        lambda size, i: {
            "the power is positive": world.power(factor, i) > 0,
            "the size is divided by it": world.power(factor, i) * size.as_real() <= first.as_real(),
        },
    )
    return size, world.power(factor, i)


@proves(uses=[powers_multiply], part=True)
def paths_settle_in_log_k(world: World) -> None:
    """Four steps p ← ⌈5p/6⌉ halve p − 5, so J ≤ 4⌈log k⌉. For k = O(log n) that is O(log log n)."""
    (k,) = world.integers("k")
    world.assume(k >= 1)

    def four_steps(excess: Term, _: Term) -> Term:
        p = excess + 5
        for _step in range(4):
            p = (p * 5 + 5) // 6
        world.show("the excess halves", (excess >= 0).implies((p - 5) * 2 <= excess), by=[])
        return (excess >= 0).choose(p - 5, 0)

    excess, power = _divided(world, k, number(2).as_real(), four_steps)
    world.conclude("the path has fewer than 6 vertices", (power > k.as_real()).implies(excess <= 0))
    world.example("a long path has settled", (k >= 5) & (power > k.as_real()))


@proves(uses=[powers_multiply], part=True)
def iterations_are_constant(world: World) -> None:
    """If each iteration leaves 6/(x + 7) of the vertices, then none is left once q^i > n, for any
    q ≤ (x + 7)/6. With x a power of n, that is after O(1) iterations and O(log n) layers.
    """
    n, x, q = world.reals("n x q")
    world.assume((n >= 1) & (q >= 1) & (q * 6 <= x + 7))
    any_size = world.function("left", [Sort.NUMBER], Sort.REAL)

    def iteration(size: Term, i: Term) -> Term:
        allowed = (any_size(i) >= 0) & (any_size(i) * (x + 7) <= size * 6)
        world.show("q divides it", allowed.implies(any_size(i) * q <= size))
        return allowed.choose(any_size(i), number(0).as_real())

    left, power = _divided(world, n, q, iteration)
    world.conclude("no vertex is left", (power > n).implies(left < 1))
    world.example("the iterations suffice", (n >= 5) & (power > n))


@proves(uses=[powers_multiply], part=True)
def doublings_are_few(world: World) -> None:
    """A doubling halves the rules along a path, so L = O(log n) layers take ⌈log(L + 1)⌉."""
    (layers,) = world.integers("layers")
    world.assume(layers >= 0)
    edges, power = _divided(world, layers, number(2).as_real(), lambda edges, _: edges // 2)
    world.conclude("no edge is left", (power > layers.as_real()).implies(edges <= 0))
    world.example("a long path is followed", (layers >= 5) & (power > layers.as_real()))


@proves(uses=[signs_multiply], part=True)
def space_is_linear(world: World) -> None:
    """If r rounds of section 7 leave 3n / 2^r vertices, with 2^r ≥ log² n / d and k ≤ c·log n,
    then (k + 1)² words for each of those are 3d(c + 1)²·n in all.
    """
    n, log_n, left, two_to_r, k, c, d = world.reals("n log_n left two_to_r k c d")
    world.assume((log_n >= 1) & (left >= 0) & (k >= 0) & (c >= 0) & (d > 0))
    world.assume((left * two_to_r <= n * 3) & (log_n * log_n <= two_to_r * d) & (k <= c * log_n))
    few = world.show("few are left", left * log_n * log_n <= n * 3 * d)
    near = world.show("k + 1 is small", (k + 1) ** 2 <= (c + 1) ** 2 * log_n * log_n)
    known = [few, near, world.show("no size is negative", left >= 0)]
    square, limit = (c + 1) ** 2, (c + 1) ** 2 * log_n * log_n
    known.append(world.show("nor is a square", square > 0))
    known += signs(world, (limit - (k + 1) ** 2, left), (square, n * 3 * d - left * log_n * log_n))
    world.conclude("it is linear", (k + 1) ** 2 * left <= (c + 1) ** 2 * n * 3 * d, by=known)
    world.example("some are left", left >= 1)
