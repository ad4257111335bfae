"""Sets, maps and relations on vertices, in which the papers' steps are written.

Each verb is a few primitives on metered tables. `proofs_checks/logic/` gives the same verbs a
second meaning, as formulas, so that a step which uses nothing else is both run and proved.

>>> from mpcheck.reference.models.mpc import Mpc
>>> mpc = Mpc(machine_words=64, total_words=10_000)
>>> edges, level = Edges(mpc.load([(0, 1), (1, 2)])), Map(mpc.load([(0, 2), (1, 0), (2, 1)]))
>>> edges.where(level, lambda own, other: other > own).peek()
[(1, 2), (1, 0)]
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import add, itemgetter
from typing import Generic, Self, TypeVarTuple, overload

from mpcheck.reference.models import joins
from mpcheck.reference.models.rows import Row, pair_key, summed
from mpcheck.reference.models.sharded import HEAD, TAIL
from mpcheck.reference.models.table import Table, shown
from mpcheck.reference.runs.choosers import Ranking

Ts = TypeVarTuple("Ts")

_REVERSED = itemgetter(1, 0)


class Stored(Generic[*Ts]):
    """A set of rows. Repeats are dropped only when a verb would notice them, which saves sorts."""

    def __init__(self, table: Table[*Ts], *, repeats: bool = False) -> None:
        self._table = table
        self._repeats = repeats

    @property
    def table(self) -> Table[*Ts]:
        """The rows, each once."""
        if self._repeats:
            self._table, self._repeats = self._table.distinct(), False
        return self._table

    def peek(self) -> Sequence[tuple[*Ts]]:
        """For events only."""
        return self.table.peek()

    def shown_size(self) -> int:
        """Like `peek`, it is free, and only an observer can read it."""
        return shown(self.table, len)

    def count(self) -> int:
        return self.table.count()

    def emptied(self) -> Self:
        return self._like(self._table.emptied())

    def __add__(self, other: Self) -> Self:
        """The union with one that shares no row, or for maps no key. It needs no sort."""
        return self._like(self._table.concat(other._table), self._repeats or other._repeats)

    def __sub__(self, other: "Stored[*Ts]") -> Self:
        return self._like(self._table.distinct(excluding=other._table))

    def _like(self, table: Table[*Ts], repeats: bool = False) -> Self:
        return type(self)(table, repeats=repeats)

    def _selected(self, members: "Set | Others", key: Callable[[Row], int]) -> Self:
        if isinstance(members, Others):
            return self._like(
                self._table._select(members.left_out.table, key, False), self._repeats
            )
        return self._like(self._table._select(members.table, key, True), self._repeats)


@dataclass(frozen=True)
class Others:
    """`~vertices`: every vertex but these."""

    left_out: "Set"


class Set(Stored[int]):
    def __or__(self, other: "Set") -> "Set":
        return Set(self._table.concat(other._table), repeats=True)

    def __and__(self, other: "Set | Others") -> "Set":
        return self._selected(other, TAIL)

    def __invert__(self) -> Others:
        return Others(self)

    def keep(self, rule: Callable[[int], object]) -> "Set":
        return self._like(self._table.filter(rule), self._repeats)

    def to(self, rule: Callable[[int], int]) -> "Map":
        """The map from each member v to rule(v)."""
        return Map(self.table._computed(lambda rows: [(v, rule(v)) for (v,) in rows]))


class Relation(Stored[int, int]):
    """Pairs (v, u), each an arc from its tail v to its head u."""

    def __or__(self, other: "Relation") -> "Relation":
        return Relation(self._table.concat(other._table), repeats=True)

    def tails(self) -> Set:
        tails = self._table._local(lambda rows: list(zip(map(TAIL, rows))), whole=True)
        return Set(tails, repeats=self._repeats or not isinstance(self, Map))

    def heads(self) -> Set:
        heads = self._table._local(lambda rows: list(zip(map(HEAD, rows))), whole=True)
        return Set(heads, repeats=True)

    def inverse(self) -> "Relation":
        return Relation(_reversed(self._table), repeats=self._repeats)

    def undirected(self) -> "Edges":
        """The pairs as edges, without loops."""
        ends = self._table._local(
            lambda rows: [(u, v) if u < v else (v, u) for u, v in rows if u != v]
        )
        return Edges(ends, repeats=True)

    def keep(self, rule: Callable[[int, int], object]) -> Self:
        """The pairs (v, u) with rule(v, u)."""
        return self._like(self._table.filter(rule), self._repeats)

    def leaving(self, tails: Set | Others) -> Self:
        return self._selected(tails, TAIL)

    def entering(self, heads: Set | Others) -> Self:
        return self._selected(heads, HEAD)

    def where(self, of: "Map", rule: Callable[[int, int], object]) -> Self:
        """The pairs (v, u) with rule(of[v], of[u]). Both ends must be in the map."""
        kept = self._table._local(
            lambda rows, tails, heads: [
                row
                for row, a, b in zip(rows, tails, heads, strict=True)
                if a is not None and b is not None and rule(a, b)
            ],
            by_tail=of.table,
            by_head=of.table,
        )
        return self._like(kept, self._repeats)

    @overload
    def then(self, onward: "Map") -> Self: ...

    @overload
    def then(self, onward: "Relation") -> "Relation": ...

    def then(self, onward: "Relation") -> "Relation":
        """(v, w) wherever v leads to some u, and `onward` leads from u to w."""
        if not isinstance(onward, Map):
            return Relation(joins.follow(self.table, onward.table), repeats=True)
        return self._moved(_onward(self._table, onward.table))

    def redirected(self, moves: "Map") -> Self:
        """Like `then`, but a head that has no move stays."""
        moved = self._table._local(
            lambda rows, heads: [
                row if u is None else (row[0], u) for row, u in zip(rows, heads, strict=True)
            ],
            by_head=moves.table,
            whole=True,
        )
        return self._moved(moved)

    def degrees(self) -> "Map":
        """Each tail with its number of pairs."""
        ones = self.table._local(lambda rows: [(v, 1) for v, _ in rows], whole=True)
        return Map(ones.reduce_by_key(summed))

    def least(self) -> "Map":
        """Each tail with its least head."""
        return Map(self._table.reduce_by_key(min))

    def greatest(self) -> "Map":
        return Map(self._table.reduce_by_key(max))

    def extremes(self) -> joins.Triples:
        """Rows (v, its least head, its greatest), for records."""
        ends = self._table.map(lambda v, u: (v, u, u))
        return ends.reduce_by_key(lambda a, b: (a[0], min(a[1], b[1]), max(a[2], b[2])))

    def pick(self, rank: Ranking, highest: "Map | None" = None) -> "Map":
        """Each tail with an arbitrary head, or an arbitrary one of those highest in a map."""
        if highest is None:
            return Map(_first(self._table.map(lambda v, u: (v, rank(v, u), u))))
        ranked = self._table._computed(
            lambda rows, scores: [
                (v, -score, rank(v, u), u)
                for (v, u), score in zip(rows, scores, strict=True)
                if score is not None
            ],
            by_head=highest.table,
            whole=False,
        )
        return Map(_first(ranked))

    def pick_up_to(self, quota: "Map | int", rank: Ranking) -> "Relation":
        """Each tail with arbitrary heads: as many as its quota, or all that it has."""
        quotas = quota if isinstance(quota, int) else quota.table
        return Relation(joins.first_ranked(self._table, quotas, rank, self._repeats))

    def relayed(self, offers: "Relation", wants: "Map", kind: "Map", rank: Ranking) -> "Relation":
        """Like `then(offers)`, in linear space: each middle vertex passes on one arbitrary offer
        of each kind, and a tail v takes only those of the kind wants[v].
        """
        ranked = offers._table._computed(
            lambda rows, kinds: [
                (pair_key(k, w), rank(w, u), u)
                for (w, u), k in zip(rows, kinds, strict=True)
                if k is not None
            ],
            by_head=kind.table,
            whole=False,
        )
        asking = self._table._computed(
            lambda rows, kinds: [
                (v, pair_key(k, w)) for (v, w), k in zip(rows, kinds, strict=True) if k is not None
            ],
            by_tail=wants.table,
            whole=False,
        )
        return Relation(_onward(asking, _first(ranked)), repeats=True)

    def _moved(self, table: joins.Pairs) -> Self:
        return self._like(table, self._repeats or not isinstance(self, Map))


class Map(Relation):
    """A relation in which each tail, or key, has one head, its value."""

    def apply(self, rule: Callable[[int], int]) -> "Map":
        """Each value x replaced by rule(x)."""
        return Map(self.table._computed(lambda rows: [(v, rule(x)) for v, x in rows]))

    def whose(self, rule: Callable[[int], object]) -> Set:
        """The keys whose value x has rule(x)."""
        return Set(self.table._local(lambda rows: [(v,) for v, x in rows if rule(x)]))

    def combine(
        self, other: "Map", rule: Callable[[int, int], int], default: int | None = None
    ) -> "Map":
        """rule(self[v], other[v]) for each key v. One that `other` lacks goes, if no default."""
        combined = self.table._computed(
            lambda rows, found: [
                (v, rule(x, (default or 0) if y is None else y))
                for (v, x), y in zip(rows, found, strict=True)
                if y is not None or default is not None
            ],
            by_tail=other.table,
            whole=default is not None,
        )
        return Map(combined)

    def updated(self, changes: "Map") -> "Map":
        """The same keys, with the values of `changes` where it has one."""
        changed = self.table._local(
            lambda rows, found: [
                row if x is None else (row[0], x) for row, x in zip(rows, found, strict=True)
            ],
            by_tail=changes.table,
            whole=True,
        )
        return Map(changed)

    def total(self, plus: Callable[[int, int], int] = add, zero: int = 0) -> int:
        """The sum of the values, or with `max` the greatest. `zero` is for an empty map."""
        return self.table.aggregate(lambda _, value: value, plus, zero)


class Edges(Stored[int, int]):
    """Undirected edges. Each is stored once, with its smaller end first."""

    def __or__(self, other: "Edges") -> "Edges":
        return Edges(self._table.concat(other._table).distinct())

    def arcs(self) -> Relation:
        """Each edge in both directions."""
        return Relation(self.table.concat(_reversed(self.table)))

    def keep(self, rule: Callable[[int, int], object]) -> "Edges":
        """The edges u < v with rule(u, v)."""
        return Edges(self.table.filter(rule))

    def among(self, ends: Set | Others) -> "Edges":
        return self._selected(ends, TAIL)._selected(ends, HEAD)

    def where(self, of: Map, rule: Callable[[int, int], object]) -> Relation:
        """`arcs().where(of, rule)`, with half the lookups."""
        judged = self.table._local(
            lambda rows, tails, heads: [
                (u, v, ways)
                for (u, v), a, b in zip(rows, tails, heads, strict=True)
                if a is not None
                and b is not None
                and (ways := (1 if rule(a, b) else 0) + (2 if rule(b, a) else 0))
            ],
            by_tail=of.table,
            by_head=of.table,
        )
        forward = judged._local(lambda rows: [(u, v) for u, v, ways in rows if ways & 1])
        backward = judged._local(lambda rows: [(v, u) for u, v, ways in rows if ways & 2])
        return Relation(forward.concat(backward))

    def renamed(self, moves: Map) -> "Edges":
        """Both ends of each edge moved once, without loops and repeats."""

        def moved(rows: list[Row], tails: list[int], heads: list[int]) -> list[tuple[int, int]]:
            ends = (
                (u if a is None else a, v if b is None else b)
                for (u, v), a, b in zip(rows, tails, heads, strict=True)
            )
            return [(u, v) if u < v else (v, u) for u, v in ends if u != v]

        return Edges(self._table._local(moved, by_tail=moves.table, by_head=moves.table).distinct())


def _reversed(pairs: joins.Pairs) -> joins.Pairs:
    return pairs._local(lambda rows: list(map(_REVERSED, rows)), whole=True)


def _onward(pairs: joins.Pairs, directory: joins.Pairs) -> joins.Pairs:
    return pairs._local(
        lambda rows, heads: [
            (v, w) for (v, _), w in zip(rows, heads, strict=True) if w is not None
        ],
        by_head=directory,
    )


def _first(ranked: Table[int, *Ts]) -> joins.Pairs:
    """From rows (v, what orders them, u): (v, u) of each v's least."""
    return ranked.reduce_by_key(min)._local(lambda rows: [(r[0], r[-1]) for r in rows], whole=True)
