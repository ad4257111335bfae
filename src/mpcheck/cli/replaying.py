"""`mpcheck replay`."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mpcheck.cli.campaign_options import Modules
from mpcheck.cli.fuzzing import recurrence_json, replay_counterexample
from mpcheck.cli.problem_options import Call, Exec
from mpcheck.cli.terminal import AsJson, note, show, show_json
from mpcheck.formats.documents import load_document
from mpcheck.oracle import counterexamples
from mpcheck.oracle.target_spec import TargetSpec

if TYPE_CHECKING:
    from mpcheck.formats.witnesses import SavedWitness


def replay(
    file: Annotated[
        Path, typer.Argument(help="Saved by `verify`, `hunt` or `fuzz`.", readable=False)
    ],
    call: Call = None,
    command: Exec = None,
    times: Annotated[
        int | None, typer.Option(min=1, help="How often to run an input that `fuzz` found.")
    ] = None,
    modules: Modules = None,
    as_json: AsJson = False,
) -> None:
    """Run a saved failure again. Exit status 1 if it still fails.

    Modules that are given replace those that the file names, and so does a target in a file from
    `fuzz`. Such a file is run several times, and a failure that comes and goes gets its rate.
    """
    given = {"modules": modules} if modules else {}
    saved, tally, rate = load_document(file, lambda read: _parsed({**read, **given})), None, ""
    if isinstance(saved, counterexamples.Counterexample):
        key, name = "problem", saved.problem.name
        tally = replay_counterexample(saved, TargetSpec(call, command), times)
        reason = tally.failure.reason if tally.failure else None
        if saved.flaky or times or 0 < tally.failures < tally.runs:
            rate = f"; it failed in {tally}"
    else:
        from mpcheck.proofs_checks.campaigns.replay import replay_failure, withdrawal

        key, name = "claim", saved.claim
        reason = replay_failure(saved.claim, saved.campaign, saved.witness, saved.as_printed)
        if saved.as_printed and (withdrawn := withdrawal(saved.claim, saved.witness)):
            note(f"this is the witness of a misreading, since withdrawn. {withdrawn.reason}")
    if as_json:
        show_json({"ok": reason is None, key: name, "reason": reason, **recurrence_json(tally)})
    else:
        show([f"{name}: " + (f"still fails: {reason}" if reason else "no longer fails") + rate])
    raise typer.Exit(1 if reason else 0)


def _parsed(document: Mapping[str, object]) -> "counterexamples.Counterexample | SavedWitness":
    if document.get("type") == counterexamples.TYPE:
        return counterexamples.Counterexample.from_json(document)
    from mpcheck.formats.witnesses import witness_from_json

    return witness_from_json(document)
