"""Seeded randomness that does not depend on the order in which it is drawn.

A coin is a function of the seed, its occasion and the vertex that flips it. So any machine can
flip any vertex's coin, both back ends see the same coins, and a witness keeps its coins while
other vertices are shrunk away.
"""

from collections.abc import Callable
from dataclasses import dataclass
from hashlib import blake2b
from typing import Protocol

from mpcheck.reference.runs.events import CoinsDrawn, Observer

_MASK = (1 << 64) - 1

Coin = Callable[[int, float], bool]
"""Maps a vertex and a probability to heads or tails."""


Draw = Callable[[int], int]
"""Maps a vertex to a uniform number of DRAW_BITS bits."""

DRAW_BITS = 62


class Randomness(Protocol):
    """Where an algorithm gets its coins."""

    def coin(self, occasion: str, repetition: int) -> Coin:
        """Coins that are independent between vertices, occasions and repetitions."""

    def draw(self, occasion: str, repetition: int) -> Draw:
        """Numbers that are independent in the same way."""


@dataclass(frozen=True)
class SeededRandomness:
    """All the coins of a run, from one seed."""

    seed: int

    def coin(self, occasion: str, repetition: int) -> Coin:
        stream = derive_seed(self.seed, occasion, repetition)
        return lambda vertex, probability: scramble(stream, vertex) < probability * 2.0**64

    def draw(self, occasion: str, repetition: int) -> Draw:
        stream = derive_seed(self.seed, occasion, repetition)
        return lambda vertex: scramble(stream, vertex) >> (64 - DRAW_BITS)


@dataclass(frozen=True)
class ReportedRandomness:
    """Tells an observer of every use."""

    source: Randomness
    emit: Observer

    def coin(self, occasion: str, repetition: int) -> Coin:
        self.emit(CoinsDrawn(occasion))
        return self.source.coin(occasion, repetition)

    def draw(self, occasion: str, repetition: int) -> Draw:
        self.emit(CoinsDrawn(occasion))
        return self.source.draw(occasion, repetition)


def derive_seed(seed: int, *labels: str | int) -> int:
    """A 64-bit seed for one named purpose, the same in every process."""
    digest = blake2b(repr((seed, *labels)).encode(), digest_size=8).digest()
    return int.from_bytes(digest, "big")


def scramble(stream: int, index: int) -> int:
    """Output number `index` of the SplitMix64 generator that starts at `stream`."""
    bits = (stream + (index + 1) * 0x9E3779B97F4A7C15) & _MASK
    bits = ((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9) & _MASK
    bits = ((bits ^ (bits >> 27)) * 0x94D049BB133111EB) & _MASK
    return bits ^ (bits >> 31)
