"""The two slips in a user's function that would otherwise read as a result."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from mpcheck.reference.models.seal.breaches import place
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
            where = place(inspect.unwrap(function).__code__)
            raise TypeError(f"{where} returned None, and not {expected}")
        return answer

    return checked
