"""A step or a statement as a paper prints it, with the witness on which it fails."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from functools import partial

from mpcheck.fuzz.planting.swaps import Swap
from mpcheck.invariants.suites import SUITES, checked_run
from mpcheck.invariants.watching.invariant import Invariant, Violation
from mpcheck.invariants.watching.monitor import Suite, watch
from mpcheck.proofs_checks.hunts import probes
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.parameters import FIRST_SCALED


@dataclass(frozen=True)
class Replay:
    printed: Witness | None
    """How the printed form failed."""
    repaired: Witness | None
    """How the repaired form failed on the same input, which it should not."""

    @property
    def reproduced(self) -> bool:
        return self.printed is not None and self.repaired is None


@dataclass(frozen=True)
class PrintedRun:
    """A run that breaks an invariant. With no printed `step`, the invariant is what is printed."""

    case: Case
    breaks: Invariant
    step: Swap | None = None

    def applied(self) -> AbstractContextManager[None]:
        return self.step.applied() if self.step else nullcontext()

    def replay(self) -> Replay:
        # The whole suite watches, since it is an invariant that stops a run which would not end.
        with self.applied():
            outcome = watch(self.case, SUITES[self.case.algorithm] + Suite((self.breaks,)))
        message = outcome.findings.violated.get(self.breaks.id)
        printed = None if message is None else Witness(message, self.case, self.breaks.id)
        return Replay(printed, _any_violation(self.case))

    @property
    def probe(self) -> probes.Probe:
        printed = probes.on_runs(self.case, (self.breaks,), self.applied)
        return probes.unless_repaired_fails(printed, _rerun)


@dataclass(frozen=True)
class PrintedForm:
    replay: Callable[[], Replay]
    probe: probes.Probe
    """The printed form on any other input."""
    run: PrintedRun | None = None
    is_about_numbers: bool = False
    claims: tuple[str, ...] = ()
    """Those against which it stands, without their paper's key."""

    def against(self, *claims: str) -> "PrintedForm":
        return replace(self, claims=claims)


def wrong_step(step: Swap, witness: Case, breaks: Invariant) -> PrintedForm:
    """With the printed `step` swapped in, the run on `witness` breaks an invariant."""
    run = PrintedRun(_pinned(witness), breaks, step)
    return PrintedForm(run.replay, run.probe, run)


def wrong_statement(printed: Invariant, witness: Case) -> PrintedForm:
    """The reference's own run on `witness` breaks the `printed` statement."""
    run = PrintedRun(_pinned(witness), printed)
    return PrintedForm(run.replay, run.probe, run)


def wrong_on_graph(
    printed: Callable[[Graph], object], witness: Graph, repaired: Callable[[Graph], object]
) -> PrintedForm:
    """For a statement about graphs. Each form raises `Violation` if it fails."""

    def replay() -> Replay:
        return Replay(*(_attempt(partial(form, witness), witness) for form in (printed, repaired)))

    def recheck(found: Witness) -> Witness | None:
        assert found.graph is not None
        return _attempt(partial(repaired, found.graph), found.graph)

    return PrintedForm(replay, probes.unless_repaired_fails(probes.on_graphs(printed), recheck))


def wrong_formula(printed: Callable[[], object], repaired: Callable[[], object]) -> PrintedForm:
    """Like `wrong_on_graph`, for a statement about numbers. Its violation names the witness."""

    def replay() -> Replay:
        return Replay(_attempt(printed, None), _attempt(repaired, None))

    def probe(_: probes.Candidate) -> probes.Reading:
        return probes.Reading(True, witness=_attempt(printed, None))

    return PrintedForm(replay, probe, is_about_numbers=True)


def _pinned(witness: Case) -> Case:
    """A witness that an erratum works through must not move with the default parameters."""
    return replace(witness, profile=FIRST_SCALED) if witness.profile == "scaled" else witness


def _attempt(statement: Callable[[], object], graph: Graph | None) -> Witness | None:
    try:
        statement()
    except Violation as violation:
        return Witness(str(violation), plain_graph=graph)
    return None


def _any_violation(case: Case) -> Witness | None:
    findings = checked_run(case).findings
    for name, message in (findings.violated | findings.broken).items():
        return Witness(message, case, name)
    return None


def _rerun(found: Witness) -> Witness | None:
    assert found.case is not None
    return _any_violation(found.case)
