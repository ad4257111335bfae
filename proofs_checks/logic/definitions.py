"""The symbols that a step's verbs introduce, and what is known of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import count

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Sort,
    Term,
    all_of,
    distinct,
    every,
    function,
    number,
    predicate,
    some,
)

LARGEST_THRESHOLD = 4
"""A count is compared exactly with the numbers up to this."""

_ID = function("id", [Sort.VERTEX], Sort.NUMBER)

Test = Callable[..., Formula]


@dataclass
class Count:
    """How many heads each tail of a relation has."""

    names: set[str]
    """Its own, and those of the maps that are made from it."""
    of: Callable[..., Term]
    has: Test
    sorts: Sequence[Sort]
    thresholds: set[int] = field(default_factory=set)


class Definitions:
    """Every fact here is true of the verbs on any finite graph, and under any chooser."""

    def __init__(self) -> None:
        self.facts: list[Formula] = []
        self.duties: list[tuple[str, Formula]] = []
        """What a step takes for granted, and a proof about it thus has to show."""
        self.uses_ids = False
        self._counts: list[Count] = []
        self._numbers = count()

    def fresh(self, stem: str) -> str:
        return f"{stem}.{next(self._numbers)}"

    def test(self, stem: str, sorts: Sequence[Sort], body: Test) -> Test:
        """A name for a formula, which keeps a chain of verbs from growing exponentially."""
        named = predicate(self.fresh(stem), sorts)
        self.facts.append(every(lambda *terms: named(*terms).iff(body(*terms)), *sorts))
        return named

    def value(self, key: Sort, body: Callable[[Term], Term]) -> tuple[Callable[..., Term], Sort]:
        """Like `test`, for a term. Gives its sort too."""
        name, sample = self.fresh("at"), body(function(f"any.{key.value}", [], key)())
        named = function(name, [key], sample.sort)
        self.facts.append(every(lambda v: named(v).equals(body(v)), key))
        for counted in self._counts:
            counted.names |= {name} if any(map(sample.mentions, counted.names)) else set()
        return named, sample.sort

    def as_number(self, term: Term) -> Term:
        """A vertex is ordered, and takes part in arithmetic, by its id."""
        if term.sort is Sort.NUMBER:
            return term
        self.uses_ids = True
        return _ID(term)

    def about_ids(self) -> list[Formula]:
        unique = every(lambda u, v: _ID(u).equals(_ID(v)).implies(u.equals(v)))
        return [unique, every(lambda v: _ID(v) >= 0)] if self.uses_ids else []

    def count(self, has: Test, sorts: Sequence[Sort]) -> Callable[..., Term]:
        name = self.fresh("count")
        counted = Count({name}, function(name, sorts[:1], Sort.NUMBER), has, sorts)
        self._counts.append(counted)
        self.facts.append(every(lambda v: counted.of(v) >= 0, sorts[0]))
        self._spell_out(counted, 1)
        return counted.of

    def compared(self, term: Term, threshold: int) -> None:
        """Say what "at least `threshold`" means, for each count that `term` is made of."""
        for counted in self._counts if 0 < threshold <= LARGEST_THRESHOLD else ():
            if threshold not in counted.thresholds and any(map(term.mentions, counted.names)):
                self._spell_out(counted, threshold)

    def _spell_out(self, counted: Count, threshold: int) -> None:
        def reaches(v: Term) -> Formula:
            def several(*heads: Term) -> Formula:
                return distinct(heads) & all_of(counted.has(v, u) for u in heads)

            return (counted.of(v) >= threshold).iff(some(several, *[counted.sorts[1]] * threshold))

        counted.thresholds.add(threshold)
        self.facts.append(every(reaches, counted.sorts[0]))

    def only(self, universe: Sequence[Term]) -> list[Formula]:
        """Where these are all the vertices: their ids are 0, 1, 2, …, and counts are sums."""

        def exact(counted: Count) -> Formula:
            def summed(v: Term) -> Formula:
                ones = (counted.has(v, u).choose(1, 0) for u in universe)
                return counted.of(v).equals(sum(ones, number(0)))

            return every(summed, counted.sorts[0])

        ids = (_ID(v).equals(at) for at, v in enumerate(universe))
        return [*ids, *(exact(c) for c in self._counts if c.sorts[1] is Sort.VERTEX)]
