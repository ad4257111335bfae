"""Tables of tuples and directions as formulas, so that the real `Records` can run on them.

A table has one row for each choice of a few vertices of which a formula holds. A table of tuples
t_v(w) is kept as the pairs (v, w), so each time one is formed it is a duty that they are valid.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NoReturn, cast

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Sort,
    Term,
    all_of,
    any_of,
    every,
    function,
    some,
    truth,
    vertices,
)
from mpcheck.proofs_checks.forest.proofs.words import Cell, cell_of, either, word_of
from mpcheck.proofs_checks.logic.forests import Forest
from mpcheck.proofs_checks.logic.rules import NotLogical, Word, outcomes_of
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.reference.models.rows import summed

FREE = vertices("free.0 free.1 free.2")
"""The vertices that a table's formula and its row speak of."""

VALID = "each tuple is valid"

Row = tuple[Cell, ...]
Rewrite = Callable[..., Sequence[Sequence[object]]]


def valid_tuple(forest: Forest, v: Term, w: Term) -> Row:
    return (v, forest.step(v, w)), (w, forest.step(w, v)), (forest.distance(v, w),)


def same(these: Sequence[Term], those: Sequence[Term]) -> Formula:
    return all_of(a.equals(b) for a, b in zip(these, those, strict=True))


def named(forest: Forest, free: int, test: Callable[..., Formula]) -> Formula:
    """`test` of the free vertices. A quantifier in it is then never substituted into."""
    return forest.world.definitions.test("row", [Sort.VERTEX] * free, test)(*FREE[:free])


def flat(row: Row) -> list[Term]:
    return [term for cell in row for term in cell]


@dataclass(frozen=True)
class LogicTable:
    forest: Forest
    counts: dict[int, Callable[..., Sum]]
    """What the latest sum of ones over keys of so many vertices has counted. Tables share this."""
    free: int
    test: Formula
    row: Row
    kind: Callable[..., Sequence[object]] = lambda *words: words
    repeats: Formula = field(default_factory=lambda: truth(False))
    """That the real table may have more rows than the formula has choices."""

    def __getattr__(self, name: str) -> NoReturn:
        raise NotLogical(f"`{name}` has no formula on a table of tuples")

    def has(self, *terms: Term) -> Formula:
        return self.test.substituted(FREE, terms)

    def peek(self) -> tuple[()]:
        return ()

    def emptied(self) -> "LogicTable":
        return replace(self, test=truth(False))

    def map(self, rule: Callable[..., Sequence[object]]) -> "LogicTable":
        return self._local(lambda rows: [rule(*row) for row in rows])

    def concat(self, other: "LogicTable") -> "LogicTable":
        if other.test is truth(False) or self.test is truth(False):
            return other if self.test is truth(False) else self
        one, two = self._by_rows(), other._by_rows()
        both = some(lambda *xs: one.has(*xs) & two.has(*xs), *[Sort.VERTEX] * one.free)
        return replace(one._where(one.test | two.test), repeats=one.repeats | two.repeats | both)

    def distinct(self, excluding: "LogicTable | None" = None) -> "LogicTable":
        own = replace(self._by_rows(), repeats=truth(False))
        return own if excluding is None else own._where(own.test & ~excluding._by_rows().test)

    def reduce_by_key(self, combine: object) -> "LogicTable":
        if combine is not summed:
            return self._one_for_each_key()
        world, key, (value,) = self.forest.world, *self.row
        if (self.free, str(key[0]), value.as_integer()) != (2, str(FREE[0]), 1):
            raise NotLogical("a sum is no count of a vertex's tuples")
        world.definitions.duties.append(("no tuple is counted twice", ~self.repeats))

        def is_counted(w: Term, *wanted: Term) -> Formula:
            own = [term.substituted(FREE, (wanted[0], w)) for term in key[1:]]
            return self.has(wanted[0], w) & same(own, wanted[1:])

        self.counts[len(key)] = partial(Sum.count, world, is_counted)
        total, keys = self.counts[len(key)](*FREE[: len(key)]).total, tuple(FREE[: len(key)])
        return LogicTable(self.forest, self.counts, len(key), total > 0, (keys, (total,)))

    def _one_for_each_key(self) -> "LogicTable":
        """Of the least row, it says only that it is one."""
        definitions, ((key,), *_) = self.forest.world.definitions, self.row
        picks = [
            function(definitions.fresh("pick"), [Sort.VERTEX], Sort.VERTEX)
            for _ in range(self.free)
        ]

        def is_picked(v: Term) -> Formula:
            picked = [pick(v) for pick in picks]
            return self.has(*picked) & key.substituted(FREE, picked).equals(v)

        def admissible(*xs: Term) -> Formula:
            return self.has(*xs).implies(is_picked(key.substituted(FREE, xs)))

        definitions.facts.append(every(admissible, *[Sort.VERTEX] * self.free))
        picked = [pick(FREE[0]) for pick in picks]
        row = tuple(tuple(term.substituted(FREE, picked) for term in cell) for cell in self.row)
        return LogicTable(self.forest, self.counts, 1, is_picked(FREE[0]), row)

    def _named(self, kind: Callable[..., Sequence[object]]) -> "LogicTable":
        return replace(self, kind=kind)

    def _select(
        self, members: "LogicTable", key: Callable[..., object] | None, wanted: bool
    ) -> "LogicTable":
        keys = self._local(lambda rows: [(key(row) if key else row[0],) for row in rows])
        found = members._by_rows().has(*flat(keys.row))
        return self._where(self.test & (found if wanted else ~found))

    def _local(
        self, rewrite: Rewrite, *, by_head: "LogicTable | None" = None, **more: object
    ) -> "LogicTable":
        """`rewrite` is traced on a list of one row."""
        if more.get("by_tail") is not None:
            raise NotLogical("a lookup by tail has no formula on a table of tuples")

        def on_one_row() -> Sequence[Sequence[object]]:
            found = [] if by_head is None else [[by_head._under(self.row[1])]]
            return rewrite([self.kind(*map(word_of, self.row))], *found)

        outcomes = outcomes_of(self.forest.world.definitions, on_one_row, ())
        results = [(when, cast("Sequence[Sequence[object]]", rows)) for when, rows in outcomes]
        kept = [(when, tuple(map(cell_of, rows[0]))) for when, rows in results if rows]
        row = kept[0][1] if kept else self.row
        for when, cells in kept[1:]:
            row = tuple(either(when, new, old) for new, old in zip(cells, row, strict=True))
        made = LogicTable(self.forest, self.counts, self.free, self.test, row, repeats=self.repeats)
        return (
            made
            if len(kept) == len(results)
            else made._where(self.test & any_of(x for x, _ in kept))
        )

    _computed = _local

    def _under(self, key: Cell) -> object:
        """In a rule: what a lookup in this map finds, or None."""
        if list(map(str, self.row[0])) != list(map(str, FREE[: self.free])):
            raise NotLogical("a directory is not laid out by its keys")
        value = tuple(term.substituted(FREE, key) for term in self.row[1])
        return word_of(value) if Word(self.has(*key).choose(1, 0)) else None

    def _where(self, test: Formula) -> "LogicTable":
        if self.free == len(FREE):  # A name would hide from the solver which rows were joined.
            return replace(self, test=test)
        return replace(
            self, test=named(self.forest, self.free, lambda *xs: test.substituted(FREE, xs))
        )

    def _by_rows(self) -> "LogicTable":
        """The same rows, with their own vertices for the free ones."""
        is_tuple = [len(cell) for cell in self.row] == [2, 2, 1]
        own = [self.row[0][0], self.row[1][0]] if is_tuple else flat(self.row)
        if any(term.sort is not Sort.VERTEX for term in own):
            raise NotLogical("rows with numbers are compared")
        free = iter(FREE)
        row = (
            valid_tuple(self.forest, *FREE[:2])
            if is_tuple
            else tuple(tuple(next(free) for _ in cell) for cell in self.row)
        )
        if list(map(str, flat(row))) == list(map(str, flat(self.row))) and len(own) == self.free:
            return self
        if is_tuple:
            valid = self.forest.apart(*own) & same(
                flat(self.row), flat(valid_tuple(self.forest, *own))
            )
            duty = every(
                lambda *xs: self.test.implies(valid).substituted(FREE, xs),
                *[Sort.VERTEX] * len(FREE),
            )
            self.forest.world.definitions.duties.append((VALID, duty))
        places = {str(term): at for at, term in enumerate(own)}
        hidden = [str(v) for v in FREE[: self.free] if str(v) not in places]

        def is_made(xs: Sequence[Term], *others: Term) -> Formula:
            given = {name: xs[at] for name, at in places.items()} | dict(
                zip(hidden, others, strict=True)
            )
            old = [given[str(v)] for v in FREE[: self.free]]
            return self.has(*old) & same([x.substituted(FREE, old) for x in own], xs)

        def test(*xs: Term) -> Formula:
            return (
                some(partial(is_made, xs), *[Sort.VERTEX] * len(hidden)) if hidden else is_made(xs)
            )

        repeats = self.repeats | truth(bool(hidden))
        return replace(
            self, free=len(own), test=named(self.forest, len(own), test), row=row, repeats=repeats
        )
