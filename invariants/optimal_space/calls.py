"""Why the recursion of Algorithm 2 is shallow: each call turns its space into a larger t."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from mpcheck.invariants.adaptive.promises import ROUNDING, Promises, is_floor, promised
from mpcheck.invariants.adaptive.sampling import coins_are_fair
from mpcheck.invariants.log_diameter.tails import NEVER, upper_tail
from mpcheck.invariants.optimal_space.ranks import given
from mpcheck.invariants.watching.invariant import invariant, require
from mpcheck.reference.graphs.graph import Edge
from mpcheck.reference.optimal_space.events import CallEnded, CallStarted, GeneralShrunk
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event


@dataclass(frozen=True)
class Call(Event):
    """A call that has returned. Its sizes are those of the graph that it was given."""

    n: int
    m: int
    due: Promises
    shrinkings: list[tuple[int, int]] = field(default_factory=list)
    """Of each call of ShrinkGeneral that it made itself: t, and the edges of its input."""


class CallTracker:
    def __init__(self, case: Case) -> None:
        self._due = promised(case)
        self._edges: Sequence[Edge] = case.graph.edges
        self._stack: list[Call] = []

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, CallStarted):
            n = len({v for edge in self._edges for v in edge})
            self._stack.append(Call(n, len(self._edges), self._due))
        elif isinstance(event, GeneralShrunk):
            self._stack[-1].shrinkings.append((event.reach, len(event.graph.edges)))
            self._edges = event.shrunk.edges
        elif isinstance(event, CallEnded):
            yield self._stack.pop()


@invariant("optimal-space/recursion-ends-on-time", Call)
def recursion_ends_on_time(call: Call) -> bool:
    """A call shrinks two graphs, or none once each vertex has polynomial space."""
    due, made = call.due, len(call.shrinkings)
    share = call.n * math.pow(due.n, given(due).base_exponent) / due.space
    allowed = {0} if share * ROUNDING < 1 else {2} if share > ROUNDING else {0, 2}
    require(
        made in allowed, f"a call with T = {due.space:.0f} and n = {call.n} shrinks {made} graphs"
    )
    return made > 0


@invariant("optimal-space/reach-grows", Call)
def reach_grows(call: Call) -> bool:
    """t is 2^√(T/n), as far as its cap of √S allows."""
    due = call.due
    cap = given(due).reach_cap or math.sqrt(due.given.machine_words(due.n))
    for t, _ in call.shrinkings:
        reach = max(2, min(cap, math.pow(2, min(math.sqrt(due.space / max(call.n, 1)), 62))))
        require(is_floor(t, reach), f"a call on {call.n} vertices has t = {t}, not {reach:.4g}")
    return any(t > 8 for t, _ in call.shrinkings)


@invariant("optimal-space/parts-are-sparser", Call)
def parts_are_sparser(call: Call) -> bool:
    """Both graphs that a call shrinks have about √(mn) edges at most."""
    if len(call.shrinkings) != 2 or not call.m:
        return False
    (_, sampled), (_, rest) = call.shrinkings
    probability = min(1, math.sqrt(call.n / call.m))
    # Taken in turn, each edge that joins two components is sampled with probability p. Fewer than
    # n of them were.
    chance = upper_tail(rest, 1 - probability, rest - call.n + 1)
    require(call.due.rigged or chance > NEVER, f"{rest} edges are left on {call.n} vertices")
    fair = coins_are_fair(sampled, call.m, probability, "edges are sampled", call.due)
    return fair and probability < 1
