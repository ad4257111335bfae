"""A defect of a printed text, with the witness that shows it at every run."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial

from mpcheck.fuzz.planting.swaps import Swap
from mpcheck.invariants.suites import SUITES, checked_run
from mpcheck.invariants.watching.invariant import Invariant, Violation
from mpcheck.invariants.watching.monitor import Suite, watch
from mpcheck.proofs_checks.hunts import probes
from mpcheck.proofs_checks.statements.evidence import Job, Witness, job_name, summary_of
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case


class Kind(StrEnum):
    MISPRINT = "misprint"
    EDGE_CASE = "edge-case"
    SMALL_N = "small-n"
    """True only for large n."""
    ERROR = "error"


@dataclass(frozen=True)
class Replay:
    printed: Witness | None
    """How the printed form failed."""
    repaired: Witness | None
    """How the repaired form failed on the same input, which it should not."""


@dataclass(frozen=True)
class Erratum:
    name: str
    kind: Kind
    printed: str
    repair: str
    replay: Callable[[], Replay]
    probe: probes.Probe
    """The printed form on any other input."""
    affects: tuple[str, ...] = ()
    """The ids of the claims to which the registry attaches it."""

    def affecting(self, *claims: str) -> "Erratum":
        return replace(self, affects=claims)

    @property
    def job(self) -> Job[Replay]:
        return Job(f"erratum:{self.name}", lambda _: self.replay())


def wrong_step(step: Swap, kind: Kind, repair: str, witness: Case, breaks: Invariant) -> Erratum:
    """With the printed `step` swapped in, the run on `witness` breaks an invariant."""

    def replay() -> Replay:
        with step.applied():
            printed = _violation(witness, breaks)
        return Replay(printed, _any_violation(witness))

    name = f"{step.id}:{breaks.id}:{witness.algorithm}:{witness.graph.size}"
    probe = probes.unless_repaired_fails(probes.on_runs(witness, (breaks,), step.applied), _rerun)
    return Erratum(name, kind, step.description, repair, replay, probe)


def wrong_statement(printed: Invariant, kind: Kind, repair: str, witness: Case) -> Erratum:
    """The reference's own run on `witness` breaks the `printed` statement."""

    def replay() -> Replay:
        return Replay(_violation(witness, printed), _any_violation(witness))

    probe = probes.unless_repaired_fails(probes.on_runs(witness, (printed,)), _rerun)
    return Erratum(printed.id, kind, printed.statement, repair, replay, probe)


def wrong_on_graph(
    printed: Callable[[Graph], object],
    kind: Kind,
    repair: str,
    witness: Graph,
    repaired: Callable[[Graph], object],
) -> Erratum:
    """For a statement about graphs. Each form raises `Violation`; `printed` has a docstring."""

    def replay() -> Replay:
        return Replay(*(_attempt(partial(form, witness), witness) for form in (printed, repaired)))

    def recheck(found: Witness) -> Witness | None:
        assert found.graph is not None
        return _attempt(partial(repaired, found.graph), found.graph)

    probe = probes.unless_repaired_fails(probes.on_graphs(printed), recheck)
    return Erratum(job_name(printed), kind, summary_of(printed), repair, replay, probe)


def wrong_formula(
    printed: Callable[[], object], kind: Kind, repair: str, repaired: Callable[[], object]
) -> Erratum:
    """Like `wrong_on_graph`, for a statement about numbers.

    `printed` goes through them from the least, and its violation names the witness.
    """

    def replay() -> Replay:
        return Replay(_attempt(printed, None), _attempt(repaired, None))

    def probe(_: probes.Candidate) -> probes.Reading:
        return probes.Reading(True, witness=_attempt(printed, None))

    return Erratum(job_name(printed), kind, summary_of(printed), repair, replay, probe)


def _attempt(statement: Callable[[], object], graph: Graph | None) -> Witness | None:
    try:
        statement()
    except Violation as violation:
        return Witness(str(violation), plain_graph=graph)
    return None


def _violation(case: Case, target: Invariant) -> Witness | None:
    # The whole suite watches, since it is an invariant that stops a run which would not end.
    findings = watch(case, SUITES[case.algorithm] + Suite((target,))).findings
    message = findings.violated.get(target.id)
    return None if message is None else Witness(message, case, target.id)


def _any_violation(case: Case) -> Witness | None:
    findings = checked_run(case).findings
    for name, message in (findings.violated | findings.broken).items():
        return Witness(message, case, name)
    return None


def _rerun(found: Witness) -> Witness | None:
    assert found.case is not None
    return _any_violation(found.case)
