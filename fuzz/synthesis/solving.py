"""Asking Z3 whether a formula can hold."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from enum import Enum
from typing import cast

import z3

from mpcheck.fuzz.synthesis.nodes import CONTEXT, C, Node, Sort, node
from mpcheck.fuzz.synthesis.smt import Formula, Term

RESOURCE_LIMIT = 50_000_000
"""Z3's own count of steps, which unlike time is the same on every machine."""


class Answer(Enum):
    SAT = "sat"
    UNSAT = "unsat"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Solution:
    answer: Answer
    model: z3.ModelRef | None = None

    def holds(self, formula: Formula) -> bool:
        return bool(z3.is_true(self._evaluated(formula)))

    def value(self, term: Term) -> int:
        return int(self._evaluated(term).as_long())

    def constant(self, term: Term) -> Term:
        """A number's value, which may be a fraction or a root."""
        value = self._evaluated(term).translate(CONTEXT)
        return cast(Term, node(value.ast))

    def _evaluated(self, what: Node) -> z3.ExprRef:
        assert self.model is not None
        return self.model.eval(_moved(what, self.model.ctx), True)


def _moved(what: Node, context: z3.Context) -> z3.ExprRef:
    kind = z3.BoolRef if what.sort is Sort.TRUTH else z3.ExprRef
    return kind(z3.Z3_translate(C, what.ast, context.ref()), context)


class Solver:
    """Takes more constraints between checks. With `only_flags`, it is a faster SAT solver.

    A `bare` one skips Z3's preprocessing, which can cost far more than the search.
    """

    def __init__(
        self,
        formula: Formula,
        *,
        only_flags: bool = False,
        bare: bool = False,
        steps: int | None = None,
        context: z3.Context | None = None,
    ) -> None:
        # In a context of its own, the search does not depend on what was solved before.
        context = context or z3.Context()
        general = z3.SimpleSolver if bare else z3.Solver
        self._solver = z3.SolverFor("QF_FD", context) if only_flags else general(ctx=context)
        self._solver.set(random_seed=0, rlimit=steps or RESOURCE_LIMIT)
        self.add(formula)

    def add(self, formula: Formula) -> None:
        self._solver.add(_moved(formula, self._solver.ctx))

    def check(self, assumed: Sequence[Formula] = ()) -> Solution:
        literals = (_moved(each, self._solver.ctx) for each in assumed)
        answer = Answer(str(self._solver.check(*literals)))
        return Solution(answer, self._solver.model() if answer is Answer.SAT else None)


def solve(formula: Formula, steps: int | None = None) -> Solution:
    return Solver(formula, steps=steps).check()


_SHARED = ContextVar[z3.Context | None]("shared", default=None)


@contextmanager
def as_one_series() -> Iterator[None]:
    """Inside, `solve_small` first tries in a shared context, as a new one is dear.

    Its answers then depend on their order, and on nothing that was solved outside.
    """
    token = _SHARED.set(z3.Context())
    try:
        yield
    finally:
        _SHARED.reset(token)


def solve_small(formula: Formula, steps: int) -> Solution:
    """Most small formulas need no preprocessing, so a few steps go to a search without it."""
    for context in dict.fromkeys([_SHARED.get(), None]):
        solution = Solver(formula, bare=True, steps=steps // 50, context=context).check()
        if solution.answer is not Answer.UNKNOWN:
            return solution
    return solve(formula, steps)


def is_unsatisfiable(formula: Formula, steps: int) -> bool:
    """Where Z3's own search gives up, it tries again with the definitions written out."""
    answer = solve_small(formula, steps).answer
    if answer is Answer.UNKNOWN:
        unfolding = Solver(formula, steps=steps)
        unfolding._solver.set("smt.macro_finder", True)
        answer = unfolding.check().answer
    return answer is Answer.UNSAT
