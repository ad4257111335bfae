"""Matrix Market files, as adjacency matrices. SciPy's reader would round the weights."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from mpcheck.formats.fields import Record, is_number, is_zero
from mpcheck.formats.listing import Listing, join_opposite_arcs
from mpcheck.formats.source import Source
from mpcheck.formats.weights import read_weights

_VALUE_WORDS = {"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1}
_VALUE_WORDS |= {"complex": 2}
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")

Entry = tuple[int, tuple[int, int], list[str]]
"""A line number, a row and a column, and the words of the value."""


@dataclass(frozen=True)
class _Banner:
    line: int
    dense: bool
    field: str
    symmetry: str


def read_matrix_market(source: Source) -> Listing:
    banner = _banner(source)
    lines = source.lines("%")
    line, words = next(lines, (source.last_line, []))
    order, count = _sizes(source, banner, line, words)
    rows = list(lines)
    if len(rows) != count:
        raise source.miscounted(line, "entries", count, len(rows))
    entries = list((_dense if banner.dense else _sparse)(source, banner, order, rows))
    weights = read_weights([(line, "".join(value[:1])) for line, _, value in entries], source.where)
    edges = [edge for _, edge, _ in entries]
    listing = Listing(edges, range(1, order + 1), weights, source.ending_notes())
    if banner.field == "complex" or banner.symmetry == "skew-symmetric":
        problem = f"a {banner.field} {banner.symmetry} matrix gives an edge no one real weight"
        listing = replace(listing, weights=str(source.error(banner.line, problem)))
    return join_opposite_arcs(listing) if banner.symmetry == "general" else listing


def _banner(source: Source) -> _Banner:
    line, words = next(source.lines(()), (1, []))
    match " ".join(words).lower().lstrip("%").split():
        case ["matrixmarket", "matrix", "coordinate" | "array" as layout, field, symmetry] if (
            field in _VALUE_WORDS and symmetry in _SYMMETRIES
        ):
            if (layout, field) != ("array", "pattern"):
                return _Banner(line, layout == "array", field, symmetry)
    raise source.expected(line, "a line like %%MatrixMarket matrix coordinate real general", words)


def _sizes(source: Source, banner: _Banner, line: int, words: list[str]) -> tuple[int, int]:
    """The number of vertices, and of the lines that follow."""
    if len(words) != (2 if banner.dense else 3):
        sizes = "rows and columns" if banner.dense else "rows, columns and entries"
        raise source.expected(line, f"the numbers of {sizes}", words)
    order = source.size(line, words[0], "vertices")
    if source.size(line, words[1], "vertices") != order:
        raise source.error(line, f"an adjacency matrix must be square, not {order} by {words[1]}")
    if not banner.dense:
        return order, source.size(line, words[2], "entries")
    below = order * (order - 1) // 2
    count = {"general": order * order, "skew-symmetric": below}.get(banner.symmetry, below + order)
    return order, source.size(line, str(count), "entries")


def _sparse(source: Source, banner: _Banner, order: int, rows: list[Record]) -> Iterator[Entry]:
    """Every stored entry is an edge, an explicit zero too."""
    for line, words in rows:
        value = _value(source, banner, line, words, 2)
        yield (
            line,
            (source.vertex(line, words[0], order), source.vertex(line, words[1], order)),
            value,
        )


def _dense(source: Source, banner: _Banner, order: int, rows: list[Record]) -> Iterator[Entry]:
    """Column by column, and from the diagonal down where the symmetry gives the rest."""
    below = banner.symmetry == "skew-symmetric"
    cells = (
        (row, column)
        for column in range(1, order + 1)
        for row in range(1 if banner.symmetry == "general" else column + below, order + 1)
    )
    for cell, (line, words) in zip(cells, rows, strict=True):
        value = _value(source, banner, line, words, 0)
        if not all(map(is_zero, value)):
            yield line, cell, value


def _value(source: Source, banner: _Banner, line: int, words: list[str], indices: int) -> list[str]:
    # Fortran writes the exponent of a double with D.
    value = [word.lower().replace("d", "e") for word in words[indices:]]
    width = indices + _VALUE_WORDS[banner.field]
    numeric = all(
        is_number(word) or word.lstrip("+-") in ("inf", "infinity", "nan") for word in value
    )
    if len(words) != width or not numeric:
        raise source.expected(line, f"{width} number{'s' * (width > 1)}", words)
    return value
