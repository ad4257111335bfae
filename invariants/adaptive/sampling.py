"""Shrink and list ranking sample at the paper's rate, which makes their loops short."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from mpcheck.invariants.adaptive.promises import Promises, promised
from mpcheck.invariants.log_diameter.tails import require_plausible
from mpcheck.invariants.watching.invariant import invariant, require
from mpcheck.reference.adaptive.events import CyclesSampled, ListContracted
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

MANY_COINS = 100
"""Fewer say little about their probability, and such a step counts for nothing."""


@dataclass(frozen=True)
class CycleSample(Event):
    step: CyclesSampled
    due: Promises


@dataclass(frozen=True)
class ListSample(Event):
    step: ListContracted
    due: Promises


class SampleTracker:
    def __init__(self, case: Case) -> None:
        self._due = promised(case)

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, CyclesSampled):
            return (CycleSample(event, self._due),)
        return (ListSample(event, self._due),) if isinstance(event, ListContracted) else ()


def coins_are_fair(heads: int, coins: int, probability: float, what: str, due: Promises) -> bool:
    """Raises `Violation` if they are not, and tells whether there were enough to know."""
    if not due.rigged:
        require_plausible(heads, coins, probability, what)
    return not due.rigged and coins >= MANY_COINS


@invariant("adaptive/cycles-are-thinned", CycleSample)
def cycles_are_thinned(sample: CycleSample) -> bool:
    """An iteration of Shrink samples each vertex with probability n^(−δ/2)."""
    step, rates = sample.step, [1 / math.sqrt(aim) for aim in sample.due.shrink_targets]
    is_due = any(math.isclose(step.probability, rate) for rate in rates)
    require(is_due, f"Shrink samples at {step.probability:.3g}, and not at {rates[-1]:.3g}")
    counts = len(step.samples), len(step.before)
    return coins_are_fair(*counts, step.probability, "vertices are sampled", sample.due)


@invariant("adaptive/lists-are-thinned", ListSample)
def lists_are_thinned(sample: ListSample) -> bool:
    """While over n^ε elements besides the heads are left, each stays with probability n^(−ε/2)."""
    step, due = sample.step, sample.due
    heads = len({row[0] for row in step.before} - {row[1] for row in step.before})
    was, now = len(step.before) - heads, len(step.after) - heads
    require(was > due.power(1), f"{was} elements are contracted, though they fit a machine")
    return coins_are_fair(now, was, due.power(-1 / 2), "elements stay", due)
