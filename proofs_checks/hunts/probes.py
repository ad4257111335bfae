"""A statement as something to try on one graph at a time."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace

from mpcheck.invariants.suites import SUITES
from mpcheck.invariants.watching.invariant import Invariant, Violation, report_usage
from mpcheck.invariants.watching.monitor import Outcome, Suite, watch
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import UsageError, described
from mpcheck.reference.runs.scripts import Script


@dataclass(frozen=True)
class Candidate:
    graph: Graph
    seed: int = 0
    chooser: str = "lowest"
    script: Script = field(default_factory=Script)


@dataclass(frozen=True)
class Reading:
    counted: bool = False
    """The premise held, and there was something to check."""
    usage: dict[str, float] = field(default_factory=dict)
    """For each inequality, the share of its bound that was used."""
    witness: Witness | None = None
    nearby: dict[str, float] = field(default_factory=dict)
    """Like `usage`, for the run's other invariants. They guide a search, and are not reported."""
    unjudged: str | None = None
    """Why there is no verdict: a checker raised an error, or the run did not reach its end."""


Probe = Callable[[Candidate], Reading]


def on_runs(
    template: Case,
    invariants: tuple[Invariant, ...],
    swapped: Callable[[], AbstractContextManager[None]] = nullcontext,
) -> Probe:
    """Only the algorithm and its parameters are taken from `template`."""
    template = replace(template, graph=Graph.of(()))
    names = [each.id for each in invariants]

    def probe(given: Candidate) -> Reading:
        case = replace(template, **vars(given))
        try:
            # The whole suite watches, since it is an invariant that stops an endless run.
            with swapped():
                outcome = watch(case, SUITES[case.algorithm] + Suite(invariants))
        except UsageError:  # The graph is not of the class that the algorithm takes.
            return Reading()
        findings = outcome.findings
        failed = (Witness(findings.violated[n], case, n) for n in names if n in findings.violated)
        usage = {name: findings.usage[name] for name in names if name in findings.usage}
        counted = any(name in findings.checked for name in names)
        return Reading(
            counted, usage, next(failed, None), findings.usage, _unjudged(outcome, names)
        )

    return probe


def _unjudged(outcome: Outcome, names: list[str]) -> str | None:
    for name in names:
        if name in outcome.findings.broken:
            return f"the checker of {name} raised {outcome.findings.broken[name]}"
    if outcome.result is None:
        return f"a run did not reach its end: {'; '.join(outcome.findings.violated.values())}"
    return None


def on_graphs(statement: Callable[[Graph], object]) -> Probe:
    """`statement` raises `Violation`, or returns False if its premise does not hold."""

    def probe(given: Candidate) -> Reading:
        shares: list[float] = []
        token = report_usage.set(shares.append)
        try:
            counted = statement(given.graph) is not False
        except Violation as violation:
            return Reading(True, witness=Witness(str(violation), plain_graph=given.graph))
        except Exception as error:
            return Reading(unjudged=f"{statement.__name__} raised {described(error)}")
        finally:
            report_usage.reset(token)
        return Reading(counted, {statement.__name__: float(max(shares))} if shares else {})

    return probe


def unless_repaired_fails(printed: Probe, repaired: Callable[[Witness], Witness | None]) -> Probe:
    """An input on which the repaired form fails too shows nothing about the printed one.

    Nor does one on which the printed form raises an error or never ends, as it well may.
    """

    def probe(given: Candidate) -> Reading:
        try:
            reading = replace(printed(given), unjudged=None)
            return Reading() if reading.witness and repaired(reading.witness) else reading
        except (ArithmeticError, LookupError, ValueError):  # It is not about such a graph.
            return Reading()

    return probe
