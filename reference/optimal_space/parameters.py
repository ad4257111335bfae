"""The constants of the paper, on top of those of `adaptive`, whose algorithms it calls."""

import math
from dataclasses import asdict, dataclass

from mpcheck.reference.adaptive.parameters import PROFILES as ADAPTIVE
from mpcheck.reference.adaptive.parameters import AdaptiveParameters
from mpcheck.reference.runs.magnitudes import times
from mpcheck.reference.runs.parameters import FIRST_SCALED, Setting

EPSILON_SHARE = 1 / 10
"""The paper's ε is δ/10."""

MAX_RANK = 1000


@dataclass(frozen=True)
class OptimalSpaceParameters(AdaptiveParameters):
    """The defaults are the paper's."""

    space_factor: float = 8
    k: int | None = None
    """The trade-off: it adds n · log^(k) n to the space. Unset, the space is linear."""
    large_cycle_iterations: int | None = None
    """Of ShrinkLargeCycles. Unset, as many as bring a cycle to n^(ε/2)."""
    first_ranks: int = 100
    """B at the start."""
    rank_cap: int | None = None
    """Of B. Unset, it is rank_factor · ε log n, and at least 2."""
    rank_factor: float = 1 / 100
    reach_cap: int | None = None
    """Of ShrinkGeneral's t. Unset, it is √S."""
    base_exponent: float = 0.5
    """Algorithm 2 stops recursing at n^base_exponent words for each vertex."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_range("k", 1, 10)
        self.require_range("large_cycle_iterations", 0, 1000)
        self.require_range("first_ranks", 1, MAX_RANK)
        self.require_range("rank_cap", 2, MAX_RANK)
        self.require_range("rank_factor", 0, 1000)
        self.require_range("reach_cap", 4, 1e6)
        self.require_range("base_exponent", 0, 1)

    def extra_space(self, n: int) -> float:
        return 0 if self.k is None else times(n, iterated_log(n, self.k))


def iterated_log(n: float, k: int) -> float:
    """log^(k) n, with the logarithm of anything below 1 taken as 1."""
    for _ in range(k):
        n = math.log2(n) if n >= 1 else 1
    return n


def log_star(n: float) -> int:
    return next(k for k in range(10) if iterated_log(n, k) <= 1)


def _scaled(profile: str, **settings: Setting) -> OptimalSpaceParameters:
    return OptimalSpaceParameters(**asdict(ADAPTIVE[profile])).with_settings(settings)


PROFILES = {
    "paper": OptimalSpaceParameters(),
    "scaled": _scaled(
        "scaled",
        space_factor=4,
        large_cycle_iterations=1,
        first_ranks=2,
        rank_factor=10,
        base_exponent=0.75,
    ),
    FIRST_SCALED: _scaled(
        FIRST_SCALED,
        space_factor=4,
        large_cycle_iterations=1,
        first_ranks=2,
        rank_cap=4,
        reach_cap=8,
        base_exponent=0.75,
    ),
}
