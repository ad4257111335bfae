"""What the paper promises of a case. It comes from the input and the parameters, never the run."""

import math
from dataclasses import dataclass
from functools import lru_cache

from mpcheck.reference.adaptive.parameters import AdaptiveParameters
from mpcheck.reference.algorithms import find_algorithm
from mpcheck.reference.optimal_space.parameters import OptimalSpaceParameters, iterated_log
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.parameters import Setting

ROUNDING = 1 + 1e-9

_SHRINK_SHARES = {
    "adaptive/two-cycle": (1.0,),
    "optimal-space/forest-connectivity": (1 / 20, 1 / 2),
    "optimal-space/connectivity": (1.0,),
}


@dataclass(frozen=True)
class Promises:
    algorithm: str
    given: AdaptiveParameters
    n: int
    m: int
    rigged: int
    """So many sets of coins were chosen by a fuzzer, and obey no law of chance."""

    def power(self, share: float) -> float:
        return math.pow(self.n, share * self.given.delta)

    @property
    def space(self) -> float:
        """T, for the algorithms that share it out."""
        k = self.given.k if isinstance(self.given, OptimalSpaceParameters) else None
        linear = max(self.given.space_factor * (self.n + self.m), 4 * self.n)
        return linear + (self.n * iterated_log(self.n, k) if k else 0)

    @property
    def sparse_target(self) -> float:
        each = self.given.vertex_space or max(1, math.log2(self.n) ** 2)
        return max(self.given.shrink_floor, self.space / each)

    def budget(self, previous: float, vertices: int) -> float:
        """d, after a phase that had `previous`."""
        cap = self.given.budget_cap or self.given.budget_factor * self.power(1 / 3)
        room = min(self.space / vertices, self.given.machine_words(self.n) / 16)
        return max(2, min(math.pow(previous, 1.4), cap, math.sqrt(room)))

    def leader_probability(self, budget: int) -> float:
        return min(1 / 2, math.log(budget if self.given.leaders_by_budget else self.n) / budget)

    @property
    def capacity(self) -> int:
        return self.given.capacity or max(1, int(self.given.capacity_factor * self.power(1)))

    @property
    def shrink_targets(self) -> list[float]:
        """The length that each use of Shrink aims at."""
        return [self.power(share) for share in _SHRINK_SHARES.get(self.algorithm, (1 / 2,))]


def promised(case: Case) -> Promises:
    sizes = max(len(case.graph.vertices), 2), len(case.graph.edges), len(case.script.coins)
    given = _parameters(case.algorithm, case.profile, tuple(case.settings.items()))
    return Promises(case.algorithm, given, *sizes)


@lru_cache(maxsize=64)
def _parameters(
    algorithm: str, profile: str, settings: tuple[tuple[str, Setting], ...]
) -> AdaptiveParameters:
    given = find_algorithm(algorithm).parameters(profile, dict(settings))
    assert isinstance(given, AdaptiveParameters)
    return given


def is_floor(whole: int, real: float) -> bool:
    return math.floor(real / ROUNDING) <= whole <= real * ROUNDING
