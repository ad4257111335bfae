"""The cost of equation (1), as the reference computes it, and its mean (section 3.1).

Where a sum goes over hash functions, the vertices of the world stand for those.
"""

from collections.abc import Callable
from typing import cast

from mpcheck.fuzz.synthesis.smt import Sort, Term, all_of, every, number, some
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import at_most, compared
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.deterministic.leaders import cost

_TAILS = "deterministic/theorem-3.4"

_OfHash = Callable[[Term], Term]


@proves("deterministic/claim-3.6", refuted_by="deterministic/unweighted-misses")
def cheap_means_good(world: World) -> None:
    """For all n and any limit up to n, cost < limit exactly when no set is missed and L < limit."""
    (n, missed, leading), (limit,) = world.integers("n missed L"), world.reals("limit")
    world.assume(all_of([n >= 1, missed >= 0, leading >= 0, limit <= n]))
    good = missed.equals(0) & (leading < limit)
    world.conclude("cheap is good", (world.value(cost, n, missed, leading) < limit).iff(good))
    world.example("some lead, and it is good", good & (leading > 0))


@proves(
    "deterministic/claim-3.7",
    uses=[axioms.sums_compare, _TAILS],
    refuted_by="deterministic/doubly-priced-leaders",
)
def mean_cost_is_low(world: World) -> None:
    """For n ≥ 10, the mean cost over any finite family of hash functions is below 2np + 1."""
    (n,), (most, rare) = world.integers("n"), world.reals("most rare")
    misses = world.predicate("misses", [Sort.VERTEX, Sort.NUMBER])
    leading = world.function("L", [Sort.VERTEX], Sort.NUMBER)
    family = Sum.of(world, lambda _: number(1))
    sizes = world.assume((n >= 10) & (most >= 0) & (family.total > 0))
    bounded = world.assume(every(lambda h: leading(h) <= n))
    share = world.assume((rare * n**3).equals(9 * family.total))

    def one_more_set(missed: _OfHash, i: Term) -> _OfHash:
        def more(h: Term) -> Term:
            return missed(h) + ((i < n) & misses(h, i)).choose(1, 0)

        missing = Sum.count(world, lambda h: (i < n) & misses(h, i))
        world.granted(_TAILS, missing.total <= rare)
        compared(world, Sum.of(world, more), Sum.of(world, missed) + missing)
        return more

    compared(world, Sum.of(world, lambda _: number(0)), family * 0)
    missed, sets = world.loop(
        cast(_OfHash, lambda _: number(0)),
        lambda: world.function("missed", [Sort.VERTEX], Sort.NUMBER),
        one_more_set,
        lambda missed, i: {"few are missed": Sum.of(world, missed).total <= i * rare},
    )
    all_missed, crowded = Sum.of(world, missed), Sum.count(world, lambda h: leading(h) > most)
    costs = Sum.of(world, lambda h: world.value(cost, n, missed(h), leading(h)))
    by = [
        at_most(
            world, "the cost", costs, (all_missed + crowded) * n + family * most, [bounded, sizes]
        ),
        world.granted(_TAILS, crowded.total <= rare),
        world.show(
            "all misses",
            all_missed.total <= n * rare,
            [world.assume(sets.equals(n)), all_missed.total <= sets * rare],
        ),
        world.show("the tails are small", (n * n + n) * rare < family.total, [sizes, share]),
    ]
    world.conclude("the mean is low", costs.total < (most + 1) * family.total, [*by, sizes])
    world.example("some lead", costs.total > 0)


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
