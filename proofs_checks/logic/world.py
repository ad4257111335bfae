"""Where a lemma gets its inputs and states its facts: about every graph at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import cast

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Sort,
    Term,
    every,
    function,
    predicate,
)
from mpcheck.proofs_checks.logic.definitions import Definitions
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
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import SeededRandomness

_VERTEX, _PAIR = [Sort.VERTEX], [Sort.VERTEX] * 2


@dataclass(frozen=True)
class Goal:
    name: str
    premises: Sequence[Formula]
    formula: Formula
    is_statement: bool
    """It is part of what the lemma says, and no mere step of its proof."""


class World:
    """Its graph has any size, and its sets and maps are unknown."""

    def __init__(self) -> None:
        self.definitions = Definitions()
        self.assumed: list[Formula] = []
        self.goals: list[Goal] = []
        self.examples: list[tuple[str, Formula]] = []
        self.inputs: dict[str, Logical] = {}
        self.sorts_read: list[Sort] = []
        """Of each `at`, in order. A table does not know whether its words are vertices."""
        self._shown: list[Formula] = []
        self._forgotten = 0

    @property
    def context(self) -> Context:
        """Its chooser is any chooser."""
        return Context(SeededRandomness(0), lambda choice: self.rule(f"rank of {choice}"))

    def edges(self, name: str) -> Edges:
        has = predicate(name, _PAIR)
        self.assume(every(lambda u, v: has(u, v).implies(has(v, u) & u.differs(v))))
        return cast(Edges, self._input(name, LogicEdges(self.definitions, _PAIR, has)))

    def set(self, name: str) -> Set:
        members = LogicSet(self.definitions, _VERTEX, predicate(name, _VERTEX))
        return cast(Set, self._input(name, members))

    def relation(self, name: str) -> Relation:
        pairs = LogicRelation(self.definitions, _PAIR, predicate(name, _PAIR))
        return cast(Relation, self._input(name, pairs))

    def map(self, name: str, to: Sort) -> Map:
        defined, at = predicate(f"has {name}", _VERTEX), function(name, _VERTEX, to)
        return cast(
            Map, self._input(name, LogicMap.of(self.definitions, (*_VERTEX, to), defined, at))
        )

    def rule(self, name: str) -> Callable[..., int]:
        """Any function from words to numbers, for a rule that the lemma does not depend on."""

        def unknown(*words: Word) -> Word:
            terms = [word.term for word in words]
            symbol = function(name, [term.sort for term in terms], Sort.NUMBER)
            return Word(symbol(*terms), words[0].path)

        return cast("Callable[..., int]", unknown)

    def has(self, stored: Set | Relation | Edges, *row: Term) -> Formula:
        return logic(stored).has(*row)

    def at(self, values: Map, v: Term) -> Term:
        """It says nothing unless v is a key."""
        self.sorts_read.append(logic(values).sorts[1])
        return logic_map(values).at(v)

    def is_key(self, values: Map, v: Term) -> Formula:
        return logic_map(values).defined(v)

    def assume(self, formula: Formula) -> None:
        """A hypothesis of the lemma."""
        self.assumed.append(formula)

    def show(self, name: str, formula: Formula) -> None:
        """A step of the proof, which later ones may use."""
        self._goal(name, formula, is_statement=False)

    def conclude(self, name: str, formula: Formula) -> None:
        """A part of the statement."""
        self._goal(name, formula, is_statement=True)

    def example(self, name: str, formula: Formula) -> None:
        """Something that can happen under the hypotheses, so that the lemma is about something."""
        self.examples.append((name, formula))

    def forget(self) -> None:
        """Later goals use what was shown of the steps so far, and not their definitions."""
        self.settle_duties()
        self._forgotten = len(self.definitions.facts)

    def settle_duties(self) -> None:
        duties, self.definitions.duties = self.definitions.duties, []
        for name, duty in duties:
            self.show(name, duty)

    def _goal(self, name: str, formula: Formula, is_statement: bool) -> None:
        known = self.definitions.about_ids() + self.definitions.facts[self._forgotten :]
        self.goals.append(Goal(name, (*known, *self.assumed, *self._shown), formula, is_statement))
        self._shown.append(formula)

    def _input(self, name: str, unknown: Logical) -> object:
        self.inputs[name] = unknown
        return unknown
