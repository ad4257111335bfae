"""Edge lists below a line with the numbers of vertices and edges, as in programming contests."""

from dataclasses import replace

from mpcheck.formats.edge_tables import edge_columns, table_listing
from mpcheck.formats.fields import Record, is_natural
from mpcheck.formats.headings import text_table
from mpcheck.formats.listing import Listing
from mpcheck.formats.shapes import opens_with_counts
from mpcheck.formats.source import Source
from mpcheck.formats.tables import Table


def read_counted(source: Source) -> Listing:
    return counted_listing(text_table(source, lambda _: False))


def is_counted(table: Table) -> bool:
    """Above edges with weights, a line of two numbers that fit can be nothing else."""
    reading, rows = table.source.reading, table.rows
    if table.names or reading.format or reading.header is False or len(rows) < 3:
        return False
    weighted = len(rows[0][1]) == 2 and all(len(fields) == 3 for _, fields in rows[1:])
    return weighted and opens_with_counts([fields for _, fields in rows])


def counted_listing(table: Table) -> Listing:
    source = table.source
    line, counts = table.rows.pop(0) if table.rows else (1, [])
    if len(counts) == 1 and table.rows and len(table.rows[0][1]) == 1:
        counts += table.rows.pop(0)[1]
    if not 1 <= len(counts) <= 3 or counts[0] != counts[len(counts) // 3]:
        raise source.expected(line, "the numbers of vertices and of edges", counts)
    order = source.size(line, counts[0], "vertices")
    if counts[1:] and (size := source.size(line, counts[-1], "edges")) != len(table.rows):
        raise source.miscounted(line, "edges", size, len(table.rows))
    listing = table_listing(table, edge_columns(table, settled=True))
    least = 0 if any(0 in edge for edge in listing.edges) else 1
    _require_numbered(source, table.rows, vertices := range(least, least + order))
    choices = [f"counts on line {line}", f"vertices from {least}", *listing.choices]
    return replace(listing, vertices=vertices, choices=choices)


def _require_numbered(source: Source, rows: list[Record], vertices: range) -> None:
    for line, fields in rows:
        if not all(is_natural(end) and int(end) in vertices for end in fields[:2]):
            what = f"two vertices from {vertices.start} to {vertices.stop - 1:,}"
            raise source.expected(line, what, fields)
