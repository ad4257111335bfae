"""How a run tells the outside what it is doing."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Event:
    """Something that happened in a run. It holds copies, never the model's tables."""


Observer = Callable[[Event], None]


def ignore(event: Event) -> None:
    """The default observer."""
