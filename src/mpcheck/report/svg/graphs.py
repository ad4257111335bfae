"""A graph in a fixed layout, with some of it marked. No mark is a colour alone."""

import cmath
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from unicodedata import east_asian_width

from mpcheck.reference.graphs.graph import Edge, Graph
from mpcheck.report.marks import Marks
from mpcheck.report.svg.elements import (
    BLUE,
    CHARACTER_WIDTH,
    GREY,
    INK,
    RED,
    curve,
    disc,
    line,
    picture,
    text,
    with_tooltip,
)
from mpcheck.report.svg.layouts import extent, lay_out

_LONGEST_SIDE, _RADIUS, _LONGEST_LABEL, _MOST_WEIGHTS = 860, 10, 8, 30
_MOST_WITH_NOTES = 64
_TINTS = ("#e8f1f9", "#ffe3a3", "#c5e8c8", "#f6cfe2", "#d9d2f5", "#bfe9ec", "#f3d3b5", "#e4e4e4")
_HALO: dict[str, str | float] = {"stroke": "white", "stroke_width": 3, "paint_order": "stroke"}


@dataclass(frozen=True)
class Look:
    """What one picture shows. Vertices and edges that `graph` has lost are faint."""

    graph: Graph
    marks: Marks = field(default_factory=Marks)
    notes: Mapping[int, str] = field(default_factory=dict)
    tints: Mapping[int, int] = field(default_factory=dict)
    squares: Collection[int] = ()
    flags: Collection[int] = ()
    arrows: Collection[Edge] = ()
    heavy: Collection[Edge] = ()


def _width(words: str) -> float:
    wide = sum(east_asian_width(c) in "WF" or c in "MW@…" for c in words)
    return CHARACTER_WIDTH * (len(words) + 0.8 * wide)


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


class Canvas:
    """A place for each vertex of `ground`. Those that are `cut` have edges that it lacks."""

    def __init__(
        self,
        ground: Graph,
        names: Mapping[int, str] | None = None,
        weights: Mapping[Edge, object] | None = None,
        cut: Collection[int] = (),
    ) -> None:
        self.ground, self.cut = ground, cut
        self.names = names or {v: str(v) for v in ground.vertices}
        self.labels = {v: _clipped(self.names[v]) for v in ground.vertices}
        if len(set(self.labels.values())) < len(self.labels):
            self.labels = {v: f"#{v}" for v in ground.vertices}
        self._weights = weights if weights and len(ground.edges) <= _MOST_WEIGHTS else {}
        layout = lay_out(ground)
        across, down = extent(layout)
        widest = max(2 * _RADIUS, *(_width(label) + 6 for label in self.labels.values()))
        digits = max((_width(str(weight)) for weight in self._weights.values()), default=0)
        roomy = widest + digits + (50 if len(layout) <= 12 else 42 if len(layout) <= 30 else 30)
        self._step = min(roomy, _LONGEST_SIDE / max(across, down, 1))
        if len(layout) <= _MOST_WITH_NOTES:
            self._step = max(self._step, widest + digits + 24)
        self._labels_all = self._step >= widest + 2
        self._step *= 1 if self._labels_all else 0.6
        self.note_width = self._step - 2 if self._labels_all and self._step >= 42 else 0
        margin = complex(max(widest, digits, self._step, 48) / 2 + 8, 34)
        self._at = {v: margin + self._step * complex(*place) for v, place in layout.items()}
        self.size = _xy(2 * margin + self._step * complex(across, down))

    def fits(self, note: str) -> bool:
        return 0.85 * _width(note) <= self.note_width

    def draw(self, title: str, look: Look) -> str:
        return picture(title, *self.size, self.parts(look))

    def parts(self, look: Look) -> Iterator[str]:
        yield from self._edges(look)
        yield from (self._arrow(u, v) for u, v in look.arrows if self._has(u, v))
        for (u, v), weight in self._weights.items():
            if self._has(u, v):  # Off the middle, where the diagonals of a ring cross.
                yield text(_xy(0.58 * self._at[u] + 0.42 * self._at[v]), weight, **_HALO)
        present = set(look.graph.vertices)
        for v in sorted(self._at, key=look.marks.vertices.__contains__):
            yield with_tooltip(self.names[v], *self._vertex(v, look, v in present))

    def _has(self, u: int, v: int) -> bool:
        return u != v and u in self._at and v in self._at

    def _edges(self, look: Look) -> Iterator[str]:
        first, now = set(self.ground.edges), {*look.graph.edges, *look.heavy}
        for u, v in sorted(edge for edge in first | now if self._has(*edge)):
            a, b = self._at[u], self._at[v]
            colour, width = (INK, 4) if (u, v) in look.heavy else (GREY, 1.3)
            colour, width = (RED, 4) if (u, v) in look.marks.edges else (colour, width)
            dashes = "7 3" if colour == RED and look.heavy and (u, v) not in look.heavy else "none"
            if (u, v) not in first:  # Bent, or it would hide behind the edges that it spans.
                yield curve(_xy(a), _xy(_bend(a, b, -1)), _xy(b), colour, stroke_width=width - 0.5)
            elif (u, v) in now or colour == RED:
                yield line([_xy(a), _xy(b)], colour, stroke_width=width, stroke_dasharray=dashes)
            else:
                yield line([_xy(a), _xy(b)], GREY, stroke_dasharray="1 4")

    def _arrow(self, u: int, v: int) -> str:
        a, b = self._at[u], self._at[v]
        middle = _bend(a, b, 1)
        back = cmath.rect(1, cmath.phase(middle - b))
        half = self._half_width(v) if self._labels_all else 2
        reach = min(half / max(abs(back.real), 0.01), _RADIUS / max(abs(back.imag), 0.01))
        tip = b + back * (reach + 1)
        head = [_xy(tip + back * corner) for corner in (0, 9 + 4j, 9 - 4j, 0)]
        shaft = curve(_xy(a), _xy(middle), _xy(tip + 6 * back), BLUE, stroke_width=1.8)
        return shaft + line(head, BLUE, fill=BLUE)

    def _half_width(self, v: int) -> float:
        return max(_RADIUS, _width(self.labels[v]) / 2 + 3)

    def _vertex(self, v: int, look: Look, is_present: bool) -> Iterator[str]:
        x, y = at = _xy(self._at[v])
        is_marked, is_square = v in look.marks.vertices, v in look.squares
        fill = _TINTS[look.tints.get(v, 0) % len(_TINTS)] if is_present else "white"
        fill, ink = (RED, "white") if is_marked else (fill, INK if is_present else "#767676")
        rim, width = (INK, 2.5) if is_square else (BLUE if is_present else GREY, 1)
        dashes = "4 2" if v in self.cut else "none" if is_present else "1 2"
        if not self._labels_all:
            radius = 7 if is_marked else min(5, max(1.5, self._step / 3))
            yield disc(at, radius, fill, stroke=rim, stroke_width=width)
            return
        half = self._half_width(v)
        yield (
            f'<rect x="{x - half:.1f}" y="{y - _RADIUS:.1f}" width="{2 * half:.1f}" '
            f'height="{2 * _RADIUS}" rx="{0 if is_square else _RADIUS}" fill="{fill}" '
            f'stroke="{rim}" stroke-width="{width}" stroke-dasharray="{dashes}"/>'
        )
        yield text(at, self.labels[v], fill=ink, font_weight="bold" if is_marked else "normal")
        if v in look.flags:
            top = y - _RADIUS - 1
            yield line([(x - 4, top), (x, top - 7), (x + 4, top), (x - 4, top)], INK, fill=INK)
        if v in look.notes:
            below, half = y + _RADIUS + 8, 0.4 * _width(look.notes[v])
            yield line([(x - half, below), (x + half, below)], "white", stroke_width=11)
            yield text((x, below), look.notes[v], font_size=10)


def _clipped(name: str) -> str:
    return name if len(name) <= _LONGEST_LABEL else f"{name[:4]}…{name[-3:]}"


def _bend(a: complex, b: complex, side: int) -> complex:
    """The control point of a curve from a to b."""
    return (a + b) / 2 + side * 1j * cmath.rect(min(56, 0.3 * abs(b - a)), cmath.phase(b - a))
