"""The phases of the spanning forests (Corollaries 1.1 and 1.2), against searches of the graph."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush
from typing import NamedTuple

from mpcheck.invariants.deterministic.promotions import Promoted
from mpcheck.invariants.deterministic.spanning_costs import promised_size
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant, require
from mpcheck.reference.deterministic.events import LeadersDerandomised, TreesGrown
from mpcheck.reference.graphs.contraction import Shrunk
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event, PhaseEnded, PhaseStarted


class Path(NamedTuple):
    end: int
    ranks: tuple[int, ...]


@dataclass(frozen=True)
class Joined(Event):
    """A phase, up to its contraction."""

    case: Case
    grown: TreesGrown
    mapping: Mapping[int, int]
    size: int
    """b, as the parameters promise it."""
    first_size: int
    doublings: int

    @cached_property
    def nearest(self) -> dict[int, list[Path]]:
        """Each vertex's shortest paths in the whole graph, to its b nearest. The first is empty."""
        by_hops = getattr(self.case.parameters(), "paths", None) == "hops"
        near: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for rank, u, v in self.grown.edges:
            near[u].append((v, rank))
            near[v].append((u, rank))

        def search(start: int) -> list[Path]:
            found: dict[int, Path] = {}
            frontier = [(0, list[int](), Path(start, ()))]
            while frontier and len(found) < self.size:
                path = heappop(frontier)[2]
                if found.setdefault(path.end, path) is path:
                    for v, rank in near[path.end]:
                        ranks = (*path.ranks, rank)
                        # Sums of distinct powers of two compare by their largest terms.
                        length = by_hops * len(ranks), sorted(ranks, reverse=True)
                        heappush(frontier, (*length, Path(v, ranks)))
            return list(found.values())

        return {v: search(v) for v in near}

    @property
    def longest_way(self) -> int:
        """The hops from a vertex to its leader."""
        paths = (x for v, own in self.nearest.items() for x in own if x.end == self.mapping[v])
        return max((len(path.ranks) for path in paths), default=0)


@dataclass(frozen=True)
class Unfolded(Event):
    depth: int
    """Of the trees that this contraction had merged."""
    jumps: int


class TreeTracker:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._grown: TreesGrown | None = None
        self._election: LeadersDerandomised | None = None
        self._phases: list[Joined | None] = []
        self._first = self._passes = 0

    def __call__(self, event: Event) -> Iterable[Event]:
        match event:
            case PhaseStarted("phase" | "unfolding"):
                self._passes, self._election = 0, None
            case PhaseStarted("doubling" | "jump"):
                self._passes += 1
            case LeadersDerandomised():
                self._election = event
            case TreesGrown():
                self._grown = event
            case Shrunk():
                grown, self._grown = self._grown, None
                self._phases.append(None)
                return self._joined(grown, event) if grown else ()
            case PhaseEnded("unfolding"):
                phase = self._phases.pop()
                return (Unfolded(phase.longest_way if phase else 1, self._passes),)
        return ()

    def _joined(self, grown: TreesGrown, shrunk: Shrunk) -> list[Event]:
        self._first = self._first or len(shrunk.mapping)
        size, first = (
            promised_size(self._case, self._first, n) for n in (len(shrunk.mapping), self._first)
        )
        phase = Joined(self._case, grown, dict(shrunk.mapping), size, first, self._passes)
        self._phases[-1] = phase
        electing = {v: 0 for v, paths in phase.nearest.items() if len(paths) == size}
        used = frozenset(v for v in electing if phase.mapping[v] == v)
        return [phase, Promoted(self._case, electing, {0: size}, self._election, used)]


@invariant("deterministic/trees-hold-the-nearest", Joined)
def trees_hold_the_nearest(phase: Joined) -> bool:
    """Each vertex learns the way to its b nearest, for b = (T/n_i)^(1/4) or √(S/8) if less."""
    wanted = {
        (v, place, path.end, path.ranks[0], path.ranks[-1])
        for v, paths in phase.nearest.items()
        for place, path in enumerate(paths[1:])
    }
    if wrong := wanted.symmetric_difference(phase.grown.trees):
        raise Violation(f"the tree of {min(wrong)[0]} is not that of its {phase.size} nearest")
    return phase.size > phase.first_size


@invariant("deterministic/trees-double", Joined)
def trees_double(phase: Joined) -> bool:
    """Trees of depth h take ⌈log h⌉ + 1 doublings. Their paths are shortest, so h ≤ D."""
    depth = max(len(path.ranks) for paths in phase.nearest.values() for path in paths)
    at_most(phase.doublings, (depth - 1).bit_length() + 1, f"the doublings for a depth of {depth}")
    return depth > 3


@invariant("deterministic/joins-the-nearest-leader", Joined)
def joins_the_nearest_leader(phase: Joined) -> bool:
    """Each vertex moves to its nearest leader, and adds the first edge of the way to the forest."""
    small = (paths for paths in phase.nearest.values() if len(paths) < phase.size)
    leaders = {v for (v,) in phase.grown.elected} | {min(x.end for x in paths) for paths in small}
    added = dict(phase.grown.first_edges)
    for v, paths in phase.nearest.items():
        way = next((path for path in paths if path.end in leaders), None)
        if way is None or phase.mapping[v] != way.end:
            raise Violation(f"{v} does not move to its nearest leader")
        require(added.get(v) == next(iter(way.ranks), None), f"{v} adds the wrong edge")
    return phase.longest_way > 1


@invariant("deterministic/roots-by-jumps", Unfolded)
def roots_by_jumps(step: Unfolded) -> bool:
    """Undoing a contraction of trees of depth h takes ⌈log(h + 1)⌉ jumps."""
    at_most(step.jumps, step.depth.bit_length(), f"the jumps for a depth of {step.depth}")
    return step.depth > 2
