"""How the rows that an algorithm ends with are read as an answer, and summed up."""

from collections import Counter
from collections.abc import Sequence

from mpcheck.reference.graphs.graph import Graph, ordered
from mpcheck.reference.models.rows import Row
from mpcheck.reference.runs.results import (
    Answer,
    EdgeSet,
    VertexLabels,
    VertexNumbers,
    VertexRanges,
    VertexSet,
)

Read = tuple[Answer, dict[str, int]]


class MalformedAnswer(ValueError):
    """The rows are not of the form that the problem asks for."""


def _pairs(rows: Sequence[Row]) -> list[tuple[int, int]]:
    _require_width(rows, 2)
    return [(u, v) for u, v in rows]


def _require_width(rows: Sequence[Row], width: int) -> None:
    if rows and len(rows[0]) != width:
        raise MalformedAnswer(f"the answer has rows of {len(rows[0])} words, and needs {width}")


def _by_vertex(rows: Sequence[Row]) -> dict[int, int]:
    values = dict(_pairs(rows))
    if len(values) < len(rows):
        twice, _ = Counter(row[0] for row in rows).most_common(1)[0]
        raise MalformedAnswer(f"the answer has several rows for vertex {twice}")
    return values


def mapping(graph: Graph, rows: Sequence[Row]) -> Read:
    return VertexLabels(_by_vertex(rows)), {}


def components(graph: Graph, rows: Sequence[Row]) -> Read:
    labels = _by_vertex(rows)
    return VertexLabels(labels), {"components": len(set(labels.values()))}


def numbers(graph: Graph, rows: Sequence[Row]) -> Read:
    return VertexNumbers(_by_vertex(rows)), {}


def colors(graph: Graph, rows: Sequence[Row]) -> Read:
    color = _by_vertex(rows)
    return VertexNumbers(color), {"colors": len(set(color.values()))}


def layers(graph: Graph, rows: Sequence[Row]) -> Read:
    """`size` is the highest layer, and `layers` the number that are not empty."""
    used = set((layer := _by_vertex(rows)).values())
    return VertexNumbers(layer), {"size": max(used, default=0), "layers": len(used)}


def distances(graph: Graph, rows: Sequence[Row]) -> Read:
    distance = _by_vertex(rows)
    return VertexNumbers(distance), {"size": 1 + max(distance.values(), default=-1)}


def ranges(graph: Graph, rows: Sequence[Row]) -> Read:
    return VertexRanges({v: (least, greatest) for v, least, greatest in rows}), {}


def vertices(graph: Graph, rows: Sequence[Row]) -> Read:
    _require_width(rows, 1)
    return VertexSet([v for (v,) in rows]), {"size": len(rows)}


def edges(graph: Graph, rows: Sequence[Row]) -> Read:
    return EdgeSet(_pairs(rows)), {"size": len(rows)}


def forest(graph: Graph, rows: Sequence[Row]) -> Read:
    return EdgeSet(_pairs(rows)), {"size": len(rows), "components": len(graph.vertices) - len(rows)}


def weighted_forest(graph: Graph, rows: Sequence[Row]) -> Read:
    answer, summary = forest(graph, rows)
    return answer, summary | {"weight": sum(_weights(graph, rows))}


def bottleneck_forest(graph: Graph, rows: Sequence[Row]) -> Read:
    answer, summary = weighted_forest(graph, rows)
    return answer, summary | ({"bottleneck": max(_weights(graph, rows))} if rows else {})


def _weights(graph: Graph, rows: Sequence[Row]) -> list[int]:
    chosen = {ordered(u, v) for u, v in rows}
    return [weight for u, v, weight in graph.weighted_edges() if (u, v) in chosen]
