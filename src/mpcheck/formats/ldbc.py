"""LDBC Graphalytics graphs: NAME.v lists the vertices and NAME.e the edges. Either names both."""

import re
from dataclasses import replace
from pathlib import Path

from mpcheck.formats.edge_list import read_edge_list, require_whole_lines
from mpcheck.formats.edge_tables import edge_columns, table_listing
from mpcheck.formats.files import extension, file_name
from mpcheck.formats.listing import Listing
from mpcheck.formats.names import declared_names
from mpcheck.formats.separators import split_lines
from mpcheck.formats.source import Source
from mpcheck.formats.tables import Table
from mpcheck.reference.runs.errors import UsageError


def read_ldbc(source: Source) -> Listing:
    if extension(source.path) == ".v":
        if (edge_file := _beside(source, ".e")) is None:
            raise UsageError(
                f"{file_name(source.path)} lists vertices, and has no .e file beside it"
            )
        return _joined(source, edge_file)
    if (vertex_file := _beside(source, ".v")) is not None:
        return _joined(vertex_file, source)
    listing = read_edge_list(source)
    alone = f"{file_name(source.path)} has no .v file beside it, so no vertex is isolated"
    return replace(listing, notes=[*listing.notes, alone])


def _beside(source: Source, ending: str) -> Source | None:
    given = Path(source.path)
    stem = Path(given.name.removesuffix(".gz")).stem
    paths = (given.parent / f"{stem}{ending}{packed}" for packed in ("", ".gz"))
    return next((replace(source, path=path) for path in paths if path.is_file()), None)


def _joined(vertex_file: Source, edge_file: Source) -> Listing:
    names = declared_names({fields[0] for _, fields in split_lines(vertex_file)[0]})
    table = Table(edge_file, split_lines(edge_file)[0], edge_file.where)
    for line, fields in table.rows:
        for end in fields[:2]:
            if end not in names:
                raise edge_file.expected(line, f"a vertex of {file_name(vertex_file.path)}", [end])
    require_whole_lines(table)
    if properties := _beside(edge_file, ".properties"):
        _require_counts(properties, {"vertices": len(names), "edges": len(table.rows)})
    listing = table_listing(table, edge_columns(table, settled=True))
    edges = [(names[fields[0]], names[fields[1]]) for _, fields in table.rows]
    return replace(listing, edges=edges, vertices=names.values(), notes=())


def _require_counts(properties: Source, counts: dict[str, int]) -> None:
    for line, words in properties.lines("#"):
        found = re.fullmatch(r"graph\..*\.meta\.(vertices|edges)=(\d{1,30})", "".join(words))
        if found and int(found[2]) != counts[found[1]]:
            raise properties.miscounted(line, found[1], int(found[2]), counts[found[1]])
