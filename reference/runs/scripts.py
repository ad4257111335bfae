"""A run's first coins and its arbitrary picks, written out so that a fuzzer can choose them."""

from dataclasses import dataclass, field

from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.errors import UsageError
from mpcheck.reference.runs.randomness import DRAW_BITS, Coin, Draw, Randomness

SCRIPT_BITS = 6
Rows = tuple[tuple[int, ...], ...]
"""Each row holds numbers of SCRIPT_BITS bits, and is read round and round by vertex id."""

_MODEL_OCCASIONS = ("machine", "server")
"""The model's own placement of work, which no statement holds for all outcomes of."""


@dataclass(frozen=True)
class Script:
    coins: Rows = ()
    """Row k has the leading bits of the k-th set of coins or random numbers that the run takes.

    0 is heads and first in a permutation. The other bits and all later sets come from the seed, so
    a scripted run is one that could have happened, and still ends.
    """
    picks: Rows = ()
    """If there are any, vertex v ranks its candidates by row v, in place of the named chooser."""

    def __post_init__(self) -> None:
        for row in (*self.coins, *self.picks):
            if not row or not 0 <= min(row) <= max(row) < 1 << SCRIPT_BITS:
                raise UsageError(
                    f"a row of coins or picks holds numbers below {1 << SCRIPT_BITS}, not {row}"
                )

    def randomness(self, seeded: Randomness) -> Randomness:
        return _Scripted(self.coins, seeded) if self.coins else seeded

    def chooser(self, named: Chooser) -> Chooser:
        def rank(picker: int, candidate: int) -> int:
            row = self.picks[picker % len(self.picks)]
            return row[candidate % len(row)]

        return (lambda _: rank) if self.picks else named


@dataclass(frozen=True)
class _Scripted:
    rows: Rows
    seeded: Randomness
    _turns: dict[tuple[str, int], int] = field(default_factory=dict)

    def coin(self, occasion: str, repetition: int) -> Coin:
        draw = self.draw(occasion, repetition)
        return lambda vertex, probability: draw(vertex) < probability * 2.0**DRAW_BITS

    def draw(self, occasion: str, repetition: int) -> Draw:
        rest = self.seeded.draw(occasion, repetition)
        if occasion in _MODEL_OCCASIONS:
            return rest
        turn = self._turns.setdefault((occasion, repetition), len(self._turns))
        if turn >= len(self.rows):
            return rest
        row = self.rows[turn]
        return lambda v: (row[v % len(row)] << DRAW_BITS | rest(v)) >> SCRIPT_BITS
