"""What in an answer file may be meant otherwise. A verdict never rests on a guess."""

import re
from collections.abc import Collection, Hashable

from mpcheck.formats import column_names
from mpcheck.formats.column_choice import end_columns
from mpcheck.formats.edge_headers import resembles, words_above_numbers
from mpcheck.formats.fields import is_data, is_number, shown
from mpcheck.formats.files import extension
from mpcheck.formats.names import spelled_integer, spells_missing
from mpcheck.formats.shapes import is_indexed
from mpcheck.formats.tables import NO_ITEM, Table
from mpcheck.oracle.problems import Shape
from mpcheck.reference.runs.errors import UsageError

_COLUMN = re.compile(
    r"(?i)(vertex|vertices|node|source|src|target|dst|from|to|u|v|name|id|_c|column)"
    r"[ _-]?(id|name|\d)?"
)


def _is_vertex(field: str, vertices: Collection[Hashable]) -> bool:
    return field in vertices or spelled_integer(field) in vertices


def is_header(shape: Shape, vertices: Collection[Hashable], table: Table) -> bool | None:
    """An unknown vertex in the first row must not pass for one, so any doubt makes it an item."""
    first = table.rows[0][1]
    if any(map(is_number, first)):
        commas = table.dialect is not None and table.dialect.separator == ","
        commas |= extension(table.source.path) == ".csv"
        by_pandas = commas and first == [str(at) for at in range(len(first))]
        return None if by_pandas and not _is_vertex("0", vertices) else False
    if len(set(first)) < len(first) or spells_missing(first[0]):
        return False
    named = first if shape is Shape.EDGES else first[:1]
    if any(field in vertices or resembles(field, vertices) for field in named):
        return False
    if _COLUMN.fullmatch(first[0]) or (len(first) > 1 and _names_columns(first, vertices)):
        return True
    numbered = bool(vertices) and all(isinstance(name, int) for name in vertices)
    below = table.head.rows[1:]
    if len(first) > 1 and (
        numbered or (shape is not Shape.EDGES and words_above_numbers(first, below, 1))
    ):
        return True
    table.notes += [f"took {shown(first)} for an item; if it is a header, give --answer-header"]
    return None if numbered or all(map(column_names.is_column_word, first)) else False


def _names_columns(fields: list[str], vertices: Collection[Hashable]) -> bool:
    labels = [at for at in column_names.label_columns(fields) if fields[at] not in vertices]
    return bool(labels or column_names.end_pairs(fields))


def refuse_further_fields(shape: Shape, table: Table) -> None:
    """Among lines of two fields, `New York 1` is more likely a name than an extra column."""
    width, ragged = shape.width, any(len(fields) == 2 for _, fields in table.rows)
    for line, fields in table.rows if ragged or width == 1 else ():
        if len(fields) > width and fields[width].startswith(("#", "{")[:width]):
            del fields[width:]
        if len(fields) > width and not (width == 2 and is_number(fields[1]) and is_data(fields[2])):
            problem = (
                f"expected {'two fields' if width == 2 else 'one vertex'}, found {shown(fields)}"
            )
            remedy = "quote a name that holds a space, or give --answer-columns"
            raise UsageError(f"{table.where(line)}: {problem}; {remedy}")


def other_ends(shape: Shape, table: Table) -> UsageError | None:
    """Why a wrong set of edges may only have been read from the wrong columns."""
    if shape is not Shape.EDGES or table.names or table.source.reading.columns:
        return None
    try:
        end_columns(table.head)
    except UsageError as doubt:
        return doubt
    return table.head.doubt("the first column may number the rows") if is_indexed(table) else None


def refuse_groups(shape: Shape, table: Table, vertices: Collection[Hashable]) -> None:
    """Right rows have each vertex in their first field, and so never each just once in all."""
    reading = table.source.reading
    if shape is not Shape.LABELS or table.names or reading.format or reading.columns:
        return
    if len(table.rows) >= len(vertices) or not table.rows:
        return
    fields = [field for _, row in table.rows for field in row]
    uneven = len({len(row) for _, row in table.rows}) > 1 or len(table.rows[0][1]) > 2
    named = {field for field in fields if _is_vertex(field, vertices)}
    distinct, whole = len(named) == len(fields), len(named) == len(vertices)
    if distinct + whole + uneven > 1:
        remedy = "give --answer-format groups, or --answer-format rows for a vertex and its label"
        raise table.source.refusal(f"each row may list one component; {remedy}")


def refuse_other_column(
    shape: Shape, table: Table, chosen: list[str], vertices: Collection[Hashable]
) -> None:
    """If another column lists the vertices and this one does not, they may have been swapped."""

    def lists_them(column: list[str]) -> bool:
        return len(set(column)) == len(vertices) and all(_is_vertex(v, vertices) for v in column)

    mapping = shape in (Shape.LABELS, Shape.NUMBERS) and not table.source.reading.columns
    if not mapping or len(chosen) != len(vertices) or lists_them(chosen):
        return
    head = table.head
    if not column_names.vertex_columns(head.names):
        for at in range(head.width):
            if lists_them(table.column(at)):
                raise head.doubt(f"it is {head.called(at)} that lists the vertices")


def refuse_totals(table: Table, chosen: list[str], vertices: Collection[Hashable]) -> None:
    for row in (0, len(chosen) - 1) if table.names and chosen else ():
        if NO_ITEM.fullmatch(chosen[row]) and chosen[row] not in vertices:
            raise table.bad_row(row, 0, "a vertex, and no total or unit")
