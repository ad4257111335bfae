"""What a back end of the MPC model provides. Both give the same rows at the same cost."""

from collections.abc import Callable, Iterable, Sequence
from typing import Protocol

from mpcheck.reference.models.layout import Layout
from mpcheck.reference.models.meter import Meter
from mpcheck.reference.models.rows import Combine, Row, Shards, row_width

Column = list[list[int]]
"""One word for each row of some shards."""

Replies = list[list[Row | None]]
"""At most one row for each row of some shards."""

Found = Sequence[Sequence[object]]
"""For each row of some shards, what a directory has under its key, or None."""

GroupFunction = Callable[[list[Row]], Iterable[Row]]


class Backend(Protocol):
    """The primitives on raw shards. `Table` documents them, and is what algorithms use."""

    layout: Layout
    meter: Meter

    def distribute(self, rows: Sequence[Row]) -> Shards:
        """Lay out an input."""

    def validate(self, shards: Shards) -> None:
        """Refuse rows that are not flat tuples of words, all of one width."""

    def hand_over(self, shards: Shards) -> Shards:
        """Each machine sends what it computed to its counterpart among a new table's machines."""

    def compact(self, kept: Shards, before: int) -> Shards:
        """Close the gaps in a table that had `before` rows."""

    def concat(self, first: Shards, second: Shards) -> Shards: ...

    def sort(self, shards: Shards) -> Shards: ...

    def group(self, shards: Shards) -> Shards:
        """Make the rows of each first word consecutive."""

    def scan(self, values: Shards, combine: Combine) -> Replies:
        """For each row, the combination of all the rows before it."""

    def prefix_sums(self, values: Column, plus: Callable[[int, int], int], zero: int) -> Column:
        """A scan of single words, with `zero` for the first."""
        sums = self.scan([list(zip(words)) for words in values], lambda a, b: (plus(a[0], b[0]),))
        return [[zero if before is None else before[0] for before in shard] for shard in sums]

    def indices_in_runs(self, keys: Column) -> Column:
        """For each key, how many equal ones come straight before it."""
        runs = self.scan(
            [[(key, 1) for key in shard] for shard in keys],
            lambda a, b: (a[0], a[1] + b[1]) if a[0] == b[0] else b,
        )
        return [
            [run[1] if run is not None and run[0] == key else 0 for key, run in pairs]
            for pairs in map(zip, keys, runs)
        ]

    def distinct(self, shards: Shards, excluded: Shards) -> Shards: ...

    def reduce_by_key(self, shards: Shards, combine: Combine) -> Shards: ...

    def lookup(self, keys: Column, directory: Shards, exact: bool = True) -> Replies:
        """For each key, the rest of its row in the directory; unless `exact`, of the last below."""

    def find(self, keys: Column, directory: Shards) -> Found:
        """An exact `lookup`, which gives a lone value bare, and otherwise the whole row."""
        replies = self.lookup(keys, directory)
        if row_width(directory) == 2:
            return [[rest and rest[0] for rest in shard] for shard in replies]
        kind = next((type(shard[0]) for shard in directory if shard), tuple)
        return [
            [None if rest is None else tuple.__new__(kind, (key, *rest)) for key, rest in pairs]
            for pairs in map(zip, keys, replies)
        ]

    def count(self, shards: Shards) -> int:
        ones: Shards = [[(1,)] * len(shard) for shard in shards]
        return self.aggregate(ones, lambda a, b: (a[0] + b[0],))[0]

    def repeat(self, shards: Shards, counts: Column) -> Shards: ...

    def per_key(self, shards: Shards, function: GroupFunction) -> Shards: ...

    def aggregate(self, values: Shards, combine: Combine) -> Row:
        """The combination of at least one row, at the root of a tree."""

    def gather(self, shards: Shards) -> list[Row]: ...

    def broadcast(self, message: Row, machines: int) -> Row: ...


def repeated_key(key: int) -> ValueError:
    return ValueError(f"a lookup directory holds the key {key} twice")
