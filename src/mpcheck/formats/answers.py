"""Answers in the graph's own names, and the files that they are written to."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

from mpcheck.formats.fields import as_field
from mpcheck.formats.files import FilePath, extension, write_text
from mpcheck.reference.runs.results import (
    Answer,
    EdgeSet,
    VertexLabels,
    VertexNumbers,
    VertexRanges,
    VertexSet,
)

NamedAnswer = Mapping[Hashable, Hashable] | list[Hashable]
"""A mapping of the vertices, a list of vertices, or a list of pairs."""

SPREADSHEETS = {".csv": ",", ".tsv": "\t"}
"""The extensions that a spreadsheet opens, with their separators."""


def name_answer(answer: Answer, names: Sequence[Hashable]) -> NamedAnswer:
    match answer:
        case VertexLabels(labels):
            return {names[v]: names[labels[v]] for v in sorted(labels)}
        case VertexNumbers(numbers):
            return {names[v]: numbers[v] for v in sorted(numbers)}
        case VertexRanges(ranges):
            return {names[v]: (names[a], names[b]) for v, (a, b) in sorted(ranges.items())}
        case VertexSet(vertices):
            return [names[v] for v in sorted(vertices)]
        case EdgeSet(edges):
            return [(names[u], names[v]) for u, v in sorted(edges)]


def write_answer(path: FilePath, answer: NamedAnswer) -> None:
    """For a graph from a file, whose names are never tuples."""
    items = answer.items() if isinstance(answer, Mapping) else answer
    separator = SPREADSHEETS.get(extension(path))
    lines = ([as_field(x, for_spreadsheets=bool(separator)) for x in _flat(item)] for item in items)
    write_text(path, "".join((separator or " ").join(line) + "\n" for line in lines))


def _flat(item: object) -> Iterator[object]:
    if isinstance(item, tuple):
        for part in item:
            yield from _flat(part)
    else:
        yield item
