"""The arguments of every command that reads a graph."""

from pathlib import Path
from typing import Annotated

import typer

import mpcheck
from mpcheck.cli.terminal import note
from mpcheck.formats.graphs import READERS
from mpcheck.named_graph import NamedGraph

GraphFile = Annotated[
    Path, typer.Argument(help="A graph file, or - for standard input.", readable=False)
]
GraphFormat = Annotated[
    str | None,
    typer.Option("--format", help=f"The graph's format, if not detected: {', '.join(READERS)}."),
]
MaxSize = Annotated[
    int, typer.Option("--max-size", help="The most vertices, or edges, that a header may declare.")
]
Multigraph = Annotated[bool, typer.Option("--multigraph", help="Keep parallel edges.")]
Columns = Annotated[
    str | None,
    typer.Option(metavar="A,B", help="The columns of the two ends: names, or positions from 1."),
]
WeightColumn = Annotated[
    str | None, typer.Option(metavar="NAME", help="The column or attribute of the weights.")
]
Header = Annotated[
    bool | None,
    typer.Option("--header/--no-header", help="Whether the graph's first row names its columns."),
]


def column_list(columns: str | None) -> tuple[str, ...]:
    return () if columns is None else tuple(name.strip() for name in columns.split(","))


def read_graph(
    path: Path,
    format: str | None,
    max_size: int,
    columns: str | None,
    weight: str | None,
    header: bool | None,
) -> NamedGraph:
    """Reads it, and says how."""
    graph = mpcheck.read_graph(
        path,
        format=format,
        max_size=max_size,
        columns=column_list(columns),
        weight=weight,
        header=header,
    )
    note(graph.reading)
    return graph
