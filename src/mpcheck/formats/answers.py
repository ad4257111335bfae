"""Answer files: one item on each line."""

from collections.abc import Hashable, Mapping, Sequence

from mpcheck.formats import parquet
from mpcheck.formats.columns import answer_columns, end_columns
from mpcheck.formats.fields import Record, as_field, is_data, is_number, records, shown
from mpcheck.formats.files import (
    FilePath,
    bad_line,
    decode_text,
    file_name,
    line_of,
    read_bytes,
    write_text,
)
from mpcheck.formats.parts import part_files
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

AnswerRow = tuple[tuple[str, ...], str]
"""The fields of one item, and where it stands, as in `labels.csv, line 7`."""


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
    write_text(path, "".join(f"{_fields(item)}\n" for item in items))


def _fields(item: object) -> str:
    return " ".join(map(_fields, item)) if isinstance(item, tuple) else as_field(item)


def read_answer_rows(path: FilePath, width: int) -> list[AnswerRow]:
    """The items of a file, or of a folder of part files, each cut to `width` (1 or 2) fields.

    Only the graph's names can tell a header from an item, so a header comes back as a row.
    """
    parts = [rows for part in part_files(path) if (rows := _part_rows(part, width))]
    openings = {rows[0][0] for rows in parts}
    if len(openings) == 1 and not any(map(is_number, openings.pop())):
        parts[1:] = [rows[1:] for rows in parts[1:]]
    return [row for rows in parts for row in rows]


def _part_rows(path: FilePath, width: int) -> list[AnswerRow]:
    data = read_bytes(path)
    if parquet.is_parquet(data):
        return _parquet_rows(parquet.ParquetTable(data, path), width)
    rows = list(records(decode_text(data, path), path, one_column=width == 1))
    if width == 1:
        return [((_only_name(row, path),), line_of(path, row[0])) for row in rows]
    return _pairs(_below_titles(rows), path) if rows else []


def _only_name(row: Record, path: FilePath) -> str:
    line, fields = row
    if len(fields) > 1 and not fields[1].startswith("#"):
        problem = f"expected one vertex, found {shown(fields)}"
        raise bad_line(path, line, f"{problem}; quote a name that holds a space")
    return fields[0]


def _below_titles(rows: list[Record]) -> list[Record]:
    """Lone cells are titles only above known column names. Elsewhere a field is missing."""
    first = next((at for at, (_, fields) in enumerate(rows) if len(fields) > 1), 0)
    header = rows[first][1]
    return rows[first:] if answer_columns(header) or end_columns(header) else rows


def _pairs(rows: list[Record], path: FilePath) -> list[AnswerRow]:
    first, second = answer_columns(rows[0][1]) or (0, 1)
    for line, fields in rows:
        if len(fields) <= max(first, second) or not (fields[first] and fields[second]):
            raise bad_line(path, line, f"expected two fields, found {shown(fields)}")
    if any(len(fields) == 2 for _, fields in rows):
        _refuse_split_names(rows, path)
    return [((fields[first], fields[second]), line_of(path, line)) for line, fields in rows]


def _refuse_split_names(rows: list[Record], path: FilePath) -> None:
    """Among lines of two fields, `New York 1` is more likely a name than an extra column."""
    for at, (line, fields) in enumerate(rows):
        if len(fields) == 2 or fields[2].startswith(("#", "{")):
            continue
        could_be_header = at == 0 and not any(map(is_number, fields))
        if not (could_be_header or (is_number(fields[1]) and is_data(fields[2]))):
            problem = f"expected two fields, found {shown(fields)}"
            raise bad_line(path, line, f"{problem}; quote a name that holds a space")


def _parquet_rows(table: parquet.ParquetTable, width: int) -> list[AnswerRow]:
    if len(table.columns) < width or (width == 1 and len(table.columns) > 1):
        raise table.wrong_columns("one column" if width == 1 else "two columns")
    chosen = (0,) if width == 1 else answer_columns(table.columns) or (0, 1)
    items = zip(*map(table.names, chosen), strict=True)
    return [(item, f"{file_name(table.path)}, row {at}") for at, item in enumerate(items, 1)]
