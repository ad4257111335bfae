"""The two counts of equation (1), summed over all the seeds with a given prefix.

A machine would go through those seeds one by one. Here they are the bits of one integer.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from operator import and_
from typing import NamedTuple

from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import high, low, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.steps import Step

Missed = Callable[[int, int], int]
"""From an instance and an item, a number whose bit s says that seed s does not elect the item."""


class Member(NamedTuple):
    """One vertex of the set S_v."""

    v: int
    place: int
    """Its index in the instance. A flag above that makes v itself sort first."""
    instance: int

    @staticmethod
    def row(v: int, u: int, instance: int, item: int) -> tuple[int, int, int]:
        return v, pair_key(u != v, item), instance


class Count(NamedTuple):
    colour: int
    """The instance and the prefix, as one key."""
    missed_sets: int
    leaders: int

    @property
    def instance(self) -> int:
        return high(self.colour)

    @property
    def prefix(self) -> int:
        return low(self.colour)


@Step
def conditional_counts(
    members: Records[Member], prefixes: Map, missed: Missed, width: int, free: int
) -> Records[Count]:
    """For each extension of a prefix by `width` bits, with `free` more bits still open.

    One machine counts for one set. It gets up to two blocks of rows, as a set can straddle two, so
    a row has four words.
    """

    def of_one_set(rows: list[tuple[int, int, int, int]]) -> Iterator[tuple[int, int, int]]:
        (_, own, instance, prefix), seeds = rows[0], (1 << (1 << free)) - 1
        start = prefix << (width + free)
        not_leading = missed(instance, own) >> start
        not_hit = reduce(and_, (missed(instance, low(row[1])) for row in rows)) >> start
        for extension in range(1 << width):
            shift = extension << free
            misses, idle = (
                (plane >> shift & seeds).bit_count() for plane in (not_hit, not_leading)
            )
            yield pair_key(instance, prefix << width | extension), misses, (1 << free) - idle

    counts = _with_prefixes(members, prefixes).per_key(of_one_set)
    return Records(Count, counts.reduce_by_key(lambda a, b: (a[0], a[1] + b[1], a[2] + b[2])))


def _with_prefixes(members: Records[Member], prefixes: Map) -> Table[int, int, int, int]:
    """That of a lone instance is broadcast, with no sort."""
    if prefixes.count() > 1:
        return members.beside(prefixes, lambda m: m.instance, lambda m, prefix: (*m, prefix))
    prefix = prefixes.total()
    return members.each(lambda member: (*member, prefix))
