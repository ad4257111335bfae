"""The constants of the paper, on top of those of `log-diameter`, whose algorithm it shares."""

import math
from dataclasses import asdict, dataclass, replace

from mpcheck.reference.log_diameter.parameters import ConnectivityParameters, Schedule
from mpcheck.reference.runs.errors import unknown
from mpcheck.reference.runs.parameters import FIRST_SCALED

LEADER_RULES = ("derandomised", "random")


@dataclass(frozen=True)
class DeterministicParameters(ConnectivityParameters):
    """The defaults are the paper's, as far as a seed that can be enumerated allows."""

    alpha: float = 20
    """So that b = √(T/n) is at least log¹⁰ n."""
    budget_exponent: float = 1.05
    """Lemma 4.5's 1 + γ/4, for γ = 1/5."""
    leader_bits: int | None = None
    """A vertex leads with probability 2^−leader_bits. Unset, that is the nearest to b^(−1/5)…"""
    extra_leader_bits: int = 0
    """…halved this many times."""
    independence: int = 4
    """k."""
    field_bits: int = 8
    """The seed is two elements of GF(2^field_bits)."""
    block_bits: int = 4
    """χ: the bits of the seed that are fixed at a time."""
    leaders: str = "derandomised"
    """Of the phased algorithm, which can also sample them at random."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.leaders not in LEADER_RULES:
            raise unknown("leader rule", self.leaders, LEADER_RULES)
        self.require_range("leader_bits", 1, 6)
        self.require_range("extra_leader_bits", 0, 3)
        self.require_range("independence", 2, 16)
        self.require_range("field_bits", 2, 10)
        self.require_range("block_bits", 1, 8)

    def bits_for(self, budget: float) -> int:
        nearest = round(math.log2(max(budget, 1)) / 5)
        return self.leader_bits or max(1, nearest + self.extra_leader_bits)

    def for_input(self, n: int) -> "SizedParameters":
        return SizedParameters(**asdict(self), words=self.machine_words(n))


@dataclass(frozen=True, kw_only=True)
class SizedParameters(DeterministicParameters):
    """For one input. S follows from its n, which the main loop no longer sees."""

    words: int

    def schedule(self, n: int, m: int, input_size: int = 0) -> Schedule:
        """With Lemma 4.5's rule b ← b · min(b, S)^(γ/4)."""
        return replace(super().schedule(n, m, input_size), growth_cap=self.words)


PROFILES = {
    "paper": DeterministicParameters(),
    # Up to n = 2^16, b starts at 32 and p at 1/4. From there b starts at a power of log n.
    "scaled": DeterministicParameters(
        alpha=5,
        log_unit=16,
        vertex_factor=1024,
        shrink_factor=64,
        shrink_floor=64,
        extra_leader_bits=1,
    ),
    FIRST_SCALED: DeterministicParameters(
        vertex_space=1024, shrink_factor=64, shrink_floor=64, leader_bits=2
    ),
}
