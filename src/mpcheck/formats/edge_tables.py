"""The edges in a table of any kind."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from mpcheck.formats.column_choice import end_columns, weight_column
from mpcheck.formats.doubts import odd_spellings
from mpcheck.formats.fields import is_number, shown
from mpcheck.formats.files import extension, file_name
from mpcheck.formats.listing import Listing
from mpcheck.formats.names import spells_missing, table_names
from mpcheck.formats.shapes import other_shape
from mpcheck.formats.tables import Table
from mpcheck.formats.weights import attribute_weights, python_attributes, read_weights
from mpcheck.named_graph import Weight
from mpcheck.reference.runs.errors import UsageError

EDGE_LIST_EXTENSIONS = ".edges .edgelist .el .wel .konect .snap"


@dataclass(frozen=True)
class EdgeColumns:
    ends: tuple[int, ...]
    weight: int | UsageError | None
    """The error is for what needs the weights."""
    has_attributes: bool = False
    """The column of the weights holds dictionaries, as networkx writes them."""


def edge_columns(
    table: Table, *, settled: bool = False, third_is_weight: bool = False
) -> EdgeColumns:
    reading, head = table.source.reading, table.head
    settled |= bool(reading.format and table.dialect)  # The name of JSON says nothing of its shape.
    if not (settled or reading.columns or reading.weight):
        _refuse_other_shapes(table)
    ends = table.named_columns(2) or end_columns(head)
    table.choices.append(f"ends in {head.called(*ends)}")
    if (last := head.column(head.width - 1)) and head.width > 2 and last[0].startswith("{"):
        return EdgeColumns(ends, head.width - 1, has_attributes=True)
    if reading.weight:
        if (chosen := head.find(reading.weight)) in ends:
            raise table.source.refusal(f"{head.called(chosen)} cannot be an end and the weight")
        return EdgeColumns(ends, chosen)
    if third_is_weight or (head.width == 2 and not head.names):
        return EdgeColumns(ends, 2)
    return EdgeColumns(ends, weight_column(replace(head, remedy="give --weight"), ends))


def _refuse_other_shapes(table: Table) -> None:
    if not (found := other_shape(table)):
        return
    doubt = f"this may be {found[0]}, which {found[1]} reads"
    if extension(table.source.path) not in EDGE_LIST_EXTENSIONS.split():
        raise table.source.refusal(f"{doubt}; if each row is an edge, give --columns 1,2")
    table.notes.append(f"went by the extension, though {doubt}")


def table_listing(table: Table, columns: EdgeColumns) -> Listing:
    first, second = (table.name_column(at, "two vertex names") for at in columns.ends)
    names = table_names({*first, *second})
    notes = list(table.notes)
    if not first:
        notes.append(f"{file_name(table.source.path)} holds no edge")
    elif isinstance(names[first[0]], str):
        _refuse_gaps(table, list(names), first, second)
        table.refuse_outer_rows(first)
        notes += odd_spellings(list(names))
    weights, said = _weights(table, columns)
    edges = list(zip(map(names.__getitem__, first), map(names.__getitem__, second), strict=True))
    return Listing(edges, (), weights, notes, [*table.choices, *said])


def _refuse_gaps(table: Table, names: list[str], *columns: list[str]) -> None:
    """Among numbers, NaN is no name. As one, it would join all the rows that lack a vertex."""
    if all(is_number(name) or spells_missing(name) for name in names) and any(
        map(is_number, names)
    ):
        for number, *ends in zip(table.numbers, *columns, strict=True):
            if any(map(spells_missing, ends)):
                raise UsageError(f"{table.where(number)}: a vertex is missing in {shown(ends)}")


def _weights(table: Table, columns: EdgeColumns) -> tuple[Sequence[Weight] | str | None, list[str]]:
    if not isinstance(at := columns.weight, int):
        return None if at is None else str(at), []
    if not any(texts := table.column(at)):
        empty = table.source.refusal(f"{table.head.called(at)} holds no weight")
        return str(empty) if texts and at < len(table.names) else None, []
    if columns.has_attributes:
        attributes = list(zip(table.numbers, map(python_attributes, texts), strict=True))
        return attribute_weights(attributes, table.source, table.where)
    weights = read_weights(list(zip(table.numbers, texts, strict=True)), table.where)
    return weights, [] if isinstance(weights, str) else [f"weights in {table.head.called(at)}"]
