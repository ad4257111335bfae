"""The rules of proof, which are trusted: what becomes known, and what Z3 must show for it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from typing import TYPE_CHECKING, TypeVar, cast

from mpcheck.fuzz.synthesis.smt import (
    Formula,
    Operand,
    Sort,
    Term,
    all_of,
    every,
    function,
    instance,
    number,
)
from mpcheck.proofs_checks.logic.definitions import Count, Definitions
from mpcheck.proofs_checks.logic.lemmas import Lemma

if TYPE_CHECKING:
    from mpcheck.proofs_checks.logic.world import World

R = TypeVar("R")
State = TypeVar("State")

Facts = Sequence[Formula] | None
"""Known formulas, from which alone a goal is to follow. None stands for all that are known."""


class BadProof(ValueError):
    """A lemma broke a rule of proof."""


@dataclass(frozen=True)
class Goal:
    name: str
    premises: Sequence[Formula]
    formula: Formula
    is_statement: bool
    """It is part of what the lemma says, and no mere step of its proof."""


@dataclass(frozen=True)
class Stage:
    """The steps between two calls of `forget`, for a proof that has to look inside them."""

    hypotheses: Sequence[Formula]
    definitions: Sequence[Formula]
    counts: Sequence[Count]
    shown: Sequence[Formula]


@dataclass
class _Citation:
    """A lemma that is being stated again, about the inputs of the one that uses it."""

    inputs: Mapping[str, object]
    stage_began: tuple[int, int]
    read: set[str] = field(default_factory=set)
    hypotheses: list[Formula] = field(default_factory=list)
    conclusions: list[Formula] = field(default_factory=list)
    shown: list[Formula] = field(default_factory=list)
    """In its present stage."""


class Argument(ABC):
    def __init__(self) -> None:
        self.definitions = Definitions()
        self.assumed: list[Formula] = []
        """What an example or a counterexample has to meet."""
        self.goals: list[Goal] = []
        self.examples: list[tuple[str, Formula, int]] = []
        self.used: set[Lemma[object] | str] = set()
        self._known: list[Formula] = []
        self._unfolded: list[Formula] = []
        self._definitions_seen = 0
        self._citations: list[_Citation] = []
        self._scopes = 0
        self._suffix = ""
        self._suffixes = count(1)

    @abstractmethod
    def constant(self, name: str, sort: Sort) -> Term:
        """An input of the lemma."""

    def assume(self, formula: Formula) -> Formula:
        """A hypothesis of the lemma."""
        if self._scopes or self._suffix:
            raise BadProof("a hypothesis is made in the middle of a rule")
        if self._citations:
            self._citations[-1].hypotheses.append(formula)
            return formula
        return self._given(formula)

    def granted(self, claim: str, formula: Formula) -> Formula:
        """What a claim says here, taken on trust. It makes the proof conditional."""
        self._note(claim)
        return self._given(formula)

    def show(self, name: str, formula: Formula, by: Facts = None, unfold: bool = True) -> Formula:
        """A step of the proof. Unless `unfold`, it does without the definitions of the verbs."""
        return self._goal(name, formula, by, unfold, is_statement=False)

    def conclude(
        self, name: str, formula: Formula, by: Facts = None, unfold: bool = True
    ) -> Formula:
        """A part of the statement."""
        if self._scopes:
            raise BadProof("a conclusion is drawn in the middle of a rule")
        if self._citations:
            self._citations[-1].conclusions.append(formula)
        return self._goal(name, formula, by, unfold, is_statement=True)

    def example(self, name: str, formula: Formula, vertices: int = 1) -> None:
        """Something that can happen under the hypotheses, on so many vertices or a few more."""
        if not self._citations:
            self.examples.append((name, formula, vertices))

    def instance(self, fact: Formula, *terms: Operand) -> Formula:
        """A known `every`, at these terms."""
        self._require_known([fact])
        return self._learn(instance(fact, terms))

    def use(self, lemma: Lemma[object], **inputs: object) -> Formula:
        """That its hypotheses imply its conclusions, with these in place of its named inputs."""
        return self._cite(lemma, inputs)[1]

    def run(self, lemma: Lemma[R], **inputs: object) -> R:
        """Like `use`, for a lemma that returns what its steps made. Those stay folded."""
        return self._cite(lemma, inputs)[0]

    def show_every(
        self,
        name: str,
        statement: Callable[..., Formula],
        steps: Callable[..., Facts],
        *sorts: Sort,
        unfold: bool = True,
    ) -> Formula:
        """`every(statement, *sorts)`, by steps about arguments of which nothing is known."""
        sorts = sorts or (Sort.VERTEX,) * statement.__code__.co_argcount
        if not self._citations:
            terms = [self.unrelated(partial(self.constant, "any", sort)) for sort in sorts]
            with self._scope():
                self.show(name, statement(*terms), steps(*terms), unfold)
        return self._learn(every(statement, *sorts))

    def induction(
        self,
        name: str,
        statement: Callable[[Term], Formula],
        steps: Callable[[Term, Formula], Facts] = lambda _i, _hypothesis: None,
        start: Term | int = 0,
    ) -> Formula:
        """It holds of each integer from `start` on. `steps` lead from i to i + 1."""
        first = number(start) if isinstance(start, int) else start
        if not self._citations:
            self.show(f"{name}, at the start", statement(first))
            i = self.unrelated(lambda: self.constant("i", Sort.NUMBER))
            with self._scope():
                hypothesis = self._learn((i >= first) & statement(i))
                self.show(f"{name}, one further", statement(i + 1), steps(i, hypothesis))
        return self._learn(every(lambda i: (i >= first).implies(statement(i)), Sort.NUMBER))

    def recursion(
        self, first: Callable[..., Term], further: Callable[..., Term], *sorts: Sort
    ) -> tuple[Callable[..., Term], Formula, Formula]:
        """A new real function f(i, …) for the steps of a proof, and the two facts that define it.

        f(0, …) is first(…). f(i + 1, …) is further(f at i, i, …), for i ≥ 0.
        """
        f = function(self.definitions.fresh("recursive"), [Sort.NUMBER, *sorts], Sort.REAL)

        def unrolled(i: Term, *rest: Term) -> Formula:
            return (i >= 0).implies(f(i + 1, *rest).equals(further(partial(f, i), i, *rest)))

        start = every(lambda *rest: f(0, *rest).equals(first(*rest)), *sorts)
        return f, self._learn(start), self._learn(every(unrolled, Sort.NUMBER, *sorts))

    def loop(
        self,
        first: State,
        unknown: Callable[[], State],
        step: Callable[[State, Term], State],
        invariant: Callable[[State, Term], Mapping[str, Formula]],
    ) -> tuple[State, Term]:
        """The state after any number i of steps from `first`, and i. Its invariant is known.

        `unknown` makes a state out of new inputs of the world, one for each of its fields.
        """
        state, i = self.unrelated(lambda: (unknown(), self.constant("iterations", Sort.NUMBER)))
        held = [i >= 0, *invariant(state, i).values()]
        if not self._citations:
            for text, part in invariant(first, number(0)).items():
                self._goal(f"at the start, {text}", part, None, True, is_statement=True)
            with self._scope():
                self._known += held
                for text, part in invariant(step(state, i), i + 1).items():
                    self._goal(f"after an iteration, {text}", part, None, True, is_statement=True)
        for part in held:
            self._given(part)
        return state, i

    def unrelated(self, make: Callable[[], R]) -> R:
        """Its inputs are new each time: no formula has mentioned them, and no user names them."""
        outer, self._suffix = self._suffix, f"~{next(self._suffixes)}"
        made = make()
        self._suffix = outer
        return made

    def forget(self) -> Stage:
        """Later goals use what was shown of the steps so far, and not their definitions."""
        if not self._citations:
            self.settle_duties()
            self._unfold()
            self._unfolded = []
            return Stage((), (), (), ())
        cited = self._citations[-1]
        (facts, counts), shown = cited.stage_began, cited.shown
        cited.stage_began, cited.shown = self._made(), []
        made = self.definitions.facts[facts:], self.definitions.counts[counts:]
        return Stage(cited.hypotheses, *made, shown)

    def unfold(self, stage: Stage) -> list[Formula]:
        """Of a lemma that was run, and whose hypotheses are known. Gives what it showed there."""
        self._require_known(stage.hypotheses)
        self.forget()
        if not self._citations:
            self._unfolded = list(stage.definitions)
        return [self._learn(each) for each in stage.shown]

    def settle_duties(self) -> None:
        duties, self.definitions.duties = self.definitions.duties, []
        for name, duty in duties:
            self.show(name, duty)

    def _cite(self, lemma: Lemma[R], inputs: Mapping[str, object]) -> tuple[R, Formula]:
        self._note(lemma)
        self._unfold()
        duties, scopes = list(self.definitions.duties), self._scopes
        self._citations.append(cited := _Citation(inputs, self._made()))
        self._scopes = 0
        result = lemma.state(cast("World", self))
        self._citations.pop()
        self.definitions.duties, self._scopes = duties, scopes
        self._definitions_seen = len(self.definitions.facts)
        if unread := inputs.keys() - cited.read:
            raise BadProof(f"{lemma.name} has no input {min(unread)}")
        if open_ := [each for each in cited.hypotheses if not self._is_known(each)]:
            return result, self._learn(all_of(open_).implies(all_of(cited.conclusions)))
        return result, self._learn(all_of([self._learn(each) for each in cited.conclusions]))

    def _goal(
        self, name: str, formula: Formula, by: Facts, unfold: bool, is_statement: bool
    ) -> Formula:
        if not self._citations:
            self._require_known(by or ())
            by = [formula] if self._is_known(formula) else by
            self._unfold()
            defined = [*self.definitions.always(), *self._unfolded] if unfold else []
            premises = (*defined, *(self._known if by is None else by))
            self.goals.append(Goal(name, premises, formula, is_statement))
        else:
            self._citations[-1].shown.append(formula)
        return self._learn(formula)

    def _made(self) -> tuple[int, int]:
        return len(self.definitions.facts), len(self.definitions.counts)

    def _unfold(self) -> None:
        if not self._citations:
            self._unfolded += self.definitions.facts[self._definitions_seen :]
            self._definitions_seen = len(self.definitions.facts)

    def _note(self, used: Lemma[object] | str) -> None:
        if not self._citations:
            self.used.add(used)

    def _given(self, formula: Formula) -> Formula:
        self.assumed.append(formula)
        return self._learn(formula)

    def _learn(self, formula: Formula) -> Formula:
        if not self._citations and not self._is_known(formula):
            self._known.append(formula)
        return formula

    def _is_known(self, formula: Formula) -> bool:
        return formula in self._known

    def _require_known(self, facts: Sequence[Formula]) -> None:
        if not self._citations and not all(map(self._is_known, facts)):
            raise BadProof("a step rests on a formula that is neither assumed nor shown")

    @contextmanager
    def _scope(self) -> Iterator[None]:
        """What is learnt inside is lost at its end."""
        self.settle_duties()
        known = len(self._known)
        self._scopes += 1
        yield
        self.settle_duties()
        self._scopes -= 1
        del self._known[known:]
