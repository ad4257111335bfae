"""The slips in a user's function that would otherwise read as a result."""

import inspect
from collections.abc import Callable
from contextvars import ContextVar
from functools import cache, wraps
from typing import ParamSpec, TypeVar

from mpcheck.invariants.watching.invariant import Violation, may_raise
from mpcheck.reference.models.seal.breaches import place
from mpcheck.reference.models.seal.captures import Survey
from mpcheck.reference.runs.errors import UsageError

P = ParamSpec("P")
R = TypeVar("R")


def require_parameters(function: Callable[..., object], *names: str) -> None:
    try:
        inspect.signature(function).bind(*names)
    except TypeError:
        raise UsageError(f"{function.__name__} must take ({', '.join(names)})") from None


def answering(function: Callable[P, R], expected: str) -> Callable[P, R]:
    """The same function, in which a forgotten `return` is an error and never a "no"."""

    @wraps(function)
    def checked(*given: P.args, **named: P.kwargs) -> R:
        if (answer := function(*given, **named)) is None:
            raise TypeError(f"{_place(function)} returned None, and not {expected}")
        return answer

    return checked


def telling_its_premise(lemma: Callable[P, bool]) -> Callable[P, bool]:
    """The same function, in which a returned conclusion is an error and never a case left out."""
    premise = answering(lemma, "whether its premise held")
    answers = ContextVar("answers", default=frozenset[bool]())

    @cache
    def can_fail() -> bool:  # Not before the first call, as its helpers may be defined below it.
        return may_raise(lemma, Violation) or Survey([(None, "", lemma)]).may_assert

    @wraps(lemma)
    def checked(*given: P.args, **named: P.kwargs) -> bool:
        held = premise(*given, **named)
        answers.set(both := answers.get() | {bool(held)})
        # Always False is vacuous anyway, and always True holds under either reading.
        if len(both) == 2 and not can_fail():
            raise TypeError(
                f"{_place(lemma)} returned False, which only says that its premise did not hold, "
                "and has no other way to fail. State the conclusion with require or at_most"
            )
        return held

    return checked


def _place(function: Callable[..., object]) -> str:
    return place(inspect.unwrap(function).__code__)
