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
        self._latest: dict[str | None, Planned] = {}

    def record(self, planned: Planned, seconds: float) -> None:
        self._fastest = min(self._fastest, seconds)
        if planned.ladder:
            timed, size = self._ladders[planned.ladder], planned.input.size
            if size not in timed:
                self._latest[planned.ladder] = planned
            timed[size] = min(seconds, timed.get(size, math.inf))

    def take_latest(self, planned: Planned) -> Planned | None:
        """The input that its forecast rests on, unless that was taken before."""
        return self._latest.pop(self._ladder_for(planned), None)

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

    def _ladder_for(self, planned: Planned) -> str | None:
        """A new one starts from the times of the packs."""
        return "pack" if planned.ladder and not self._ladders[planned.ladder] else planned.ladder

    def _rungs_below(self, planned: Planned) -> list[tuple[int, float]]:
        """Sizes, and their seconds beyond what any call costs."""
        return [
            (size, max(seconds - self._fastest, _CLOCK_NOISE))
            for size, seconds in sorted(self._ladders[self._ladder_for(planned)].items())
            if size <= planned.input.size
        ]
