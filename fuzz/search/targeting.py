"""Hypothesis's own guided search, as a function of a seed."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings, target
from hypothesis.strategies import SearchStrategy

T = TypeVar("T")


class _Finished(BaseException):
    """Leaves Hypothesis at once, which would take an `Exception` for a failure to confirm."""


def climb(
    strategy: SearchStrategy[T],
    scores: Callable[[T], Mapping[str, float] | None],
    examples: int,
    start: int,
) -> None:
    """Draw examples, steering toward high `scores`, until that returns None.

    Every integer of `strategy` has to be below 100. Hypothesis mixes in larger constants from
    whichever modules are loaded, and those differ between a worker and the main process.
    """

    @seed(start)
    @settings(
        settings.get_profile("default"),
        max_examples=examples,
        phases=(Phase.generate, Phase.target),
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @given(strategy)
    def attempt(example: T) -> None:
        if (found := scores(example)) is None:
            raise _Finished
        for label, score in found.items():
            target(score, label=label)

    try:
        attempt()
    except _Finished:
        return
