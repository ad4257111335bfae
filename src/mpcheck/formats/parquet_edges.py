"""Edges in a Parquet file, or in a folder of Parquet parts."""

from mpcheck.formats.columns import end_columns, letter_columns, weight_column
from mpcheck.formats.files import file_name, read_bytes
from mpcheck.formats.names import table_names
from mpcheck.formats.parquet import ParquetTable
from mpcheck.formats.parts import is_folder, part_files
from mpcheck.formats.python_values import given_weights
from mpcheck.formats.source import Listing, Source
from mpcheck.reference.runs.errors import UsageError


def read_parquet_edges(source: Source) -> Listing:
    if is_folder(source.path):
        tables = [ParquetTable(read_bytes(part), part) for part in part_files(source.path)]
    else:
        tables = [ParquetTable(source.data, source.path)]
    if problem := source.oversize(sum(table.rows for table in tables), "edges"):
        raise UsageError(f"{file_name(source.path)}: {problem}")
    first, second, weight = _columns(tables)
    pairs = [
        pair
        for table in tables
        for pair in zip(table.names(first), table.names(second), strict=True)
    ]
    names = table_names({end for pair in pairs for end in pair})
    values = [] if weight is None else [value for table in tables for value in table.values(weight)]
    weights = given_weights(values)
    if isinstance(weights, str):
        weights = f"{file_name(source.path)}: {weights}"
    chosen = ", ".join(tables[0].columns[at] for at in (first, second, weight) if at is not None)
    edges = [(names[u], names[v]) for u, v in pairs]
    return Listing(edges, weights=weights, notes=[f"read the columns {chosen}"])


def _columns(tables: list[ParquetTable]) -> tuple[int, int, int | None]:
    """Those of the two ends and of the weight, chosen as in an edge list."""
    columns = tables[0].columns
    for table in tables:
        if len(table.columns) < 2 or table.columns != columns:
            raise table.wrong_columns("two columns or more, the same in each part")
    ends = end_columns(columns) or letter_columns(columns) or (0, 1)
    weight = weight_column(columns)
    if weight is None:
        weight = next((at for at in range(len(columns)) if at not in ends), None)
    return *ends, weight
