"""Asking a target and judging its answer, with the patience that the target has shown to need."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.oracle.inputs import Input
from mpcheck.oracle.judging import Judgement, judge
from mpcheck.oracle.processes import Chore, Failure
from mpcheck.oracle.rows import Malformed, Row
from mpcheck.oracle.targets import Target
from mpcheck.reference.runs.collector import collector_paused
from mpcheck.reference.runs.errors import UsageError

TIMEOUT = 5.0
STARTUP_TIMEOUTS = 12
"""How many timeouts a start-up may take."""
_LARGE = 20_000


class Caller:
    def __init__(
        self,
        target: Target,
        timeout: float | None = None,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        """`timeout` is for a small input. Without one, the first calls show what a call costs."""
        if timeout is not None and not timeout > 0:
            raise UsageError(f"timeout must be above 0, not {timeout}")
        self.target, self.clock = target, clock
        self.timeout, self._adapts = timeout or TIMEOUT, timeout is None
        self.last_seconds = 0.0
        """What the target took for the last input."""
        self._startup, self._has_started = 0.0, False

    def patience(self, given: Input) -> float:
        seconds = self.timeout * (1 + given.size / 50_000)
        if not self._has_started:
            return seconds + STARTUP_TIMEOUTS * self.timeout
        return seconds + 2 * self._startup * (self._adapts or not self.target.is_warm)

    def attempt(
        self, given: Input, allowance: float = 0, chore: Chore | None = None
    ) -> Failure | None:
        """The target gets `allowance` seconds more than it would."""
        self.target.chore = chore
        try:
            judgement = self._judge(given, self._ask(given, self.patience(given) + allowance))
        except Malformed as error:
            return Failure("malformed", f"malformed answer: {error}")
        except Failure as failure:
            return failure
        if judgement.reason is None:
            return None
        return Failure("wrong-answer", judgement.reason, witness=judgement.witness)

    def _ask(self, given: Input, seconds: float) -> list[Row]:
        start, hung = self.clock(), False
        try:
            return self.target.answer(given, seconds)
        except Failure as failure:
            hung = failure.kind == "timeout"
            raise
        finally:
            chore = self.target.chore
            self.last_seconds = self.clock() - start - (chore.delay if chore else 0)
            # An adapter may answer a graph without edges by itself, and start its engine later.
            if not self._has_started:
                self._startup = max(self._startup, 0 if hung else self.last_seconds)
                self._has_started = hung or bool(given.edges)

    @collector_paused()
    def _judge(self, given: Input, answer: list[Row]) -> Judgement:
        problem = self.target.problem
        if given.size > _LARGE and given.edges:
            from mpcheck.oracle.large_answers import is_plainly_right  # SciPy is slow to import.

            if is_plainly_right(problem, given, answer):
                return Judgement()
        return judge(problem, given.named(), answer, from_text=self.target.from_text)


@dataclass
class Recurrence:
    """How often one input failed."""

    runs: int = 0
    failures: int = 0
    failure: Failure | None = None
    """The first."""

    def __str__(self) -> str:
        return f"{self.failures:,} of {self.runs:,} runs ({100 * self.failures / self.runs:.3g}%)"


_STEADY, _FLAKY = (3, 50, 2), (20, 1000, 10)
"""The fewest runs, the most runs, and the seconds after which the fewest are enough."""
_RUNS_IN_A_PROCESS = 25


def repeat(
    caller: Caller, given: Input, known: frozenset[bool], times: int | None = None
) -> Recurrence:
    """`known` has whether the input failed in earlier runs. Once both are seen, it is flaky."""
    tally, start = Recurrence(), caller.clock()
    seen: set[bool] = set()
    while True:
        failure = caller.attempt(given)
        seen.add(failure is not None)
        tally.runs, tally.failures = tally.runs + 1, tally.failures + (failure is not None)
        tally.failure = tally.failure or failure
        fewest, most, seconds = _FLAKY if len(seen | known) == 2 else _STEADY
        if failure and failure.kind == "timeout":
            fewest = 1
        late = tally.runs >= fewest and caller.clock() - start > seconds
        if tally.runs == times or (times is None and (late or tally.runs >= most)):
            return tally
        if len(seen) == 1 and tally.runs % _RUNS_IN_A_PROCESS == 0:
            caller.target.close()  # The luck may be drawn once for each process.
