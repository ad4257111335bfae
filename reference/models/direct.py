"""The `direct` back end: each primitive is computed in one piece, and charged by its sizes.

The layout ignores the rows' content, so the charges equal what `machines` measures.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from itertools import accumulate, filterfalse, groupby
from operator import itemgetter
from typing import cast

from mpcheck.reference.models.backend import (
    Backend,
    Column,
    Found,
    GroupFunction,
    Replies,
    repeated_key,
)
from mpcheck.reference.models.layout import Layout
from mpcheck.reference.models.meter import Meter
from mpcheck.reference.models.network import running
from mpcheck.reference.models.rows import (
    Combine,
    Row,
    Shards,
    require_words,
    row_width,
    summed,
)
from mpcheck.reference.models.sorting_network import sorting_stages
from mpcheck.reference.runs.steps import Step

_KEY = itemgetter(0)


class Direct(Backend):
    """A table is one shard, whatever its size."""

    def __init__(self, layout: Layout, meter: Meter) -> None:
        self.layout = layout
        self.meter = meter
        self._block = layout.block
        self._indexed: tuple[list[Row], Mapping[int, object]] = ([], {})
        """The latest directory of `find`, which is often asked about both ends of an edge."""

    def distribute(self, rows: Sequence[Row]) -> Shards:
        return [list(rows)]

    def validate(self, shards: Shards) -> None:
        # A sample only. A sealed table looks at every word itself.
        if rows := shards[0]:
            require_words((rows[0], rows[-1]), len(rows[0]))

    def hand_over(self, shards: Shards) -> Shards:
        self._charge_move(len(shards[0]), row_width(shards))
        return shards

    def compact(self, kept: Shards, before: int) -> Shards:
        rows, width = len(kept[0]), row_width(kept)
        self._charge_tree(before, 1, rows * width)
        self._charge_move(rows, width + 1)
        return kept

    def concat(self, first: Shards, second: Shards) -> Shards:
        rows = first[0] + second[0]
        self._charge_move(len(rows), row_width([rows]) + 1)
        return [rows]

    def sort(self, shards: Shards) -> Shards:
        self._charge_sort(len(shards[0]), row_width(shards))
        return [sorted(shards[0])]

    def group(self, shards: Shards) -> Shards:
        return self.sort(shards)

    def scan(self, values: Shards, combine: Combine) -> Replies:
        self._charge_scan(len(values[0]), row_width(values))
        return [running(values[0], combine, None)]

    def prefix_sums(self, values: Column, plus: Callable[[int, int], int], zero: int) -> Column:
        self._charge_scan(len(values[0]), 1)
        return [[zero, *accumulate(values[0][:-1], plus)]]

    def distinct(self, shards: Shards, excluded: Shards) -> Shards:
        rows = len(shards[0])
        self._charge_merge(rows + len(excluded[0]), row_width(shards) + 1)
        self._charge_move(rows, 2)
        kept: Iterable[Row] = dict.fromkeys(shards[0])
        if excluded[0]:
            kept = filterfalse(set(excluded[0]).__contains__, kept)
        return self.compact([list(kept)], rows)

    def reduce_by_key(self, shards: Shards, combine: Combine) -> Shards:
        rows, width = len(shards[0]), row_width(shards)
        self._charge_sort(rows, width)
        self._charge_scan(rows, width)
        neighbours = self.layout.machines(rows) - 1
        self.meter.record(1, min(neighbours, 1), rows * width + neighbours)
        return self.compact([_totals(shards[0], combine)], rows)

    def lookup(self, keys: Column, directory: Shards, exact: bool = True) -> Replies:
        self._charge_lookup(keys, directory)
        values = {row[0]: row[1:] for row in directory[0]}
        _require_distinct_keys(values, directory[0])
        if exact:
            return [list(map(values.get, keys[0]))]
        known = sorted(values)
        by_rank = [None, *map(values.get, known)]
        return [[by_rank[bisect_right(known, key)] for key in keys[0]]]

    def find(self, keys: Column, directory: Shards) -> Found:
        self._charge_lookup(keys, directory)
        if (rows := directory[0]) is not self._indexed[0]:
            pairs = rows if row_width(directory) == 2 else zip(map(_KEY, rows), rows, strict=True)
            self._indexed = rows, dict(cast("Iterable[tuple[int, object]]", pairs))
            _require_distinct_keys(self._indexed[1], rows)
        return [list(map(self._indexed[1].get, keys[0]))]

    def count(self, shards: Shards) -> int:
        self._charge_tree(len(shards[0]), 1, 0, sweeps=1)
        return len(shards[0])

    def repeat(self, shards: Shards, counts: Column) -> Shards:
        rows, width, block = len(shards[0]), row_width(shards), self.layout.block
        self._charge_tree(rows, 1, rows * width)
        sent = [0] * self.layout.machines(rows)
        received = [0] * self.layout.machines(sum(counts[0]))
        position = 0
        for at, count in enumerate(counts[0]):
            if count:
                sent[at // block] += width + 1
                received[position // block] += width + 1
                position += count
        self.meter.record(1, max(sent + received), sum(sent))
        self._charge_tree(position, width + 1, sum(sent))
        pairs = zip(shards[0], counts[0], strict=True)
        return [[(*row, copy) for row, count in pairs for copy in range(count)]]

    def per_key(self, shards: Shards, function: GroupFunction) -> Shards:
        rows, width, block = len(shards[0]), row_width(shards), self.layout.block
        groups = [list(group) for _, group in groupby(self.sort(shards)[0], itemgetter(0))]
        self._charge_scan(rows, 2)
        received = [0] * self.layout.machines(rows)
        homes = []
        position = 0
        for group in groups:
            homes.append(position // block)
            received[position // block] += len(group) * width
            position += len(group)
        self.meter.record_loads(1, received, rows * width)
        results: list[Row] = []
        sent = [0] * len(received)
        for home, group in zip(homes, groups, strict=True):
            for row in function(group):
                results.append(row)
                sent[home] += len(row) + 1
        self.compact([results], rows)
        self.meter.record_loads(0, sent, sum(sent))
        return [results]

    def aggregate(self, values: Shards, combine: Combine) -> Row:
        self._charge_tree(len(values[0]), row_width(values), 0, sweeps=1)
        return reduce(combine, values[0])

    def gather(self, shards: Shards) -> list[Row]:
        words = len(shards[0]) * row_width(shards)
        self.meter.record(1, words, words)
        return list(shards[0])

    def broadcast(self, message: Row, machines: int) -> Row:
        fan = self.layout.broadcast_fan(len(message))
        informed = 1
        while informed < machines:
            fresh = min(informed * fan, machines - informed)
            informed += fresh
            self.meter.record(1, min(fan, fresh) * len(message), informed * len(message))
        return message

    def _charge_move(self, rows: int, width: int, rounds: int = 1) -> None:
        block = self._block
        self.meter.record(rounds, (rows if rows < block else block) * width, rows * width)

    def _charge_sort(self, rows: int, width: int) -> None:
        self._charge_move(rows, width, sorting_rounds.current(rows, self._block))

    def _charge_tree(self, rows: int, width: int, kept: int, sweeps: int = 2) -> None:
        """Over the machines that hold so many rows."""
        if rows > self._block:
            levels = self.layout.tree_levels(self.layout.machines(rows))
            heaviest = min(levels[0], self._block) * width
            self.meter.record(sweeps * len(levels), heaviest, kept + sum(levels) * width)

    def _charge_scan(self, rows: int, width: int) -> None:
        self._charge_tree(rows, width, rows * width)

    def _charge_merge(self, rows: int, width: int) -> None:
        """Two tables are put together, sorted and scanned."""
        self._charge_move(rows, width + 1)
        self._charge_sort(rows, width)
        self._charge_tree(rows, width, rows * width)

    def _charge_lookup(self, keys: Column, directory: Shards) -> None:
        width = max(row_width(directory), 1) + 1
        self._charge_merge(len(keys[0]) + len(directory[0]), width)
        self._charge_move(len(keys[0]), width)


@Step
def sorting_rounds(rows: int, block: int) -> int:
    """One for each stage of the network, and one to the rows' own machines."""
    return 2 if rows <= block else len(sorting_stages(rows, block)) + 1


def _totals(rows: list[Row], combine: Combine) -> list[Row]:
    """The commonest combinations have loops of their own, which call nothing."""
    if combine is summed:
        sums = dict.fromkeys(map(_KEY, rows), 0)
        for key, number in rows:
            sums[key] += number
        return [(key, sums[key]) for key in sorted(sums)]
    totals: dict[int, Row] = {}
    if combine is min:
        for row in rows:
            if row < totals.setdefault(row[0], row):
                totals[row[0]] = row
    else:
        for row in rows:
            total = totals.get(row[0])
            totals[row[0]] = row if total is None else combine(total, row)
    return [totals[key] for key in sorted(totals)]


def _require_distinct_keys(index: Mapping[int, object], rows: list[Row]) -> None:
    if len(index) < len(rows):
        runs = groupby(sorted(rows), _KEY)
        raise repeated_key(next(key for key, run in runs if len(list(run)) > 1))
