"""Truncated queries and the order in which they settle vertices (section 5)."""

from collections import defaultdict
from collections.abc import Generator, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from mpcheck.invariants.adaptive.promises import promised
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.invariants.watching.invariant import FatalViolation, Violation, invariant, require
from mpcheck.reference.adaptive.events import MisQueried
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

Ordered = Mapping[int, list[int]]
"""Each vertex, in the order of the permutation, with its earlier neighbours in that order."""


def earlier_neighbours(step: MisQueried) -> Ordered:
    rank = {v: (value, v) for v, value in step.ranks}
    near = adjacency((v for (v,) in step.graph.vertices), step.graph.edges)
    in_order = sorted(near, key=rank.__getitem__)
    return {
        v: sorted((u for u in near[v] if rank[u] < rank[v]), key=rank.__getitem__) for v in in_order
    }


def greedy(earlier: Ordered) -> tuple[set[int], dict[int, int]]:
    """The lexicographically first MIS, and q_π: the calls of Algorithm 3 for each vertex."""
    chosen: set[int] = set()
    calls: dict[int, int] = {}
    for v, others in earlier.items():
        calls[v] = 1
        for u in others:
            calls[v] += calls[u]
            if u in chosen:
                break
        else:
            chosen.add(v)
    return chosen, calls


@dataclass
class Trace:
    """One query, as Algorithm 5 prints it."""

    visited: list[tuple[int, int]] = field(default_factory=list)
    """s(v): each vertex called, with the depth of its call."""
    settled: dict[int, bool] = field(default_factory=dict)


def trace_query(earlier: Ordered, start: int, capacity: int) -> Trace:
    trace = Trace()

    def call(
        v: int, left: int, depth: int
    ) -> Generator[tuple[int, int], tuple[int, bool], tuple[int, bool]]:
        trace.visited.append((v, depth))
        used = 1
        for u in earlier[v]:
            more, is_in = (yield u, left - used) if used < left else (0, False)
            used += more
            if is_in:
                trace.settled[v] = False
                return used, False
            if used >= left:
                return used, False
        trace.settled[v] = True
        return used, True

    # The recursion runs on generators, so that a long path cannot overflow the stack.
    stack = [call(start, capacity, 1)]
    reply: tuple[int, bool] | None = None
    while stack:
        try:
            u, left = next(stack[-1]) if reply is None else stack[-1].send(reply)
            stack.append(call(u, left, len(stack) + 1))
            reply = None
        except StopIteration as returned:
            stack.pop()
            reply = returned.value
    return trace


@dataclass(frozen=True)
class MisIteration(Event):
    step: MisQueried
    first_mis: set[int]
    calls: Mapping[int, int]
    """q_π, in the input graph."""

    @cached_property
    def traces(self) -> dict[int, Trace]:
        earlier = earlier_neighbours(self.step)
        return {v: trace_query(earlier, v, self.step.capacity) for v in earlier}

    @cached_property
    def left(self) -> set[int]:
        return {v for (v,) in self.step.left}


class MisTracker:
    _truth: tuple[set[int], dict[int, int]]

    def __init__(self, case: Case) -> None:
        self._capacity = promised(case).capacity

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, MisQueried):
            if event.number == 1:
                self._truth = greedy(earlier_neighbours(event))
            # The queries are held to the capacity that is due, whatever the run says it had.
            yield MisIteration(replace(event, capacity=self._capacity), *self._truth)


@invariant("adaptive/queries-follow-algorithm", MisIteration)
def queries_follow_algorithm(iteration: MisIteration) -> bool:
    """Each query settles just what Algorithm 5 does within its capacity, and some vertex goes."""
    step = iteration.step
    if len(step.left) == len(step.graph.vertices):
        raise FatalViolation(f"iteration {step.number} settled no vertex")
    reported: dict[int, dict[int, bool]] = defaultdict(dict)
    for v, u, is_in in step.outcomes:
        reported[v][u] = bool(is_in)
    for v, trace in iteration.traces.items():
        require(reported[v] == trace.settled, f"the query of {v} settles the wrong vertices")
    return any(v not in trace.settled for v, trace in iteration.traces.items())


@invariant("adaptive/settles-the-first-mis", MisIteration)
def settles_the_first_mis(iteration: MisIteration) -> bool:
    """Of the vertices that go, exactly those of the lexicographically first MIS join."""
    gone = {v for (v,) in iteration.step.graph.vertices} - iteration.left
    if wrong := {v for (v,) in iteration.step.joined} ^ (gone & iteration.first_mis):
        raise Violation(f"{min(wrong)} is settled differently from the greedy order")
    return bool(iteration.step.graph.edges)


def check_settled_in_time(iteration: MisIteration) -> bool:
    step = iteration.step
    for v in sorted(iteration.left):
        if iteration.calls[v] ** 2 <= step.capacity**step.number:
            calls = iteration.calls[v]
            raise Violation(f"{v} needs {calls} calls, and is open after iteration {step.number}")
    return step.number > 1


@invariant("adaptive/cheap-vertices-settle", MisIteration)
def cheap_vertices_settle(iteration: MisIteration) -> bool:
    """Under a random permutation, iteration i leaves no vertex with q_π ≤ c^(i/2)."""
    is_random = any(v != rank for v, rank in iteration.step.ranks)
    return is_random and check_settled_in_time(iteration)


@invariant("adaptive/long-queries-save-work", MisIteration)
def long_queries_save_work(iteration: MisIteration) -> bool:
    """Among any D + 1 calls in a row of an open query, one settles a costly vertex at once."""
    step, tested = iteration.step, False
    if all(v == rank for v, rank in step.ranks):
        return False
    for v in sorted(iteration.left):
        trace = iteration.traces[v]
        depths = [depth for _, depth in trace.visited]
        at_once = [
            trace.settled.get(w) is True
            and w not in iteration.left
            and depths[at + 1 : at + 2] != [depth + 1]
            and iteration.calls[w] ** 2 >= step.capacity ** (step.number - 1)
            for at, (w, depth) in enumerate(trace.visited)
        ]
        for start in range(len(depths) - max(depths)):
            require(
                any(at_once[start : start + max(depths) + 1]), f"the query of {v} saves nothing"
            )
            tested = True
    return tested
