"""Looking for an input that breaks a target."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from random import Random
from typing import Literal

from mpcheck.oracle.beyond_core import further, singles
from mpcheck.oracle.calling import Caller, Recurrence, repeat
from mpcheck.oracle.core import SMALL_GRAPHS, Core, Step, coverage
from mpcheck.oracle.generation import Planned
from mpcheck.oracle.inputs import Domain, Input
from mpcheck.oracle.pace import Pace
from mpcheck.oracle.processes import Chore, Failure
from mpcheck.oracle.shrinking import Budget, shrink
from mpcheck.reference.runs.collector import collector_paused
from mpcheck.reference.runs.errors import UsageError


@dataclass(frozen=True)
class Limits:
    seconds: float = math.inf
    cases: float = math.inf
    whole_core: bool = False
    """The two limits end the run only once it has been through the core."""
    shrink_seconds: float = 8
    """Within these, shrinking may go on past its budget of calls."""

    def __post_init__(self) -> None:
        for name, value in (("seconds", self.seconds), ("cases", self.cases)):
            if not value > 0:
                raise UsageError(f"{name} must be above 0, not {value}")


@dataclass(frozen=True)
class Finding:
    input: Input
    failure: Failure


@dataclass
class FuzzReport:
    verdict: Literal["pass", "fail", "inconclusive"] = "pass"
    cases: int = 0
    largest: int = 0
    """The most vertices of an input that was tried."""
    not_reached: list[str] = field(default_factory=list)
    """The parts of the core that a limit cut off, or that the target was too slow for."""
    finding: Finding | None = None
    recurrence: Recurrence | None = None
    """Of the finding, when its input was tried again."""
    notes: list[str] = field(default_factory=list)

    @property
    def flaky(self) -> bool:
        return self.recurrence is not None and self.recurrence.failures < self.recurrence.runs


def fuzz(caller: Caller, domain: Domain, limits: Limits, seed: int) -> FuzzReport:
    run = _Run(caller, domain, limits, seed)
    report = run.report
    if found := run.search():
        report.verdict, report.notes = "fail", []
        report.finding = _least(found, caller, domain, limits, report.notes)
        if found.failure.kind != "timeout":
            caller.target.close()
            report.recurrence = repeat(caller, report.finding.input, known=frozenset([True]))
        if report.flaky:
            said = f"the input failed again in {report.recurrence}"
            report.notes.append(f"{said}, so the target keeps state or is random")
    elif SMALL_GRAPHS in report.not_reached and report.cases < limits.cases:
        report.verdict = "inconclusive"
    return report


class _Run:
    def __init__(self, caller: Caller, domain: Domain, limits: Limits, seed: int) -> None:
        self.report = FuzzReport()
        self._caller, self._domain, self._limits, self._seed = caller, domain, limits, seed
        self._pace, self._start = Pace(), math.inf
        core = Core(domain, Random(f"core {seed}"))
        self._small, self._large = core.small(), core.large()
        self._pending = [*self._small, *self._large]
        self._skipped: list[Step] = []
        self._built: dict[Step, list[Input]] = {}

    def search(self) -> Finding | None:
        found = None
        for step, planned in self._inputs():
            if self._is_over() and not (step and self._limits.whole_core):
                break
            if self._is_too_slow(planned):
                self._skipped += [step] if step else []
            elif found := self._try(planned, self._building_after(step)):
                break
        self.report.not_reached = coverage([*self._skipped, *self._pending])
        for what in coverage(self._skipped):
            self.report.notes.append(f"skipped {what} as too slow; raise the timeout to try it")
        if self._pending:
            self.report.notes.append("the limit came before the end of the core; raise it")
        return found

    def _inputs(self) -> Iterator[tuple[Step | None, Planned]]:
        random = Random(self._seed)
        untried = singles(self._domain, random)
        yield from self._core(self._small)
        # They find small faults sooner than the large inputs would, but must not crowd those out.
        while not self._is_over(share_of_time=1 / 3) and (planned := next(untried, None)):
            yield None, planned
        yield from self._core(self._large)
        yield from ((None, planned) for planned in further(self._domain, random, untried))

    def _core(self, steps: list[Step]) -> Iterator[tuple[Step, Planned]]:
        for step in steps:
            for planned in (Planned(given, step.ladder) for given in self._build(step)):
                # One stall of the machine must not cost an input, so the last is timed again.
                if self._is_too_slow(planned) and (last := self._pace.take_latest(planned)):
                    yield step, last
                yield step, planned
            self._pending.remove(step)
            del self._built[step]

    @collector_paused()
    def _build(self, step: Step) -> list[Input]:
        if step not in self._built:
            self._built[step] = list(step.build(step.size))
        return self._built[step]

    def _building_after(self, step: Step | None) -> Chore | None:
        """The steps are still built in their order, so the seed alone fixes the inputs."""
        if step in self._large[:-1]:
            return Chore(partial(self._build, self._pending[1]))
        return None

    def _is_over(self, share_of_time: float = 1) -> bool:
        late = self._caller.clock() - self._start > share_of_time * self._limits.seconds
        return late or self.report.cases >= self._limits.cases

    def _is_too_slow(self, planned: Planned) -> bool:
        return self._pace.forecast(planned) > 2 * self._caller.patience(planned.input)

    def _try(self, planned: Planned, chore: Chore | None) -> Finding | None:
        given, report = planned.input, self.report
        failure = self._caller.attempt(given, self._pace.quadratic_allowance(planned), chore)
        report.cases, report.largest = report.cases + 1, max(report.largest, len(given.vertices))
        self._pace.record(planned, self._caller.last_seconds)
        # The clock starts after the first case, which pays for the target's imports.
        self._start = min(self._start, self._caller.clock())
        return Finding(given, failure) if failure else None


def _least(
    found: Finding, caller: Caller, domain: Domain, limits: Limits, notes: list[str]
) -> Finding:
    least, deadline = found, caller.clock() + limits.shrink_seconds
    budget = Budget(lambda: caller.clock() < deadline)

    def fails(candidate: Input) -> bool:
        nonlocal least
        failure = caller.attempt(candidate)
        budget.count_call(hung=failure is not None and failure.kind == "timeout")
        if failure is not None and failure.kind == found.failure.kind:
            least = Finding(candidate, failure)
        return least.input is candidate

    shrink(found.input, domain, fails, budget, found.failure.witness)
    if budget.is_spent:
        notes.append("shrinking stopped at its limit, so a smaller input may fail too")
    return least
