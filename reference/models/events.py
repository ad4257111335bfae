"""What the `machines` back end reports of its three basic primitives."""

from dataclasses import dataclass

from mpcheck.reference.models.backend import Replies
from mpcheck.reference.models.rows import Combine, Shards
from mpcheck.reference.runs.events import Event


@dataclass(frozen=True)
class Sorted(Event):
    given: Shards
    result: Shards
    rounds: int
    block: int


@dataclass(frozen=True)
class Scanned(Event):
    given: Shards
    combine: Combine
    result: Replies
    rounds: int
    block: int


@dataclass(frozen=True)
class Reduced(Event):
    given: Shards
    combine: Combine
    result: Shards
