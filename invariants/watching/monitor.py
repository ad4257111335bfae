"""One run, with every invariant that can watch it."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from dataclasses import dataclass, field
from types import FunctionType, MethodType, ModuleType

from mpcheck.invariants.watching.invariant import FatalViolation, Invariant, Violation, report_usage
from mpcheck.reference.models.meter import CapExceeded
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import UsageError, described
from mpcheck.reference.runs.events import Event, Observer, ignore
from mpcheck.reference.runs.results import Result

Tracker = Callable[[Event], Iterable[Event]]
"""Follows a run, and turns its events into ones that carry the history an invariant needs."""


@dataclass(frozen=True)
class RunEnded(Event):
    """The run gave a result, or raised an error."""

    case: Case
    result: Result | None
    error: Exception | None


@dataclass(frozen=True)
class Suite:
    invariants: tuple[Invariant, ...]
    trackers: tuple[Callable[[Case], Tracker], ...] = ()

    def __add__(self, other: "Suite") -> "Suite":
        return Suite(
            tuple(dict.fromkeys(self.invariants + other.invariants)),
            tuple(dict.fromkeys(self.trackers + other.trackers)),
        )

    def without(self, *left_out: Invariant) -> "Suite":
        return Suite(tuple(each for each in self.invariants if each not in left_out), self.trackers)


def invariants_in(*modules: ModuleType) -> tuple[Invariant, ...]:
    """Every invariant of these modules, so that none is declared and then left unused."""
    found = (value for module in modules for value in vars(module).values())
    return tuple(dict.fromkeys(value for value in found if isinstance(value, Invariant)))


@dataclass
class Findings:
    """By invariant id."""

    checked: Counter[str] = field(default_factory=Counter)
    """The events at which the premise held and there was something to check."""
    violated: dict[str, str] = field(default_factory=dict)
    """The first violation."""
    broken: dict[str, str] = field(default_factory=dict)
    """The first error of the checker itself. That is neither a pass nor a violation."""
    usage: dict[str, float] = field(default_factory=dict)
    """For an inequality, the largest share of its bound that was used."""


class Auditor(ABC):
    """A listener that also hears what the invariants make of each event."""

    @abstractmethod
    def judged(self, watcher: Invariant, share: float | None, fault: Exception | None) -> None:
        """It had something to check, and used this share of a bound. Or else it raised `fault`."""


@dataclass(frozen=True)
class Outcome:
    result: Result | None
    findings: Findings


watched_case = ContextVar[Case]("watched_case")
"""For an invariant that takes its truth from the input."""


class _Halted(BaseException):
    """Unwinds a run that an invariant has found to be endless."""


def _bound(tracker: Tracker) -> Tracker:
    """Python calls a method in half the time that it takes to call an object."""
    method = type(tracker).__call__
    return MethodType(method, tracker) if isinstance(method, FunctionType) else tracker


class _Monitor:
    def __init__(self, case: Case, suite: Suite, listener: Observer) -> None:
        self.findings = Findings()
        self._suite = suite
        self._listener = listener
        self._auditor = listener if isinstance(listener, Auditor) else None
        self._trackers = [_bound(start(case)) for start in suite.trackers]
        self._watching: dict[type[Event], list[Invariant]] = {}
        for each in suite.invariants:
            self._watching.setdefault(each.event_type, []).append(each)

    def hear(self, event: Event) -> None:
        events = [event]
        for tracker in self._trackers:
            try:
                if derived := tracker(event):
                    events += derived
            except Exception as error:  # Without its history, no invariant can be trusted.
                self._trackers = [each for each in self._trackers if each is not tracker]
                for each in self._suite.invariants:
                    self.findings.broken.setdefault(each.id, described(error))
        fatal = False
        for seen in events:
            self._listener(seen)
            for each in self._watching.get(type(seen), ()):
                fatal |= self._judge(each, seen)
        if fatal:
            raise _Halted

    def _judge(self, watcher: Invariant, event: Event) -> bool:
        """Tells whether the run has to stop."""
        findings = self.findings
        shares: list[float] = []
        fault: Exception | None = None
        token = report_usage.set(shares.append)
        try:
            if checked := watcher.check(event):
                findings.checked[watcher.id] += 1
        except Violation as violation:
            fault = violation
            findings.checked[watcher.id] += 1
            findings.violated.setdefault(watcher.id, str(violation))
        except Exception as error:
            fault = error
            findings.broken.setdefault(watcher.id, described(error))
        finally:
            report_usage.reset(token)
        share = float(max(shares)) if shares else None
        if share is not None:
            findings.usage[watcher.id] = max(share, findings.usage.get(watcher.id, 0))
        if self._auditor is not None and (fault is not None or checked):
            self._auditor.judged(watcher, share, fault)
        is_fatal = isinstance(fault, FatalViolation)
        del fault  # In a cycle with this frame, it would keep the run's tables stored.
        return is_fatal


def watch(case: Case, suite: Suite, listener: Observer = ignore) -> Outcome:
    """Run `case` under the invariants of `suite`. `listener` hears the trackers' events too."""
    token = watched_case.set(case)
    try:
        return _watched(case, _Monitor(case, suite, listener))
    finally:
        watched_case.reset(token)


def _watched(case: Case, monitor: _Monitor) -> Outcome:
    try:
        result = case.run(monitor.hear)
    except _Halted:
        return Outcome(None, monitor.findings)
    except UsageError:
        raise
    except Exception as error:
        monitor.hear(RunEnded(case, None, error))
        return Outcome(None, monitor.findings)
    monitor.hear(RunEnded(case, result, None))
    return Outcome(result, monitor.findings)


def run_to_end(case: Case, guard: Suite, listener: Observer = ignore) -> Result:
    """For measuring. Raises `Violation` if the run breaks a cap or would not end."""
    errors: list[Exception] = []

    def listen(event: Event) -> None:
        if isinstance(event, RunEnded) and event.error is not None:
            errors.append(event.error)
        listener(event)

    outcome = watch(case, guard, listen)
    if outcome.result is not None:
        return outcome.result
    if errors and not isinstance(errors[0], CapExceeded):
        raise errors[0]
    raise Violation("; ".join([*map(str, errors), *outcome.findings.violated.values()]))
