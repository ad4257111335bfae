"""Results go to standard output, and notes and progress to standard error."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from mpcheck.formats.json_values import Json, dump
from mpcheck.printable import escaped, shortened
from mpcheck.reference.runs.errors import UsageError

_LONGEST_MESSAGE = 1000

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Seed = Annotated[int, typer.Option(help="The seed of all randomness.")]


def show(lines: Iterable[str]) -> None:
    for line in lines:
        print(escaped(line, keeping="\n\t"))


def show_json(document: Mapping[str, Json]) -> None:
    sys.stdout.write(dump(document))


def note(text: str) -> None:
    complain(f"note: {text}")


def complain(text: str) -> None:
    """One line of bounded length, whatever a file has put into it."""
    print(escaped(shortened(text, _LONGEST_MESSAGE)), file=sys.stderr)


@contextmanager
def progress(title: str) -> Iterator[Callable[[int, int], None]]:
    """A bar, if standard error is a terminal. It pulses until it is told a total."""
    if not sys.stderr.isatty():
        yield lambda _done, _total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    columns = (title, BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def require_writable(out: Path | None, source: Path | None = None) -> None:
    """So that a long run does not end with nowhere to put its result."""
    if out is None:
        return
    if out.is_dir() or not out.parent.is_dir():
        cause = "it is a folder" if out.is_dir() else f"there is no folder {out.parent}"
        raise UsageError(f"cannot write {out}: {cause}")
    if source is not None and out.is_file() and source.exists() and out.samefile(source):
        raise UsageError(f"writing {out} would overwrite the graph")
