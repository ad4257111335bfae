"""The history of Algorithm 1, in the terms of the paper's analysis (section 3.3)."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from mpcheck.invariants.answers.truth import adjacency, components
from mpcheck.invariants.log_diameter import promises
from mpcheck.reference.log_diameter import events
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.log_diameter.state import StateRows
from mpcheck.reference.models.meter import Charged
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event


class Snapshot:
    """The graph at one moment."""

    def __init__(self, rows: StateRows) -> None:
        self.rows = rows
        self.edges = rows.edges
        self.level = dict(rows.level)
        self.budget = dict(rows.budget)
        self.active = {v for (v,) in rows.active}

    @cached_property
    def owner(self) -> dict[int, int]:
        """next_r: each input vertex with the vertex that now corresponds to it."""
        return dict(self.rows.owners)

    @cached_property
    def member(self) -> dict[int, int]:
        """Each vertex v with one element of C(v)."""
        return {v: x for x, v in self.rows.owners}

    @cached_property
    def neighbours(self) -> dict[int, set[int]]:
        return adjacency(self.level, self.edges)

    @cached_property
    def component(self) -> dict[int, int]:
        return components(self.level, self.edges)

    @cached_property
    def room(self) -> dict[int, int]:
        """s_r: what is left of each active vertex's budget."""
        level = self.level
        degree = Counter(u for u, v in self.edges if level[v] >= level[u])
        degree.update(v for u, v in self.edges if level[u] >= level[v])
        return {v: max(0, self.budget[v] - degree[v]) for v in self.active}

    @cached_property
    def squared_budgets(self) -> int:
        return sum(budget**2 for budget in self.budget.values())

    def image(self, later: "Snapshot") -> dict[int, int]:
        """Each vertex with the one that corresponds to it in a later graph."""
        return {v: later.owner[x] for v, x in self.member.items()}


@dataclass(frozen=True)
class Loop:
    """What is fixed when Algorithm 1 starts."""

    case: Case
    schedule: Schedule
    """As the parameters promise it, whatever the run says."""
    start: Snapshot
    words_at_start: int

    def real_budget(self, level: int) -> float:
        """β of Claim 3.19, raised one level at a time."""
        beta = min(math.sqrt(self.schedule.space / len(self.start.level)), 2.0**62)
        for _ in range(level):
            beta = min(
                beta * math.pow(min(beta, self.schedule.growth_cap), self.schedule.exponent - 1),
                2.0**62,
            )
        return beta

    def budget(self, level: int) -> int:
        return min(math.floor(self.real_budget(level) * (1 + 1e-12)), 2**62)


@dataclass(frozen=True)
class Iteration(Event):
    """One whole iteration, with the graph after each subroutine."""

    loop: Loop
    earlier: tuple["Iteration", ...]
    before: Snapshot
    picks: events.Arcs
    connected: Snapshot
    inter_moves: Mapping[int, int]
    relabelled: Snapshot
    saturated: frozenset[int]
    leaders: frozenset[int]
    intra_moves: Mapping[int, int]
    after: Snapshot
    peak_words: int

    @property
    def number(self) -> int:
        return len(self.earlier) + 1

    @property
    def so_far(self) -> tuple["Iteration", ...]:
        return (*self.earlier, self)

    @cached_property
    def image(self) -> dict[int, int]:
        return self.before.image(self.after)

    @cached_property
    def leaderless(self) -> frozenset[int]:
        """The saturated vertices with no leader of their level within two hops.

        This is the event that Claim 3.7 makes unlikely, worked out from the coins alone.
        """
        graph = self.relabelled
        covered: set[int] = set()
        for level in {graph.level[u] for u in self.leaders}:
            reach = {u for u in self.leaders if graph.level[u] == level}
            for _ in range(2):
                reach = reach.union(*(graph.neighbours[v] for v in reach))
            covered.update(v for v in reach if graph.level[v] == level)
        return self.saturated - covered


@dataclass(frozen=True)
class LoopEnded(Event):
    loop: Loop
    iterations: tuple[Iteration, ...]
    labels: Mapping[int, int]

    @property
    def last(self) -> Snapshot:
        return self.iterations[-1].after if self.iterations else self.loop.start


class LoopTracker:
    _loop: Loop
    _iterations: tuple[Iteration, ...]
    _connecting: events.TwoHopsConnected
    _relabelling: events.InterLevelRelabelled

    def __init__(self, case: Case) -> None:
        self._case = case
        self._words = self._peak_words = 0

    def __call__(self, event: Event) -> Iterable[Event]:
        match event:
            case Charged():
                self._words = event.stored_words
                self._peak_words = max(self._peak_words, event.total_words)
            case events.LoopStarted():
                start = Snapshot(event.state)
                promised = promises.schedule(self._case, len(start.level), len(start.edges))
                self._loop = Loop(self._case, promised, start, self._words)
                self._iterations = ()
                self._peak_words = 0
            case events.TwoHopsConnected():
                self._connecting = event
            case events.InterLevelRelabelled():
                self._relabelling = event
            case events.IntraLevelRelabelled():
                self._iterations += (self._iteration(event),)
                self._peak_words = 0
                yield self._iterations[-1]
            case events.LoopFinished():
                yield LoopEnded(self._loop, self._iterations, dict(event.labels))

    def _iteration(self, event: events.IntraLevelRelabelled) -> Iteration:
        return Iteration(
            loop=self._loop,
            earlier=self._iterations,
            before=self._iterations[-1].after if self._iterations else self._loop.start,
            picks=self._connecting.picks,
            connected=Snapshot(self._connecting.state),
            inter_moves=dict(self._relabelling.moves),
            relabelled=Snapshot(self._relabelling.state),
            saturated=frozenset(v for (v,) in event.saturated),
            leaders=frozenset(v for (v,) in event.leaders),
            intra_moves=dict(event.moves),
            after=Snapshot(event.state),
            peak_words=self._peak_words,
        )
