"""Rows with named fields, for what is not a set, a map or a relation."""

from collections.abc import Callable
from typing import Generic, Self, TypeVar, TypeVarTuple, cast, overload

from mpcheck.reference.models.rows import Row, summed
from mpcheck.reference.models.sharded import Key
from mpcheck.reference.models.table import Table
from mpcheck.reference.models.vocabulary import Map, Others, Relation, Set

R = TypeVar("R", bound=tuple[object, ...], covariant=True)
Q = TypeVar("Q", bound=Row)
Us = TypeVarTuple("Us")


class Records(Generic[R]):
    """Rows of a `NamedTuple` of words. The first field is the key. A rule sees one record.

    >>> from typing import NamedTuple
    >>> from mpcheck.reference.models.mpc import Mpc
    >>> class Link(NamedTuple):
    ...     element: int
    ...     successor: int
    ...     weight: int
    >>> links = Records(Link, Mpc(64, 1000).load([(0, 1, 5), (1, 2, 7)]))
    >>> links.keep(lambda link: link.weight > 5).to(lambda link: link.successor).peek()
    [(1, 2)]
    """

    def __init__(self, kind: type[R], table: "Table[*Us]") -> None:
        self.kind = kind
        self.table = cast("Table[*tuple[int, ...]]", table)._named(cast("type[Row]", kind))

    def rows(self: "Records[tuple[*Us]]") -> Table[*Us]:
        """The table, for a task or a primitive that takes the fields as arguments."""
        return cast("Table[*Us]", self.table)

    def peek(self) -> list[R]:
        return cast("list[R]", self.table.peek())

    def count(self) -> int:
        return self.table.count()

    def __add__(self, other: Self) -> "Records[R]":
        return Records(self.kind, self.table.concat(other.table))

    def __or__(self, other: Self) -> "Records[R]":
        return Records(self.kind, self.table.concat(other.table).distinct())

    def __sub__(self, other: Self) -> "Records[R]":
        return Records(self.kind, self.table.distinct(excluding=other.table))

    def keep(self, rule: Callable[[R], object]) -> "Records[R]":
        return Records(self.kind, self.table._local(lambda rows: list(filter(rule, rows))))

    def having(self, members: Set | Others, key: Callable[[R], int] | None = None) -> "Records[R]":
        """Those whose key, or `key(record)`, is a member."""
        keys = members.left_out if isinstance(members, Others) else members
        kept = self.table._select(keys.table, cast(Key, key), keys is members)
        return Records(self.kind, kept)

    def each(self, rule: Callable[[R], tuple[*Us]]) -> Table[*Us]:
        return self.table._computed(lambda rows: list(map(rule, rows)))

    def keys(self) -> Set:
        """For records with distinct keys. So is `to`."""
        return Set(self.table._local(lambda rows: [row[:1] for row in rows], whole=True))

    def to(self, rule: Callable[[R], int]) -> Map:
        return Map(self.table._computed(lambda rows: [(row[0], rule(row)) for row in rows]))

    def set(self, rule: Callable[[R], int]) -> Set:
        return Set(self.table._computed(lambda rows: list(zip(map(rule, rows)))), repeats=True)

    def pairs(self, rule: Callable[[R], tuple[int, int]]) -> Relation:
        return Relation(self.each(rule), repeats=True)

    def sums(self, rule: Callable[[R], tuple[int, int]]) -> Map:
        """From (colour, number) for each record, each colour's sum."""
        return Map(self.each(rule).reduce_by_key(summed))

    def running_sum(
        self, value: Callable[[R], int], rule: Callable[[R, int], tuple[*Us]]
    ) -> Table[*Us]:
        """In sorted order: rule(record, the sum of the values of the records before it)."""
        make = self.kind
        sums = self.table.sort().prefix_sum(lambda *fields: value(make(*fields)))
        return sums.map(lambda *row: rule(make(*row[:-1]), row[-1]))

    @overload
    def beside(
        self,
        directory: Map,
        key: Callable[[R], int] | None,
        rule: Callable[[R, int], tuple[*Us]],
        default: int | None = None,
    ) -> Table[*Us]: ...

    @overload
    def beside(
        self,
        directory: "Records[Q]",
        key: Callable[[R], int] | None,
        rule: Callable[[R, Q], tuple[*Us]],
        default: Q | None = None,
    ) -> Table[*Us]: ...

    def beside(
        self,
        directory: "Map | Records[Q]",
        key: Callable[[R], int] | None,
        rule: Callable[..., tuple[*Us]],
        default: object = None,
    ) -> Table[*Us]:
        """rule(record, what `directory` has under its key, or under `key(record)`)."""

        def joined(rows: list[R], found: list[object]) -> list[tuple[*Us]]:
            if None in found:
                if default is None:
                    raise KeyError(f"a lookup found nothing for {rows[found.index(None)]}")
                found = [default if entry is None else entry for entry in found]
            return list(map(rule, rows, found))

        return self.table._computed(joined, by_tail=directory.table, key=cast(Key, key))
