"""A sequence of rows spread over machines, and the MPC primitives on it.

The primitives are those of `log-diameter`, appendix A.1, with the coloured summation of
`deterministic`, Lemma 2.3. A function passed to a method sees one row, as separate arguments.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, compress, repeat, starmap
from operator import add, is_, is_not
from typing import Generic, TypeVar, TypeVarTuple, cast, overload

from mpcheck.reference.models.backend import Backend, GroupFunction
from mpcheck.reference.models.rows import NONE, Combine, Row, Shards, row_count, row_width

Ts = TypeVarTuple("Ts")
Us = TypeVarTuple("Us")
T = TypeVar("T")


class Table(Generic[*Ts]):
    """Immutable. Its words count toward the total space for as long as the algorithm holds it."""

    __slots__ = ("_backend", "_machines", "_rows", "_shards", "_words")

    def __init__(self, backend: Backend, shards: Shards) -> None:
        self._backend = backend
        self._shards = shards
        self._rows, width = row_count(shards), row_width(shards)
        self._words = self._rows * width
        self._machines = backend.layout.machines(self._rows)
        backend.meter.stored_words += self._words
        backend.meter.stored_machines += self._machines
        backend.validate(shards)
        backend.meter.record(0, min(self._rows, backend.layout.block) * width, 0)

    def __del__(self) -> None:
        self._backend.meter.stored_words -= self._words
        self._backend.meter.stored_machines -= self._machines

    def peek(self) -> Sequence[tuple[*Ts]]:
        """The rows, free of charge. Only for events and for the final answer."""
        rows = self._shards[0] if len(self._shards) == 1 else [*chain.from_iterable(self._shards)]
        return cast("Sequence[tuple[*Ts]]", rows)

    def map(self, function: Callable[[*Ts], tuple[*Us]]) -> "Table[*Us]":
        """Replace each row."""
        return Table(self._backend, self._handed_over(cast(Shards, self._each(function))))

    def filter(self, keep: Callable[[*Ts], object]) -> "Table[*Ts]":
        if not self._rows:
            return self
        kept = [list(compress(shard, starmap(keep, shard))) for shard in self._shards]
        return Table(self._backend, self._backend.compact(kept, self._rows))

    def concat(self, other: "Table[*Ts]") -> "Table[*Ts]":
        if not (self._rows and other._rows):
            return self if self._rows else other
        return Table(self._backend, self._backend.concat(self._shards, other._shards))

    def sort(self) -> "Table[*Ts]":
        """In lexicographic order."""
        return Table(self._backend, self._backend.sort(self._shards)) if self._rows else self

    def grouped(self) -> "Table[*Ts]":
        """With the rows of each first word together: sorted in MPC, and as they came on a PRAM."""
        return Table(self._backend, self._backend.group(self._shards)) if self._rows else self

    def prefix_sum(
        self, value: Callable[[*Ts], int], plus: Callable[[int, int], int] = add, zero: int = 0
    ) -> "Table[*Ts, int]":
        """Append to each row the sum of the values of the rows before it."""
        return self._scan(
            [[(word,) for word in shard] for shard in self._each(value)],
            lambda a, b: (plus(a[0], b[0]),),
            lambda _, before: zero if before is None else before[0],
        )

    def predecessor(self, mark: Callable[[*Ts], int]) -> "Table[*Ts, int]":
        """Append to each row the nearest earlier mark other than NONE, or NONE."""
        return self.prefix_sum(mark, lambda a, b: a if b == NONE else b, NONE)

    def numbered_by_key(self) -> "Table[*Ts, int]":
        """Group, and append each row's index among the rows with the same first word."""
        ordered = self.grouped()
        return ordered._scan(
            [[(row[0], 1) for row in shard] for shard in ordered._shards],
            lambda a, b: (a[0], a[1] + b[1]) if a[0] == b[0] else b,
            lambda row, before: before[1] if before is not None and before[0] == row[0] else 0,
        )

    def distinct(self, excluding: "Table[*Ts] | None" = None) -> "Table[*Ts]":
        """The first occurrence of each row that is not in `excluding`."""
        if not self._rows:
            return self
        excluded = self._backend.distribute([]) if excluding is None else excluding._shards
        return Table(self._backend, self._backend.distinct(self._shards, excluded))

    def reduce_by_key(
        self, combine: Callable[[tuple[*Ts], tuple[*Ts]], tuple[*Ts]]
    ) -> "Table[*Ts]":
        """One row for each first word, in order. `combine` is associative and commutative."""
        if not self._rows:
            return self
        reduced = self._backend.reduce_by_key(self._shards, cast(Combine, combine))
        return Table(self._backend, reduced)

    def least_by_key(self) -> "Table[*Ts]":
        """The lexicographically least row for each first word."""
        return self.reduce_by_key(lambda a, b: a if a <= b else b)

    def coloured_sum(self: "Table[int, int]") -> "Table[int, int]":
        """From rows (colour, number), one row (colour, sum) for each colour."""
        return self.reduce_by_key(lambda a, b: (a[0], a[1] + b[1]))

    @overload
    def lookup(
        self, directory: "Table[int, int]", on: Callable[[*Ts], int], default: int | None = None
    ) -> "Table[*Ts, int]": ...

    @overload
    def lookup(
        self,
        directory: "Table[int, int, int]",
        on: Callable[[*Ts], int],
        default: tuple[int, int] | None = None,
    ) -> "Table[*Ts, int, int]": ...

    @overload
    def lookup(
        self,
        directory: "Table[int, int, int, int]",
        on: Callable[[*Ts], int],
        default: tuple[int, int, int] | None = None,
    ) -> "Table[*Ts, int, int, int]": ...

    def lookup(
        self, directory: object, on: Callable[[*Ts], int], default: int | Row | None = None
    ) -> object:
        """Append to each row the values that `directory` holds under the key `on(row)`.

        The directory's first words are its keys. A missing key needs a `default`.
        """
        fallback = (default,) if isinstance(default, int) else default
        return self._lookup(cast("Table[int]", directory)._shards, on, fallback, exact=True)

    def lookup_below(
        self, directory: "Table[int, int]", on: Callable[[*Ts], int], default: int
    ) -> "Table[*Ts, int]":
        """Append the value under the greatest key that is at most `on(row)`."""
        return self._lookup(directory._shards, on, (default,), exact=False)

    def having(self, keys: "Table[int]", on: Callable[[*Ts], int]) -> "Table[*Ts]":
        """The rows for which `on(row)` is among `keys`, which are distinct."""
        return self._select(keys, on, wanted=True)

    def lacking(self, keys: "Table[int]", on: Callable[[*Ts], int]) -> "Table[*Ts]":
        """The other rows."""
        return self._select(keys, on, wanted=False) if keys._rows else self

    def repeat(self, count: Callable[[*Ts], int]) -> "Table[*Ts, int]":
        """`count(row)` copies of each row, with the copy's index appended."""
        if not self._rows:
            return Table(self._backend, self._shards)
        counts = [[max(0, copies) for copies in shard] for shard in self._each(count)]
        return Table(self._backend, self._backend.repeat(self._shards, counts))

    def per_key(self, function: Callable[[list[tuple[*Ts]]], Iterable[tuple[*Us]]]) -> "Table[*Us]":
        """Compute on all the rows with one first word, sorted. They must fit one machine."""
        if not self._rows:
            return Table(self._backend, self._shards)
        results = self._backend.per_key(self._shards, cast(GroupFunction, function))
        return Table(self._backend, results)

    def aggregate(
        self, value: Callable[[*Ts], int], plus: Callable[[int, int], int] = add, zero: int = 0
    ) -> int:
        """The sum of the rows' values, brought up a tree and then broadcast to every machine."""
        if not self._rows:
            return zero
        values: Shards = [[(word,) for word in shard] for shard in self._each(value)]
        total = self._backend.aggregate(values, lambda a, b: (plus(a[0], b[0]),))
        return self._backend.broadcast(total, self._backend.meter.stored_machines)[0]

    def count(self) -> int:
        return self.aggregate(lambda *_: 1)

    def emptied(self) -> "Table[*Ts]":
        """A table of this type with no rows."""
        return Table(self._backend, self._backend.distribute([]))

    def gather(self) -> list[tuple[*Ts]]:
        """All the rows on one machine, which they must fit."""
        return cast("list[tuple[*Ts]]", self._backend.gather(self._shards))

    def _each(self, function: Callable[[*Ts], T]) -> list[list[T]]:
        return [list(starmap(function, shard)) for shard in self._shards]

    def _lookup(
        self, directory: Shards, on: Callable[[*Ts], int], default: Row | None, exact: bool
    ) -> "Table[*Ts, int]":
        if not self._rows:
            return Table(self._backend, self._shards)
        keys = self._each(on)
        parts = zip(self._shards, keys, self._backend.lookup(keys, directory, exact), strict=True)
        return Table(self._backend, self._handed_over([_extend(*part, default) for part in parts]))

    def _select(self, keys: "Table[int]", on: Callable[[*Ts], int], wanted: bool) -> "Table[*Ts]":
        if not self._rows:
            return self
        found = self._backend.lookup(self._each(on), keys._shards)
        kept = [
            list(compress(shard, map(is_not if wanted else is_, replies, repeat(None))))
            for shard, replies in zip(self._shards, found, strict=True)
        ]
        return Table(self._backend, self._backend.compact(kept, self._rows))

    def _scan(
        self, values: Shards, combine: Combine, word: Callable[[Row, Row | None], int]
    ) -> "Table[*Ts, int]":
        if not self._rows:
            return Table(self._backend, self._shards)
        prefixes = self._backend.scan(values, combine)
        shards = [
            [(*row, word(row, before)) for row, before in zip(shard, befores, strict=True)]
            for shard, befores in zip(self._shards, prefixes, strict=True)
        ]
        return Table(self._backend, self._handed_over(shards))

    def _handed_over(self, shards: Shards) -> Shards:
        """Left where they were computed, rows would add to the load of this table's machines."""
        self._backend.validate(shards)
        return self._backend.hand_over(shards) if self._rows else shards


def _extend(
    rows: list[Row], keys: list[int], found: list[Row | None], default: Row | None
) -> list[Row]:
    if None in found:
        if default is None:
            raise KeyError(f"a lookup found nothing under the key {keys[found.index(None)]}")
        found = [default if values is None else values for values in found]
    return list(map(add, rows, found))
