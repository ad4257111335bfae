"""Plots of costs against sizes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from mpcheck.report.svg.axes import Axis, linear, logarithmic, tick_label
from mpcheck.report.svg.elements import (
    BLUE,
    CHARACTER_WIDTH,
    FAINT,
    GREY,
    INK,
    RED,
    Position,
    disc,
    line,
    picture,
    text,
    with_tooltip,
)

Marker = Callable[[Position], str]

_LEFT, _TOP, _RIGHT_MARGIN, _BOTTOM_MARGIN = 84, 46, 26, 42


@dataclass(frozen=True)
class _Frame:
    title: str
    across: Axis
    up: Axis
    width: int
    height: int

    def place(self, x: float, y: float) -> Position:
        right, bottom = self.width - _RIGHT_MARGIN, self.height - _BOTTOM_MARGIN
        return (
            _LEFT + (right - _LEFT) * self.across.share(x),
            bottom + (_TOP - bottom) * self.up.share(y),
        )

    def around(self, legend: Mapping[str, Marker], data: Sequence[str]) -> str:
        parts = [*self._grid(), *self._names(), *self._legend(legend), *data]
        return picture(self.title, self.width, self.height, parts)

    def _grid(self) -> Iterator[str]:
        left, bottom = self.place(self.across.low, self.up.low)
        right, top = self.place(self.across.high, self.up.high)
        for tick in self.across.ticks:
            x, _ = self.place(tick, self.up.low)
            yield line([(x, top), (x, bottom)], FAINT) + text((x, bottom + 11), tick_label(tick))
        for tick in self.up.ticks:
            _, y = self.place(self.across.low, tick)
            yield line([(left, y), (right, y)], FAINT)
            yield text((left - 5, y), tick_label(tick), text_anchor="end")
        yield line([(left, top), (left, bottom), (right, bottom)], GREY)

    def _names(self) -> Iterator[str]:
        x, y = (_LEFT + self.width - _RIGHT_MARGIN) / 2, (_TOP + self.height - _BOTTOM_MARGIN) / 2
        yield text((self.width / 2, 11), self.title, font_weight="bold", font_size=12)
        yield text((x, self.height - 12), self.across.label)
        yield text((11, y), self.up.label, transform=f"rotate(-90 11 {y:.0f})")

    def _legend(self, markers: Mapping[str, Marker]) -> Iterator[str]:
        widths = [CHARACTER_WIDTH * len(name) + 24 for name in markers]
        x = (self.width - sum(widths)) / 2 + 12
        for (name, marker), width in zip(markers.items(), widths, strict=True):
            yield marker((x, 31)) + text((x + 9, 31), name, text_anchor="start")
            x += width


def _dot(colour: str) -> Marker:
    return lambda at: disc(at, 3, colour)


def _triangle(at: Position) -> str:
    x, y = at
    return line([(x - 4, y + 3), (x, y - 4), (x + 4, y + 3), (x - 4, y + 3)], RED, fill=RED)


def _bar(at: Position) -> str:
    x, y = at
    return line([(x - 4, y), (x + 4, y)], INK, stroke_width=2)


def series_plot(title: str, x_name: str, y_name: str, values: Sequence[float]) -> str:
    """The values of the first, second and later passes of a loop."""
    across = linear(x_name, [len(values)])
    across = replace(across, ticks=[tick for tick in across.ticks if tick and tick % 1 == 0])
    frame = _Frame(title, across, linear(y_name, values), 340, 210)
    placed = [frame.place(at, value) for at, value in enumerate(values, 1)]
    dots = map(_dot(BLUE), placed if len(placed) <= 60 else ())
    return frame.around({}, [line(placed, BLUE, stroke_width=1.5), *dots])


@dataclass(frozen=True, order=True)
class BoundedCost:
    size: float
    is_control: bool
    bound: float
    cost: float


def bound_plot(cost_name: str, size_name: str, runs: Sequence[BoundedCost]) -> str:
    """A stem ties each cost to its own bound, which may depend on more than this one size."""
    values = [value for run in runs for value in (run.cost, run.bound)]
    scale = logarithmic if max(values) > 12 * min(values) else linear
    across = logarithmic(size_name, [run.size for run in runs])
    frame = _Frame(f"{cost_name} against {size_name}", across, scale(cost_name, values), 380, 270)
    data = []
    for run, shift in _side_by_side(runs):
        (x, cost), (_, bound) = frame.place(run.size, run.cost), frame.place(run.size, run.bound)
        ends = [(x + shift, cost), (x + shift, bound)]
        marker, colour = (_triangle, RED) if run.is_control else (_dot(BLUE), BLUE)
        tooltip = f"{size_name} = {run.size:,.7g}: cost {run.cost:,.7g}, bound {run.bound:,.7g}"
        stem = line(ends, colour, opacity=0.35) if abs(cost - bound) > 1 else ""
        data.append(with_tooltip(tooltip, stem, _bar(ends[1]), marker(ends[0])))
    legend = {"measured": _dot(BLUE), "bound": _bar}
    if any(run.is_control for run in runs):
        legend["control"] = _triangle
    return frame.around(legend, data)


def _side_by_side(runs: Sequence[BoundedCost]) -> Iterator[tuple[BoundedCost, float]]:
    """Each run with a shift in pixels, so that those of one size do not hide each other."""
    for _, group in groupby(sorted(runs), lambda run: run.size):
        equals = list(group)
        gap = min(6, 24 / len(equals))
        yield from ((run, gap * (at - (len(equals) - 1) / 2)) for at, run in enumerate(equals))
