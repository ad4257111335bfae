"""Why Algorithms 7 and 9 take few phases: d grows, and a phase leaves about 1/d of the vertices."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from mpcheck.invariants.adaptive.promises import Promises, is_floor, promised
from mpcheck.invariants.adaptive.sampling import coins_are_fair
from mpcheck.invariants.watching.invariant import invariant, require
from mpcheck.reference.adaptive.events import PhaseRan
from mpcheck.reference.log_diameter.events import MergesChosen
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event, PhaseStarted


@dataclass(frozen=True)
class BudgetedPhase(Event):
    ran: PhaseRan
    before: PhaseRan | None
    budget: float
    """As promised."""
    due: Promises


@dataclass(frozen=True)
class RouteTaken(Event):
    """A step of the sparse start, or else the first phase."""

    is_sparse: bool
    vertices: int
    due: Promises


class BudgetTracker:
    def __init__(self, case: Case) -> None:
        self._due = promised(case)
        self._before: PhaseRan | None = None
        self._budget = math.inf

    def __call__(self, event: Event) -> Iterable[Event]:
        match event:
            case PhaseStarted("connectivity" | "spanning forest"):
                self._before, self._budget = None, math.inf
            case MergesChosen(graph=graph):
                yield RouteTaken(True, len({v for edge in graph.edges for v in edge}), self._due)
            case PhaseRan(graph=graph):
                vertices = len({v for edge in graph.edges for v in edge})
                if self._before is None:
                    yield RouteTaken(False, vertices, self._due)
                self._budget = self._due.budget(self._budget, max(vertices, 1))
                yield BudgetedPhase(event, self._before, self._budget, self._due)
                self._before = event


@invariant("adaptive/start-ends-on-time", RouteTaken)
def start_ends_on_time(route: RouteTaken) -> bool:
    """The slow shrinking of sparse graphs runs just until its target, and then the phases do."""
    target, what = route.due.sparse_target, "shrunk slowly" if route.is_sparse else "searched"
    is_due = (route.vertices > target) == route.is_sparse or math.isclose(route.vertices, target)
    require(is_due, f"{route.vertices} vertices are {what}, at a target of {target:.0f}")
    return route.is_sparse


@invariant("adaptive/budgets-grow", BudgetedPhase)
def budgets_grow(phase: BudgetedPhase) -> bool:
    """d becomes d^1.4, as far as its cap, a machine and √(T/n) allow."""
    ran = phase.ran
    message = f"phase {ran.number} has d = {ran.budget}, where {phase.budget:.4g} is due"
    require(is_floor(ran.budget, phase.budget), message)
    return phase.before is not None and ran.budget > phase.before.budget


@invariant("adaptive/leaders-are-few", BudgetedPhase)
def leaders_are_few(phase: BudgetedPhase) -> bool:
    """A vertex leads with probability ln n / d, or its scaled form, and at most 1/2."""
    ran, due = phase.ran, phase.due
    counts = len(ran.leaders), len(ran.graph.vertices)
    return coins_are_fair(*counts, due.leader_probability(ran.budget), "vertices lead", due)


@invariant("adaptive/only-leaders-stay", BudgetedPhase)
def only_leaders_stay(phase: BudgetedPhase) -> bool:
    """A phase leaves only leaders and those who found none, and nothing of a small component."""
    if (before := phase.before) is None:
        return False
    leaders, found = {v for (v,) in before.leaders}, Counter(v for v, _ in before.found)
    followers = {v for v, x in before.found if x in leaders} - leaders
    for (v,) in phase.ran.graph.vertices:
        require(v not in followers, f"{v} found a leader, and is still there")
        require(found[v] >= before.budget, f"{v} found its whole component, and is still there")
    return bool(followers)
