"""METIS files: a header, and then line i lists the neighbours of vertex i."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from mpcheck.formats.fields import Record
from mpcheck.formats.listing import Listing
from mpcheck.formats.source import Source
from mpcheck.formats.weights import read_weights

Arc = tuple[int, int, str]
"""A vertex, a neighbour, and the weight as it is spelled."""


@dataclass(frozen=True)
class _Header:
    line: int
    vertices: int
    edges: int
    vertex_words: int
    """How many sizes and weights of the vertex itself open each line."""
    weighted: bool


def read_metis(source: Source) -> Listing:
    header = _header(source)
    rows = _vertex_rows(source, header)
    arcs = [arc for u, row in enumerate(rows, 1) for arc in _arcs(source, header, u, row)]
    _require_symmetry(source, rows, arcs)
    kept = [(u, v, weight) for u, v, weight in arcs if u <= v]
    # The format has no loops, and writers that allow them differ on what one counts for.
    if header.edges not in (len(kept), len(arcs) // 2):
        raise source.miscounted(header.line, "edges", header.edges, len(kept))
    weights = read_weights([(rows[u - 1][0], weight) for u, _, weight in kept], source.where)
    return Listing([(u, v) for u, v, _ in kept], range(1, header.vertices + 1), weights)


def _header(source: Source) -> _Header:
    line, words = next(source.lines("%"), (1, []))
    flags = words[2].zfill(3) if len(words) > 2 else "000"
    if not 2 <= len(words) <= 4 or not re.fullmatch("[01]{3}", flags):
        raise source.expected(line, "the METIS header: vertices edges [fmt [ncon]]", words)
    vertices, edges = source.size(line, words[0], "vertices"), source.size(line, words[1], "edges")
    constraints = source.size(line, words[3], "vertex weights") if len(words) == 4 else 1
    sized, vertices_weighted, edges_weighted = (flag == "1" for flag in flags)
    vertex_words = sized + vertices_weighted * max(constraints, 1)
    return _Header(line, vertices, edges, vertex_words, edges_weighted)


def _vertex_rows(source: Source, header: _Header) -> list[Record]:
    """A blank line is an isolated vertex, unless the other lines account for every vertex."""
    lines = enumerate(source.all_lines()[header.line :], header.line + 1)
    rows = [(line, text.split()) for line, text in lines if not text.lstrip().startswith("%")]
    filled = [row for row in rows if row[1]]
    if len(filled) == header.vertices:
        return filled
    if len(rows) < header.vertices:
        found = len(rows) - source.text.endswith("\n")
        raise source.miscounted(header.line, "vertices", header.vertices, found)
    for line, words in rows[header.vertices :]:
        if words:
            what = f"the end after {header.vertices:,} vertices (a blank line is an isolated one)"
            raise source.expected(line, what, words)
    return rows[: header.vertices]


def _arcs(source: Source, header: _Header, vertex: int, row: Record) -> Iterator[Arc]:
    line, words = row
    if len(words) < header.vertex_words:
        raise source.expected(line, f"{header.vertex_words} vertex weights or sizes", words)
    rest = words[header.vertex_words :]
    if header.weighted and len(rest) % 2:
        raise source.expected(line, "a weight after each neighbour", words)
    for at in range(0, len(rest), 1 + header.weighted):
        neighbour = source.vertex(line, rest[at], header.vertices)
        yield vertex, neighbour, rest[at + 1] if header.weighted else ""


def _require_symmetry(source: Source, rows: list[Record], arcs: list[Arc]) -> None:
    counts = Counter(arcs)
    for (u, v, weight), count in counts.items():
        if counts[v, u, weight] < count:
            neighbour = f"{v} with weight {weight}" if weight else v
            problem = (
                f"vertex {u} lists {neighbour}, and line {rows[v - 1][0]} does not list it back"
            )
            raise source.error(rows[u - 1][0], problem)
