"""How a run tells the outside what it is doing."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Event:
    """Something that happened in a run. It holds copies, never the model's tables."""


@dataclass(frozen=True)
class PhaseStarted(Event):
    name: str


@dataclass(frozen=True)
class PhaseEnded(Event):
    name: str


@dataclass(frozen=True)
class CoinsDrawn(Event):
    """The run took a set of coins, or of random numbers."""

    occasion: str


Observer = Callable[[Event], None]


def ignore(event: Event) -> None:
    """The default observer."""


@contextmanager
def phase(name: str, emit: Observer) -> Iterator[None]:
    """The steps inside are one passage through a phase. Phases may nest."""
    emit(PhaseStarted(name))
    yield
    emit(PhaseEnded(name))
