"""The arguments of the commands that are about a problem."""

from typing import Annotated

import typer

from mpcheck.oracle.inputs import OFF_BY_DEFAULT, ON_BY_DEFAULT
from mpcheck.oracle.problems import SHAPES

ProblemName = Annotated[str, typer.Argument(help=f"One of {', '.join(SHAPES)}.")]
Colors = Annotated[int | None, typer.Option(help="The most colours that a coloring may use.")]
Strict = Annotated[bool, typer.Option("--strict", help="Demand a strict h-decomposition.")]
Call = Annotated[
    str | None, typer.Option(metavar="MODULE:FUNCTION", help="A function of a networkx graph.")
]
Exec = Annotated[
    str | None,
    typer.Option(
        "--exec",
        metavar="COMMAND",
        help="A program that speaks JSON lines, or reads {graph}. It may also read {vertices}, "
        "and write {answer}.",
    ),
]
With = Annotated[
    list[str] | None,
    typer.Option("--with", metavar="F,…", help=f"Also try: {', '.join(OFF_BY_DEFAULT)}."),
]
Without = Annotated[
    list[str] | None,
    typer.Option("--without", metavar="F,…", help=f"Leave out: {', '.join(ON_BY_DEFAULT)}."),
]
