"""A deterministic sort in a constant number of rounds, whose messages depend on sizes alone.

It is a multiway odd-even merge sort. With a machine that sorts 2f² rows, it merges f runs at a
time. To merge, the f residue classes of the positions are merged first, recursively. Their counts
of rows below any value then differ by at most f, so only a window of f² positions can be out of
order, and two passes of overlapping windows of 2f² positions mend it.

With L = ⌈log_f(N / 2f²)⌉ levels of merging there are (L + 1)² stages: O(1/δ²) when a machine has
n^δ words. Every stage sorts ascending, so positions beyond N act as +∞ and can be left out.
"""

from dataclasses import dataclass
from functools import cache
from math import isqrt

from mpcheck.reference.runs.steps import Step


@dataclass(frozen=True)
class Stage:
    """One round: the positions fall into groups, and one machine sorts each group."""

    span: int
    """Groups stay within aligned spans of this many positions."""
    stride: int
    """A group holds every `stride`-th position."""
    window: int
    """A group holds at most this many positions."""
    shift: int
    """The first group of each residue class is shorter by this much."""

    def groups(self, rows: int) -> list[range]:
        groups = []
        for start in range(0, rows, self.span):
            stop = min(start + self.span, rows)
            for first in range(start, min(start + self.stride, stop)):
                positions = range(first, stop, self.stride)
                for at in range(-self.shift, len(positions), self.window):
                    groups.append(positions[max(at, 0) : at + self.window])
        return groups


@Step
def sorting_stages(rows: int, block: int) -> list[Stage]:
    """The stages that sort `rows` rows on machines that hold `block` each.

    >>> [len(sorting_stages(rows, block=50)) for rows in (50, 250, 1250)]
    [1, 4, 9]
    """
    if rows <= block:
        return [Stage(block, 1, block, 0)]
    fan = isqrt(block // 2)
    whole = 2 * fan * fan
    while whole < rows:
        whole *= fan
    return _merges(whole, fan)


@cache
def _merges(whole: int, fan: int) -> list[Stage]:
    span = window = 2 * fan * fan
    stages = [Stage(span, 1, window, 0)]
    while span < whole:
        span *= fan
        stride = span // window
        stages.append(Stage(span, stride, window, 0))
        while stride > 1:
            stride //= fan
            stages += [Stage(span, stride, window, 0), Stage(span, stride, window, window // 2)]
    return stages
