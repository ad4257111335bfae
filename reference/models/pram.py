"""The multiprefix CRCW PRAM of `log-diameter`, appendix B, metered in work and depth.

It runs the same tables as the MPC model. Each primitive is built, as in appendix B.3, from
parallel steps and the unit-depth multiprefix. There is no sort, which is not of constant depth.
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import compress, repeat
from typing import NoReturn

from mpcheck.reference.models.backend import Backend, Column, GroupFunction, Replies
from mpcheck.reference.models.layout import MIN_MACHINE_WORDS, Layout
from mpcheck.reference.models.meter import Cost, Meter
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.rows import Combine, Row, Shards, require_words, row_width
from mpcheck.reference.runs.events import Observer, ignore


def _plus(a: Row, b: Row) -> Row:
    return (a[0] + b[0],)


class _Multiprefix(Backend):
    """A table is one array."""

    def __init__(self, layout: Layout, meter: Meter) -> None:
        self.layout = layout
        self.meter = meter
        self.work = 0

    def _step(self, processors: int, width: int = 1) -> None:
        self.work += processors
        self.meter.record(1, 0, processors * width)

    def _multiprefix(
        self, keys: Sequence[Hashable], values: Sequence[Row], combine: Combine
    ) -> tuple[list[Row | None], dict[Hashable, Row]]:
        """A scan for each key: what comes before each value, and each key's total."""
        self._step(len(values), 1 + row_width([list(values[:1])]))
        totals: dict[Hashable, Row] = {}
        before = []
        for key, value in zip(keys, values, strict=True):
            before.append(earlier := totals.get(key))
            totals[key] = value if earlier is None else combine(earlier, value)
        return before, totals

    def _offsets(self, keys: Sequence[Hashable], counts: Sequence[int]) -> list[int]:
        before, _ = self._multiprefix(keys, [(count,) for count in counts], _plus)
        return [0 if total is None else total[0] for total in before]

    def distribute(self, rows: Sequence[Row]) -> Shards:
        return [list(rows)]

    def validate(self, shards: Shards) -> None:
        require_words(shards[0][:1], row_width(shards))

    def hand_over(self, shards: Shards) -> Shards:
        self._step(len(shards[0]), row_width(shards))
        return shards

    def compact(self, kept: Shards, before: int) -> Shards:
        self._step(before)  # A plus-scan over the flags gives each kept row its place.
        return self.hand_over(kept)

    def concat(self, first: Shards, second: Shards) -> Shards:
        return self.hand_over([first[0] + second[0]])

    def group(self, shards: Shards) -> Shards:
        rows = shards[0]
        keys = [row[0] for row in rows]
        before, sizes = self._multiprefix(keys, [(1,)] * len(rows), _plus)
        starts = self._offsets([0] * len(sizes), [size for (size,) in sizes.values()])
        start_of = dict(zip(sizes, starts, strict=True))
        grouped = list(rows)
        for row, earlier in zip(rows, before, strict=True):
            grouped[start_of[row[0]] + (earlier[0] if earlier else 0)] = row
        return self.hand_over([grouped])

    def scan(self, values: Shards, combine: Combine) -> Replies:
        return [self._multiprefix([0] * len(values[0]), values[0], combine)[0]]

    def distinct(self, shards: Shards, excluded: Shards) -> Shards:
        rows = excluded[0] + shards[0]
        earlier = self._offsets(rows, [1] * len(rows))[len(excluded[0]) :]
        return self.compact([list(compress(shards[0], (not n for n in earlier)))], len(shards[0]))

    def reduce_by_key(self, shards: Shards, combine: Combine) -> Shards:
        _, totals = self._multiprefix([row[0] for row in shards[0]], shards[0], combine)
        return self.compact([list(totals.values())], len(shards[0]))

    def lookup(self, keys: Column, directory: Shards, exact: bool = True) -> Replies:
        if not exact:
            self._refuse("a search")
        self._step(len(directory[0]), row_width(directory))
        cells = {row[0]: row[1:] for row in directory[0]}
        self._step(len(keys[0]))
        return [list(map(cells.get, keys[0]))]

    def repeat(self, shards: Shards, counts: Column) -> Shards:
        self._offsets(list(repeat(0, len(counts[0]))), counts[0])
        self._step(sum(counts[0]))  # A scan hands each row on from its first place to the others.
        pairs = zip(shards[0], counts[0], strict=True)
        return self.hand_over([[(*row, copy) for row, count in pairs for copy in range(count)]])

    def aggregate(self, values: Shards, combine: Combine) -> Row:
        return self._multiprefix([0] * len(values[0]), values[0], combine)[1][0]

    def broadcast(self, message: Row, machines: int) -> Row:
        return message  # Reads are concurrent.

    def sort(self, shards: Shards) -> Shards:
        self._refuse("sorting")

    def per_key(self, shards: Shards, function: GroupFunction) -> Shards:
        self._refuse("local computation")

    def gather(self, shards: Shards) -> list[Row]:
        self._refuse("local computation")

    @staticmethod
    def _refuse(what: str) -> NoReturn:
        raise TypeError(f"a PRAM cannot do {what} in constant depth")


class Pram(Mpc):
    """Its depth is reported as `rounds`.

    >>> pram = Pram(total_words=10_000)
    >>> pram.load([(v % 2, v) for v in range(100)]).coloured_sum().peek()
    [(0, 2450), (1, 2500)]
    >>> pram.cost().rounds, pram.cost().work
    (3, 202)
    """

    def __init__(self, total_words: int, emit: Observer = ignore) -> None:
        super().__init__(MIN_MACHINE_WORDS, total_words, emit=emit)
        self._backend = self._processors = _Multiprefix(self._backend.layout, self._meter)

    def cost(self) -> Cost:
        unsharded = replace(super().cost(), peak_machine_words=0, peak_machines=0)
        return replace(unsharded, work=self._processors.work)
