"""Looking for an input that breaks a target."""

import math
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from random import Random

from mpcheck.oracle.generation import LADDER, Planned, endless, plan
from mpcheck.oracle.inputs import Domain, Input
from mpcheck.oracle.judging import judge
from mpcheck.oracle.processes import Failure
from mpcheck.oracle.rows import Malformed
from mpcheck.oracle.shrinking import shrink
from mpcheck.oracle.targets import Target
from mpcheck.reference.runs.errors import UsageError

TIMEOUT = 5.0
SHRINK_SECONDS = 8
SHRINK_EFFORT = 1_500_000
"""About how many vertices and edges the inputs tried may hold."""
_CLOCK_NOISE = 0.001


@dataclass(frozen=True)
class Limits:
    seconds: float = math.inf
    cases: float = math.inf
    timeout: float = TIMEOUT
    """For a small input. With no timeout, nothing depends on the clock but `seconds`."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not value > 0:
                raise UsageError(f"{name} must be above 0, not {value}")

    def timeout_for(self, given: Input) -> float:
        return self.timeout * (1 + given.size / 50_000)


@dataclass(frozen=True)
class Finding:
    input: Input
    failure: Failure


@dataclass
class FuzzReport:
    cases: int = 0
    largest: int = 0
    """The most vertices of an input that was tried."""
    finding: Finding | None = None
    notes: list[str] = field(default_factory=list)


class _Pace:
    """How the target's time grows on each ladder, beyond what any case costs."""

    def __init__(self) -> None:
        self._rungs: dict[str | None, list[tuple[int, float]]] = defaultdict(list)
        self._fastest = math.inf

    def record(self, ladder: str | None, n: int, seconds: float) -> None:
        self._fastest = min(self._fastest, seconds)
        if ladder:
            self._rungs[ladder].append((n, max(seconds - self._fastest, _CLOCK_NOISE)))

    def forecast(self, ladder: str | None, n: int) -> float:
        """The seconds at n vertices. Small inputs are too noisy to have a large one skipped."""
        rungs = [rung for rung in self._rungs[ladder] if rung[0] >= LADDER[0]]
        if not rungs:
            return 0
        size, last = rungs[-1]
        growth = last / rungs[-2][1] if len(rungs) > 1 else 0
        return last * max(n / size, growth)

    def quadratic_allowance(self, ladder: str | None, n: int) -> float:
        """A right but quadratic target is no hung one, even if it has looked linear."""
        rungs = self._rungs[ladder]
        return 3 * rungs[-1][1] * (n / rungs[-1][0]) ** 2 if rungs else 0


def attempt(target: Target, given: Input, limits: Limits) -> Failure | None:
    try:
        answer = target.answer(given, limits.timeout_for(given))
        reason = judge(target.problem, given.named(), answer, from_text=target.from_text).reason
    except Malformed as error:
        return Failure("malformed", f"malformed answer: {error}")
    except Failure as failure:
        return failure
    return None if reason is None else Failure("wrong-answer", reason)


def fuzz(target: Target, domain: Domain, limits: Limits, seed: int) -> FuzzReport:
    report, deadline = FuzzReport(), math.inf
    pace = _Pace()
    unfinished = "the limit came before the fixed inputs were all tried; raise it to reach the rest"
    report.notes.append(unfinished)
    for planned in _inputs(domain, seed, lambda: report.notes.remove(unfinished)):
        given, start = planned.input, time.monotonic()
        if report.cases >= limits.cases or start > deadline:
            break
        n = len(given.vertices)
        if pace.forecast(planned.ladder, n) > limits.timeout_for(given):
            report.notes.append(f"skipped the {planned.ladder} of {n:,} vertices as too slow")
            continue
        stretch = pace.quadratic_allowance(planned.ladder, n) / limits.timeout_for(given)
        patient = limits if stretch <= 1 else replace(limits, timeout=stretch * limits.timeout)
        failure = attempt(target, given, patient)
        report.cases, report.largest = report.cases + 1, max(report.largest, n)
        if failure is not None:
            report.notes.clear()
            report.finding = _least(Finding(given, failure), target, domain, limits, report.notes)
            break
        pace.record(planned.ladder, n, time.monotonic() - start)
        # The clock starts after the first case, which pays for the target's imports.
        deadline = min(deadline, time.monotonic() + limits.seconds)
    return report


def _inputs(domain: Domain, seed: int, plan_done: Callable[[], None]) -> Iterator[Planned]:
    random = Random(seed)
    # The tiniest graphs come out the same several times in a row.
    yield from (planned for planned, _ in groupby(plan(domain, random)))
    plan_done()
    yield from endless(domain, random)


def _least(
    found: Finding, target: Target, domain: Domain, limits: Limits, notes: list[str]
) -> Finding:
    timed = math.isfinite(limits.timeout)
    deadline = time.monotonic() + (SHRINK_SECONDS if timed else math.inf)
    least, effort = found, SHRINK_EFFORT

    def fails(candidate: Input) -> bool:
        nonlocal least
        failure = attempt(target, candidate, limits)
        if failure is not None and failure.kind == found.failure.kind:
            least = Finding(candidate, failure)
        return least.input is candidate

    def may_go_on() -> bool:
        nonlocal effort
        effort -= least.input.size + 20
        return effort > 0 and time.monotonic() < deadline

    shrink(found.input, domain, fails, may_go_on)
    if not may_go_on():
        notes.append("shrinking stopped at its limit, so a smaller input may fail too")
    target.close()
    if least.failure.kind != "timeout" and attempt(target, least.input, limits) is None:
        notes.append("the input did not fail again, so the target keeps state or is random")
    return least
