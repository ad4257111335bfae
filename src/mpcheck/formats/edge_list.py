"""Edge lists, as of SNAP and KONECT: two vertex names on each line, and perhaps more columns."""

from collections.abc import Collection, Hashable
from dataclasses import replace

from mpcheck.formats.counted import counted_listing, is_counted
from mpcheck.formats.declarations import Declaration, declaration
from mpcheck.formats.doubts import stray_lines
from mpcheck.formats.edge_headers import is_edge_header
from mpcheck.formats.edge_tables import EdgeColumns, edge_columns, table_listing
from mpcheck.formats.fields import has_numeric_ends, is_data, is_natural, shown
from mpcheck.formats.files import extension
from mpcheck.formats.headings import text_table
from mpcheck.formats.listing import Listing
from mpcheck.formats.shapes import stray_punctuation
from mpcheck.formats.source import Source
from mpcheck.formats.tables import Table


def read_edge_list(source: Source) -> Listing:
    table = text_table(source, is_edge_header)
    if is_counted(table):
        return counted_listing(table)
    declared = declaration(source.text)
    listing = table_listing(table, checked_columns(table, declared))
    _require_as_declared(source, declared, len(table.rows))
    notes = list(listing.notes)
    if listing.edges and isinstance(listing.edges[0][0], str) and not source.reading.columns:
        notes[len(table.notes) : len(table.notes)] = stray_lines(table)
    names = {end for edge in listing.edges for end in edge} if declared.vertices else set()
    if not (vertices := _declared_vertices(source, declared, names)):
        notes += declared.unnamed_notes(len(names))
    return replace(listing, vertices=vertices, notes=notes)


def checked_columns(table: Table, declared: Declaration) -> EdgeColumns:
    """The columns to read, once nothing shows that the lines were split amiss."""
    source, rows = table.source, table.rows
    if not table.names and not source.reading.columns:
        for _, fields in rows if "#" in source.text else ():
            remark = (at for at in range(2, len(fields)) if fields[at].startswith("#"))
            del fields[next(remark, len(fields)) :]
    require_whole_lines(table)
    _refuse_split_names(table)
    # KONECT's third column is the weight, and its fourth a time.
    konect = declared.numbered or extension(source.path) == ".konect"
    columns = edge_columns(table, third_is_weight=konect)
    if line := stray_punctuation(table, columns.ends):
        raise source.expected(line, "two vertex names without arrows or brackets", dict(rows)[line])
    return columns


def require_whole_lines(table: Table) -> None:
    source, rows = table.source, table.rows
    for line, fields in rows:
        if len(fields) < 2:
            remedy = "if each line lists a vertex and its neighbours, give --format adjlist"
            if line == rows[0][0] and is_natural(fields[0]):
                remedy += ", or --format counted if this line counts the vertices"
            raise source.error(line, f"expected two vertex names, found {shown(fields)}; {remedy}")
    widths = {len(fields) for _, fields in rows[:-1]}
    if len(widths) == 1 and len(rows[-1][1]) < min(widths) and _ends_abruptly(source):
        raise source.expected(rows[-1][0], f"{min(widths)} columns or a line end", rows[-1][1])


def _ends_abruptly(source: Source) -> bool:
    return not source.text.endswith(("\n", ",", ";", "\t"))


def _refuse_split_names(table: Table) -> None:
    """Text in a further column may be the rest of a name with a space in it, or of a sentence."""
    spaced = table.dialect is not None and table.dialect.separator is None
    width = max(len(table.names), min((len(fields) for _, fields in table.rows), default=2))
    for line, fields in table.rows if spaced or not table.source.reading.columns else ():
        if len(fields) > width and not is_data(fields[2]) and not has_numeric_ends(fields):
            remedy = "quote a name that holds a space, or give --format adjlist"
            problem = f"expected {width} columns, found {shown(fields)}"
            raise table.source.error(line, f"{problem}; {remedy}")


def _require_as_declared(source: Source, declared: Declaration, edges: int) -> None:
    if edges < declared.edges:
        problem = f"the header declares {declared.edges:,} edges, and the file has {edges:,}"
        raise source.error(declared.line, f"{problem}; if none is missing, remove this line")
    if declared.bipartite:
        problem = "in a bipartite KONECT file, a number names one vertex on each side"
        raise source.error(1, f"{problem}; give the sides distinct names, and remove this line")


def _declared_vertices(source: Source, declared: Declaration, seen: Collection[Hashable]) -> range:
    if not declared.numbered or len(seen) >= declared.vertices:
        return range(0)
    vertices = range(1, source.size(declared.line, str(declared.vertices), "vertices") + 1)
    return vertices if all(isinstance(v, int) and v in vertices for v in seen) else range(0)
