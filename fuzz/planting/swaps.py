"""A step of a reference, together with what is to run in its place."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import ParamSpec, TypeVar, cast

from mpcheck.invariants.watching.invariant import Invariant
from mpcheck.reference.runs.errors import UsageError
from mpcheck.reference.runs.steps import Step

P = ParamSpec("P")
R = TypeVar("R")


@dataclass(frozen=True)
class Swap:
    """A mutant, or a step as printed."""

    id: str
    description: str
    applied: Callable[[], AbstractContextManager[None]]
    breaks: tuple[Invariant, ...] = ()
    """For a mutant, the invariants that have to notice it."""
    fails: tuple[str, ...] = ()
    """For a mutant, the claims whose other checks have to notice it."""


def swap(
    name: str, step: Step[P, R], *caught_by: Invariant | str
) -> Callable[[Callable[P, R]], Swap]:
    """Declare a replacement for `step`, which its docstring describes.

    `caught_by` holds invariants, and the names of claims of the same paper.
    """
    if not isinstance(cast(object, step), Step):
        raise UsageError(f"{name} can only replace a function that is marked with @Step")
    paper = name.partition("/")[0]
    breaks = tuple(each for each in caught_by if isinstance(each, Invariant))
    fails = tuple(f"{paper}/{each}" for each in caught_by if isinstance(each, str))

    def declare(replacement: Callable[P, R]) -> Swap:
        description = " ".join((replacement.__doc__ or name).split())
        return Swap(name, description, lambda: step.replaced_by(replacement), breaks, fails)

    return declare
