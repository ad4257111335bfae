"""The range and the ticks of an axis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

_MOST_TICKS = 7


@dataclass(frozen=True)
class Axis:
    name: str
    low: float
    high: float
    ticks: Sequence[float]
    is_logarithmic: bool

    @property
    def label(self) -> str:
        return f"{self.name} (log scale)" if self.is_logarithmic else self.name

    def share(self, value: float) -> float:
        """From 0 at the low end to 1 at the high end."""
        if self.is_logarithmic:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


def linear(name: str, values: Sequence[float]) -> Axis:
    """It takes in zero, so that heights can be compared."""
    low, high = min(0, *values), max(0, *values) * 1.05 or 1
    unit = 10.0 ** math.floor(math.log10((high - low) / _MOST_TICKS))
    step = next(k * unit for k in (1, 2, 5, 10) if (high - low) / (k * unit) <= _MOST_TICKS)
    ticks = [step * k for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
    return Axis(name, low, high, ticks, False)


def logarithmic(name: str, values: Sequence[float]) -> Axis:
    """Linear after all, if a value has no logarithm."""
    if min(values) <= 0:
        return linear(name, values)
    margin = max(1.6, (max(values) / min(values)) ** 0.06)
    low, high = min(values) / margin, max(values) * margin
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)))
    for digits in ((1, 2, 5), (1, 3), (1,)):
        ticks = [tick for p in powers for d in digits if low <= (tick := d * 10.0**p) <= high]
        if len(ticks) < _MOST_TICKS:
            break
    return Axis(name, low, high, ticks[:: math.ceil(len(ticks) / _MOST_TICKS)], True)


def tick_label(value: float) -> str:
    """
    >>> [tick_label(value) for value in (0, 0.2, 3000.0, 2e7, 1e-7)]
    ['0', '0.2', '3,000', '2e7', '1e-7']
    """
    if value == 0 or 1e-3 <= abs(value) < 1e7:
        return f"{value:,.7g}"
    digits, _, power = f"{value:e}".partition("e")
    return f"{float(digits):g}e{int(power)}"
