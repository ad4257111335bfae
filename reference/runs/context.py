"""What a run takes from outside, besides its graph and parameters."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from itertools import count

from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.events import Observer, ignore, phase
from mpcheck.reference.runs.randomness import Coin, Draw, Randomness


@dataclass(frozen=True)
class Context:
    randomness: Randomness
    chooser: Chooser
    emit: Observer = ignore
    _occasions: Iterator[int] = field(default_factory=count)

    def phase(self, name: str) -> AbstractContextManager[None]:
        return phase(name, self.emit)

    def fresh_coin(self, occasion: str) -> Coin:
        """Independent of all earlier ones, for a step that is called from many places."""
        return self.randomness.coin(occasion, next(self._occasions))

    def fresh_draw(self, occasion: str) -> Draw:
        return self.randomness.draw(occasion, next(self._occasions))
