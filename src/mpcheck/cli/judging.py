"""`mpcheck check`."""

from pathlib import Path
from typing import Annotated

import typer

from mpcheck.cli.graph_options import (
    Columns,
    GraphFile,
    GraphFormat,
    Header,
    MaxSize,
    Multigraph,
    WeightColumn,
    column_list,
)
from mpcheck.cli.problem_options import Colors, ProblemName, Strict
from mpcheck.cli.terminal import AsJson, note, show, show_json
from mpcheck.formats.limits import MAX_SIZE
from mpcheck.formats.reading import Reading
from mpcheck.formats.source import Source
from mpcheck.oracle.checking import check_files
from mpcheck.oracle.problems import Problem
from mpcheck.report.findings import judgement_json

DEFAULT_SECONDS = 10


def check(
    problem: ProblemName,
    graph: GraphFile,
    answer: Annotated[
        Path, typer.Argument(help="A file, or a folder of part files.", readable=False)
    ],
    colors: Colors = None,
    strict: Strict = False,
    format: GraphFormat = None,
    max_size: MaxSize = MAX_SIZE,
    columns: Columns = None,
    weight: WeightColumn = None,
    header: Header = None,
    multigraph: Multigraph = False,
    answer_format: Annotated[
        str | None, typer.Option(help="rows, or groups for one component on each line.")
    ] = None,
    answer_columns: Annotated[
        str | None, typer.Option(metavar="A,B", help="The answer's columns, the vertex first.")
    ] = None,
    answer_header: Annotated[
        bool | None,
        typer.Option("--answer-header/--no-answer-header", help="As --header, for the answer."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Judge an answer. Any valid one passes, and a wrong one gets a witness."""
    chosen = Problem(problem, colors, strict)
    of_graph = Reading(format, column_list(columns), header, weight, max_size)
    of_answer = Reading(
        answer_format, column_list(answer_columns), answer_header, None, max_size, of_answer=True
    )
    sources = Source(graph, of_graph), Source(answer, of_answer)
    judgement = check_files(chosen, *sources, multigraph=multigraph)
    for text in (*judgement.reading, *judgement.notes):
        note(text)
    if as_json:
        said = {"reading": judgement.reading, "notes": judgement.notes}
        show_json({"problem": problem, **judgement_json(judgement), **said})
    else:
        show([f"PASS: a valid answer to {problem}" if judgement else f"FAIL: {judgement.reason}"])
    raise typer.Exit(0 if judgement else 1)
