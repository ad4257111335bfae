"""What a step gave while another ran, so that a proof can speak of results along the way."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import ParamSpec, TypeVar

from mpcheck.reference.runs.steps import Step

P = ParamSpec("P")
R = TypeVar("R")


@contextmanager
def noting(step: Step[P, R]) -> Iterator[list[R]]:
    results, current = list[R](), step.current

    def noted(*args: P.args, **kwargs: P.kwargs) -> R:
        results.append(current(*args, **kwargs))
        return results[-1]

    with step.replaced_by(noted):
        yield results
