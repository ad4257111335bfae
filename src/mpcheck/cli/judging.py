"""`mpcheck check`."""

from pathlib import Path
from typing import Annotated

import typer

from mpcheck.cli.graph_options import GraphFile, GraphFormat, MaxSize, Multigraph
from mpcheck.cli.problem_options import Colors, ProblemName, Strict
from mpcheck.cli.terminal import AsJson, note, show, show_json
from mpcheck.formats.source import MAX_SIZE
from mpcheck.oracle.checking import check_files
from mpcheck.oracle.problems import Problem
from mpcheck.report.findings import judgement_json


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
    multigraph: Multigraph = False,
    as_json: AsJson = False,
) -> None:
    """Judge an answer. Any valid one passes, and a wrong one gets a witness."""
    chosen = Problem(problem, colors, strict)
    judgement = check_files(chosen, graph, answer, format, max_size, multigraph)
    for text in judgement.notes:
        note(text)
    if as_json:
        show_json({"problem": problem, **judgement_json(judgement)})
    else:
        show([f"PASS: a valid answer to {problem}" if judgement else f"FAIL: {judgement.reason}"])
    raise typer.Exit(0 if judgement else 1)
