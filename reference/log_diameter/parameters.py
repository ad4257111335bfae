"""The constants of the paper, and the budgets and probabilities that follow from them.

Logarithms are to base 2.
"""

import math
from dataclasses import dataclass

from mpcheck.reference.models.mpc import MpcParameters
from mpcheck.reference.runs.magnitudes import over, plus, power, times, two_to
from mpcheck.reference.runs.parameters import FIRST_SCALED
from mpcheck.reference.runs.steps import Step


@dataclass(frozen=True)
class ConnectivityParameters(MpcParameters):
    """The defaults are the paper's."""

    total_factor: float = 24
    alpha: float = 5
    log_unit: float = 1
    """In the next formulas, log n is counted in this unit, and is at least 1."""
    vertex_factor: float = 1
    vertex_space: float | None = None
    """Algorithm 1 has T = m + n · vertex_space words. Unset, it is vertex_factor · log^alpha n."""
    initial_budget: float | None = None
    """Unset, it is √(T/n). Set, it makes T = n · initial_budget²."""
    budget_exponent: float = 1.25
    leader_rate: float = 3
    leader_log_power: float = 1
    """A saturated vertex leads with probability leader_rate · (log n)^leader_log_power / b."""
    shrink_factor: float = 1
    """Algorithm 2 repeats until the vertices need at most shrink_factor · (n + m) words…"""
    shrink_floor: int = 0
    """…or until at most this many are left."""
    gamma: float = 0
    """Superlinear space: T grows by (n + m)^(1 + gamma) − (n + m), for the input's n and m."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_range("alpha", 0, 50)
        self.require_range("log_unit", 1, 64)
        self.require_range("vertex_factor", 0.01, 1e9)
        self.require_range("gamma", 0, 0.5)
        self.require_range("vertex_space", 4, 1e18)
        self.require_range("initial_budget", 2, 1e9)
        self.require_range("budget_exponent", 1.01, 4)
        self.require_range("leader_rate", 0.01, 1e9)
        self.require_range("leader_log_power", 0, 10)
        self.require_range("shrink_factor", 0, 1e18)
        self.require_range("shrink_floor", 0, 1e18)

    def log(self, n: int) -> float:
        return max(1, math.log2(max(n, 1)) / self.log_unit)

    def space_per_vertex(self, n: int) -> float:
        if self.initial_budget is not None:
            return self.initial_budget**2
        # Below 4 the first budget would be 1, which no exponent raises.
        return self.vertex_space or max(4, self.vertex_factor * math.pow(self.log(n), self.alpha))

    def extra_space(self, size: int) -> float:
        return times(size, power(size, self.gamma) - 1) if size else 0

    def shrink_target(self, n: int, m: int) -> int:
        """The number of vertices at which Algorithm 1 takes over."""
        room = plus(times(self.shrink_factor, n + m), self.extra_space(n + m))
        return max(self.shrink_floor, int(over(room, self.space_per_vertex(n))))

    def schedule(self, n: int, m: int, input_size: int = 0) -> "Schedule":
        """The constants of Algorithm 1 on a graph with n vertices and m edges."""
        space = times(n, self.space_per_vertex(n))
        if self.initial_budget is None:
            space = plus(space, m, self.extra_space(input_size))
        leaders = self.leader_rate * math.pow(self.log(n), self.leader_log_power)
        return Schedule(space, power(over(space, max(n, 1)), 0.5), self.budget_exponent, leaders)

    def claimed_space(self, n: int, m: int) -> float:
        """Algorithm 2 handles each edge as two arcs, and Algorithm 1 adds its T."""
        return 2 * (n + m) + self.schedule(min(n, self.shrink_target(n, m)), m, n + m).space


PROFILES = {
    "paper": ConnectivityParameters(),
    # Up to n = 2^16 a vertex has 256 words, and p = 3/b. From there both grow with log n.
    "scaled": ConnectivityParameters(
        log_unit=16, vertex_factor=256, shrink_factor=16, shrink_floor=48
    ),
    FIRST_SCALED: ConnectivityParameters(
        vertex_space=256,
        budget_exponent=1.05,
        leader_log_power=0,
        shrink_factor=16,
        shrink_floor=48,
    ),
}


@dataclass(frozen=True)
class Schedule:
    space: float
    """T."""
    initial_budget: float
    """β₀."""
    exponent: float
    leaders_per_budget: float
    """How many of b saturated vertices lead, on average."""
    growth_cap: float = math.inf
    """A budget b grows by the factor min(b, growth_cap)^(exponent − 1)."""
    word_bits: int = 62
    """A budget has to fit a word. No graph that runs can tell it from a larger one."""

    def leader_probability(self, budget: int) -> float:
        return min(self.leaders_per_budget / budget, 1)


@Step
def budget_at(schedule: Schedule, level: int) -> int:
    """⌊β₀^(exponent^level)⌋ (Algorithm 1, step 1, and RelabelIntraLevel, step 4).

    It is computed from the level, because a stored ⌊b^1.25⌋ would never grow from 2 or 3.

    >>> [budget_at(Schedule(0, 2, 1.25, 1), level) for level in range(7)]
    [2, 2, 2, 3, 5, 8, 14]
    """
    bits = math.log2(max(schedule.initial_budget, 1))
    for _ in range(level):
        bits += (schedule.exponent - 1) * min(bits, math.log2(schedule.growth_cap))
        if bits >= schedule.word_bits:
            break
    # The margin keeps an exact power, such as 16^1.25, from rounding to the integer below.
    exact = two_to(min(bits, schedule.word_bits) + 1.5e-12)
    return min(math.floor(exact), 1 << schedule.word_bits)
