"""Reading a graph in any format."""

from collections.abc import Callable

from mpcheck.formats.detection import detect_format, format_of_extension
from mpcheck.formats.dimacs import read_dimacs
from mpcheck.formats.edge_list import read_edge_list
from mpcheck.formats.files import FilePath
from mpcheck.formats.gml import read_gml
from mpcheck.formats.graph6 import read_graph6
from mpcheck.formats.graphml import read_graphml
from mpcheck.formats.ldbc import read_ldbc
from mpcheck.formats.matrix_market import read_matrix_market
from mpcheck.formats.metis import read_metis
from mpcheck.formats.pajek import read_pajek
from mpcheck.formats.parquet_edges import read_parquet_edges
from mpcheck.formats.source import Listing, Source
from mpcheck.named_graph import NamedGraph, name_graph
from mpcheck.reference.runs.errors import UsageError, unknown

READERS: dict[str, Callable[[Source], Listing]] = {
    "edgelist": read_edge_list,
    "mtx": read_matrix_market,
    "metis": read_metis,
    "dimacs": read_dimacs,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "graphml": read_graphml,
    "gml": read_gml,
    "pajek": read_pajek,
    "ldbc": read_ldbc,
    "parquet": read_parquet_edges,
}


def read_graph_file(
    path: FilePath, chosen: str | None, max_size: int, multigraph: bool
) -> NamedGraph:
    if max_size < 0:
        raise UsageError(f"max_size must be at least 0, not {max_size}")
    source = Source(path, max_size)
    found = READERS[detect_format(source) if chosen is None else format_name(chosen)](source)
    return name_graph(
        found.edges, found.vertices, found.notes, found.weights, multigraph=multigraph
    )


def format_name(chosen: str) -> str:
    """The key of `READERS` for a format's name, or for one of its extensions."""
    name = chosen.lower().replace("-", "")
    name = name if name in READERS else format_of_extension(f"graph.{name}") or ""
    if not name:
        raise unknown("format", chosen, READERS)
    return name
