"""Pajek networks and projects. networkx merges vertices of one label, and skips lists."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from mpcheck.formats.fields import Record, is_number, is_zero
from mpcheck.formats.files import file_name
from mpcheck.formats.listing import Listing, join_opposite_arcs
from mpcheck.formats.names import labels_or_ids
from mpcheck.formats.source import Source
from mpcheck.formats.weights import read_weights

_LABEL = re.compile(r'\s*\d+(?:\s+(?:"(.*?)"(?!\S)|(?!")(\S+))|\s*$)')
_OTHER_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_RELATION = re.compile(r"\d+:")

Link = tuple[int, int, int, str]
"""A line number, two vertices, and the weight as it is spelled."""


@dataclass
class _Section:
    line: int
    words: list[str]
    rows: list[Record] = field(default_factory=list)

    @property
    def keyword(self) -> str:
        return self.words[0].lower()


def read_pajek(source: Source) -> Listing:
    (vertices, *others), *further = _networks(source)
    order = source.size(vertices.line, vertices.words[1], "vertices")
    if not others and 0 < len(vertices.rows) < order:
        raise source.miscounted(vertices.line, "vertices", order, len(vertices.rows))
    first_mode = source.vertex(vertices.line, vertices.words[2], order) if vertices.words[2:] else 0
    links = [link for section in others for link in _links(source, section, order, first_mode)]
    ids = [str(number) for number in range(1, order + 1)]
    names, notes = labels_or_ids(ids, _labels(source, vertices, order))
    if further:
        notes.append(
            f"{file_name(source.path)} holds {1 + len(further):,} networks; read the first"
        )
    if not others:
        notes.append(f"{file_name(source.path)} has no *Edges or *Arcs; it may be cut short")
    edges = [(names[str(u)], names[str(v)]) for _, u, v, _ in links]
    weights = read_weights([(line, weight) for line, _, _, weight in links], source.where, "1")
    listing = Listing(edges, names.values(), weights, notes + source.ending_notes())
    matrices = all(section.keyword == "*matrix" for section in others)
    return join_opposite_arcs(listing) if matrices else listing


def _networks(source: Source) -> list[list[_Section]]:
    """The vertices of each, and then its other sections. A project's other data is skipped."""
    networks: list[list[_Section]] = []
    sections: list[_Section] | None = []
    for line, words in source.lines("%"):
        keyword = words[0].lower()
        if keyword == "*network" or keyword in _OTHER_DATA:
            sections = [] if keyword == "*network" else None
        elif sections and keyword.startswith("*"):
            sections.append(_Section(line, words))
        elif sections:
            sections[-1].rows.append((line, words))
        elif sections is not None:
            if keyword != "*vertices" or len(words) not in (2, 3):
                raise source.expected(line, "`*Vertices N`", words)
            networks.append(sections := [_Section(line, words)])
    if not networks:
        raise source.expected(source.last_line, "`*Vertices N`", [])
    return networks


def _labels(source: Source, vertices: _Section, order: int) -> list[str]:
    texts = source.all_lines()
    labels: dict[int, str] = {}
    for line, words in vertices.rows:
        vertex = source.vertex(line, words[0], order)
        if not (found := _LABEL.match(texts[line - 1])):
            raise source.error(line, "a quote is not closed")
        if vertex in labels:
            raise source.error(line, f"vertex {vertex} is listed twice")
        labels[vertex] = found[1] or found[2] or ""
    return [labels.get(vertex, "") for vertex in range(1, order + 1)]


def _links(source: Source, section: _Section, order: int, first_mode: int) -> Iterator[Link]:
    if section.keyword in ("*edges", "*arcs"):
        yield from (_pair(source, row, order) for row in section.rows)
    elif section.keyword in ("*edgeslist", "*arcslist"):
        for line, words in section.rows:
            u, *others = (source.vertex(line, word, order) for word in words)
            yield from ((line, u, v, "") for v in others)
    elif section.keyword == "*matrix":
        yield from _matrix(source, section, order, first_mode)
    else:
        what = "*Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix"
        raise source.expected(section.line, what, section.words)


def _pair(source: Source, row: Record, order: int) -> Link:
    line, words = row
    ends = words[1:] if _RELATION.fullmatch(words[0]) else words
    if len(ends) < 2:
        raise source.expected(line, "two vertices", words)
    # Drawing options, such as `c Blue`, may stand where the weight would.
    weight = "" if len(ends) == 2 or (len(ends) > 3 and ends[2].isalpha()) else ends[2]
    return line, source.vertex(line, ends[0], order), source.vertex(line, ends[1], order), weight


def _matrix(source: Source, section: _Section, order: int, first_mode: int) -> Iterator[Link]:
    """In a two-mode network, the rows are the first mode and the columns the second."""
    rows, columns = first_mode or order, order - first_mode
    cells = [(line, word) for line, words in section.rows for word in words]
    if len(cells) != rows * columns:
        raise source.miscounted(section.line, "matrix entries", rows * columns, len(cells))
    for at, (line, word) in enumerate(cells):
        if not is_number(word):
            raise source.expected(line, "a number", [word])
        if not is_zero(word):
            yield line, at // columns + 1, first_mode + at % columns + 1, word
