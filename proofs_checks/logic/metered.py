"""A lemma on one small graph that Z3 found: its steps really run, on the metered tables."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import cast

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Sort,
    Term,
    all_of,
    any_of,
    function,
    number,
    truth,
    vertices,
)
from mpcheck.fuzz.synthesis.solving import Solution
from mpcheck.proofs_checks.logic.rules import NotLogical, Word, term_of
from mpcheck.proofs_checks.logic.verbs import Logical, LogicEdges, LogicMap, LogicSet
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc
from mpcheck.reference.models.rows import Row
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.context import Context


def universe(size: int) -> list[Term]:
    """The vertices with the ids 0, 1, 2, …"""
    return vertices(" ".join(f"v{at}" for at in range(size)))


def rows_in(solution: Solution, stored: Logical, size: int) -> list[Row]:
    """What a set, map or relation on the vertices holds in a solution."""
    points = list(enumerate(universe(size)))
    if isinstance(stored, LogicMap) and stored.sorts[1] is Sort.NUMBER:
        keys = ((at, v) for at, v in points if solution.holds(stored.defined(v)))
        return [(at, solution.value(stored.at(v))) for at, v in keys]
    rows = (list(row) for row in product(points, repeat=len(stored.sorts)))
    held = [
        tuple(at for at, _ in row)
        for row in rows
        if solution.holds(stored.has(*(v for _, v in row)))
    ]
    return [row for row in held if row[0] < row[1]] if isinstance(stored, LogicEdges) else held


class MeteredWorld(World):
    """Its inputs are those of a solution, and its formulas spell out the rows of tables."""

    def __init__(self, logical: World, solution: Solution, size: int, context: Context) -> None:
        super().__init__()
        self.rows = {name: rows_in(solution, each, size) for name, each in logical.inputs.items()}
        self._solution, self._universe, self._context = solution, universe(size), context
        self._sorts = iter(logical.maps_read.values())
        self._mpc = roomy_mpc()

    @property
    def context(self) -> Context:
        return self._context

    def rule(self, name: str) -> Callable[..., int]:
        unknown = super().rule(name)

        def solved(*words: int) -> int:
            if any(isinstance(word, Word) for word in cast("Sequence[object]", words)):
                return unknown(*words)
            call = function(name, [Sort.NUMBER] * len(words), Sort.NUMBER)(*words)
            self.definitions.facts.append(call.equals(value := self._solution.value(call)))
            return value

        return solved

    def word(self, term: Term) -> int:
        if (word := self._word(term)) is None:
            raise NotLogical("a step is given a word that no input fixes")
        return word

    def holds(self, rule: Callable[..., object], *terms: Term) -> Formula:
        words = [self._word(term) for term in terms]
        return super().holds(rule, *terms) if None in words else truth(bool(rule(*words)))

    def value(self, rule: Callable[..., object], *terms: Term) -> Term:
        words = [self._word(term) for term in terms]
        if None in words or any(term.sort is Sort.VERTEX for term in terms):
            return super().value(rule, *terms)
        return term_of(rule(*words))

    def has(self, stored: Set | Relation | Edges, *row: Term) -> Formula:
        held: Sequence[Row] = stored.arcs().peek() if isinstance(stored, Edges) else stored.peek()
        return any_of(all_of(map(self._is, row, words)) for words in held)

    def at(self, values: Map, v: Term) -> Term:
        if values not in self.maps_read:
            self.maps_read[values] = next(self._sorts)
        sort = self.maps_read[values]
        result = self._term(0, sort)
        for key, value in values.peek():
            result = self._is(v, key).choose(self._term(value, sort), result)
        return result

    def is_key(self, values: Map, v: Term) -> Formula:
        return any_of(self._is(v, key) for key, _ in values.peek())

    def _word(self, term: Term) -> int | None:
        if term.sort is Sort.VERTEX:
            return next((at for at, v in enumerate(self._universe) if v is term), None)
        return term.as_integer()

    def _constant(self, name: str, sort: Sort) -> Term:
        unknown = function(name, [], sort)()
        if sort is Sort.VERTEX:
            solved = (v for v in self._universe if self._solution.holds(unknown.equals(v)))
            value = next(solved, self._universe[0])  # The solution may not speak of it.
        else:
            value = self._solution.constant(unknown)
        return self.constants.setdefault(name, value)

    def _term(self, word: int, sort: Sort) -> Term:
        return self._universe[word] if sort is Sort.VERTEX else number(word)

    def _is(self, term: Term, word: int) -> Formula:
        return term.equals(self._term(word, term.sort))

    def _input(self, name: str, unknown: Logical) -> object:
        if isinstance(unknown, LogicSet):
            return Set(self._mpc.load([(v,) for (v,) in self.rows[name]]))
        pairs = self._mpc.load([(v, u) for v, u in self.rows[name]])
        if isinstance(unknown, LogicEdges):
            return Edges(pairs)
        return Map(pairs) if isinstance(unknown, LogicMap) else Relation(pairs)
