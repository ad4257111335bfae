"""Every step of a run belongs to a phase, and a phase takes a fixed number of steps.

A plan says, from the paper and the parameters, which phases an algorithm has. The steps are the
meter's, so no work can be left out: what no phase claims is charged to the run itself.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from mpcheck.invariants.watching.invariant import Invariant, at_most, invariant, require
from mpcheck.invariants.watching.monitor import RunEnded
from mpcheck.reference.models.meter import Charged
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event, PhaseEnded, PhaseStarted

WHOLE_RUN = "the run"


@dataclass
class Entry:
    """One passage through a phase."""

    name: str
    steps: int = 0
    """Without those of the phases inside it."""
    inside: Counter[str] = field(default_factory=Counter)


@dataclass(frozen=True)
class Booked(Event):
    """A phase has ended, or the whole run."""

    case: Case
    entry: Entry


class Ledger:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._open = [Entry(WHOLE_RUN)]

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, Charged):
            self._open[-1].steps += event.steps
        elif isinstance(event, PhaseStarted):
            self._open[-1].inside[event.name] += 1
            self._open.append(Entry(event.name))
        elif isinstance(event, PhaseEnded) or (isinstance(event, RunEnded) and event.result):
            return (Booked(self._case, self._open.pop()),)
        return ()


class PassCounter:
    """Counts the entries that a ledger opens, of all phases together."""

    passes = 0

    def __call__(self, event: Event) -> Iterable[Event]:
        self.passes += isinstance(event, PhaseStarted)
        return ()


@dataclass(frozen=True)
class Allowance:
    steps: int
    """Of its own. It is a constant, whatever the graph."""
    times: Callable[[Case], float]
    """How often it may be entered from one passage through the phase around it."""


def once(_: Case) -> int:
    return 1


def accounts(name: str, outside: int, plan: Mapping[str, Allowance]) -> Invariant:
    """An invariant for a suite that has `Ledger`. `outside` steps need be in no phase."""
    allowed = {WHOLE_RUN: Allowance(outside, once), **plan}

    def check(booked: Booked) -> bool:
        """Each step is in a known phase, which takes constant steps and recurs as planned."""
        entry = booked.entry
        for phase in (entry.name, *entry.inside):
            require(phase in allowed, f"the paper has no phase {phase!r}")
        at_most(entry.steps, allowed[entry.name].steps, f"the number of steps of {entry.name}")
        for phase, times in entry.inside.items():
            at_most(times, allowed[phase].times(booked.case), f"the number of times of {phase}")
        return entry.name != WHOLE_RUN and entry.steps > 0

    return invariant(name, Booked)(check)
