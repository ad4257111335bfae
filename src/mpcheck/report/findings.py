"""What `check` and `fuzz` print."""

import shlex
from collections.abc import Iterator
from pathlib import Path

from mpcheck.formats.json_values import Json
from mpcheck.oracle.counterexamples import (
    PASTEABLE_SIZE,
    Counterexample,
    input_json,
    regression_test,
)
from mpcheck.oracle.fuzzing import FuzzReport
from mpcheck.oracle.judging import Judgement


def judgement_json(judgement: Judgement) -> dict[str, Json]:
    names = [name if isinstance(name, int) else str(name) for name in judgement.witness]
    return {"ok": judgement.ok, "reason": judgement.reason, "witness": names or None}


def fuzz_json(
    report: FuzzReport, found: Counterexample | None, saved: Path | None
) -> dict[str, Json]:
    return {
        "ok": found is None,
        "cases": report.cases,
        "largest": report.largest,
        "kind": report.finding.failure.kind if report.finding else None,
        "reason": found.reason if found else None,
        "counterexample": input_json(found.input) if found else None,
        "file": str(saved) if saved else None,
        "notes": report.notes,
    }


def fuzz_lines(report: FuzzReport, found: Counterexample, saved: Path | None) -> Iterator[str]:
    assert report.finding is not None
    given, failure = found.input, report.finding.failure
    yield f"FAIL at case {report.cases:,}: {failure.reason}"
    small = given.size <= PASTEABLE_SIZE
    yield f"  vertices  {list(given.vertices) if small else format(len(given.vertices), ',')}"
    yield f"  edges     {given.rows() if small else format(len(given.edges), ',')}"
    yield from (f"  | {line}" for line in failure.details.splitlines()[-12:])
    if saved is not None:
        yield f"  replay    mpcheck replay {shlex.quote(str(saved))}"
        yield ""
        yield from regression_test(found, failure.kind, str(saved))
