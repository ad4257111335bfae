"""The options of the commands that run campaigns."""

import os
from pathlib import Path
from typing import Annotated

import typer

Jobs = Annotated[int | None, typer.Option(help="Processes; by default one for a core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Of a Dask cluster.")]
State = Annotated[
    Path | None, typer.Option(help="Save finished tasks in this folder, and resume from it.")
]
Mutant = Annotated[str | None, typer.Option(help="Plant this bug, to see it caught.")]
Modules = Annotated[
    list[str] | None,
    typer.Option(
        "--module", metavar="FILE.py", help="Add your own algorithms, claims and mutants."
    ),
]
WitnessDir = Annotated[Path, typer.Option(help="Where failures are saved.")]


def cores(jobs: int | None) -> int:
    if jobs is not None:
        return jobs
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
