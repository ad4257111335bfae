"""`mpcheck fuzz`, and the replay of what it found."""

import math
import signal
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Annotated

import typer

from mpcheck.cli.problem_options import Call, Colors, Exec, ProblemName, Strict, With, Without
from mpcheck.cli.terminal import AsJson, Seed, note, progress, show, show_json
from mpcheck.formats.documents import save_document
from mpcheck.formats.json_values import Json
from mpcheck.oracle import fuzzing
from mpcheck.oracle.calling import TIMEOUT, Caller, Recurrence, repeat
from mpcheck.oracle.core import SMALL_GRAPHS
from mpcheck.oracle.counterexamples import Counterexample
from mpcheck.oracle.generation import LADDER
from mpcheck.oracle.inputs import Domain, Input, chosen_features
from mpcheck.oracle.problems import Problem
from mpcheck.oracle.target_spec import TargetSpec
from mpcheck.oracle.targets import Target
from mpcheck.reference.runs.errors import UsageError
from mpcheck.report.findings import fuzz_json, fuzz_lines

DEFAULT_SECONDS = 10


def fuzz(
    problem: ProblemName,
    call: Call = None,
    command: Exec = None,
    seconds: Annotated[
        float | None,
        typer.Option(
            help=f"Stop after this long. With no limit: the core, and {DEFAULT_SECONDS} s at least."
        ),
    ] = None,
    cases: Annotated[int | None, typer.Option(help="Stop after this many inputs.")] = None,
    timeout: Annotated[
        float | None,
        typer.Option(
            help=f"Seconds for a small input. By default {TIMEOUT:g}, plus twice the start-up."
        ),
    ] = None,
    added: With = None,
    removed: Without = None,
    forests: Annotated[bool, typer.Option("--forests", help="Try forests only.")] = False,
    max_vertices: Annotated[int, typer.Option(help="The largest input.")] = LADDER[-1],
    colors: Colors = None,
    strict: Strict = False,
    seed: Seed = 0,
    witness_dir: Annotated[Path, typer.Option(help="Where a failure is saved.")] = Path(
        "mpcheck-witnesses"
    ),
    as_json: AsJson = False,
) -> None:
    """Look for an input that breaks an implementation, and shrink it."""
    features = chosen_features(added or (), removed or ())
    spec, chosen = TargetSpec(call, command), Problem(problem, colors, strict)
    domain = Domain(chosen, features, max_vertices, forests, bare_names=spec.reads_files)
    limits = fuzzing.Limits(DEFAULT_SECONDS, whole_core=True)
    if (seconds, cases) != (None, None):
        limits = fuzzing.Limits(
            math.inf if seconds is None else seconds, math.inf if cases is None else cases
        )
    with _running(spec, domain) as target, progress(problem):
        caller = Caller(target, timeout)
        report = fuzzing.fuzz(caller, domain, limits, seed)
    found, saved = None, None
    if finding := report.finding:
        multigraph, reason = "parallel" in features, finding.failure.reason
        found = Counterexample(
            chosen, finding.input, multigraph, spec, caller.timeout, reason, report.flaky
        )
        try:
            saved = save_document(witness_dir, problem, found.as_json())
        except UsageError as error:  # The finding matters more than its file.
            report.notes.append(str(error))
    for text in report.notes:
        note(text)
    if as_json:
        document = {"problem": problem, "seed": seed, **fuzz_json(report, found, saved)}
        show_json(document | _verdict_json(report))
    else:
        show(fuzz_lines(report, found, saved) if found else [_coverage_line(report)])
    raise typer.Exit(0 if report.verdict == "pass" else 1)


def _coverage_line(report: fuzzing.FuzzReport) -> str:
    tried = f"{report.cases:,} cases, of up to {report.largest:,} vertices"
    if report.verdict == "inconclusive":
        advice = "raise --seconds, or leave it out to cover the core"
        return f"INCONCLUSIVE: {tried}; the time ended before {SMALL_GRAPHS} were covered: {advice}"
    if report.not_reached:
        return f"PASS: {tried}; not reached: {'; '.join(report.not_reached)}"
    return f"PASS: {tried}; the whole core was covered"


def _verdict_json(report: fuzzing.FuzzReport) -> dict[str, Json]:
    return {
        "ok": report.verdict == "pass",
        "verdict": report.verdict,
        "not_reached": report.not_reached,
        **recurrence_json(report.recurrence),
    }


def recurrence_json(tally: Recurrence | None) -> dict[str, Json]:
    if tally is None:
        return dict.fromkeys(("runs", "failures", "rate"))
    return {"runs": tally.runs, "failures": tally.failures, "rate": tally.failures / tally.runs}


def replay_counterexample(
    found: Counterexample, other: TargetSpec, times: int | None
) -> Recurrence:
    """On the saved target, unless another is given."""
    spec = found.target if other == TargetSpec(None, None) else other
    note(f"running {spec.call or spec.command}")
    with _running(spec, found.domain) as target:
        caller = Caller(target, None if found.timeout == TIMEOUT else found.timeout)
        if found.reason.startswith("timeout"):  # Or the wait would pass for a start-up.
            caller.attempt(Input((0, 1), ((0, 1),), (1,) if found.problem.weighted else None))
        return repeat(caller, found.input, frozenset([True, False] if found.flaky else []), times)


@contextmanager
def _running(spec: TargetSpec, domain: Domain) -> Iterator[Target]:
    """The target has a session of its own, so a signal that ends this process has to end it."""
    fatal = (signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT)
    signals = [each for each in fatal if signal.getsignal(each) != signal.SIG_IGN]  # As by nohup.
    before = [signal.signal(each, lambda number, _: sys.exit(128 + number)) for each in signals]
    try:
        with closing(spec.open(domain)) as target:
            yield target
    finally:
        for each, handler in zip(signals, before, strict=True):
            signal.signal(each, handler)
