"""The constants of the paper. Throughout the package, m stands for its n^ε = n^(δ/8)."""

import math
from dataclasses import dataclass

from mpcheck.reference.models.mpc import MpcParameters
from mpcheck.reference.runs.errors import UsageError
from mpcheck.reference.runs.parameters import FIRST_SCALED

MAX_RADIUS = 1000

PEELING_WORDS = 16
"""A machine has at least this many words for each vertex of a set that it must peel."""


@dataclass(frozen=True)
class Limits:
    """The constants for one forest."""

    k: int
    """How far a vertex looks."""
    m: int
    """A vertex is important if all but one of its directions hold fewer than m vertices."""
    x: int
    """SubtreeRC is to layer the subtrees of at most x vertices."""

    @property
    def largest_view(self) -> int:
        """What an important vertex can come to know (Lemma 8.12)."""
        return self.k * self.m + self.m


@dataclass(frozen=True)
class ForestParameters(MpcParameters):
    """The defaults are the paper's."""

    total_factor: float = 64
    m: int | None = None
    """Unset, it is ⌊n^(delta/8)⌋, and x is ⌊n^(delta/10)⌋. Set, x is m too."""
    k: int | None = None
    """Unset, it is 100 log n, cut down to the m that Lemma 8.4 allows."""
    peeling_rounds: int | None = None
    """Of section 7. Unset, it is ⌈2 log log n⌉ − peeling_discount."""
    peeling_discount: int = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_range("m", 1, MAX_RADIUS)
        self.require_range("k", 1, MAX_RADIUS)
        self.require_range("peeling_rounds", 0, 1000)
        self.require_range("peeling_discount", 0, 1000)

    def limits(self, n: int) -> Limits:
        n = max(n, 2)
        m = self.m or int(math.pow(n, self.delta / 8))
        if self.k is not None and self.k > m:
            raise UsageError(f"parameter k must be at most m, which is {m}, not {self.k}")
        k = self.k or min(m, math.ceil(100 * math.log2(n)))
        return Limits(k, m, self.m or int(math.pow(n, self.delta / 10)))

    def frozen_layers(self, n: int) -> int:
        if self.peeling_rounds is not None:
            return self.peeling_rounds
        return max(0, math.ceil(2 * math.log2(math.log2(max(n, 2)))) - self.peeling_discount)

    def machine_words(self, vertices: int) -> int:
        # The paper's machines hold m^8 words. A freed m has to bring its own room.
        needed = PEELING_WORDS * self.limits(vertices).largest_view
        return max(super().machine_words(vertices), needed)


PROFILES = {"paper": ForestParameters(), "scaled": ForestParameters(m=8, peeling_discount=7)}
PROFILES[FIRST_SCALED] = PROFILES["scaled"]
