"""The phases of connectivity and of the minimum spanning forest (sections 6 and 7)."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from mpcheck.invariants.adaptive.promises import ROUNDING, Promises, promised
from mpcheck.invariants.answers.truth import components, kruskal
from mpcheck.invariants.watching.invariant import (
    FatalViolation,
    Violation,
    at_most,
    invariant,
    require,
)
from mpcheck.reference.adaptive.events import EdgesCommitted, PhaseRan, SparseStartEnded
from mpcheck.reference.models.ampc import Queried
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

PHASE_LIMIT = 400
"""A phase merges two neighbours with probability 1/4 or more, so no sound run comes near it."""


@dataclass(frozen=True)
class Phase(Event):
    ran: PhaseRan
    search: Queried
    due: Promises


@dataclass(frozen=True)
class SparseStart(Event):
    ended: SparseStartEnded
    due: Promises


@dataclass(frozen=True)
class Commitment(Event):
    committed: set[int]
    minimum: set[int]
    """The ranks of the minimum spanning forest."""


class PhaseTracker:
    _search: Queried

    def __init__(self, case: Case) -> None:
        self._due = promised(case)

    def __call__(self, event: Event) -> Iterable[Event]:
        match event:
            case Queried():
                self._search = event
            case PhaseRan():
                yield Phase(event, self._search, self._due)
            case SparseStartEnded():
                yield SparseStart(event, self._due)


class CommitmentTracker:
    def __init__(self, case: Case) -> None:
        self._minimum: set[int] | None = None

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, EdgesCommitted):
            if self._minimum is None:
                rank = {(u, v): at for at, u, v in sorted(event.ranked)}
                ends = {end for edge in rank for end in edge}
                self._minimum = {rank[edge] for edge in kruskal(ends, rank)}
            yield Commitment({at for (at,) in event.committed}, self._minimum)


@invariant("adaptive/searches-find-their-budget", Phase)
def searches_find_their_budget(phase: Phase) -> bool:
    """Each vertex finds d others of its component, or all, in at most (d + 1)² reads on average."""
    ran = phase.ran
    component = components((v for (v,) in ran.graph.vertices), ran.graph.edges)
    sizes = Counter(component.values())
    found: dict[int, set[int]] = defaultdict(set)
    for v, x in ran.found:
        require(v != x and component[v] == component[x], f"{v} found {x}")
        found[v].add(x)
    for v in component:
        if len(found[v]) != min(ran.budget, sizes[component[v]] - 1):
            raise Violation(f"{v} found {len(found[v])} vertices, with a budget of {ran.budget}")
    at_most(phase.search.reads, len(component) * (ran.budget + 1) ** 2, "the number of reads")
    return max(sizes.values()) > ran.budget + 1


@invariant("adaptive/squared-budgets", Phase)
def squared_budgets(phase: Phase) -> bool:
    """n·d² ≤ T in every phase, or d is 2."""
    ran = phase.ran
    if ran.budget > 2:
        total = len(ran.graph.vertices) * ran.budget**2
        at_most(total, phase.due.space * ROUNDING, f"n·d² in phase {ran.number}")
    return ran.number > 1 and ran.budget > 2


@invariant("adaptive/contractions-do-not-overlap", PhaseRan)
def contractions_do_not_overlap(phase: PhaseRan) -> bool:
    """No vertex moves twice or to one that moves, and one that has found a leader moves."""
    moves, leaders = dict(phase.moves), {v for (v,) in phase.leaders}
    if not moves.keys().isdisjoint(moves.values()):
        raise FatalViolation(f"{min(moves.keys() & moves.values())} moves, and is moved to")
    require(len(moves) == len(phase.moves), "a vertex moves twice")
    targets = set(moves.values())
    for v, x in phase.found:
        if x in leaders and not (v in leaders or v in moves or v in targets):
            raise Violation(f"{v} found the leader {x}, and stayed")
    if phase.number > PHASE_LIMIT:
        raise FatalViolation(f"there are still edges after {PHASE_LIMIT} phases")
    return bool(moves)


@invariant("adaptive/sparse-start-shrinks", SparseStart)
def sparse_start_shrinks(start: SparseStart) -> bool:
    """The start leaves T / log² n vertices with an edge, or its scaled form, and no more edges."""
    ended, bound = start.ended, start.due.sparse_target
    at_most(len({v for edge in ended.after.edges for v in edge}), bound, "the vertices left")
    at_most(len(ended.after.edges), len(ended.before.edges), "the number of edges")
    return len({v for edge in ended.before.edges for v in edge}) > bound


@invariant("adaptive/commits-only-minimum-edges", Commitment)
def commits_only_minimum_edges(step: Commitment) -> bool:
    """Every committed edge lies in the minimum spanning forest."""
    require(step.committed <= step.minimum, "a committed edge is not in the minimum forest")
    return step.committed < step.minimum
