"""How a target's time grows with its input, so that a slow one is not taken for a hung one."""

import math
from collections import defaultdict

from mpcheck.oracle.generation import Planned

_CLOCK_NOISE = 0.001
_ALWAYS_TRIED = 2500
"""Up to this many vertices, the times so far are too noisy to have an input skipped."""


class Pace:
    def __init__(self) -> None:
        self._ladders: dict[str | None, dict[int, float]] = defaultdict(dict)
        self._fastest = math.inf

    def record(self, planned: Planned, seconds: float) -> None:
        self._fastest = min(self._fastest, seconds)
        if planned.ladder:
            self._ladders[planned.ladder][planned.input.size] = seconds

    def forecast(self, planned: Planned) -> float:
        """The seconds that it will take, if the growth so far goes on."""
        rungs = self._rungs_below(planned)
        if not rungs or len(planned.input.vertices) <= _ALWAYS_TRIED:
            return 0
        size, last = rungs[-1]
        power = 1.0
        if lower := [rung for rung in rungs if 2 * rung[0] <= size]:
            # What every call costs varies too, and must not look like growth.
            growth = last / max(lower[-1][1], self._fastest / 4)
            power = min(2, max(1, math.log(growth, size / lower[-1][0])))
        return last * math.pow(planned.input.size / size, power)

    def quadratic_allowance(self, planned: Planned) -> float:
        """A right but quadratic target is no hung one, even if it has looked linear."""
        rungs = self._rungs_below(planned)
        return 3 * rungs[-1][1] * (planned.input.size / rungs[-1][0]) ** 2 if rungs else 0

    def _rungs_below(self, planned: Planned) -> list[tuple[int, float]]:
        """Sizes, and their seconds beyond what any call costs. A new ladder starts from packs."""
        timed = self._ladders[planned.ladder] or (self._ladders["pack"] if planned.ladder else {})
        return [
            (size, max(seconds - self._fastest, _CLOCK_NOISE))
            for size, seconds in sorted(timed.items())
            if size <= planned.input.size
        ]
