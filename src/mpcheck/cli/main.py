"""The entry point, and the one place where errors become exit statuses."""

import io
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache

import typer

from mpcheck.cli import (
    attacking,
    comparing,
    fuzzing,
    generating,
    growing,
    judging,
    replaying,
    running,
    verifying,
)
from mpcheck.cli.errata import errata
from mpcheck.cli.terminal import complain
from mpcheck.reference.runs.errors import UsageError

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)

for command in (
    verifying.verify,
    verifying.claims,
    errata,
    running.algorithms,
    running.run,
    comparing.compare,
    growing.growth,
    judging.check,
    fuzzing.fuzz,
    attacking.hunt,
    attacking.mutants,
    replaying.replay,
    generating.generate,
    generating.vectors,
):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"mpcheck {version('mpcheck')}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(
        False, "--version", callback=_print_version, is_eager=True, help="Show the version."
    ),
) -> None:
    """Run massively parallel graph algorithms, attack their lemmas, and judge yours.

    Exit status: 0 all is well, 1 a violation or a wrong answer, 2 bad usage or input.
    """


@cache
def _command() -> Callable[..., int | None]:
    """Typer would build it anew for each call."""
    return typer.main.get_command(app)


def exit_status(arguments: Sequence[str]) -> int:
    try:
        status = _command()(list(arguments) or ["--help"], "mpcheck", standalone_mode=False)
        sys.stdout.flush()
    except (UsageError, OSError, typer.TyperException) as error:
        message = getattr(error, "format_message", error.__str__)()
        complain(f"mpcheck: {' '.join(message.splitlines())}")
        return 2
    except MemoryError as error:
        error.__traceback__ = None  # Its frames hold the memory.
        complain("mpcheck: out of memory; the input is too large for this machine or its limits")
        return 2
    # With no command nothing was checked, which a CI job must not take for a pass.
    return (status or 0) if arguments else 2


def main() -> None:
    # Statements hold symbols that a legacy console cannot encode.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    status = exit_status(sys.argv[1:])
    # Output that could not be written has been reported, and must not fail again at exit.
    with suppress(OSError):
        sys.stdout.close()
    sys.exit(status)
