"""A run about whose cost nothing is known still has to end."""

from collections.abc import Iterable
from dataclasses import dataclass

from mpcheck.invariants.watching.invariant import FatalViolation, invariant
from mpcheck.invariants.watching.monitor import RunEnded
from mpcheck.reference.models.meter import Charged
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

STEPS_PER_UNIT, SPARE_STEPS = 200, 20_000


@dataclass(frozen=True)
class Overran(Event):
    steps: int


class StepCounter:
    def __init__(self, case: Case) -> None:
        self._limit = SPARE_STEPS + STEPS_PER_UNIT * case.graph.size
        self._steps = 0

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, Charged):
            self._steps += event.steps
            return (Overran(self._steps),) if self._steps > self._limit else ()
        return (Overran(0),) if isinstance(event, RunEnded) and event.result else ()


@invariant("run/ends", Overran)
def own_run_ends(run: Overran) -> bool:
    """The run ends within 20,000 steps, and 200 more for each vertex and edge."""
    if run.steps:
        raise FatalViolation(f"the run has not ended after {run.steps:,} steps")
    return True
