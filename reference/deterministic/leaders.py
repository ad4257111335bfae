"""Leaders that hit every set, by the method of conditional expectations (section 3.1).

A seed of a hash family elects those who hash to 0, at the cost of equation (1). The seed is fixed
a block of bits at a time, always to the value under which the expected cost is least. So the final
cost is at most the expectation over all seeds. `seed_counts` does the counting.

Any number of instances are solved side by side, as Lemma 4.6 needs for the levels. Each has
the p of its own sets.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from mpcheck.reference.deterministic.events import (
    LeadersDerandomised,
    MissesPriced,
    SeedBlockFixed,
)
from mpcheck.reference.deterministic.hashing import AlmostIndependent
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.deterministic.seed_counts import Count, Member, conditional_counts
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import low
from mpcheck.reference.models.table import shown
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step

Families = Callable[[int], AlmostIndependent]
"""The hash family of each instance. All have seeds of one length."""


class Place(NamedTuple):
    """A vertex is hashed by its index within its instance."""

    vertex: int
    instance: int
    item: int


class Extension(NamedTuple):
    """A longer prefix of an instance's seed, with the sum of cost(h) over the seeds under it."""

    instance: int
    prefix: int
    cost: int


@Step
def derandomised_leaders(
    instances: Map,
    sets: Relation,
    set_size: int,
    parameters: DeterministicParameters,
    context: Context,
    size_at: Callable[[int], int] | None = None,
) -> Set:
    """`sets` leads from each v to S_v, which holds v, fits a machine, and has `set_size` or more.

    `size_at` gives the size in each instance, if they differ. Where E[cost] < 2np + 1 every set is
    hit. Where a scaled b is too small for that, a vertex whose set is missed leads too.
    """
    with context.phase("election"):
        sizes = instances.inverse().degrees()
        if not (largest := sizes.total(max)):
            return instances.tails()

        @cache
        def family(instance: int) -> AlmostIndependent:
            bits = parameters.bits_for(size_at(instance) if size_at else set_size)
            return AlmostIndependent(largest, parameters.independence, bits, parameters.field_bits)

        numbered = instances.inverse().table.numbered_by_key()
        places = Records(Place, numbered.map(lambda instance, v, item: (v, instance, item)))
        members = Records(Member, sets.table.lookup(places.rows(), lambda _, u: u).map(Member.row))
        # A machine answers with 2^χ rows for each set, which must not be more than the set has.
        block = max(1, min(parameters.block_bits, set_size.bit_length() - 1))
        seeds = fix_seeds(members, sizes, family, block, context)
        hashed = hashed_to_zero(places, seeds, family)
        families = shown(seeds.table, lambda rows: [(each, family(each)) for each, _ in rows])
        listed = shown(members.rows(), lambda rows: [(v, low(place)) for v, place, _ in rows])
        context.emit(
            LeadersDerandomised(families, places.peek(), listed, seeds.peek(), hashed.peek())
        )
        return hashed + (instances.tails() - sets.entering(hashed).tails())


def hashed_to_zero(places: Records[Place], seeds: Map, family: Families) -> Set:
    def hashed(place: Place, seed: int) -> tuple[int, int]:
        return place.vertex, family(place.instance).value(seed, place.item)

    return Map(places.beside(seeds, lambda place: place.instance, hashed)).whose(lambda h: h == 0)


def fix_seeds(
    members: Records[Member], sizes: Map, family: Families, block: int, context: Context
) -> Map:
    """Each instance's seed: its prefix is extended, again and again, by the cheapest block."""
    prefixes, prices = sizes.apply(lambda _: 0), None
    free = length = family(0).seed_bits
    missed = cache(lambda instance, item: family(instance).missed_seeds(item))
    while free:
        width = min(block, free)
        free -= width
        with context.phase("seed block"):
            counts = conditional_counts(members, prefixes, missed, width, free)
            prices = prices or price_misses(counts, sizes, family, context)
            costs = conditional_costs(counts, prices)
            prefixes = cheapest(costs)
        context.emit(SeedBlockFixed(length - free, free, costs.peek(), prefixes.peek()))
    return prefixes


@Step
def cost(n: int, missed_sets: int, leaders: int) -> int:
    """Equation (1)."""
    return n * missed_sets + leaders


def conditional_costs(counts: Records[Count], prices: Map) -> Records[Extension]:
    """The cost is linear, so its sum over some seeds comes from the sums of its two counts."""

    def priced(count: Count, price: int) -> tuple[int, int, int]:
        return count.instance, count.prefix, cost(price, count.missed_sets, count.leaders)

    return Records(Extension, counts.beside(prices, lambda count: count.instance, priced))


@Step
def cheapest(costs: Records[Extension]) -> Map:
    """The least prefix among those of least cost."""
    best = costs.each(lambda longer: (longer.instance, longer.cost, longer.prefix)).least_by_key()
    return Map(best.map(lambda instance, _cost, prefix: (instance, prefix)))


@Step
def price_misses(counts: Records[Count], sizes: Map, family: Families, context: Context) -> Map:
    """What a missed set costs: the paper's n where E[cost] < 2np + 1, and else 1.

    Without that premise the cheapest seed is often one at which everyone leads, so that nothing
    is contracted. At the price 1 the cost is the number of leaders, missed vertices included.
    """

    def price(instance: int, total: int, n: int) -> tuple[int, int]:
        seeds, one_in = 1 << family(instance).seed_bits, 1 << family(instance).output_bits
        return instance, n if total * one_in < (2 * n + one_in) * seeds else 1

    totals = conditional_costs(counts, sizes).sums(lambda longer: (longer.instance, longer.cost))
    prices = Map(totals.table.lookup(sizes.table, lambda instance, _: instance).map(price))
    context.emit(MissesPriced(totals.peek(), prices.peek()))
    return prices
