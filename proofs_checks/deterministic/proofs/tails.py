"""Theorem 3.4, by Markov's inequality for the k-th moment.

It is written in u = b^(1/5) = 1/p, so that it needs no root and no logarithm: k = 15 log_b n says
that u^k = n³. The logarithm in log¹⁰ n ≤ b has the base 2.
"""

from functools import partial
from operator import le

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, all_of
from mpcheck.proofs_checks.deterministic.proofs.independence import Family, Subset
from mpcheck.proofs_checks.deterministic.proofs.moments import central_moment, moments_are_small
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import at_most, compared, termwise
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.powers import (
    even_powers_grow,
    next_powers,
    powers_keep_signs,
    powers_lie_above_tangents,
    powers_of_a_product,
    powers_of_two_grow,
)
from mpcheck.proofs_checks.logic.products import calculate
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World


def strays(world: World, family: Family, subset: Subset) -> Sum:
    """The hash functions at which the sum is 0, or twice its nominal mean or more."""
    return Sum.count(
        world, lambda h: (subset.total(h) <= 0) | (subset.total(h) >= 2 * (subset.size * family.p))
    )


def _has_room(u: Term, k: Term) -> Formula:
    return (u >= 16) & (4 * k <= 3 * u)


@proves(
    uses=[
        moments_are_small,
        even_powers_grow,
        powers_keep_signs,
        powers_lie_above_tangents,
        powers_of_a_product,
        axioms.powers_multiply,
        axioms.sums_compare,
    ]
)
def few_stray(world: World) -> None:
    """A sum of u⁵ or more variables strays by its mean with probability at most 9/u^k, if k is
    even, ε = u^(−2k), and u is at least 16 and 4k/3.
    """
    family, (u,), (half,) = Family(world), world.reals("u"), world.integers("half")
    subset = Subset.named(world, "S", world.constant("m", Sort.NUMBER))
    for part in subset.of(family):
        world.assume(part)
    m, k, p, epsilon, hashes = subset.size, family.k, family.p, family.epsilon, family.hashes.total
    mean, odds = m * p, world.power(u, k)
    spread, reach = p * mean / 3, m * (1 + p) + 2 * k
    even = (half >= 1) & k.equals(2 * half)
    given = all_of(
        [even, _has_room(u, k), (p * u).equals(1), m >= u**5, (epsilon * odds * odds).equals(1)]
    )

    def step(name: str, fact: Formula, *by: Formula) -> Formula:
        return world.show(name, given.implies(fact), by, unfold=False)

    def large(u: Term, k: Term, spread: Term, mean: Term, m: Term) -> Formula:
        premise = [
            _has_room(u, k),
            k >= 0,
            mean.equals(u * (3 * spread)),
            m.equals(u * mean),
            m >= u**5,
        ]
        return all_of(premise).implies(
            all_of(
                [
                    spread >= k,
                    spread > 0,
                    mean > 0,
                    spread * spread >= k * mean,
                    m >= 16 * k * k,
                    m >= k,
                ]
            )
        )

    def near(u: Term, k: Term, mean: Term, m: Term, reach: Term) -> Formula:
        premise = [
            _has_room(u, k),
            k >= 0,
            mean > 0,
            m.equals(u * mean),
            m >= 16 * k * k,
            reach.equals(m + mean + 2 * k),
        ]
        return all_of(premise).implies(8 * (reach + k * (m - reach)) >= reach)

    ratios = step(
        "the ratios",
        all_of(
            [
                mean.equals(u * (3 * spread)),
                m.equals(u * mean),
                reach.equals(m + mean + 2 * k),
                p >= 0,
                p <= 1,
                epsilon >= 0,
            ]
        ),
    )
    sizes = [ratios, calculate(world, "the mean is large", large, u, k, spread, mean, m)]
    bound = hashes * (world.power(3 * spread, k) + epsilon * world.power(reach, k))
    moment, rare, least = (
        central_moment(world, family, subset),
        strays(world, family, subset),
        world.power(mean, k),
    )
    cited = world.use(moments_are_small, S=subset, spread=spread)
    small = step("the moment is small", moment.total <= bound, cited, *sizes)

    def outweighs(h: Term) -> list[Formula]:
        off = subset.total(h) - mean
        return [*sizes, *(world.use(even_powers_grow, a=a, b=off, half=half) for a in (0, mean))]

    markov = termwise(world, "Markov's inequality", given, rare * least, moment, outweighs, le)

    def tangent(slope: Term, reach: Term, below: Term, at: Term, other: Term) -> Formula:
        premise = [8 * slope >= reach, below >= 0, at.equals(reach * below), other >= below * slope]
        return all_of(premise).implies(at <= 8 * other)

    slope, powers = (
        reach + k * (m - reach),
        [world.power(*each) for each in ((reach, k - 1), (reach, k), (m, k))],
    )
    close = step(
        "the bias weighs little",
        world.power(reach, k) <= 8 * world.power(m, k),
        *sizes,
        calculate(world, "the bases are near", near, u, k, mean, m, reach),
        calculate(world, "so are their powers", tangent, slope, reach, *powers),
        world.use(powers_lie_above_tangents, a=reach, b=m, k=k - 1),
        world.use(powers_keep_signs, a=reach, k=k - 1),
        *next_powers(world, k - 1, reach),
    )

    def cancelled(epsilon: Term, odds: Term, *powers: Term) -> Formula:
        of_spread, of_mean, of_m, of_reach = powers
        ratios = of_mean.equals(odds * of_spread) & of_m.equals(odds * of_mean)
        premise = ratios & (epsilon * odds * odds).equals(1) & (of_reach <= 8 * of_m)
        return premise.implies(epsilon * of_reach <= 8 * of_spread)

    def divided(rare: Term, all_: Term, odds: Term, low: Term, high: Term, bias: Term) -> Formula:
        premise = [all_ >= 0, low > 0, high.equals(odds * low), bias <= 8 * low]
        return all_of([*premise, rare * high <= all_ * (low + bias)]).implies(
            rare * odds <= 9 * all_
        )

    powers = [world.power(base, k) for base in (3 * spread, mean, m, reach)]
    bias = epsilon * powers[-1]
    by = [
        *sizes,
        small,
        markov,
        close,
        compared(world, family.hashes * 0, family.hashes),
        world.use(powers_keep_signs, a=3 * spread, k=k),
        *(
            world.use(powers_of_a_product, a=u, b=b, c=c, k=k)
            for b, c in ((3 * spread, mean), (mean, m))
        ),
        calculate(world, "the powers cancel", cancelled, epsilon, odds, *powers),
        calculate(world, "it divides", divided, rare.total, hashes, odds, *powers[:2], bias),
    ]
    world.conclude("few stray", given.implies(rare.total * odds <= 9 * hashes), by)
    world.example(
        "some stray",
        family.is_a_coin(subset) & (2 * p).equals(1) & k.equals(1) & (rare.total > 0),
        vertices=2,
    )


def parameters(world: World) -> Formula:
    """The theorem's hypotheses on its numbers.

    For log¹⁰ n ≤ b it has less: that some integer above 3 log n − 1 has a square of at most 9u.
    """
    (n, b, k, half, bits), (u, p, epsilon) = (
        world.integers("n b k half bits"),
        world.reals("u p epsilon"),
    )
    root = all_of([u > 0, b.equals(u**5), b <= n, (p * u).equals(1)])
    logarithm = all_of([bits >= 0, n**3 < world.power(2, bits + 1), bits * bits <= 9 * u])
    independence = all_of(
        [k >= 4, k.equals(2 * half), world.power(u, k).equals(n**3), (epsilon * n**6).equals(1)]
    )
    return all_of([root, logarithm, independence])


@proves(uses=[even_powers_grow, powers_of_two_grow, axioms.powers_multiply])
def parameters_leave_room(world: World) -> None:
    """Under the theorem's hypotheses, n > 2 makes u at least 16 and 4k/3."""
    (n, k, half, bits), (u,) = world.integers("n k half bits"), world.reals("u")
    given, real = world.assume(parameters(world)), partial(calculate, world)
    table = [fact for i in range(12) for fact in next_powers(world, i, 2)]
    large = n >= 3

    def bits_reach(least_n: int, least: int, *by: Formula) -> Formula:
        cubed = real("the cube", lambda n: (n >= least_n).implies(n**3 >= least_n**3), n)
        below = world.use(powers_of_two_grow, low=bits + 1, high=least)
        return world.show(
            f"3 log n reaches {least}",
            large.implies(bits >= least),
            [given, cubed, below, *table, *by],
        )

    def at_least(least: int) -> Formula:
        return real("the square", lambda x: (x >= least).implies(x * x >= least * x), bits)

    fifth = real("the fifth power", lambda u: (9 * u >= 16).implies(u**5 > 17), u)
    by = [
        given,
        bits_reach(18, 12, bits_reach(3, 4), at_least(4), fifth),
        at_least(12),
        world.use(even_powers_grow, a=2, b=u, half=half),
        world.use(powers_of_two_grow, low=bits + 1, high=k),
    ]
    world.conclude("there is room", large.implies(_has_room(u, k)), by)
    world.example("there is one index", n.equals(1) & k.equals(4) & bits.equals(0) & u.equals(1))


def is_smallest(world: World, family: Family) -> Formula:
    """For examples. Any other n that meets the hypotheses is too large for one."""
    (bits,), (u,) = world.integers("bits"), world.reals("u")
    numbers = [
        family.k.equals(4),
        bits.equals(0),
        *(x.equals(1) for x in (u, family.p, family.epsilon)),
    ]
    return all_of([family.is_a_coin(), *numbers])


def everyone(world: World, family: Family) -> Subset:
    ones = world.function("ones of all", [Sort.VERTEX, Sort.NUMBER], Sort.NUMBER)
    return Subset(family.n, lambda j: j, ones)


def is_rare(family: Family, event: Sum) -> Formula:
    return event.total * family.n**3 <= 9 * family.hashes.total


def missed(world: World, subset: Subset) -> Sum:
    return Sum.count(world, lambda h: subset.total(h) <= 0)


def crowded(world: World, family: Family) -> Sum:
    return Sum.count(world, lambda h: everyone(world, family).total(h) > 2 * (family.n * family.p))


@proves("deterministic/theorem-3.4", uses=[few_stray, parameters_leave_room, axioms.sums_compare])
def events_are_likely(world: World) -> None:
    """For all n, b and k as the theorem has them, and every such family, a set of b indices is
    missed with probability at most 9/n³. So is it that more than 2np lead.
    """
    family, (b,), (u,) = Family(world), world.integers("b"), world.reals("u")
    given, one_set = world.assume(parameters(world)), Subset.named(world, "S", b)
    n, hashes, room = family.n, family.hashes, world.use(parameters_leave_room)

    def squared(n: Term, odds: Term, epsilon: Term) -> Formula:
        return (odds.equals(n**3) & (epsilon * n**6).equals(1)).implies(
            (epsilon * odds * odds).equals(1)
        )

    def follows(n: Term, odds: Term, event: Term, more: Term, hashes: Term) -> Formula:
        either = (n > 0) & (n <= 2) | (n > 0) & odds.equals(n**3) & (more * odds <= 9 * hashes)
        return all_of([either, event <= more, event <= hashes, hashes >= 0]).implies(
            event * n**3 <= 9 * hashes
        )

    odds = world.power(u, family.k)
    known = [
        given,
        room,
        calculate(world, "ε is the square", squared, n, odds, family.epsilon),
        calculate(world, "b is positive", lambda u: (u > 0).implies(u**5 > 0), u),
        compared(world, hashes * 0, hashes),
    ]
    events = [
        ("a set is seldom missed", one_set, missed(world, one_set)),
        ("seldom do too many lead", everyone(world, family), crowded(world, family)),
    ]
    for name, subset, event in events:
        for part in subset.of(family):
            world.assume(part)
        more = strays(world, family, subset)
        by = [
            world.use(few_stray, S=subset),
            at_most(world, "they stray", event, more),
            at_most(world, "they are hash functions", event, hashes),
            calculate(
                world, "the bound follows", follows, n, odds, event.total, more.total, hashes.total
            ),
        ]
        world.conclude(name, is_rare(family, event), [*known, *by])
    world.example("there is one index", is_smallest(world, family))
