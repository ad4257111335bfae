"""Edge lists, as of SNAP and KONECT: two vertex names on each line, and perhaps more columns."""

from collections.abc import Collection, Hashable

from mpcheck.formats.declarations import Declaration, declaration
from mpcheck.formats.doubts import odd_spellings, stray_lines
from mpcheck.formats.fields import Record, is_data, records, shown
from mpcheck.formats.files import file_name
from mpcheck.formats.headings import has_numeric_ends, without_heading
from mpcheck.formats.names import table_names
from mpcheck.formats.source import Listing, Source
from mpcheck.formats.weights import read_weights, third_column


def read_edge_list(source: Source) -> Listing:
    rows, notes = without_heading(list(records(source.text, source.path)))
    declared = declaration(source.text)
    require_edges(source, rows)
    _require_as_declared(source, declared, len(rows))
    names = table_names({field for _, fields in rows for field in fields[:2]})
    if not rows:
        notes.append(f"{file_name(source.path)} holds no edge")
    elif isinstance(names[rows[0][1][0]], str):
        notes += stray_lines(source.path, rows, had_heading=bool(notes)) + odd_spellings(names)
    vertices = _declared_vertices(source, declared, names.values())
    if not vertices:
        notes += declared.unnamed_notes(len(names))
    return Listing(
        [(names[fields[0]], names[fields[1]]) for _, fields in rows],
        vertices,
        read_weights([(line, third_column(fields)) for line, fields in rows], source.path),
        notes,
    )


def require_edges(source: Source, rows: list[Record]) -> None:
    for line, fields in rows:
        if len(fields) < 2 or not (fields[0] and fields[1]):
            raise source.expected(line, "two vertex names", fields)
    widths = {len(fields) for _, fields in rows[:-1]}
    if len(widths) == 1 and len(rows[-1][1]) < min(widths) and _ends_abruptly(source):
        raise source.expected(rows[-1][0], f"{min(widths)} columns or a line end", rows[-1][1])
    _refuse_split_names(source, rows)


def _ends_abruptly(source: Source) -> bool:
    return not source.text.endswith(("\n", ",", ";", "\t"))


def _refuse_split_names(source: Source, rows: list[Record]) -> None:
    """Text in a third column may be the rest of a name with a space in it, or of a sentence."""
    width = min((len(fields) for _, fields in rows), default=2)
    for line, fields in rows:
        if len(fields) > width and not is_data(fields[2]) and not has_numeric_ends(fields):
            problem = f"expected {width} columns, found {shown(fields)}"
            raise source.error(line, f"{problem}; quote a name that holds a space")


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
