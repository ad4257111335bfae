"""The constants of the paper. Throughout the package, m stands for its n^ε = n^(δ/8)."""

import math
from dataclasses import dataclass

from mpcheck.reference.models.mpc import MpcParameters
from mpcheck.reference.runs.errors import UsageError
from mpcheck.reference.runs.magnitudes import power
from mpcheck.reference.runs.parameters import FIRST_SCALED
from mpcheck.reference.runs.steps import Step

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
    settling: int | None = None
    """J, if it is not Lemma 8.17's."""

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
    m_factor: float | None = None
    """Set, an unset m is ⌊m_factor · n^(delta/8)⌋, or a set k if that is more. So is x."""
    k: int | None = None
    """Unset, it is k_factor · log n, cut down to the m that Lemma 8.4 allows."""
    k_factor: float = 100
    peeling_rounds: int | None = None
    """Of section 7. Unset, it is ⌈2 log log n⌉ − peeling_discount."""
    peeling_discount: int = 0
    settling: int | None = None
    """The iterations J before line 16 of Algorithm 4 counts tries. Unset, it is Lemma 8.17's."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_range("m", 1, MAX_RADIUS)
        self.require_range("m_factor", 1, 100)
        self.require_range("k", 1, MAX_RADIUS)
        self.require_range("k_factor", 0.01, 100)
        self.require_range("peeling_rounds", 0, 1000)
        self.require_range("peeling_discount", 0, 1000)
        self.require_range("settling", 0, 1000)

    def limits(self, n: int) -> Limits:
        return limits_for(self, max(n, 2))

    def machine_words(self, vertices: int) -> int:
        # The paper's machines hold m^8 words. A freed m has to bring its own room.
        needed = PEELING_WORDS * self.limits(vertices).largest_view
        return max(super().machine_words(vertices), needed)


@Step
def limits_for(parameters: ForestParameters, n: int) -> Limits:
    """For any n from 2, even one that is too large for a float."""
    m, x = power(n, parameters.delta / 8), power(n, parameters.delta / 10)
    if parameters.m is not None:
        m = x = parameters.m
    elif parameters.m_factor is not None:
        m = x = max(parameters.m_factor * m, parameters.k or 1)
    if parameters.k is not None and parameters.k > m:
        raise UsageError(f"parameter k must be at most m, which is {int(m)}, not {parameters.k}")
    k = parameters.k or min(int(m), math.ceil(parameters.k_factor * math.log2(n)))
    return Limits(k, int(m), int(x), parameters.settling)


@Step
def freezing_rounds(parameters: ForestParameters, n: int) -> int:
    """Section 7. Each round halves the forest, so these leave O(n / log² n) vertices."""
    if parameters.peeling_rounds is not None:
        return parameters.peeling_rounds
    return max(0, math.ceil(2 * math.log2(math.log2(max(n, 2)))) - parameters.peeling_discount)


PROFILES = {
    "paper": ForestParameters(),
    "scaled": ForestParameters(m_factor=4, k_factor=1, peeling_discount=7),
    FIRST_SCALED: ForestParameters(m=8, peeling_discount=7),
}
