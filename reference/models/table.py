"""A sequence of rows spread over machines, and the MPC primitives on it.

The primitives are those of `log-diameter`, appendix A.1, with the coloured summation of
`deterministic`, Lemma 2.3. A function passed to a method sees one row, as separate arguments.
"""

from collections.abc import Callable, Iterable
from itertools import compress, starmap
from operator import add
from typing import TypeVar, TypeVarTuple, cast, overload

from mpcheck.reference.models.backend import Column, GroupFunction
from mpcheck.reference.models.primitive import primitive
from mpcheck.reference.models.rows import (
    NONE,
    Combine,
    NotWords,
    Row,
    Shards,
    require_single_words,
    require_words,
    summed,
)
from mpcheck.reference.models.seal.breaches import PLUMBING
from mpcheck.reference.models.sharded import HEAD, TAIL, Key, Sharded

Ts = TypeVarTuple("Ts")
Us = TypeVarTuple("Us")
Vs = TypeVarTuple("Vs")
T = TypeVar("T")


class Table(Sharded[*Ts]):
    """Immutable. Its words count toward the total space for as long as the algorithm holds it."""

    __slots__ = ()

    @primitive
    def map(self, function: Callable[[*Ts], tuple[*Us]]) -> "Table[*Us]":
        """Replace each row."""
        return Table(self._backend, self._handed_over(cast(Shards, self._each(function))))

    @primitive
    def filter(self, keep: Callable[[*Ts], object]) -> "Table[*Ts]":
        if not self._rows:
            return self
        kept = [list(compress(shard, starmap(keep, shard))) for shard in self._shards]
        return Table(self._backend, self._backend.compact(kept, self._rows))

    @primitive
    def concat(self, other: "Table[*Ts]") -> "Table[*Ts]":
        if not (self._rows and other._rows):
            return self if self._rows else other
        if self._words * other._rows != other._words * self._rows:
            raise NotWords("rows of two widths")
        return Table(self._backend, self._backend.concat(self._shards, other._shards))

    @primitive
    def sort(self) -> "Table[*Ts]":
        """In lexicographic order."""
        return Table(self._backend, self._backend.sort(self._shards)) if self._rows else self

    @primitive
    def grouped(self) -> "Table[*Ts]":
        """With the rows of each first word together: sorted in MPC, and as they came on a PRAM."""
        return Table(self._backend, self._backend.group(self._shards)) if self._rows else self

    @primitive
    def prefix_sum(
        self, value: Callable[[*Ts], int], plus: Callable[[int, int], int] = add, zero: int = 0
    ) -> "Table[*Ts, int]":
        """Append to each row the sum of the values of the rows before it."""
        if not self._rows:
            return Table(self._backend, self._shards)
        sums = self._backend.prefix_sums(self._words_of(value), plus, zero)
        return self._with_column(self._require_single_words(sums))

    def predecessor(self, mark: Callable[[*Ts], int]) -> "Table[*Ts, int]":
        """Append to each row the nearest earlier mark other than NONE, or NONE."""
        return self.prefix_sum(mark, lambda a, b: a if b == NONE else b, NONE)

    @primitive
    def numbered_by_key(self) -> "Table[*Ts, int]":
        """Group, and append each row's index among the rows with the same first word."""
        if not self._rows:
            return Table(self._backend, self._shards)
        ordered: Table[*Ts] = Table(self._backend, self._backend.group(self._shards))
        return ordered._with_column(self._backend.indices_in_runs(ordered._keys(TAIL)))

    @primitive
    def distinct(self, excluding: "Table[*Ts] | None" = None) -> "Table[*Ts]":
        """The first occurrence of each row that is not in `excluding`."""
        if not self._rows:
            return self
        excluded = self._backend.distribute([]) if excluding is None else excluding._shards
        return Table(self._backend, self._backend.distinct(self._shards, excluded))

    @primitive
    def reduce_by_key(
        self, combine: Callable[[tuple[*Ts], tuple[*Ts]], tuple[*Ts]]
    ) -> "Table[*Ts]":
        """One row for each first word, in order. `combine` is associative and commutative."""
        if not self._rows:
            return self
        watched = self._within_words(cast(Combine, combine), combine)
        reduced = self._backend.reduce_by_key(self._shards, watched)
        if combine not in (min, max):  # They make no new word.
            self._require_words(reduced)
        return Table(self._backend, reduced)

    def least_by_key(self) -> "Table[*Ts]":
        """The lexicographically least row for each first word."""
        return self.reduce_by_key(min)

    def coloured_sum(self: "Table[int, int]") -> "Table[int, int]":
        """From rows (colour, number), one row (colour, sum) for each colour."""
        return self.reduce_by_key(summed)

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

    @primitive
    def lookup(
        self, directory: object, on: Callable[[*Ts], int], default: int | Row | None = None
    ) -> object:
        """Append to each row the values that `directory` holds under the key `on(row)`.

        The directory's first words are its keys. A missing key needs a `default`.
        """
        fallback = (default,) if isinstance(default, int) else default
        return self._lookup(cast("Table[int]", directory)._shards, on, fallback, exact=True)

    @primitive
    def lookup_below(
        self, directory: "Table[int, int]", on: Callable[[*Ts], int], default: int
    ) -> "Table[*Ts, int]":
        """Append the value under the greatest key that is at most `on(row)`."""
        return self._lookup(directory._shards, on, (default,), exact=False)

    @primitive
    def having(self, keys: "Table[int]", on: Callable[[*Ts], int]) -> "Table[*Ts]":
        """The rows for which `on(row)` is among `keys`, which are distinct."""
        if not self._rows:
            return self
        return Table(self._backend, self._members(self._words_of(on), keys, wanted=True))

    @primitive
    def lacking(self, keys: "Table[int]", on: Callable[[*Ts], int]) -> "Table[*Ts]":
        """The other rows."""
        if not (self._rows and keys._rows):
            return self
        return Table(self._backend, self._members(self._words_of(on), keys, wanted=False))

    @primitive
    def repeat(self, count: Callable[[*Ts], int]) -> "Table[*Ts, int]":
        """`count(row)` copies of each row, with the copy's index appended."""
        if not self._rows:
            return Table(self._backend, self._shards)
        counts = [[max(0, copies) for copies in shard] for shard in self._words_of(count)]
        return Table(self._backend, self._backend.repeat(self._shards, counts))

    @primitive
    def per_key(self, function: Callable[[list[tuple[*Ts]]], Iterable[tuple[*Us]]]) -> "Table[*Us]":
        """Compute on all the rows with one first word, sorted. They must fit one machine."""
        if not self._rows:
            return Table(self._backend, self._shards)
        results = self._backend.per_key(self._shards, cast(GroupFunction, function))
        return Table._of(self._backend, results)

    @primitive
    def aggregate(
        self, value: Callable[[*Ts], int], plus: Callable[[int, int], int] = add, zero: int = 0
    ) -> int:
        """The sum of the rows' values, brought up a tree and then broadcast to every machine."""
        if not self._rows:
            return zero
        values: Shards = [list(zip(shard)) for shard in self._words_of(value)]
        combine = self._within_words(lambda a, b: (plus(a[0], b[0]),), plus)
        return self._announced(self._backend.aggregate(values, combine)[0])

    @primitive
    def count(self) -> int:
        return self._announced(self._backend.count(self._shards)) if self._rows else 0

    def emptied(self) -> "Table[*Ts]":
        """A table of this type with no rows."""
        return Table(self._backend, self._backend.distribute([]))

    @primitive
    def gather(self) -> list[tuple[*Ts]]:
        """All the rows on one machine, which they must fit."""
        if self._meter.seal is not None:
            self._meter.seal.driver_hears(self._words)
        return cast("list[tuple[*Ts]]", self._backend.gather(self._shards))

    # The next three serve the vocabulary alone, and so may be given a machine's rows at once.

    @primitive
    def _select(self, members: "Table[int]", key: Key | None, wanted: bool) -> "Table[*Ts]":
        if not (self._rows and (wanted or members._rows)):
            return self
        return Table(self._backend, self._members(self._keys(key or TAIL), members, wanted))

    @primitive
    def _local(
        self,
        rewrite: Callable[..., list[tuple[*Us]]],
        *,
        by_tail: "Table[*Vs] | None" = None,
        by_head: "Table[int, int] | None" = None,
        key: Key | None = None,
        whole: bool = False,
        new_words: bool = False,
    ) -> "Table[*Us]":
        """Each machine rewrites its rows, given what the directories have under their two ends.

        It gives at most one row for each, and exactly one if `whole`. `key` replaces the tail.
        """
        if not self._rows:
            return Table(self._backend, self._shards)
        found = [] if by_tail is None else [self._asked(by_tail, key or TAIL)]
        if by_head is not None:
            self._meter.steps += len(found)  # Each lookup is a step.
            found.append(self._asked(by_head, HEAD, held=len(found) * self._rows))
        shards = cast(Shards, list(map(rewrite, self._shards, *found)))
        if new_words:
            self._require_words(shards)
        backend = self._backend
        moved = backend.hand_over(shards) if whole else backend.compact(shards, self._rows)
        return Table(backend, moved)

    def _computed(
        self,
        rewrite: Callable[..., list[tuple[*Us]]],
        *,
        by_tail: "Table[*Vs] | None" = None,
        by_head: "Table[int, int] | None" = None,
        key: Key | None = None,
        whole: bool = True,
    ) -> "Table[*Us]":
        """Like `_local`, for rows with words that an algorithm's rule has made."""
        return self._local(
            rewrite, by_tail=by_tail, by_head=by_head, key=key, whole=whole, new_words=True
        )

    def _each(self, function: Callable[[*Ts], T]) -> list[list[T]]:
        return [list(starmap(function, shard)) for shard in self._shards]

    def _words_of(self, function: Callable[[*Ts], int]) -> Column:
        return self._require_single_words(self._each(function))

    def _within_words(self, combine: Combine, given: object) -> Combine:
        """Partial results cross machines too, so those of an algorithm's own function must fit."""
        module = getattr(given, "__module__", None) or ""
        if self._meter.seal is None or given in (add, min, max) or module.startswith(PLUMBING):
            return combine

        def checked(a: Row, b: Row) -> Row:
            require_words([combined := combine(a, b)], len(a))
            return combined

        return checked

    def _announced(self, word: int) -> int:
        if self._meter.seal is not None:
            require_single_words([word])
            self._meter.seal.driver_hears(1)
        return self._backend.broadcast((word,), self._meter.stored_machines)[0]

    def _lookup(
        self, directory: Shards, on: Callable[[*Ts], int], default: Row | None, exact: bool
    ) -> "Table[*Ts, int]":
        if not self._rows:
            return Table(self._backend, self._shards)
        keys = self._words_of(on)
        parts = zip(self._shards, keys, self._backend.lookup(keys, directory, exact), strict=True)
        shards = [_extend(*part, default) for part in parts]
        if default is not None:
            self._require_words(shards)
        return Table(self._backend, self._backend.hand_over(shards))

    def _with_column(self, column: Column) -> "Table[*Ts, int]":
        pairs = zip(self._shards, column, strict=True)
        shards: Shards = [list(map(add, shard, zip(words))) for shard, words in pairs]
        return Table(self._backend, self._backend.hand_over(shards))

    def _handed_over(self, shards: Shards) -> Shards:
        """Left where they were computed, rows would add to the load of this table's machines."""
        self._require_words(shards)
        return self._backend.hand_over(shards) if self._rows else shards


def shown(table: Table[*Ts], view: Callable[[list[tuple[*Ts]]], T]) -> T:
    """Like `peek`, for an event or a summary that holds something worked out from the rows."""
    return table._shown(view)


def _extend(
    rows: list[Row], keys: list[int], found: list[Row | None], default: Row | None
) -> list[Row]:
    if None in found:
        if default is None:
            raise KeyError(f"a lookup found nothing under the key {keys[found.index(None)]}")
        found = [default if values is None else values for values in found]
    return list(map(add, rows, found))
