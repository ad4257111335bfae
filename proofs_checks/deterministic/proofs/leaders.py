"""The cost of equation (1), as the reference computes it, and its mean (section 3.1).

Where a sum goes over hash functions, the vertices of the world stand for those.
"""

from functools import partial

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, all_of, every, number, some
from mpcheck.proofs_checks.deterministic.proofs.independence import Family, Subset
from mpcheck.proofs_checks.deterministic.proofs.tails import (
    crowded,
    events_are_likely,
    everyone,
    is_rare,
    is_smallest,
    missed,
    parameters,
)
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import at_most, compared
from mpcheck.proofs_checks.logic.inductions import induction_for_every
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.products import calculate, signs, signs_multiply
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.deterministic.leaders import cost

_MEAN, _DEAR_LEADERS = "deterministic/claim-3.7", "deterministic/doubly-priced-leaders"


@proves("deterministic/claim-3.6", refuted_by="deterministic/unweighted-misses")
def cheap_means_good(world: World) -> None:
    """For all n and any limit up to n, cost < limit exactly when no set is missed and L < limit."""
    (n, missed, leading), (limit,) = world.integers("n missed L"), world.reals("limit")
    world.assume(all_of([n >= 1, missed >= 0, leading >= 0, limit <= n]))
    good = missed.equals(0) & (leading < limit)
    world.conclude("cheap is good", (world.value(cost, n, missed, leading) < limit).iff(good))
    world.example("some lead, and it is good", good & (leading > 0))


@proves(_MEAN, uses=[axioms.sums_compare], refuted_by=_DEAR_LEADERS, part=True)
def mean_cost_is_low(world: World) -> Formula:
    """For n ≥ 10 the mean cost is below 2np + 1, given the tail bounds of Theorem 3.4."""
    (n,), (most,) = world.integers("n"), world.reals("most")
    missed, leading = (world.function(name, [Sort.VERTEX], Sort.NUMBER) for name in ("TC", "L"))
    family = Sum.of(world, lambda _: number(1))
    all_missed, crowded = Sum.of(world, missed), Sum.count(world, lambda h: leading(h) > most)
    sizes = world.assume((n >= 10) & (most >= 0) & (family.total > 0))
    bounded = world.assume(every(lambda h: leading(h) <= n))
    rare = world.assume(all_missed.total * n**3 <= n * (9 * family.total))
    few = world.assume(crowded.total * n**3 <= 9 * family.total)
    costs = Sum.of(world, lambda h: world.value(cost, n, missed(h), leading(h)))
    tails = (all_missed + crowded) * n

    def small(n: Term, misses: Term, crowds: Term, all_: Term) -> Formula:
        given = [n >= 10, all_ > 0, misses * n**3 <= n * (9 * all_), crowds * n**3 <= 9 * all_]
        return all_of(given).implies((misses + crowds) * n < all_)

    by = [
        at_most(world, "the cost", costs, tails + family * most, [bounded, sizes]),
        calculate(world, "the tails", small, n, all_missed.total, crowded.total, family.total),
    ]
    low = costs.total < (most + 1) * family.total
    world.conclude("the mean is low", low, [*by, sizes, rare, few])
    world.example("some lead", costs.total > 0)
    return low


@proves(_MEAN, uses=[events_are_likely, mean_cost_is_low, signs_multiply, axioms.sums_compare])
def expected_cost_is_low(world: World) -> None:
    """For n ≥ 10, any n sets of b indices, and any family and parameters as in Theorem 3.4, the
    mean cost is below 2np + 1.
    """
    family, (b,), given = Family(world), world.integers("b"), world.assume(parameters(world))
    n, hashes, whole = family.n, family.hashes, everyone(world, family)
    member = world.function("member of set", [Sort.NUMBER] * 2, Sort.NUMBER)
    ones = world.function("ones in set", [Sort.NUMBER, Sort.VERTEX, Sort.NUMBER], Sort.NUMBER)
    misses = world.function("misses of the first sets", [Sort.VERTEX, Sort.NUMBER], Sort.NUMBER)

    def nth(i: Term) -> Subset:
        return Subset(b, partial(member, i), partial(ones, i))

    def is_counted(i: Term) -> Formula:
        adds = every(
            lambda h: misses(h, i + 1).equals(misses(h, i) + (nth(i).total(h) <= 0).choose(1, 0))
        )
        return ((i >= 0) & (i < n)).implies(all_of([*nth(i).of(family), adds]))

    *_, starts, adds = map(world.assume, whole.of(family))
    sets = world.assume(every(is_counted, Sort.NUMBER))
    none = world.assume(every(lambda h: misses(h, 0).equals(0)))
    not_empty = world.assume(hashes.total > 0)

    def one_more(i: Term, before: Formula) -> list[Formula]:
        here, counted = missed(world, nth(i)), world.instance(sets, i)
        old, new = Sum.of(world, misses, i), Sum.of(world, misses, i + 1)
        by = [before, counted, compared(world, new, old + here)]
        grown = world.show("it adds", (i < n).implies(new.total.equals(old.total + here.total)), by)
        by = [before, counted, world.use(events_are_likely, S=nth(i))]
        return [before, grown, world.show("it is rare", (i < n).implies(is_rare(family, here)), by)]

    def are_few(i: Term) -> Formula:
        return (i <= n).implies(Sum.of(world, misses, i).total * n**3 <= i * (9 * hashes.total))

    by = [none, compared(world, Sum.of(world, misses, number(0)), hashes * 0)]
    world.show("none is missed at first", are_few(number(0)), by)
    few = world.instance(world.induction("few are missed", are_few, one_more), n)
    counted = induction_for_every(
        world,
        "each index leads once at most",
        lambda j, h: (j <= n).implies(whole.ones(h, j) <= j),
        lambda _: [starts],
        lambda j, before, h: [world.instance(before, h), world.instance(adds, h, j)],
        Sort.VERTEX,
    )
    by = [world.instance(sets, 0), world.use(events_are_likely, S=nth(number(0)))]
    crowds = world.show(
        "crowds are rare", (n >= 1).implies(is_rare(family, crowded(world, family))), by
    )
    most = 2 * (n * family.p)
    positive = world.show("p is positive", family.p > 0, [given])
    by = [few, counted, crowds, not_empty, positive, *signs(world, (n, family.p))]
    inputs = {"most": most, "TC": (in_all := Sum.of(world, misses, n)).at, "L": whole.total}
    by.append(compared(world, in_all, Sum.of(world, in_all.at)))
    by.append(world.use(mean_cost_is_low, **inputs))
    world.conclude("the mean is low", (n >= 10).implies(world.run(mean_cost_is_low, **inputs)), by)
    world.example("there is one index", is_smallest(world, family) & b.equals(1))


@proves("deterministic/theorem-3.8", uses=[axioms.sums_compare], part=True)
def the_cheapest_is_below_the_mean(world: World) -> None:
    """If the mean cost of some seeds is below a limit, so is that under the cheapest next block."""
    total, (limit,) = world.function("cost", [Sort.VERTEX], Sort.REAL), world.reals("limit")
    (cheapest,), blocks = world.vertices("cheapest"), Sum.of(world, lambda _: number(1))
    world.assume(every(lambda block: total(cheapest) <= total(block)))
    world.assume(Sum.of(world, total).total < (blocks * limit).total)
    compared(world, blocks * limit, Sum.of(world, total))
    world.conclude("it is below the limit", total(cheapest) < limit)
    world.example("another is not", some(lambda block: total(block) > limit), vertices=2)
