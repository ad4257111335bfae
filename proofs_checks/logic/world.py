"""Where a lemma gets its inputs and states its facts: about every graph at once."""

from collections.abc import Callable, Sequence
from typing import TypeVar, cast

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Operand,
    Sort,
    Term,
    every,
    function,
    number,
    predicate,
)
from mpcheck.proofs_checks.logic import rules
from mpcheck.proofs_checks.logic.argument import Argument, BadProof
from mpcheck.proofs_checks.logic.rules import Word
from mpcheck.proofs_checks.logic.verbs import (
    Logical,
    LogicEdges,
    LogicMap,
    LogicRelation,
    LogicSet,
    logic,
    logic_map,
)
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import SeededRandomness

_VERTEX, _PAIR = [Sort.VERTEX], [Sort.VERTEX] * 2


T = TypeVar("T")


class World(Argument):
    """Its graph is finite and of any size, and its inputs are unknown.

    An input has a name, by which a proof that uses the lemma can put its own in that place.
    """

    def __init__(self) -> None:
        super().__init__()
        self.inputs: dict[str, Logical] = {}
        self.constants: dict[str, Term] = {}
        self.maps_read: dict[Map, Sort] = {}
        """In the order of their first `at`. A table does not know if its words are vertices."""

    @property
    def context(self) -> Context:
        """Its chooser is any chooser."""
        return Context(SeededRandomness(0), lambda choice: self.rule(f"rank of {choice}"))

    def edges(self, name: str) -> Edges:
        def made(name: str) -> Edges:
            has = predicate(name, _PAIR)
            simple = every(lambda u, v: has(u, v).implies(has(v, u) & u.differs(v)))
            self.definitions.of_inputs.append(simple)
            return cast(Edges, self._input(name, LogicEdges(self.definitions, _PAIR, has)))

        return self._named(name, made)

    def graph(self, name: str) -> StoredGraph:
        def made(name: str) -> StoredGraph:
            vertices, edges = self.set(f"vertices of {name}"), self.edges(f"edges of {name}")
            inside = every(lambda u, v: self.has(edges, u, v).implies(self.has(vertices, u)))
            self.definitions.of_inputs.append(inside)
            return StoredGraph(vertices, edges)

        return self._named(name, made)

    def set(self, name: str) -> Set:
        return cast(Set, self._stored(name, LogicSet, _VERTEX))

    def relation(self, name: str) -> Relation:
        return cast(Relation, self._stored(name, LogicRelation, _PAIR))

    def map(self, name: str, to: Sort) -> Map:
        def made(name: str) -> object:
            defined, at = predicate(f"has {name}", _VERTEX), function(name, _VERTEX, to)
            return self._input(name, LogicMap.of(self.definitions, (*_VERTEX, to), defined, at))

        return cast(Map, self._named(name, made))

    def constant(self, name: str, sort: Sort) -> Term:
        given: Operand = self._named(name, lambda name: self._constant(name, sort))
        return _of_sort(given, sort)

    def integers(self, names: str) -> list[Term]:
        return [self.constant(name, Sort.NUMBER) for name in names.split()]

    def reals(self, names: str) -> list[Term]:
        return [self.constant(name, Sort.REAL) for name in names.split()]

    def vertices(self, names: str) -> list[Term]:
        return [self.constant(name, Sort.VERTEX) for name in names.split()]

    def function(self, name: str, domain: Sequence[Sort], to: Sort) -> Callable[..., Term]:
        """An input that only the statement speaks of, and no step reads. So is a predicate."""
        given = self._named(name, lambda name: function(name, domain, to))
        return lambda *terms: _of_sort(given(*terms), to)

    def predicate(self, name: str, domain: Sequence[Sort] = _VERTEX) -> Callable[..., Formula]:
        return self._named(name, lambda name: predicate(name, domain))

    def given(self, name: str, default: Callable[[], T]) -> T:
        """An input of any other kind. `default` makes one out of inputs that are unknown."""
        return self._named(name, lambda _: default())

    def rule(self, name: str) -> Callable[..., int]:
        """Any function from words to numbers, for a rule that the lemma does not depend on."""

        def unknown(*words: Word | int) -> Word:
            terms = [rules.term_of(word) for word in words]
            return Word(function(name, [term.sort for term in terms], Sort.NUMBER)(*terms))

        return cast("Callable[..., int]", unknown)

    def word(self, term: Term) -> int:
        """A term as an argument of a step, whose rules may compute with it."""
        return cast(int, Word(term))

    def holds(self, rule: Callable[..., object], *terms: Term) -> Formula:
        """What a plain Python rule says of these."""
        return rules.holds(self.definitions, rule, *terms)

    def value(self, rule: Callable[..., object], *terms: Term) -> Term:
        return rules.value(self.definitions, rule, *terms)

    def total(self, body: Callable[..., Term], *parameters: Term) -> Term:
        """The sum of body(v, *parameters) over all vertices v, as a real."""
        return self.definitions.total(lambda *terms: body(*terms).as_real(), parameters)

    def size(self, test: Callable[..., Formula], *parameters: Term) -> Term:
        """The number of vertices v with test(v, *parameters)."""
        return self.total(lambda *terms: test(*terms).choose(1, 0), *parameters)

    def power(self, base: Operand, exponent: Operand) -> Term:
        """A real, for an integer exponent that is not negative."""
        return self.definitions.power(_of_sort(base, Sort.REAL), _of_sort(exponent, Sort.NUMBER))

    def has(self, stored: Set | Relation | Edges, *row: Term) -> Formula:
        return logic(stored).has(*row)

    def at(self, values: Map, v: Term) -> Term:
        """It says nothing unless v is a key."""
        self.maps_read[values] = logic(values).sorts[1]
        return logic_map(values).at(v)

    def is_key(self, values: Map, v: Term) -> Formula:
        return logic_map(values).defined(v)

    def _named(self, name: str, make: Callable[[str], T]) -> T:
        if self._suffix:
            return make(name + self._suffix)
        for cited in reversed(self._citations):
            if name in cited.inputs:
                cited.read.add(name)
                return cast(T, cited.inputs[name])
        return make(name)

    def _stored(self, name: str, kind: type[Logical], sorts: Sequence[Sort]) -> object:
        def made(name: str) -> object:
            return self._input(name, kind(self.definitions, sorts, predicate(name, sorts)))

        return self._named(name, made)

    def _constant(self, name: str, sort: Sort) -> Term:
        return self.constants.setdefault(name, function(name, [], sort)())

    def _input(self, name: str, unknown: Logical) -> object:
        self.inputs[name] = unknown
        return unknown


def _of_sort(given: Operand, sort: Sort) -> Term:
    """An integer may stand for a real. A lemma about integers says nothing of reals."""
    term = given if isinstance(given, Term) else number(given)
    if (term.sort, sort) == (Sort.NUMBER, Sort.REAL):
        return term.as_real()
    if term.sort is not sort:
        raise BadProof(f"a {term.sort.value} is given for a {sort.value}")
    return term
