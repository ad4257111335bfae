"""Each verb of `reference/models/vocabulary.py`, as first-order logic.

A set is a predicate, a map a function with a domain, and an arbitrary pick a function of which
only its admissibility is known. `count` and `total` give the driver a number, and have no formula.
"""

from collections.abc import Callable, Sequence
from typing import NoReturn, Self, cast, overload

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Sort,
    Term,
    every,
    function,
    number,
    predicate,
    some,
    truth,
)
from mpcheck.proofs_checks.logic import rules
from mpcheck.proofs_checks.logic.definitions import Definitions, Test
from mpcheck.proofs_checks.logic.rules import NotLogical
from mpcheck.reference.models.sharded import Key
from mpcheck.reference.models.vocabulary import Edges, Map, Others, Relation, Set
from mpcheck.reference.runs.choosers import Ranking

Value = Callable[[Term], Term]
_PAIR = (Sort.VERTEX, Sort.VERTEX)


class Logical:
    """The rows of which `has` holds."""

    def __init__(self, definitions: Definitions, sorts: Sequence[Sort], has: Test) -> None:
        self.definitions, self.sorts, self.has = definitions, tuple(sorts), has

    def __getattr__(self, name: str) -> NoReturn:
        raise NotLogical("a step that uses tables, or tells the driver a number, has no formula")

    def peek(self) -> tuple[()]:
        return ()

    def shown_size(self) -> int:
        return 0

    def emptied(self) -> Self:
        return self._such_that(lambda *_: truth(False))

    def keep(self, rule: Callable[..., object]) -> Self:
        return self._such_that(lambda *row: rules.holds(self.definitions, rule, *row))

    def __sub__(self, other: object) -> Self:
        return self._such_that(lambda *row: ~logic(other).has(*row))

    def __add__(self, other: object) -> Self:
        apart = every(lambda *row: ~(self.has(*row) & logic(other).has(*row)), *self.sorts)
        self.definitions.duties.append(("the two sides of a + share no row", apart))
        return self._defined(lambda *row: self.has(*row) | logic(other).has(*row))

    def __or__(self, other: object) -> Self:
        return self._defined(lambda *row: self.has(*row) | logic(other).has(*row))

    def _defined(self, has: Test) -> Self:
        return type(self)(
            self.definitions, self.sorts, self.definitions.test("is", self.sorts, has)
        )

    def _such_that(self, test: Test) -> Self:
        return self._defined(lambda *row: self.has(*row) & test(*row))

    def _selected(self, members: Set | Others, key: Key) -> Self:
        end = cast("Callable[[Sequence[Term]], Term]", key)
        if isinstance(members, Others):
            return self._such_that(lambda *row: ~logic(members.left_out).has(end(row)))
        return self._such_that(lambda *row: logic(members).has(end(row)))

    def _set(self, sort: Sort, has: Test) -> "LogicSet":
        return LogicSet(self.definitions, [sort], self.definitions.test("in", [sort], has))

    def _relation(self, sorts: Sequence[Sort], has: Test) -> "LogicRelation":
        return LogicRelation(self.definitions, sorts, self.definitions.test("arc", sorts, has))

    def _map(self, defined: Test, at: Value) -> "LogicMap":
        """Its keys are of the sort of this one's tails."""
        definitions, keys = self.definitions, self.sorts[:1]
        named, sort = definitions.value(keys[0], at)
        return LogicMap.of(
            definitions, (*keys, sort), definitions.test("key", keys, defined), named
        )


def logic(stored: object) -> Logical:
    if not isinstance(stored, Logical):
        raise NotLogical("a step mixes tables with formulas")
    return stored


def logic_map(stored: Map) -> "LogicMap":
    return cast(LogicMap, logic(stored))


class LogicSet(Logical, Set):
    def to(self, rule: Callable[[int], int]) -> Map:
        return self._map(self.has, lambda v: rules.value(self.definitions, rule, v))


class LogicRelation(Logical, Relation):
    def tails(self) -> Set:
        return self._set(self.sorts[0], lambda v: some(lambda u: self.has(v, u), self.sorts[1]))

    def heads(self) -> Set:
        return self._set(self.sorts[1], lambda u: some(lambda v: self.has(v, u), self.sorts[0]))

    def inverse(self) -> Relation:
        return LogicRelation(self.definitions, self.sorts[::-1], lambda u, v: self.has(v, u))

    def undirected(self) -> Edges:
        edges = LogicEdges(self.definitions, self.sorts, self.has)
        return edges._defined(lambda u, v: u.differs(v) & (self.has(u, v) | self.has(v, u)))

    def where(self, of: Map, rule: Callable[[int, int], object]) -> Self:
        values = logic_map(of)
        return self._such_that(
            lambda v, u: (
                values.defined(v)
                & values.defined(u)
                & rules.holds(self.definitions, rule, values.at(v), values.at(u))
            )
        )

    @overload
    def then(self, onward: Map) -> Self: ...

    @overload
    def then(self, onward: Relation) -> Relation: ...

    def then(self, onward: Relation) -> Relation:
        if isinstance(onward, LogicMap):
            return self._heads_moved(onward.sorts[1], onward.defined, onward.at)
        second, middle = logic(onward), self.sorts[1]
        return self._relation(
            (self.sorts[0], second.sorts[1]),
            lambda v, w: some(lambda u: self.has(v, u) & second.has(u, w), middle),
        )

    def redirected(self, moves: Map) -> Self:
        return self._heads_moved(self.sorts[1], lambda _: truth(True), logic_map(moves).moved)

    def _heads_moved(self, sort: Sort, stays: Test, to: Value) -> Self:
        def has(v: Term, w: Term) -> Formula:
            return some(lambda u: self.has(v, u) & stays(u) & to(u).equals(w), self.sorts[1])

        return cast(Self, self._relation((self.sorts[0], sort), has))

    def degrees(self) -> Map:
        count = self.definitions.count(self.has, self.sorts)
        return LogicMap.of(
            self.definitions, (self.sorts[0], Sort.NUMBER), lambda v: count(v) >= 1, count
        )

    def least(self) -> Map:
        return self._chosen(self.has, lambda u: number(0) - self.definitions.as_number(u))

    def greatest(self) -> Map:
        return self._chosen(self.has, self.definitions.as_number)

    def pick(self, rank: Ranking, highest: Map | None = None) -> Map:
        if highest is None:
            return self._chosen(self.has, None)
        score = logic_map(highest)
        return self._chosen(
            lambda v, u: self.has(v, u) & score.defined(u),
            lambda u: self.definitions.as_number(score.at(u)),
        )

    def _chosen(self, has: Test, score: Value | None) -> Map:
        choice = function(self.definitions.fresh("choice"), self.sorts[:1], self.sorts[1])

        def admissible(v: Term, u: Term) -> Formula:
            best = score(choice(v)) >= score(u) if score else truth(True)
            return has(v, u).implies(has(v, choice(v)) & best)

        self.definitions.facts.append(every(admissible, *self.sorts))
        return LogicMap.of(self.definitions, self.sorts, lambda v: has(v, choice(v)), choice)

    def pick_up_to(self, quota: Map | int, rank: Ranking) -> Relation:
        definitions = self.definitions
        picked = predicate(definitions.fresh("picked"), self.sorts)
        count = definitions.count(picked, self.sorts)

        def most(v: Term) -> Term:
            if isinstance(quota, int):
                return number(quota)
            return logic_map(quota).defined(v).choose(logic_map(quota).at(v), 0)

        def admissible(v: Term, u: Term) -> Formula:
            taken = picked(v, u).implies(self.has(v, u) & (count(v) <= most(v)))
            return taken & self.has(v, u).implies(picked(v, u) | (count(v) >= most(v)))

        definitions.facts.append(every(admissible, *self.sorts))
        return LogicRelation(definitions, self.sorts, picked)

    def relayed(self, offers: Relation, wants: Map, kind: Map, rank: Ranking) -> Relation:
        offered, wanted, kinds = logic(offers), logic_map(wants), logic_map(kind)
        relay = function(
            self.definitions.fresh("relay"), (self.sorts[1], kinds.sorts[1]), offered.sorts[1]
        )

        def offer(w: Term, k: Term, u: Term) -> Formula:
            return offered.has(w, u) & kinds.has(u, k)

        def admissible(w: Term, u: Term) -> Formula:
            return offer(w, kinds.at(u), u).implies(offer(w, kinds.at(u), relay(w, kinds.at(u))))

        def has(v: Term, u: Term) -> Formula:
            k = wanted.at(v)
            passed = some(
                lambda w: self.has(v, w) & offer(w, k, u) & relay(w, k).equals(u), self.sorts[1]
            )
            return wanted.defined(v) & passed

        self.definitions.facts.append(every(admissible, *offered.sorts))
        return self._relation((self.sorts[0], offered.sorts[1]), has)


class LogicMap(LogicRelation, Map):
    defined: Test
    at: Value

    @classmethod
    def of(cls, definitions: Definitions, sorts: Sequence[Sort], defined: Test, at: Value) -> Self:
        made = cls(definitions, sorts, lambda v, x: defined(v) & at(v).equals(x))
        made.defined, made.at = defined, at
        return made

    def moved(self, v: Term) -> Term:
        return self.defined(v).choose(self.at(v), v)

    def _such_that(self, test: Test) -> Self:
        keys = self.definitions.test(
            "key", self.sorts[:1], lambda v: self.defined(v) & test(v, self.at(v))
        )
        return self.of(self.definitions, self.sorts, keys, self.at)

    def _heads_moved(self, sort: Sort, stays: Test, to: Value) -> Self:
        moved = self._map(lambda v: self.defined(v) & stays(self.at(v)), lambda v: to(self.at(v)))
        return cast(Self, moved)

    def __or__(self, other: object) -> Self:
        return cast(Self, LogicRelation(self.definitions, self.sorts, self.has) | other)

    def __add__(self, other: object) -> Self:
        more = logic_map(cast(Map, other))
        apart = every(lambda v: ~(self.defined(v) & more.defined(v)), self.sorts[0])
        self.definitions.duties.append(("the two maps of a + share no key", apart))
        both = self._map(
            lambda v: self.defined(v) | more.defined(v),
            lambda v: self.defined(v).choose(self.at(v), more.at(v)),
        )
        return cast(Self, both)

    def tails(self) -> Set:
        return LogicSet(self.definitions, self.sorts[:1], self.defined)

    def apply(self, rule: Callable[[int], int]) -> Map:
        return self._map(self.defined, lambda v: rules.value(self.definitions, rule, self.at(v)))

    def whose(self, rule: Callable[[int], object]) -> Set:
        return self.keep(lambda _, x: rule(x)).tails()

    def combine(
        self, other: Map, rule: Callable[[int, int], int], default: int | None = None
    ) -> Map:
        second = logic_map(other)

        def at(v: Term) -> Term:
            found = rules.value(self.definitions, rule, self.at(v), second.at(v))
            if default is None:
                return found
            return second.defined(v).choose(
                found, rules.value(self.definitions, rule, self.at(v), number(default))
            )

        return self._map(
            lambda v: self.defined(v) & (second.defined(v) | truth(default is not None)), at
        )

    def updated(self, changes: Map) -> Map:
        new = logic_map(changes)
        return self._map(self.defined, lambda v: new.defined(v).choose(new.at(v), self.at(v)))


class LogicEdges(Logical, Edges):
    """`has` holds of both directions of an edge."""

    def arcs(self) -> Relation:
        return LogicRelation(self.definitions, self.sorts, self.has)

    def keep(self, rule: Callable[..., object]) -> Self:
        return super().keep(lambda u, v: rule(u, v) if u < v else rule(v, u))

    def among(self, ends: Set | Others) -> Edges:
        return LogicEdges(
            self.definitions, self.sorts, logic(self.arcs().leaving(ends).entering(ends)).has
        )

    def where(self, of: Map, rule: Callable[[int, int], object]) -> Relation:
        return self.arcs().where(of, rule)

    def renamed(self, moves: Map) -> Edges:
        to = logic_map(moves).moved

        def has(a: Term, b: Term) -> Formula:
            def was(u: Term, v: Term) -> Formula:
                return self.has(u, v) & to(u).equals(a) & to(v).equals(b)

            return a.differs(b) & some(was, *self.sorts)

        return self._defined(has)
