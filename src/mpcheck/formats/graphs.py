"""Reading a graph in any format."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from mpcheck.formats.adjacency import matrix_listing, read_adjacency_list, read_matrix
from mpcheck.formats.counted import read_counted
from mpcheck.formats.detection import detect_format, format_of_extension, format_of_opening, opening
from mpcheck.formats.dimacs import read_dimacs
from mpcheck.formats.dot import read_dot
from mpcheck.formats.edge_list import read_edge_list
from mpcheck.formats.edge_tables import edge_columns, table_listing
from mpcheck.formats.files import file_name
from mpcheck.formats.gexf import Gexf
from mpcheck.formats.gml import read_gml
from mpcheck.formats.graph6 import read_graph6
from mpcheck.formats.graphml import GraphMl
from mpcheck.formats.json_graphs import read_json
from mpcheck.formats.json_tables import json_table, load
from mpcheck.formats.ldbc import read_ldbc
from mpcheck.formats.listing import Listing
from mpcheck.formats.matrix_market import read_matrix_market
from mpcheck.formats.metis import read_metis
from mpcheck.formats.pajek import read_pajek
from mpcheck.formats.parquet import ParquetTable
from mpcheck.formats.source import Source
from mpcheck.named_graph import NamedGraph, name_graph
from mpcheck.reference.runs.collector import collector_paused
from mpcheck.reference.runs.errors import unknown


def _read_parquet(source: Source) -> Listing:
    table = ParquetTable(source)
    return table_listing(table, edge_columns(table, settled=True))


def _read_matrix(source: Source) -> Listing:
    if format_of_opening(opening(source)) == "json":
        return matrix_listing(json_table(source, load(source)))
    return read_matrix(source)


READERS: dict[str, Callable[[Source], Listing]] = {
    "edgelist": read_edge_list,
    "counted": read_counted,
    "adjlist": read_adjacency_list,
    "matrix": _read_matrix,
    "mtx": read_matrix_market,
    "metis": read_metis,
    "dimacs": read_dimacs,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "graphml": lambda source: GraphMl(source).read(),
    "gexf": lambda source: Gexf(source).read(),
    "gml": read_gml,
    "dot": read_dot,
    "json": read_json,
    "pajek": read_pajek,
    "ldbc": read_ldbc,
    "parquet": _read_parquet,
}
_TAKEN_BY = {
    "columns": "edgelist json parquet",
    "header": "edgelist adjlist matrix",
    "weight": "edgelist counted graphml gexf gml dot json ldbc parquet",
}


@collector_paused()
def read_graph_file(source: Source, *, multigraph: bool) -> NamedGraph:
    reading = source.reading
    name = detect_format(source) if reading.format is None else format_name(reading.format)
    for option, formats in _TAKEN_BY.items():
        if getattr(reading, option) not in (None, ()) and name not in formats.split():
            raise source.refusal(f"--{option} does not apply to the format {name}")
    if source.parts and name not in ("edgelist", "adjlist", "json", "parquet"):
        raise source.refusal(f"a folder of parts cannot have the format {name}")
    found = READERS[name](source)
    graph = name_graph(
        found.edges, found.vertices, found.notes, found.weights, multigraph=multigraph
    )
    counts = f"{len(graph.vertices):,} vertices, {len(graph.numbered.edges):,} edges"
    return replace(graph, reading=described(source, name, [*found.choices, counts]))


def described(source: Source, kind: str, choices: Sequence[str]) -> str:
    parts = [f"{len(source.parts):,} parts"] * (len(source.parts) > 1)
    return f"read {file_name(source.path)} as {kind}: {'; '.join([*parts, *choices])}"


def format_name(chosen: str) -> str:
    """The key of `READERS` for a format's name, or for one of its extensions."""
    name = chosen.lower().replace("-", "")
    name = name if name in READERS else format_of_extension(f"graph.{name}") or ""
    if not name:
        raise unknown("format", chosen, READERS)
    return name
