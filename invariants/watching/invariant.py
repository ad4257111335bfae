"""An invariant: a function that looks at one kind of event."""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar, cast

from mpcheck.reference.models.seal.captures import Survey
from mpcheck.reference.runs.events import Event

E = TypeVar("E", bound=Event)


class Violation(Exception):
    """The invariant does not hold. The run goes on, so that the others can still be judged."""


class FatalViolation(Violation):
    """The invariant does not hold, and the run would never end."""


@dataclass(frozen=True)
class Invariant:
    id: str
    statement: str
    event_type: type[Event]
    check: Callable[[Event], bool]
    """Raises `Violation`, or tells whether the premise held and there was something to check."""


def invariant(name: str, event_type: type[E]) -> Callable[[Callable[[E], bool]], Invariant]:
    """Declare an invariant. The first paragraph of the function's docstring states it."""

    def declare(check: Callable[[E], bool]) -> Invariant:
        statement = " ".join((check.__doc__ or name).split("\n\n")[0].split())
        return Invariant(name, statement, event_type, cast("Callable[[Event], bool]", check))

    return declare


def may_raise(check: Callable[..., object], error: type[Violation]) -> bool:
    """False only if all the code that `check` reaches can be seen, and none has this error."""
    survey = Survey([(None, "", check)])
    return survey.reaches(error) or survey.is_partial


def require(condition: object, message: str) -> None:
    if not condition:
        raise Violation(message)


def at_most(value: float, bound: float, what: str) -> None:
    """Require an inequality, and report how much of the bound it used."""
    if bound > 0:
        report_usage.get()(value / bound)
    if value > bound:
        raise Violation(f"{what} is {_figure(value)}, above its bound of {_figure(bound)}")


report_usage = ContextVar[Callable[[float], None]]("report_usage", default=lambda _: None)


def _figure(number: float) -> str:
    return f"{number:,.0f}" if number == int(number) or number > 1e4 else f"{float(number):.5g}"
