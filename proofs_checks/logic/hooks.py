"""Looking into a routine of the reference while it runs, without changing what it does."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import ParamSpec, TypeVar

from mpcheck.reference.runs.steps import Step

P = ParamSpec("P")
R = TypeVar("R")


def before(step: Step[P, R], look: Callable[..., object]) -> AbstractContextManager[None]:
    """`look` sees the arguments of each call of the step."""
    current = step.current

    def watched(*arguments: P.args, **named: P.kwargs) -> R:
        look(*arguments, **named)
        return current(*arguments, **named)

    return step.replaced_by(watched)
