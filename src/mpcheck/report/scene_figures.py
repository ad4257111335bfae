"""A scene as a picture with its key, and as a table."""

import reprlib
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from html import escape

from mpcheck.reference.graphs.graph import Edge, Graph, ordered
from mpcheck.report.event_fields import Field, Role
from mpcheck.report.marks import Marks, marks_in
from mpcheck.report.markup import table
from mpcheck.report.scenes import Ground, Scene, as_graph
from mpcheck.report.shapes import counted, excerpt
from mpcheck.report.svg import Canvas, Look

_MOST_LISTED, _MOST_ADDED = 12, 200
_FOREMOST = ("leaders", "pivots", "after", "level", "budget", "layers", "colors")
_UNMARKED = ("active", "owners", "picks", "view", "pivot colors", "forbidden", "forest", "pruned")
"""They are in the table only, since they would crowd the picture."""


def scrolling(canvas: Canvas, title: str, look: Look) -> str:
    """On a narrow screen a picture shrinks as far as it stays legible, and then scrolls."""
    inner = f'<div style="min-width:{0.75 * canvas.size[0]:.0f}px">{canvas.draw(title, look)}</div>'
    wide = " wide" if canvas.size[0] > 420 else ""
    return f'<div class="scrolls drawing{wide}" tabindex="0">{inner}</div>'


class Painter:
    """Draws the scenes of one run. `names` and `weights` are those of the input."""

    def __init__(self, names: Sequence[str] = (), weights: Mapping[Edge, object] | None = None):
        self._names, self._weights = names, weights
        self._canvases: dict[tuple[Ground, Graph], Canvas] = {}

    def figure(self, title: str, scene: Scene, messages: Sequence[str] = ()) -> Iterator[str]:
        """What the `messages` of violations name is marked."""
        if as_graph(scene.ground.rows.vertices, ()).vertices:
            canvas, look, key = self.look(scene, messages)
            yield f"<figure>{scrolling(canvas, title, look)}"
            yield f"<figcaption>{escape(' '.join(key))}</figcaption></figure>"
            yield from self._table(scene, canvas)
        if scene.facts:
            facts = table(["field", "value"], ((name, _brief(x)) for name, x in scene.facts))
            yield f"<details><summary>What else is reported</summary>{facts}</details>"

    def look(self, scene: Scene, messages: Sequence[str] = ()) -> tuple[Canvas, Look, list[str]]:
        """With the sentences of its key."""
        ground = as_graph(scene.ground.rows.vertices, scene.ground.rows.edges)
        found = [marks_in(message, _with_gone(scene.graph, ground)) for message in messages]
        vertices = frozenset(v for each in found for v in each.vertices)
        marks = Marks(vertices, frozenset(edge for each in found for edge in each.edges))
        canvas = self._canvas(scene.ground, ground, vertices)
        look, key = Look(scene.graph, marks), list(_about(scene, ground, canvas))
        if len(added := set(scene.graph.edges) - set(ground.edges)) > _MOST_ADDED:
            kept = set(scene.graph.edges) - added
            look = replace(look, graph=Graph.of(kept, scene.graph.vertices))
            key.append(f"The {len(added):,} new edges are too many to draw.")
        elif added:
            key.append("Curved grey edges are new.")
        fields = sorted(
            (each for each in scene.fields if each.name not in _UNMARKED),
            key=lambda each: (*_FOREMOST, each.name).index(each.name),
        )
        # An empty set keeps its shape, so that a shape means the same in each pass of a loop.
        first, second, *_ = [*(each for each in fields if each.role is Role.SET), None, None]
        if first and first.rows:
            look = replace(look, squares={v for (v,) in first.rows})
            key.append(f"Squares: {first.name}.")
        if second and second.rows:
            look = replace(look, flags={v for (v,) in second.rows})
            key.append(f"Triangles: {second.name}.")
        for arrows in scene.having(Role.ARROWS)[-1:]:
            look = replace(look, arrows=[(u, v) for u, v in arrows.rows])
            key += [f"Arrows: {arrows.name}."] if any(u != v for u, v in arrows.rows) else []
        for chosen in scene.having(Role.CHOSEN)[-1:]:
            look = replace(look, heavy={ordered(u, v) for u, v in chosen.rows})
            key.append(f"Heavy edges: {chosen.name}.")
        if noted := _fitting(fields, canvas):
            columns = [_cells(each, canvas.labels) for each in noted]
            tints = {value: at for at, value in enumerate(sorted(set(columns[0].values())))}
            look = replace(look, notes=_notes(columns))
            look = replace(look, tints={v: tints[value] for v, value in columns[0].items()})
            key.append(f"Under each vertex: {' · '.join(each.name for each in noted)}.")
        if named := [_numbered(v, canvas) for v in sorted(vertices) if v in canvas.labels]:
            key.append(f"Filled in red, as the violation names them: {_listed(named)}.")
        if empty := [each.name for each in scene.fields if not each.rows]:
            key.append(f"Empty here: {', '.join(empty)}.")
        return canvas, look, key

    def _canvas(self, ground: Ground, whole: Graph, around: Collection[int]) -> Canvas:
        shown, cut = excerpt(whole, around)
        if (ground, shown) not in self._canvases:
            names = dict(enumerate(self._names)) if ground.is_input else None
            weights = self._weights if ground.is_input else None
            self._canvases[ground, shown] = Canvas(shown, names, weights, cut)
        return self._canvases[ground, shown]

    def _table(self, scene: Scene, canvas: Canvas) -> Iterator[str]:
        fields = [each for each in scene.fields if each.rows]
        columns = {each.name: _cells(each, canvas.names) for each in fields}
        arcs = [arc for u, v in scene.graph.edges for arc in ((u, v), (v, u))]
        columns["neighbours"] = _cells(Field("", Role.LINKS, sorted(arcs)), canvas.names)
        if any(canvas.names[v] != str(v) for v in canvas.labels):
            columns = {"number": {v: str(v) for v in canvas.labels}} | columns
        rows = [
            [canvas.names[v], *(column.get(v, "") for column in columns.values())]
            for v in canvas.labels
        ]
        listed = table(["vertex", *columns], rows)
        yield f"<details><summary>Each vertex</summary>{listed}</details>"


def _numbered(v: int, canvas: Canvas) -> str:
    """A violation's message has the number."""
    return str(v) if canvas.names[v] == str(v) else f"{canvas.names[v]} (number {v})"


def _with_gone(graph: Graph, ground: Graph) -> Graph:
    return Graph.of(graph.edges, ground.vertices)


def _about(scene: Scene, ground: Graph, canvas: Canvas) -> Iterator[str]:
    graph = scene.graph
    yield f"{counted(len(graph.vertices), 'vertex')} and {counted(len(graph.edges), 'edge')}."
    if not scene.ground.is_input:
        yield "The run built this graph from another, and numbered its vertices anew."
    if len(canvas.labels) < len(ground.vertices):
        yield f"Only {len(canvas.labels)} vertices are drawn, and a dashed one has more edges."
    if set(ground.vertices) - set(graph.vertices) or set(ground.edges) - set(graph.edges):
        yield "What is dotted has gone."


def _cells(field: Field, names: Mapping[int, str]) -> dict[int, str]:
    values: dict[int, list[str]] = defaultdict(list)
    for v, *rest in field.rows:
        if not rest:
            values[v] = ["yes"]
        else:
            is_number = field.role is Role.NUMBERS
            values[v].append(str(rest[0]) if is_number else names.get(rest[0], f"#{rest[0]}"))
    return {v: _listed(each) for v, each in values.items()}


def _listed(items: Sequence[str]) -> str:
    more = f" and {len(items) - _MOST_LISTED} more" if len(items) > _MOST_LISTED else ""
    return ", ".join(items[:_MOST_LISTED]) + more


def _fitting(fields: Sequence[Field], canvas: Canvas) -> list[Field]:
    """Up to two whose values have room under the vertices."""
    noted: list[Field] = []
    for each in fields:
        if each.role in (Role.NUMBERS, Role.LINKS) and each.rows and len(noted) < 2:
            notes = _notes([_cells(field, canvas.labels) for field in (*noted, each)])
            noted += [each] if all(map(canvas.fits, notes.values())) else []
    return noted


def _notes(columns: Sequence[Mapping[int, str]]) -> dict[int, str]:
    return {v: " · ".join(each.get(v, "–") for each in columns) for v in set().union(*columns)}


def _brief(value: object) -> str:
    if isinstance(value, Collection) and not isinstance(value, str):
        return f"{counted(len(value), 'row')}: {reprlib.repr(value)}" if len(value) else "none"
    return f"{value:.4g}" if isinstance(value, float) else reprlib.repr(value)
