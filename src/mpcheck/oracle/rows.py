"""An answer as rows, from a Python value, a JSON value or a file."""

import re
from collections.abc import Hashable, ItemsView, Mapping, Sequence, Set
from decimal import Decimal
from numbers import Real
from string import digits
from typing import cast

from mpcheck.formats.answers import read_answer_rows
from mpcheck.formats.columns import end_columns
from mpcheck.formats.fields import is_number
from mpcheck.formats.files import FilePath
from mpcheck.formats.python_values import as_named_graph, holds_items, is_sparse
from mpcheck.oracle.problems import Shape
from mpcheck.reference.runs.errors import UsageError

Row = Sequence[object]
"""One item of an answer, of the width of its shape."""

_EXPECTED = {
    Shape.LABELS: "a mapping of the vertices, or an iterable of vertex sets",
    Shape.NUMBERS: "a mapping of the vertices",
    Shape.EDGES: "an iterable of edges, or a graph",
    Shape.VERTICES: "an iterable of vertices",
}
_COLUMN = re.compile(
    r"(?i)(vertex|vertices|node|source|src|target|dst|from|to|u|v|name|id|_c)[ _-]?(id|name|\d)?"
)


class Malformed(ValueError):
    """An answer that does not have the shape of its problem."""


def _items(value: object, expected: str) -> list[object]:
    if not holds_items(value):
        raise Malformed(f"expected {expected}, found {value!r:.80}")
    return list(value)


def from_python(shape: Shape, answer: object) -> list[Row]:
    """A flat sequence of integers gives vertex i the i-th of them."""
    if shape is Shape.VERTICES:
        return _vertex_rows(answer)
    return _edge_rows(answer) if shape is Shape.EDGES else _mapping_rows(shape, answer)


def _vertex_rows(answer: object) -> list[Row]:
    expected = _EXPECTED[Shape.VERTICES]
    if isinstance(answer, Mapping) and not isinstance(answer, Set):  # A view of nodes is both.
        raise Malformed(f"expected {expected}, found a mapping")
    vertices = _items(answer, expected)
    if vertices and all(map(_is_boolean, vertices)):  # They would pass for the vertices 0 and 1.
        raise Malformed(f"expected {expected}, found a mask of booleans")
    return [(v,) for v in vertices]


def _edge_rows(answer: object) -> list[Row]:
    if is_sparse(answer):
        try:
            answer = as_named_graph(answer)
        except UsageError as error:
            raise Malformed(str(error)) from None
    edges = getattr(answer, "edges", answer)
    return [_ends(edge) for edge in _items(edges, _EXPECTED[Shape.EDGES])]


def _mapping_rows(shape: Shape, answer: object) -> list[Row]:
    expected = _EXPECTED[shape]
    if callable(pairs := getattr(answer, "items", None)):
        return list(pairs())
    if isinstance(answer, ItemsView):
        return list(answer)
    items = _items(answer, expected)
    if not isinstance(answer, Set) and all(isinstance(x, Real) or _is_boolean(x) for x in items):
        return list(enumerate(items))
    if shape is Shape.NUMBERS:
        raise Malformed(f"expected {expected}, found {answer!r:.80}")
    groups = [_items(group, "a set of vertices") for group in items]
    if not all(groups):
        raise Malformed("one of the vertex sets is empty")
    return [(v, label) for label, group in enumerate(groups) for v in group]


def _is_boolean(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # NumPy's too, without importing it.


def whole_number(value: object) -> int | None:
    """The integer that a number of any type equals."""
    if not (isinstance(value, Real | Decimal) or _is_boolean(value)):
        return None
    try:
        whole = int(cast("float", value))
    except (OverflowError, ValueError):
        return None
    return whole if value == whole else None


def _ends(edge: object) -> Row:
    if type(edge) is tuple and len(edge) == 2:
        return edge
    parts = _items(edge, "an edge")
    if not 2 <= len(parts) <= 4:  # networkx may add a key and the attributes.
        raise Malformed(f"expected an edge, found {edge!r:.80}")
    return parts[:2]


def from_json(shape: Shape, answer: object) -> list[Row]:
    """Each line of the answer file is a list of its fields, or the line's text."""
    if not isinstance(answer, list):
        raise Malformed(f'expected "answer" to be a list, found {answer!r:.80}')
    rows: list[Row] = []
    for item in answer:
        row = item if isinstance(item, list) else item.split() if isinstance(item, str) else [item]
        if shape is Shape.EDGES and len(row) == 3:
            row = row[:2]
        if len(row) != shape.width or not all(type(x) in (int, float, str) for x in row):
            raise Malformed(f"expected {shape.value}, found {item!r:.80}")
        rows.append(row)
    return rows


def from_file(
    shape: Shape, path: FilePath, names: Sequence[Hashable]
) -> tuple[list[Row], tuple[str, ...]]:
    """The rows, and a note if a header was skipped."""
    rows = read_answer_rows(path, shape.width)
    if rows and _is_header(shape, rows[0][0], names):
        return [row for row, _ in rows[1:]], (f"skipped the header at {rows[0][1]}",)
    return [row for row, _ in rows], ()


def _is_header(shape: Shape, fields: Sequence[str], names: Sequence[Hashable]) -> bool:
    """An unknown vertex in the first row must not pass for one, so any doubt makes it an item."""
    if any(map(is_number, fields)) or len(set(fields)) < len(fields):
        return False
    if any(_resembles(field, names) for field in (fields if shape is Shape.EDGES else fields[:1])):
        return False
    numbered = bool(names) and all(isinstance(name, int) for name in names)
    return bool(_COLUMN.fullmatch(fields[0]) or end_columns(fields)) or (
        numbered and len(fields) == 2
    )


def _resembles(field: str, names: Sequence[Hashable]) -> bool:
    """Among the vertices v1 and v2, `v0` is an error by one and no column name."""
    stem = field.rstrip(digits)
    if stem == field:
        return field in names
    return any(isinstance(name, str) and name != stem == name.rstrip(digits) for name in names)


def label_number(label: object, numbers: dict[object, int]) -> int:
    """Equal labels get equal numbers, which `numbers` remembers."""
    try:
        return numbers.setdefault(label, len(numbers))
    except TypeError:
        raise Malformed(f"expected a hashable label, found {label!r:.80}") from None
