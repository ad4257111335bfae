"""Leaders that hit every set, by the method of conditional expectations (section 3.1).

Any number of instances are solved side by side, as Lemma 4.6 needs for the levels.
"""

from collections.abc import Callable, Iterator
from functools import cache, reduce
from operator import and_

from mpcheck.reference.deterministic.events import (
    ElectionStarted,
    LeadersDerandomised,
    MissesPriced,
    SeedBlockFixed,
)
from mpcheck.reference.deterministic.hashing import AlmostIndependent
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.models.relations import Pairs, out_degrees, tails
from mpcheck.reference.models.rows import high, low, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step

Counts = Table[int, int, int]
"""(instance and prefix as one key, ΣTC, L), each summed over the seeds with that prefix."""

Costs = Table[int, int, int]
"""(instance, prefix, the sum of cost(h) over the seeds with that prefix)."""


def derandomised_leaders(
    instances: Pairs,
    sets: Pairs,
    set_size: int,
    parameters: DeterministicParameters,
    context: Context,
) -> Table[int]:
    """From rows (v, its instance) and (v, a vertex of S_v). S_v holds v, and fits a machine.

    The smallest set has `set_size` vertices. Where E[cost] < 2np + 1 every set is hit. Where a
    scaled b is too small for that, a vertex whose set is missed leads too.
    """
    context.emit(ElectionStarted())
    members = instances.map(lambda v, instance: (instance, v)).numbered_by_key()
    if not (largest := members.aggregate(lambda _i, _v, index: index + 1, max)):
        return tails(instances)
    places = members.map(lambda instance, v, index: (v, instance, index))
    bits = parameters.bits_for(set_size)
    family = AlmostIndependent(largest, parameters.independence, bits, parameters.field_bits)
    # A set's own vertex sorts first.
    indexed = sets.lookup(places, lambda _, u: u).map(
        lambda v, u, instance, index: (v, pair_key(u != v, index), instance)
    )
    # A machine answers with 2^χ rows for each set, which must not be more than the set has.
    block = max(1, min(parameters.block_bits, set_size.bit_length() - 1))
    sizes = out_degrees(members.map(lambda instance, v, _: (instance, v)))
    seeds = fix_seeds(indexed, sizes, family, block, context)
    drawn = places.lookup(seeds, lambda _v, instance, _index: instance).filter(
        lambda _v, _instance, index, seed: family.value(seed, index) == 0
    )
    hashed = drawn.map(lambda v, *_: (v,))
    hit = sets.having(hashed, lambda _, u: u).map(lambda v, _: (v,))
    missed = instances.map(lambda v, _: (v,)).distinct(excluding=hit)
    context.emit(
        LeadersDerandomised(
            family,
            places.peek(),
            [(v, low(place)) for v, place, _ in indexed.peek()],
            seeds.peek(),
            hashed.peek(),
        )
    )
    return hashed.concat(missed)


def fix_seeds(
    sets: Table[int, int, int],
    sizes: Pairs,
    family: AlmostIndependent,
    block: int,
    context: Context,
) -> Pairs:
    """(instance, seed). Each phase extends every instance's prefix by its cheapest block."""
    missed, prices = cache(family.missed_seeds), None
    prefixes, free = sizes.map(lambda instance, _: (instance, 0)), family.seed_bits
    while free:
        width = min(block, free)
        free -= width
        counts = conditional_counts(_told(sets, prefixes), missed, width, free)
        prices = prices or price_misses(counts, sizes, family, context)
        costs = conditional_costs(counts, prices)
        prefixes = cheapest(costs)
        context.emit(SeedBlockFixed(family.seed_bits - free, free, costs.peek(), prefixes.peek()))
    return prefixes


def _told(sets: Table[int, int, int], prefixes: Pairs) -> Table[int, int, int, int]:
    """Each row with its instance's prefix. That of a lone instance is broadcast, with no sort."""
    if prefixes.count() > 1:
        return sets.lookup(prefixes, lambda _v, _place, instance: instance)
    prefix = prefixes.aggregate(lambda _, prefix: prefix)
    return sets.map(lambda v, place, instance: (v, place, instance, prefix))


@Step
def conditional_counts(
    sets: Table[int, int, int, int], missed: Callable[[int], int], width: int, free: int
) -> Counts:
    """ΣTC and L, summed over the seeds of each extension by coloured summation.

    A machine would go through those seeds one by one. Here they are the bits of one integer.
    It gets up to two blocks of rows, since a set can straddle two, so a row has four words only.
    """

    def local_sums(rows: list[tuple[int, int, int, int]]) -> Iterator[tuple[int, int, int]]:
        (_, own, instance, prefix), seeds = rows[0], (1 << (1 << free)) - 1
        start = prefix << (width + free)
        not_leading = missed(own) >> start
        not_hit = reduce(and_, (missed(low(row[1])) for row in rows)) >> start
        for extension in range(1 << width):
            shift = extension << free
            untouched, idle = (
                (plane >> shift & seeds).bit_count() for plane in (not_hit, not_leading)
            )
            yield pair_key(instance, prefix << width | extension), untouched, (1 << free) - idle

    return sets.per_key(local_sums).reduce_by_key(lambda a, b: (a[0], a[1] + b[1], a[2] + b[2]))


def price_misses(
    counts: Counts, sizes: Pairs, family: AlmostIndependent, context: Context
) -> Pairs:
    """(instance, the cost of a missed set): the paper's n where E[cost] < 2np + 1, and else 1.

    Without that premise the cheapest seed is often one at which everyone leads, so that nothing
    is contracted. At the price 1 the cost is the number of leaders, missed vertices included.
    """

    def price(instance: int, total: int, n: int) -> tuple[int, int, int]:
        limit = (2 * n << family.seed_bits) + (1 << family.seed_bits + family.output_bits)
        return instance, total, n if total << family.output_bits < limit else 1

    totals = conditional_costs(counts, sizes).map(lambda instance, _, total: (instance, total))
    prices = totals.coloured_sum().lookup(sizes, lambda instance, _: instance).map(price)
    context.emit(MissesPriced(prices.peek()))
    return prices.map(lambda instance, _, price: (instance, price))


def conditional_costs(counts: Counts, prices: Pairs) -> Costs:
    return counts.lookup(prices, lambda colour, *_: high(colour)).map(
        lambda colour, untouched, leading, price: (
            high(colour),
            low(colour),
            cost(price, untouched, leading),
        )
    )


@Step
def cost(n: int, missed_sets: int, leaders: int) -> int:
    """Equation (1)."""
    return n * missed_sets + leaders


@Step
def cheapest(costs: Costs) -> Pairs:
    """The least prefix among those of least cost."""
    best = costs.map(lambda instance, prefix, total: (instance, total, prefix)).least_by_key()
    return best.map(lambda instance, _, prefix: (instance, prefix))
