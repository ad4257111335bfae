"""An answer as rows, from a Python value, a JSON value or a file."""

from collections.abc import Container, Hashable, ItemsView, Iterable, Mapping, Sequence, Set
from decimal import Decimal
from itertools import chain
from numbers import Real
from typing import cast

from mpcheck.formats.column_names import vertex_columns
from mpcheck.formats.files import FilePath
from mpcheck.formats.frames import Frame, as_frame
from mpcheck.formats.names import is_missing
from mpcheck.formats.python_values import as_named_graph, holds_items, is_sparse
from mpcheck.formats.reading import Reading
from mpcheck.formats.source import Source
from mpcheck.oracle.answer_files import choose_columns, read_answer
from mpcheck.oracle.problems import Shape
from mpcheck.reference.runs.errors import UsageError

Row = Sequence[object]
"""One item of an answer, of the width of its shape."""

_EXPECTED = {
    Shape.LABELS: "a mapping of the vertices, rows of (vertex, label), or vertex sets",
    Shape.NUMBERS: "a mapping of the vertices, or rows of (vertex, number)",
    Shape.EDGES: "an iterable of edges, or a graph",
    Shape.VERTICES: "an iterable of vertices",
}


class Malformed(ValueError):
    """An answer that does not have the shape of its problem."""


class Unclear(Malformed, UsageError):
    """An answer that can be read in several ways, and so is neither right nor wrong."""


def _items(value: object, expected: str) -> list[object]:
    if not holds_items(value):
        raise Malformed(f"expected {expected}, found {value!r:.80}")
    return list(value)


def from_python(
    shape: Shape, answer: object, vertices: Container[object] | None = None
) -> list[Row]:
    """A flat sequence of integers gives vertex i the i-th of them.

    The graph's `vertices` tell rows of (vertex, label) from sets of two vertices.
    """
    named = isinstance(answer, list | tuple) and bool(answer) and _is_in(answer[0], vertices)
    if not named and (frame := as_frame(answer)):  # A named tuple may be a vertex, too.
        return _frame_rows(shape, frame, vertices)
    if shape is Shape.VERTICES:
        return _vertex_rows(answer, vertices)
    return _edge_rows(answer) if shape is Shape.EDGES else _mapping_rows(shape, answer, vertices)


def _frame_rows(shape: Shape, frame: Frame, vertices: Container[object] | None) -> list[Row]:
    head = frame.head(f"select the columns that hold {shape.value}")
    if not head.rows:
        return []
    try:
        columns = choose_columns(shape, head)
    except UsageError as error:
        raise Unclear(str(error)) from None
    if max(columns) >= head.width:
        raise Malformed(f"expected {shape.value} in each row, found only {head.called(0)}")
    values = list(map(frame.column, columns))
    if shape is Shape.VERTICES:
        return _vertex_rows(values[0], vertices)
    if shape is not Shape.EDGES and not vertex_columns(head.names):
        lists = [all(_is_in(v, vertices) for v in x) and len(set(x)) == len(x) for x in values]
        if lists == [False, True]:
            raise Unclear(str(head.doubt(f"it is {head.called(columns[1])} that lists vertices")))
    return list(zip(*values, strict=True))


def _vertex_rows(answer: object, known: Container[object] | None) -> list[Row]:
    expected = _EXPECTED[Shape.VERTICES]
    if isinstance(answer, Mapping) and not isinstance(answer, Set):  # A view of nodes is both.
        raise Malformed(f"expected {expected}, found a mapping")
    vertices = _items(answer, expected)
    if vertices and all(map(_is_boolean, vertices)):  # They would pass for the vertices 0 and 1.
        raise Malformed(f"expected {expected}, found a mask of booleans")
    # A query gives rows of one field. A tuple may also be the name of a vertex.
    return [
        v if type(v) is tuple and len(v) == 1 and not _is_in(v, known) else (v,) for v in vertices
    ]


def _is_in(name: object, vertices: Container[object] | None) -> bool:
    try:
        return vertices is not None and name in vertices
    except TypeError:
        return False


def _edge_rows(answer: object) -> list[Row]:
    if is_sparse(answer):
        try:
            answer = as_named_graph(answer)
        except UsageError as error:
            raise Malformed(str(error)) from None
    edges = getattr(answer, "edges", answer)
    return [_ends(edge) for edge in _items(edges, _EXPECTED[Shape.EDGES])]


def _mapping_rows(shape: Shape, answer: object, vertices: Container[object] | None) -> list[Row]:
    expected = _EXPECTED[shape]
    if callable(pairs := getattr(answer, "items", None)):
        return list(pairs())
    if isinstance(answer, ItemsView):
        return list(answer)
    items = _items(answer, expected)
    flat = all(isinstance(x, Real) or _is_boolean(x) or is_missing(x) for x in items)
    if flat and not isinstance(answer, Set):
        return list(enumerate(items))
    groups = [_items(group, "a row, or a set of vertices") for group in items]
    paired = all(len(g) == 2 for g in groups) and not any(isinstance(x, Set) for x in items)
    if paired and (shape is Shape.NUMBERS or not _are_vertex_sets(groups, vertices)):
        return list(groups)
    if shape is Shape.NUMBERS:
        raise Malformed(f"expected {expected}, found {answer!r:.80}")
    if not all(groups):
        raise Malformed("one of the vertex sets is empty")
    return [(v, label) for label, group in enumerate(groups) for v in group]


def _are_vertex_sets(pairs: list[list[object]], vertices: Container[object] | None) -> bool:
    """Sets hold vertices, each once. Right rows never do, as their first fields name them all."""
    members = [member for pair in pairs for member in pair]
    if not all(isinstance(x, Hashable) and not is_missing(x) for x in members):
        return False
    if vertices is None:
        return len(set(members)) == len(members) and all(type(u) is type(v) for u, v in pairs)
    return all(_is_in(x, vertices) for x in members) and len(set(members)) == len(members)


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


def are_integers(rows: Iterable[Row]) -> bool:
    return set(map(type, chain.from_iterable(rows))) <= {int}


def from_json(shape: Shape, answer: object) -> list[Row]:
    """Each line of the answer file is a list of its fields, or the line's text."""
    if not isinstance(answer, list):
        raise Malformed(f'expected "answer" to be a list, found {answer!r:.80}')
    lists = set(map(type, answer)) == {list} and set(map(len, answer)) == {shape.width}
    if lists and are_integers(answer):
        return answer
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
    """The rows, and notes of what was skipped."""
    answer = read_answer(shape, Source(path, Reading(of_answer=True)), names)
    return list(answer.rows), answer.notes


def label_number(label: object, numbers: dict[object, int]) -> int:
    """Equal labels get equal numbers, which `numbers` remembers."""
    if type(label) is not int and is_missing(label):
        raise Malformed(f"expected a label, found {label!r}")
    try:
        return numbers.setdefault(label, len(numbers))
    except TypeError:
        raise Malformed(f"expected a hashable label, found {label!r:.80}") from None
