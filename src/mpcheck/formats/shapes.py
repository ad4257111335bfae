"""Tables that read as an edge list, but may be meant as something else."""

import re
from collections.abc import Sequence

from mpcheck.formats.column_choice import is_counter
from mpcheck.formats.fields import ARROW, is_data, is_natural, is_number, is_zero
from mpcheck.formats.tables import Table
from mpcheck.formats.titles import names_columns

Rows = Sequence[list[str]]

_LIST = re.compile(r"\[.*\]|(?!\d{1,3}([, ]\d{3})+$)\d+([\s,;:|]+\d+)+|\d+[,;:]")
_UNCLOSED = re.compile(r"[^()\[\]]*[(\[][^)\]]*|<[^>]*")
_PAIR = re.compile(r"[(\[{][^,]+,[^,]+[)\]}][,;:]?")


def other_shape(table: Table) -> tuple[str, str] | None:
    """What else it may be, and the option that reads it so."""
    rows = [fields for _, fields in table.rows]
    if not rows:
        return None
    if not names_columns(table.names) and _is_matrix(table.names, rows):
        return "an adjacency matrix", "--format matrix"
    if not table.names and table.source.reading.header is None and opens_with_counts(rows):
        return "a list of edges below the numbers of vertices and edges", "--format counted"
    if _has_lists(rows) or (not table.names and _lists_neighbours(rows)):
        return "an adjacency list", "--format adjlist"
    return (
        ("a list of edges, each after its row's number", "--columns 2,3")
        if is_indexed(table)
        else None
    )


def opens_with_counts(rows: Rows) -> bool:
    """`n m`, or `n n m` as in a Matrix Market file without its banner."""
    first = rows[0]
    if len(first) not in (2, 3) or not all(map(is_natural, first)) or first[0] != first[-2]:
        return False
    # One line below `3 1` is too little to tell.
    count, listed = int(first[-1]), len(rows) - 1
    doubled = 2 * count == listed and sorted(r[:2] for r in rows[1:]) == sorted(
        r[1::-1] for r in rows[1:]
    )
    if count < 2 or not (count == listed or doubled):
        return False
    ends = [end for row in rows[1:] for end in row[:2]]
    if not all(map(is_natural, ends)):
        return not any(map(is_natural, ends)) and len(set(ends)) <= int(first[0])
    return max(numbers := [*map(int, ends)]) + (min(numbers) == 0) <= int(first[0])


def _is_matrix(names: list[str], rows: Rows) -> bool:
    """A square of numbers, perhaps with names above it or before it."""
    side, labelled = len(rows), len(rows[0]) == len(rows) + 1
    if len(rows[0]) == side - 1 > 2 and not names:  # The names above it are numbers.
        return _is_matrix(rows[0], rows[1:])
    if side < 3 - (labelled and bool(names)) or any(len(row) != side + labelled for row in rows):
        return False
    cells = [row[labelled:] for row in rows]
    if not all(is_number(cell) for row in cells for cell in row):
        return False
    hollow = all(is_zero(cells[at][at]) for at in range(side))
    symmetric = cells == [list(column) for column in zip(*cells, strict=True)]
    binary = {cell.removesuffix(".0") for row in cells for cell in row} <= {"0", "1"}
    alike = (
        labelled
        and side > 2
        and names[-side:] == [row[0] for row in rows]
        and not names[0].isdigit()
    )
    return binary or hollow or (side > 3 and (symmetric or alike)) or side > 5


def _lists_neighbours(rows: Rows) -> bool:
    """Each vertex opens one line, and the third fields are vertices that would add edges."""
    widths, owners = set(map(len, rows)), {row[0] for row in rows}
    if max(widths) < 3 or (len(owners) < len(rows) and len(widths) < 3):
        return False
    arcs = {(row[0], other) for row in rows for other in row[1:]}
    if {*map(frozenset, arcs)} <= {frozenset(row[:2]) for row in rows}:
        return False
    if len(widths) > 1:
        numbered = all(map(is_natural, owners))
        return all(is_natural(other) if numbered else other in owners for _, other in arcs)
    if not is_data(rows[0][2]):
        return 2 * len({row[2] for row in rows} & {v for row in rows for v in row[:2]}) > len(rows)
    closed = all(other in owners and other != owner for owner, other in arcs)
    return closed and (max(widths) > 3 or all((v, u) in arcs for u, v in arcs))


def _has_lists(rows: Rows) -> bool:
    """As in `1<tab>2,3,4`, `(1, [2, 3])` or `1 -> 2, 3`."""
    top = rows[:200]
    if not all(is_natural(row[0]) for row in top):
        return all(
            len(row) == 2 and row[1].startswith("[") != row[0].startswith("[") for row in top
        )
    return any(len(row) > 1 and _LIST.fullmatch(row[1]) for row in top)


def is_indexed(table: Table) -> bool:
    """As pandas writes a frame without its header. A path or a cycle counts its rows too."""
    head = table.head
    index, second, third = map(head.column, range(3))
    if head.names or not is_counter(index) or not all(map(is_natural, third or ["x"])):
        return False
    shared, both = set(second) & set(third), {*second, *third}
    if not (index[0] == "0" and table.dialect and table.dialect.separator):
        return bool(shared) and len(set(second)) > 2 and set(second).isdisjoint(index)
    closed = set(second) <= {*index, str(len(index))}
    return (bool(shared) and not closed) or 2 * len(shared) >= len(both) > 4


def stray_punctuation(table: Table, ends: tuple[int, ...]) -> int | None:
    """The first row in which an arrow, a lone bracket or a whole edge passes for a name."""
    top = [row for _, row in table.rows[:200] if len(row) > max(ends)]
    if any(
        2 * sum(bool(_UNCLOSED.fullmatch(row[at])) for row in top) > len(top) > 1 for at in ends
    ):
        return table.rows[0][0]
    # Pairs name the vertices of a grid, but then both ends are pairs, and nothing else is.
    pairs = {sum(bool(_PAIR.fullmatch(field)) for field in row) for row in top}
    if top and _PAIR.fullmatch(top[0][0]) and (not pairs & {0, 2} or top == [top[0][:2]]):
        return table.rows[0][0]
    if table.dialect and table.dialect.separator is None and ARROW.search(table.source.text):
        wide = (row for row in table.rows if len(row[1]) > 2)
        return next((line for line, fields in wide if any(map(ARROW.fullmatch, fields))), None)
    return None
