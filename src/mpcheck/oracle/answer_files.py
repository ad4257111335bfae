"""An answer file as rows. The graph's names help to tell how it is laid out."""

import re
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass
from functools import partial

from mpcheck.formats import column_choice
from mpcheck.formats.answers import SPREADSHEETS
from mpcheck.formats.detection import format_of_extension, format_of_opening, opening
from mpcheck.formats.fields import FORMULA
from mpcheck.formats.files import extension
from mpcheck.formats.graphs import described
from mpcheck.formats.headings import text_table
from mpcheck.formats.json_tables import json_table, load
from mpcheck.formats.parquet import ParquetTable, is_parquet
from mpcheck.formats.source import Source
from mpcheck.formats.tables import Table
from mpcheck.oracle import answer_doubts as doubts
from mpcheck.oracle.problems import Shape
from mpcheck.reference.runs.errors import UsageError, unknown

ANSWER_FORMATS = ("rows", "groups")


@dataclass(frozen=True)
class AnswerFile:
    rows: list[tuple[str, ...]]
    notes: tuple[str, ...]
    reading: str
    doubt: UsageError | None
    """To be raised if the rows turn out wrong. If they are right, they were meant so."""


def read_answer(shape: Shape, source: Source, names: Sequence[Hashable]) -> AnswerFile:
    if (kind := source.reading.format or "rows") not in ANSWER_FORMATS:
        raise unknown("answer format", kind, ANSWER_FORMATS)
    vertices = frozenset(names)
    table = answer_table(shape, source, vertices)
    if kind == "groups":
        rows = _group_rows(shape, table)
    else:
        doubts.refuse_groups(shape, table, vertices)
        chosen = checked_columns(shape, table)
        what = "two fields" if shape.width == 2 else "one vertex"
        columns = [table.name_column(at, what) if table.rows else [] for at in chosen]
        doubts.refuse_totals(table, columns[0], vertices)
        doubts.refuse_other_column(shape, table, columns[0], vertices)
        if extension(source.path) in SPREADSHEETS and "'" in source.text:
            columns = _unguarded(columns, vertices)
        rows = list(zip(*columns, strict=True))
    reading = answer_reading(table, len(rows))
    return AnswerFile(rows, tuple(table.notes), reading, doubts.other_ends(shape, table))


def answer_reading(table: Table, items: int) -> str:
    kind = table.source.reading.format or "rows"
    return described(table.source, kind, [*table.choices, f"{items:,} items"])


def answer_table(shape: Shape, source: Source, vertices: Collection[Hashable]) -> Table:
    if is_parquet(source.data):
        return ParquetTable(source)
    start = opening(source)
    listed = shape.width == 1 and re.fullmatch(r"\s*[\[{][^\n]*[\]}]\s*", start)
    if (signed := format_of_opening(start)) in ("graphml", "gexf", "gml", "dot", "pajek", "mtx"):
        raise source.refusal(f"expected a table with {shape.value} in each row, found {signed}")
    if "json" in (signed, format_of_extension(source.path)) or (
        listed and start.strip() not in vertices
    ):
        value = load(source)
        return json_table(source, value.get("answer", value) if isinstance(value, dict) else value)
    lone = shape.width == 1 or source.reading.format == "groups"
    return text_table(source, partial(doubts.is_header, shape, vertices), one_column=lone)


def choose_columns(shape: Shape, head: column_choice.Head) -> tuple[int, ...]:
    if shape is Shape.VERTICES:
        return (column_choice.vertex_column(head),)
    if shape is Shape.EDGES:
        return column_choice.end_columns(head)
    return column_choice.labelled_columns(head)


def checked_columns(shape: Shape, table: Table) -> tuple[int, ...]:
    chosen = table.named_columns(shape.width)
    if not (chosen or table.names):
        doubts.refuse_further_fields(shape, table)
        chosen = tuple(range(shape.width))
    if not table.rows:
        return tuple(range(shape.width))
    chosen = chosen or choose_columns(shape, table.head)
    table.choices.append(f"{shape.value} in {table.head.called(*chosen)}")
    return chosen


def _group_rows(shape: Shape, table: Table) -> list[tuple[str, ...]]:
    if shape is not Shape.LABELS or isinstance(table, ParquetTable):
        raise UsageError("--answer-format groups is for components, in text or in JSON")
    return [(name, str(line)) for line, fields in table.rows for name in fields]


def _unguarded(columns: list[list[str]], vertices: Collection[Hashable]) -> list[list[str]]:
    """Without the apostrophes that keep a spreadsheet from taking a name for a formula."""
    risky = {name for name in vertices if isinstance(name, str) and FORMULA.match(name)}
    plain = {f"'{name}": name for name in risky}
    if any(field in risky and field not in plain for field in columns[0]):
        return columns
    return [[plain.get(field, field) for field in column] for column in columns]
