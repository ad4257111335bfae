"""The `machines` back end: rows really are sharded, and move only as counted messages."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import chain, groupby, repeat
from operator import itemgetter
from typing import TypeVar

from mpcheck.reference.models.backend import Backend, Column, GroupFunction, Replies, repeated_key
from mpcheck.reference.models.events import Reduced, Scanned, Sorted
from mpcheck.reference.models.layout import Layout
from mpcheck.reference.models.meter import Meter
from mpcheck.reference.models.network import Network, words_in
from mpcheck.reference.models.rows import (
    NONE,
    Combine,
    Row,
    Shards,
    require_words,
    row_count,
    row_width,
)
from mpcheck.reference.runs.steps import Step

A = TypeVar("A")
B = TypeVar("B")


class Machines(Backend):
    def __init__(self, layout: Layout, meter: Meter) -> None:
        self.layout = layout
        self.meter = meter
        self._network = Network(layout, meter)

    def distribute(self, rows: Sequence[Row]) -> Shards:
        block = self.layout.block
        return [list(rows[start : start + block]) for start in range(0, len(rows), block)]

    def validate(self, shards: Shards) -> None:
        require_words([*chain.from_iterable(shards)], row_width(shards))

    def hand_over(self, shards: Shards) -> Shards:
        outboxes = (zip(repeat(at), shard) for at, shard in enumerate(shards))
        return self._network.exchange(outboxes, len(shards))

    def compact(self, kept: Shards, before: int) -> Shards:
        starts = self._starts([len(shard) for shard in kept], words_in(kept))
        addressed = [
            [(position, *row) for position, row in enumerate(shard, start)]
            for shard, start in zip(kept, starts, strict=True)
        ]
        return self._network.place(addressed, row_count(kept))

    def concat(self, first: Shards, second: Shards) -> Shards:
        addressed = [
            [(start + position, *row) for position, row in shard]
            for start, shards in ((0, first), (row_count(first), second))
            for shard in self._numbered(shards)
        ]
        return self._network.place(addressed, row_count(addressed))

    def sort(self, shards: Shards) -> Shards:
        start = self.meter.rounds
        result = self._network.sort(shards, row_count(shards))
        self.meter.emit(Sorted(shards, result, self.meter.rounds - start, self.layout.block))
        return result

    def group(self, shards: Shards) -> Shards:
        return self.sort(shards)

    def scan(self, values: Shards, combine: Combine) -> Replies:
        start = self.meter.rounds
        result = self._network.scan(values, combine)
        self.meter.emit(
            Scanned(values, combine, result, self.meter.rounds - start, self.layout.block)
        )
        return result

    def distinct(self, shards: Shards, excluded: Shards) -> Shards:
        # Sorted by content and then by origin, a row is new if the one before it differs.
        barred = [[(*row, NONE) for row in shard] for shard in excluded]
        asked = [[(*row, origin) for origin, row in shard] for shard in self._numbered(shards)]
        merged = self.sort(self.concat(barred, asked))
        verdicts: Shards = [
            [
                (row[-1], previous is None or previous[:-1] != row[:-1])
                for row, previous in shard
                if row[-1] != NONE
            ]
            for shard in _beside(merged, self.scan(merged, lambda _, later: later))
        ]
        is_new = self._network.place(verdicts, row_count(shards))
        kept = [[row for row, (new,) in shard if new] for shard in _beside(shards, is_new)]
        return self.compact(kept, row_count(shards))

    def reduce_by_key(self, shards: Shards, combine: Combine) -> Shards:
        within_run, merged = by_runs(combine), self.sort(shards)
        prefixes = self.scan(merged, within_run)
        # The last row of a run keeps its total, so each machine must hear which key comes next.
        outboxes = ([(at - 1, shard[0][:1])] if at else [] for at, shard in enumerate(merged))
        following = self._network.exchange(outboxes, len(merged), words_in(merged))
        totals = [
            [
                row if prefix is None else within_run(prefix, row)
                for row, prefix, after in zip(shard, before, [*shard[1:], *heard, ()], strict=False)
                if after[:1] != row[:1]
            ]
            for shard, before, heard in zip(merged, prefixes, following, strict=True)
        ]
        result = self.compact(totals, row_count(shards))
        self.meter.emit(Reduced(shards, combine, result))
        return result

    def lookup(self, keys: Column, directory: Shards, exact: bool = True) -> Replies:
        # Sorted by key, each question follows its entry, which is thus its marked predecessor.
        blank = (0,) * (row_width(directory) - 1)
        entries = [[(row[0], NONE, *row[1:]) for row in shard] for shard in directory]
        questions = [[(key, at, *blank) for at, key in shard] for shard in self._numbered(keys)]
        merged = self.sort(self.concat(entries, questions))
        latest = self.scan(merged, lambda earlier, later: later if later[1] == NONE else earlier)
        answers = [list(_answers(shard, blank, exact)) for shard in _beside(merged, latest)]
        delivered = self._network.place(answers, sum(map(len, keys)))
        return [[row[1:] if row[0] else None for row in shard] for shard in delivered]

    def repeat(self, shards: Shards, counts: Column) -> Shards:
        # A row goes to its first copy's place, and a scan passes it on to the machines after.
        block = self.layout.block
        total = sum(map(sum, counts))
        starts = self._starts([sum(shard) for shard in counts], words_in(shards))
        outboxes = (
            ((row[0] // block, row) for row in _first_copies(shard, start))
            for shard, start in zip(_beside(shards, counts), starts, strict=True)
        )
        inboxes = self._network.exchange(outboxes, self.layout.machines(total))
        if not inboxes:
            return []
        blank = (NONE,) * (row_width(shards) + 1)
        lasts = [max(inbox, default=blank) for inbox in inboxes]
        carried = self._network.prefixes(lasts, max, words_in(inboxes))
        return [
            _copies(range(at * block, min((at + 1) * block, total)), inbox, carried[at] or blank)
            for at, inbox in enumerate(inboxes)
        ]

    def per_key(self, shards: Shards, function: GroupFunction) -> Shards:
        # Every row goes to the machine on which its key's run begins.
        merged = self.sort(shards)
        homes: Shards = [[(row[0], at) for row in shard] for at, shard in enumerate(merged)]
        runs = self.scan(homes, lambda earlier, later: earlier if earlier[0] == later[0] else later)
        outboxes = (
            [(run[1] if run and run[0] == row[0] else at, row) for row, run in shard]
            for at, shard in enumerate(_beside(merged, runs))
        )
        results = [
            [row for _, group in groupby(inbox, itemgetter(0)) for row in function(list(group))]
            for inbox in self._network.exchange(outboxes, len(merged))
        ]
        return self.compact(results, row_count(shards))

    def aggregate(self, values: Shards, combine: Combine) -> Row:
        summaries = [reduce(combine, shard) for shard in values]
        return self._network.sweep_up(summaries, combine, 0)[0]

    def gather(self, shards: Shards) -> list[Row]:
        return self._network.exchange((((0, row) for row in shard) for shard in shards), 1)[0]

    def broadcast(self, message: Row, machines: int) -> Row:
        fan = self.layout.broadcast_fan(len(message))
        copies = [message]
        while len(copies) < machines:
            fresh = min(len(copies) * fan, machines - len(copies))
            outboxes = (
                [(to, copy) for to in range(at * fan, min((at + 1) * fan, fresh))]
                for at, copy in enumerate(copies)
            )
            inboxes = self._network.exchange(outboxes, fresh, len(copies) * len(message))
            copies += [inbox[0] for inbox in inboxes]
        return copies[-1]

    def _starts(self, counts: list[int], kept: int) -> list[int]:
        """For each machine, the sum of the counts of the machines before it."""
        sums = self._network.prefixes([(c,) for c in counts], lambda a, b: (a[0] + b[0],), kept)
        return [0 if before is None else before[0] for before in sums]

    def _numbered(self, shards: list[list[A]]) -> Iterator[Iterator[tuple[int, A]]]:
        """Each machine's items with their positions, which it knows from its own number."""
        return (enumerate(shard, at * self.layout.block) for at, shard in enumerate(shards))


@Step
def by_runs(combine: Combine) -> Combine:
    """Like `combine`, but starting afresh at each new key."""
    return lambda earlier, later: combine(earlier, later) if earlier[0] == later[0] else later


def _beside(left: list[list[A]], right: list[list[B]]) -> Iterator[Iterator[tuple[A, B]]]:
    """Pair up two things that each machine holds for its rows."""
    return (zip(a, b, strict=True) for a, b in zip(left, right, strict=True))


def _answers(rows: Iterator[tuple[Row, Row | None]], blank: Row, exact: bool) -> Iterator[Row]:
    for (key, origin, *_), latest in rows:
        entry = latest if latest is not None and latest[1] == NONE else None
        if origin == NONE:
            if entry is not None and entry[0] == key:
                raise repeated_key(key)
        elif entry is None or (exact and entry[0] != key):
            yield (origin, 0, *blank)
        else:
            yield (origin, 1, *entry[2:])


def _first_copies(rows: Iterator[tuple[Row, int]], position: int) -> Iterator[Row]:
    for row, count in rows:
        if count:
            yield (position, *row)
        position += count


def _copies(positions: range, inbox: list[Row], current: Row) -> list[Row]:
    starting = {row[0]: row for row in inbox}
    copies = []
    for position in positions:
        current = starting.get(position, current)
        copies.append((*current[1:], position - current[0]))
    return copies
