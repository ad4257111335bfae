"""`mpcheck errata`. The registry is imported when it is called."""

from pathlib import Path
from typing import Annotated

import typer

from mpcheck.cli.terminal import AsJson, require_writable, show, show_json
from mpcheck.formats.files import write_text
from mpcheck.reference.runs.errors import UsageError


def errata(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ID or PAPER]...", help="Of errata or claims. All by default."),
    ] = None,
    brief: Annotated[bool, typer.Option("--brief", help="One line for each.")] = False,
    replay: Annotated[
        bool, typer.Option("--replay", help="Run the printed and repaired forms on the witnesses.")
    ] = False,
    markdown: Annotated[Path | None, typer.Option(help="Write a note for the authors.")] = None,
    as_json: AsJson = False,
) -> None:
    """Explain what is wrong in the printed papers, the most serious first.

    With --replay, exit status 1 if a printed form holds on its witness, or a repaired one fails.
    """
    from mpcheck.proofs_checks.registry import select_errata
    from mpcheck.report.errata import all_reproduced, errata_json, errata_lines, summary_lines
    from mpcheck.report.errata_note import errata_note

    require_writable(markdown)
    if brief and replay:
        raise UsageError("--brief has no room for what --replay shows; give one of them")
    chosen = select_errata(names or ())
    if not chosen and (replay or markdown):
        raise UsageError(f"no erratum affects {', '.join(names or ())}")
    replays = {each.id: [form.replay() for form in each.forms] for each in chosen if replay}
    if markdown is not None:
        write_text(markdown, errata_note(chosen))
    if as_json:
        show_json(errata_json(chosen, replays))
    elif brief or (markdown is not None and not replay):
        show(summary_lines(chosen))
    else:
        show(errata_lines(chosen, replays))
    raise typer.Exit(0 if all_reproduced(replays) else 1)
