"""A graph, with some of it marked."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from mpcheck.reference.graphs.graph import Graph
from mpcheck.report.marks import Marks
from mpcheck.report.shapes import describe
from mpcheck.report.svg.elements import (
    BLUE,
    CHARACTER_WIDTH,
    GREY,
    RED,
    Position,
    disc,
    line,
    picture,
    text,
    with_tooltip,
)
from mpcheck.report.svg.layouts import extent, lay_out

_LONGEST_SIDE = 560
_DOTS_SCALE = 0.7
"""A drawing with no room for its numbers can be smaller."""
_MOST_WEIGHTS = 30
_PALE = "#e8f1f9"


@dataclass(frozen=True)
class _Pen:
    marks: Marks
    cut: Collection[int]
    radius: float
    """Of a vertex that shows its number."""
    step: float
    """The pixels in a unit of the layout."""

    @property
    def numbers_all(self) -> bool:
        return self.step >= 2 * self.radius + 2

    def vertex(self, v: int, at: Position) -> str:
        marked = v in self.marks.vertices
        fill, stroke = (RED, RED) if marked else (_PALE, BLUE)
        rim: dict[str, str | float] = {"stroke": stroke}
        rim |= {"stroke_dasharray": "3 3", "stroke_width": 2} if v in self.cut else {}
        if not (marked or self.numbers_all):
            return with_tooltip(str(v), disc(at, min(5, max(1.5, self.step / 3)), fill, **rim))
        number = text(at, v, fill="white", font_weight="bold") if marked else text(at, v)
        return disc(at, self.radius, fill, **rim) + number

    def edges(self, graph: Graph, at: dict[int, Position]) -> Iterator[str]:
        for u, v in graph.edges:
            colour, width = (RED, 4) if (u, v) in self.marks.edges else (GREY, 1.2)
            yield line([at[u], at[v]], colour, stroke_width=width)
        for u, v, weight in graph.weighted_edges() if _shows_weights(graph) else ():
            # Off the middle, where the diagonals of a ring cross.
            x, y = (0.58 * a + 0.42 * b for a, b in zip(at[u], at[v], strict=True))
            yield text((x, y), weight, stroke="white", stroke_width=4, paint_order="stroke")


def _shows_weights(graph: Graph) -> bool:
    return 0 < len(graph.weights or ()) <= _MOST_WEIGHTS


def draw_graph(graph: Graph, marks: Marks, cut: Collection[int] = ()) -> str:
    """The marks are red. The `cut` vertices, which have edges that are not drawn, are dashed."""
    layout = lay_out(graph)
    across, down = extent(layout)
    radius = max(10, CHARACTER_WIDTH * len(str(graph.vertices[-1])) / 2 + 2)
    digits = max(len(str(w)) for w in graph.weights or ()) if _shows_weights(graph) else 0
    roomy = 2 * radius + (30 if len(graph.vertices) <= 12 else 16) + CHARACTER_WIDTH * digits
    pen = _Pen(marks, cut, radius, min(roomy, _LONGEST_SIDE / max(across, down, 1)))
    if not pen.numbers_all:
        pen = replace(pen, step=pen.step * _DOTS_SCALE)
    margin = max(radius, CHARACTER_WIDTH * digits / 2) + 4
    at = {v: (margin + pen.step * x, margin + pen.step * y) for v, (x, y) in layout.items()}
    marked_last = sorted(graph.vertices, key=marks.vertices.__contains__)
    parts = [*pen.edges(graph, at), *(pen.vertex(v, at[v]) for v in marked_last)]
    width, height = (2 * margin + pen.step * side for side in (across, down))
    return picture(describe(graph), width, height, parts)
