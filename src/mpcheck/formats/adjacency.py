"""Adjacency lists and matrices. networkx's reader of the lists knows only one of their forms."""

import re
from collections.abc import Hashable, Sequence

from mpcheck.formats.edge_headers import is_edge_header
from mpcheck.formats.fields import Record, is_natural, is_number, is_zero, shown
from mpcheck.formats.listing import Listing, join_opposite_arcs
from mpcheck.formats.names import table_names
from mpcheck.formats.separators import split_lines
from mpcheck.formats.source import Source
from mpcheck.formats.tables import Table
from mpcheck.formats.weights import read_weights
from mpcheck.reference.runs.errors import UsageError

_WORD = re.compile(
    r""""((?:[^"]|"")*)"|'([^']*)'(?![^\s,;:)\]}])|((?:(?!->|:\s|:$)[^\s,;|()\[\]{}])+)|->"""
)
_NUMBERS = re.compile(r"\s*\d+:[\d\s,]*")


def read_adjacency_list(source: Source) -> Listing:
    """Each line has a vertex and then its neighbours, with any punctuation between them."""
    lines = enumerate(source.all_lines(), 1)
    rows = [
        (line, _words(source, line, text)) for line, text in lines if not re.match(r"\s*[#%]", text)
    ]
    table = Table(source, [row for row in rows if row[1]], source.where)
    header = source.reading.header
    if header is None and table.rows:
        numbered = all(is_number(word) for _, words in table.rows[1:] for word in words)
        header = numbered and is_edge_header(table) is True
    listing = neighbour_listing([words for _, words in table.rows[bool(header) :]])
    return Listing(listing.edges, listing.vertices, choices=["a header" if header else "no header"])


def _words(source: Source, line: int, text: str) -> list[str]:
    if re.search(r"\s\{(\}|'\w+':)|\d\s*[(:]\s*[\d.]+\)|\(\w+, *[\d.]+\)[\s,]*\(", text):
        raise source.expected(line, "a vertex and its neighbours, without weights", [text.strip()])
    text = text.replace(":", " ") if _NUMBERS.fullmatch(text) else text.partition(" #")[0]
    words = (
        double.replace('""', '"') or single or bare for double, single, bare in _WORD.findall(text)
    )
    return [word for word in words if word and word not in ("--", "-", "=>", "→")]


def neighbour_listing(rows: Sequence[Sequence[str]]) -> Listing:
    """An edge may be listed at one of its ends, or at both."""
    names = table_names({name for row in rows for name in row})
    arcs = [(names[row[0]], names[other]) for row in rows for other in row[1:]]
    return join_opposite_arcs(Listing(arcs, names.values()))


def read_matrix(source: Source) -> Listing:
    rows, dialect = split_lines(source)
    return matrix_listing(Table(source, rows, source.where, choices=[str(dialect)]))


def matrix_listing(table: Table) -> Listing:
    """Each cell that is neither 0 nor empty is an edge. Names may stand above it, or before it."""
    rows, header = table.rows, table.source.reading.header
    if header is None and rows:
        first = rows[0][1]
        header = not any(map(is_number, first)) or not first[0] or len(first) == len(rows) - 1
    above, rows = (rows[0][1], rows[1:]) if header and rows else ([], rows)
    side = len(rows)
    labelled = len(above) > side or any(len(cells) > side for _, cells in rows)
    # A matrix that has lost its last row must not pass for one with a column of names.
    labelled &= bool(above) or not all(is_number(cells[0]) for _, cells in rows)
    if above and len(above) - side not in (0, 1):
        raise table.source.refusal(f"expected a square, found {len(above)} names above {side} rows")
    of_rows = [cells[0] for _, cells in rows] if labelled else above
    of_columns = above[len(above) - side :] if above else of_rows
    row_names, column_names = _names(table, of_rows, of_columns, side)
    edges, spelled = [], []
    for u, row in zip(row_names, rows, strict=True):
        for v, cell in zip(
            column_names, _cells(table, row, labelled, side, bool(above)), strict=False
        ):
            if cell and cell != "0" and not is_zero(cell):
                edges.append((u, v))
                spelled.append((row[0], cell))
    named = "names in the first " + ("row" if above else "column") if of_rows else "vertices from 0"
    weights = read_weights(spelled, table.where)
    return join_opposite_arcs(Listing(edges, row_names, weights, (), [*table.choices, named]))


def _names(
    table: Table, of_rows: list[str], of_columns: list[str], side: int
) -> tuple[Sequence[Hashable], Sequence[Hashable]]:
    if not of_rows:
        return range(side), range(side)
    # R calls the columns V1, V2 and so on, or X1, X2, whatever the rows are called.
    if (
        all(name[:1] in "VX" and is_natural(name[1:]) for name in of_columns)
        and of_columns != of_rows
    ):
        of_columns = of_rows
    if set(of_rows) != set(of_columns) or len(set(of_rows)) < side or not all(of_rows):
        found = f"{shown(of_rows)} and {shown(of_columns)}"
        raise table.source.refusal(f"expected the same distinct names on both sides, found {found}")
    names = table_names(of_rows)
    return [names[name] for name in of_rows], [names[name] for name in of_columns]


def _cells(table: Table, row: Record, labelled: bool, side: int, may_end_early: bool) -> list[str]:
    line, cells = row[0], row[1][labelled:]
    if len(cells) > side or (len(cells) < side and not (may_end_early and labelled)):
        problem = f"expected {side} numbers, as there are {side} rows, found {len(cells)}"
        raise UsageError(f"{table.where(line)}: {problem}")
    if odd := [cell for cell in set(cells) if cell and not is_number(cell)]:
        raise UsageError(f"{table.where(line)}: expected a number, found {shown([min(odd)])}")
    return cells
