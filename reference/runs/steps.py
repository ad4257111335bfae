"""Steps of an algorithm that can be replaced from outside, one at a time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import update_wrapper
from typing import Generic, ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")


class Step(Generic[P, R]):
    """Decorates a function so that a mutant, or the step as printed, can stand in for it.

    >>> @Step
    ... def double(x):
    ...     return 2 * x
    >>> with double.replaced_by(lambda x: double.original(x) + 1):
    ...     double(3)
    7
    >>> double(3)
    6
    """

    def __init__(self, original: Callable[P, R]) -> None:
        self.original = original
        self._current = ContextVar[Callable[P, R]](original.__name__, default=original)
        update_wrapper(self, original)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        return self._current.get()(*args, **kwargs)

    @property
    def current(self) -> Callable[P, R]:
        return self._current.get()

    @contextmanager
    def replaced_by(self, replacement: Callable[P, R]) -> Iterator[None]:
        """Run `replacement` in place of this step, in this thread, until the block ends."""
        token = self._current.set(replacement)
        try:
            yield
        finally:
            self._current.reset(token)
