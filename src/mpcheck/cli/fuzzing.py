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
from mpcheck.oracle import fuzzing
from mpcheck.oracle.counterexamples import Counterexample
from mpcheck.oracle.generation import LADDER
from mpcheck.oracle.inputs import Domain, chosen_features
from mpcheck.oracle.problems import Problem
from mpcheck.oracle.targets import Target, TargetSpec
from mpcheck.reference.errors import UsageError
from mpcheck.report.findings import fuzz_json, fuzz_lines

DEFAULT_SECONDS = 10


def fuzz(
    problem: ProblemName,
    call: Call = None,
    command: Exec = None,
    seconds: Annotated[
        float | None, typer.Option(help=f"How long to look: {DEFAULT_SECONDS}, without --cases.")
    ] = None,
    cases: Annotated[int | None, typer.Option(help="Stop after this many inputs.")] = None,
    timeout: Annotated[float, typer.Option(help="Seconds for a small input.")] = fuzzing.TIMEOUT,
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
    domain = Domain(Problem(problem, colors, strict), features, max_vertices, forests)
    if seconds is None:
        seconds = DEFAULT_SECONDS if cases is None else math.inf
    limits = fuzzing.Limits(seconds, math.inf if cases is None else cases, timeout)
    spec = TargetSpec(call, command)
    with _running(spec, domain) as target, progress(problem):
        report = fuzzing.fuzz(target, domain, limits, seed)
    found, saved = None, None
    if finding := report.finding:
        multigraph, reason = "parallel" in features, finding.failure.reason
        found = Counterexample(domain.problem, finding.input, multigraph, spec, timeout, reason)
        try:
            saved = save_document(witness_dir, problem, found.as_json())
        except UsageError as error:  # The finding matters more than its file.
            report.notes.append(str(error))
    for text in report.notes:
        note(text)
    if as_json:
        show_json({"problem": problem, "seed": seed, **fuzz_json(report, found, saved)})
    else:
        show(fuzz_lines(report, found, saved))
    raise typer.Exit(1 if found else 0)


def replay_counterexample(found: Counterexample, other: TargetSpec) -> str | None:
    """Why it still fails, on the saved target unless another is given."""
    spec = found.target if other == TargetSpec(None, None) else other
    note(f"running {spec.call or spec.command}")
    with _running(spec, found.domain) as target:
        failure = fuzzing.attempt(target, found.input, fuzzing.Limits(timeout=found.timeout))
    return failure.reason if failure else None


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
