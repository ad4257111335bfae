"""A graph from a Python value: of networkx, of SciPy, a data frame, or a list of edges."""

import math
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import TYPE_CHECKING, TypeGuard, cast

from mpcheck.formats.column_choice import end_columns, weight_column
from mpcheck.formats.frames import Frame, as_frame
from mpcheck.formats.names import is_missing
from mpcheck.named_graph import NamedGraph, Weight, name_graph
from mpcheck.reference.runs.errors import UsageError

if TYPE_CHECKING:
    import networkx
    import scipy.sparse


def as_named_graph(graph: object, *, multigraph: bool = False) -> NamedGraph:
    """From a networkx graph, a square SciPy sparse array, a frame, or an iterable of edges."""
    if isinstance(graph, NamedGraph):
        return graph
    # A caller who has not imported a library cannot be passing one of its objects.
    if "networkx" in sys.modules and isinstance(graph, sys.modules["networkx"].Graph):
        given = cast("networkx.Graph[Hashable]", graph)
        return _from_triples(list(given.edges(data="weight")), given.nodes, multigraph)
    if is_sparse(graph):
        return _from_sparse(cast("scipy.sparse.csr_array", graph))
    if frame := as_frame(graph):
        return _from_frame(frame, multigraph)
    if not holds_items(graph):
        raise UsageError(
            "expected a networkx graph, a SciPy sparse array, a data frame, a list of edges or "
            f"the result of read_graph, not {type(graph).__name__}"
        )
    notes = _dense_notes(graph)
    edges = [_edge(item, index) for index, item in enumerate(graph)]
    if isinstance(graph, Mapping):  # Such as networkx's view of the edges.
        pairs = zip(edges, graph.values(), strict=True)
        edges = [edge if value is None else (*edge[:2], value) for edge, value in pairs]
    return _from_triples(edges, (), multigraph, notes)


def _from_frame(frame: Frame, multigraph: bool) -> NamedGraph:
    head = frame.head("select the columns, and name them source, target and weight")
    if (
        len(frame.names) > 2
        and frame.names[1:] == head.column(0) != ["0", "1", "2"][: len(head.rows)]
    ):
        advice = "for an adjacency matrix, pass networkx.from_pandas_adjacency(frame)"
        raise UsageError(f"the frame's rows are named as its columns are; {advice}")
    if not head.rows:
        return name_graph([])
    if len(frame.names) < 2:
        raise head.doubt("expected two columns of vertices")
    ends = end_columns(head)
    columns = map(frame.column, ends)
    edges = [_edge(pair, index)[:2] for index, pair in enumerate(zip(*columns, strict=True))]
    said = f"read the frame's {head.called(*ends)} as the ends"
    weights: list[Weight] | str | None = None
    if isinstance(column := weight_column(head, ends), int):
        said += f", and {head.called(column)} as the weight"
        weights = given_weights([math.nan if x is None else x for x in frame.column(column)])
    elif column:
        weights = str(column)
    return name_graph(edges, (), [said], weights, multigraph=multigraph)


def _dense_notes(graph: object) -> tuple[str, ...]:
    """A square array may be meant as an adjacency matrix. With 2 or 3 rows, it is edges too."""
    shape: tuple[int, ...] = getattr(graph, "shape", ())
    if len(shape) != 2 or shape[0] != shape[1] or shape[0] == 0:
        return ()
    advice = "for an adjacency matrix, pass scipy.sparse.csr_array(matrix)"
    if shape[0] not in (2, 3):
        raise UsageError(f"an array of edges has 2 or 3 columns, not {shape[1]}; {advice}")
    return (f"read the square array as {shape[0]} edges; {advice}",)


def is_sparse(value: object) -> bool:
    return "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value)


def holds_items(value: object) -> TypeGuard[Iterable[object]]:
    """Text and an array without dimensions only look iterable."""
    if isinstance(value, str | bytes):
        return False
    return isinstance(value, Iterable) and getattr(value, "ndim", None) != 0


def _from_triples(
    edges: Sequence[tuple[Hashable, Hashable, object]],
    vertices: Iterable[Hashable],
    multigraph: bool = False,
    notes: Iterable[str] = (),
) -> NamedGraph:
    weights = given_weights([weight for _, _, weight in edges])
    pairs = [(u, v) for u, v, _ in edges]
    return name_graph(pairs, vertices, notes, weights, multigraph=multigraph)


def stored_entries(matrix: "scipy.sparse.csr_array") -> "scipy.sparse.coo_array":
    """Each is an edge, an explicit zero too, unless it only pads a block or a diagonal."""
    entries = matrix.tocoo()
    if matrix.format in ("bsr", "dia"):
        entries = entries.copy()
        entries.eliminate_zeros()
    return entries


def _from_sparse(matrix: "scipy.sparse.csr_array") -> NamedGraph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise UsageError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    entries = stored_entries(matrix)
    stored = zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist(), strict=True)
    # A symmetric matrix holds each edge twice, which is no repeat worth a note.
    edges = {(min(u, v), max(u, v), weight) for u, v, weight in stored}
    return _from_triples(list(edges), range(matrix.shape[0]))


def _edge(item: object, index: int) -> tuple[Hashable, Hashable, object]:
    parts = list(item) if holds_items(item) else []
    if len(parts) not in (2, 3) or not all(isinstance(end, Hashable) for end in parts[:2]):
        raise UsageError(f"edge {index}: expected (u, v) or (u, v, weight), not {item!r:.80}")
    if is_missing(parts[0]) or is_missing(parts[1]):
        raise UsageError(f"edge {index}: a vertex is missing in {item!r:.80}")
    return parts[0], parts[1], parts[2] if len(parts) == 3 else None


def given_weights(given: Sequence[object]) -> list[Weight] | str | None:
    """As in networkx, an edge without a weight weighs 1."""
    if all(weight is None for weight in given):
        return None
    values = [value.get("weight") if isinstance(value, Mapping) else value for value in given]
    weights: list[Weight] = []
    for value in values:
        if (weight := 1 if value is None else _exact(value)) is None:
            return f"expected a finite number as a weight, not {value!r:.80}"
        weights.append(weight)
    return None if all(value is None for value in values) else weights


def _exact(value: object) -> Weight | None:
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if not isinstance(value, Decimal | Real):
        return None
    # A long double, a fraction or a decimal may be finer, or larger, than any float.
    ratio = getattr(value, "as_integer_ratio", None) or float(value).as_integer_ratio
    try:
        return Fraction(*ratio())
    except (OverflowError, ValueError):
        return None
