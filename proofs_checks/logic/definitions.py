"""The symbols that a step's verbs introduce, and what is known of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import count

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Sort,
    Term,
    all_of,
    canonical,
    distinct,
    every,
    function,
    instance,
    number,
    predicate,
    some,
)

LARGEST_THRESHOLD = 4
"""A count is compared exactly with the numbers up to this."""

LARGEST_EXPONENT = 8
"""Of a power in an example or a counterexample, unless the proof spells the exponent out."""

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
        self.of_inputs: list[Formula] = []
        """What their types say, such as that edges have no direction."""
        self.uses_ids = False
        self._sums: dict[Formula, tuple[str, list[Sort]]] = {}
        self._powers: list[tuple[Term, Term]] = []
        self.counts: list[Count] = []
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
        for counted in self.counts:
            counted.names |= {name} if any(map(sample.mentions, counted.names)) else set()
        return named, sample.sort

    def as_number(self, term: Term) -> Term:
        """A vertex is ordered, and takes part in arithmetic, by its id."""
        if term.sort is not Sort.VERTEX:
            return term
        self.uses_ids = True
        return _ID(term)

    def always(self) -> list[Formula]:
        """The facts that belong to no step."""
        unique = every(lambda u, v: _ID(u).equals(_ID(v)).implies(u.equals(v)))
        return [unique, every(lambda v: _ID(v) >= 0)] * self.uses_ids + self.of_inputs

    def total(self, body: Callable[..., Term], parameters: Sequence[Term]) -> Term:
        """Only the axioms say anything about a sum, or about a power."""
        sorts = [each.sort for each in parameters]
        shape = every(lambda x, *terms: x.equals(body(*terms)), Sort.REAL, Sort.VERTEX, *sorts)
        if (key := canonical(shape)) not in self._sums:
            self._sums[key] = self.fresh("sum"), sorts
        return function(self._sums[key][0], sorts, Sort.REAL)(*parameters)

    def power(self, base: Term, exponent: Term) -> Term:
        self._powers.append((base, exponent))
        return _power(base, exponent)

    def count(self, has: Test, sorts: Sequence[Sort]) -> Callable[..., Term]:
        name = self.fresh("count")
        counted = Count({name}, function(name, sorts[:1], Sort.NUMBER), has, sorts)
        self.counts.append(counted)
        self.facts.append(every(lambda v: counted.of(v) >= 0, sorts[0]))
        self._spell_out(counted, 1)
        return counted.of

    def compared(self, term: Term, threshold: int) -> None:
        """Say what "at least `threshold`" means, for each count that `term` is made of."""
        for counted in self.counts if 0 < threshold <= LARGEST_THRESHOLD else ():
            if threshold not in counted.thresholds and any(map(term.mentions, counted.names)):
                self._spell_out(counted, threshold)

    def _spell_out(self, counted: Count, threshold: int) -> None:
        def reaches(v: Term) -> Formula:
            def several(*heads: Term) -> Formula:
                return distinct(heads) & all_of(counted.has(v, u) for u in heads)

            return (counted.of(v) >= threshold).iff(some(several, *[counted.sorts[1]] * threshold))

        counted.thresholds.add(threshold)
        self.facts.append(every(reaches, counted.sorts[0]))

    def only(self, universe: Sequence[Term], formula: Formula) -> Formula:
        """`formula`, where these are all the vertices. Their ids are 0, 1, 2, …, and its counts,
        sums and powers are spelled out.
        """

        def exact(counted: Count) -> Formula:
            def summed(v: Term) -> Formula:
                ones = (counted.has(v, u).choose(1, 0) for u in universe)
                return counted.of(v).equals(sum(ones, number(0)))

            return every(summed, counted.sorts[0])

        ids = (_ID(v).equals(at) for at, v in enumerate(universe))
        counts = (exact(c) for c in self.counts if c.sorts[1] is Sort.VERTEX)
        whole = all_of([formula, *ids, *counts])
        # A sum's terms can mention only the sums that were made before it.
        for shape, (name, sorts) in reversed(self._sums.items()):
            if whole.mentions(name):
                whole &= _exact_sum(name, shape, sorts, universe)
        powers = (_exact_power(*each) for each in self._powers if _is_about(_power(*each), whole))
        return all_of([whole, *powers])


def _is_about(term: Term, formula: Formula) -> bool:
    """The formula has all its unknowns, other than bound variables."""
    return all("!" in symbol.name for symbol in term.symbols - formula.symbols)


def _exact_sum(name: str, shape: Formula, sorts: list[Sort], of: Sequence[Term]) -> Formula:
    total = function(name, sorts, Sort.REAL)
    summand = function(f"{name}.at", [Sort.VERTEX, *sorts], Sort.REAL)

    def summed(*given: Term) -> Formula:
        parts = (instance(shape, [summand(v, *given), v, *given]) for v in of)
        return all_of(parts) & total(*given).equals(sum(summand(v, *given) for v in of))

    return every(summed, *sorts) if sorts else summed()


def _power(base: Term, exponent: Term) -> Term:
    return function("power", [Sort.REAL, Sort.NUMBER], Sort.REAL)(base, exponent)


def _exact_power(base: Term, exponent: Term) -> Formula:
    if (fixed := exponent.as_integer() or 0) > LARGEST_EXPONENT:
        return _power(base, exponent).equals(base**fixed)
    small = range(LARGEST_EXPONENT + 1)
    values = (_power(base, number(k)).equals(base**k if k else 1) for k in small)
    return all_of([exponent >= 0, exponent <= LARGEST_EXPONENT, *values])
