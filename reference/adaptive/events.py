"""What the `adaptive` algorithms report while they run."""

from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.reference.graphs.contraction import GraphRows
from mpcheck.reference.runs.events import Event

Keys = Sequence[tuple[int]]
Pairs = Sequence[tuple[int, int]]
Triples = Sequence[tuple[int, int, int]]


@dataclass(frozen=True)
class CyclesContracted(Event):
    """Cycles are rows (v, the port that port 2v leads to, the port that port 2v + 1 leads to)."""

    before: Triples
    moves: Pairs
    after: Triples


@dataclass(frozen=True)
class CyclesSampled(Event):
    """One iteration of Shrink."""

    probability: float
    before: Triples
    samples: Keys
    after: Triples


@dataclass(frozen=True)
class CyclesShrunk(Event):
    """All iterations of Shrink, where their number was left to the analysis."""

    probability: float
    target: float
    before: Triples
    after: Triples


@dataclass(frozen=True)
class MisQueried(Event):
    """One iteration of Algorithm 4. `outcomes` are rows (v, a vertex that v settled, its state)."""

    number: int
    capacity: int
    ranks: Pairs
    graph: GraphRows
    outcomes: Triples
    joined: Keys
    left: Keys


@dataclass(frozen=True)
class SparseStartEnded(Event):
    before: GraphRows
    after: GraphRows


@dataclass(frozen=True)
class PhaseRan(Event):
    """One phase of Algorithm 7 or 9. `found` are the rows (v, x) for x in N_v or F_v."""

    number: int
    budget: int
    graph: GraphRows
    found: Pairs
    leaders: Keys
    moves: Pairs


@dataclass(frozen=True)
class EdgesCommitted(Event):
    """`ranked` are all edges as (rank, u, v), and `committed` some of their ranks."""

    ranked: Triples
    committed: Keys


@dataclass(frozen=True)
class TourBuilt(Event):
    """Rows (arc, tail, head, the opposite arc), and (arc, the next arc)."""

    edges: Pairs
    arcs: Sequence[tuple[int, int, int, int]]
    successors: Pairs


@dataclass(frozen=True)
class ListContracted(Event):
    """Lists are rows (element, successor, weight)."""

    before: Triples
    after: Triples


@dataclass(frozen=True)
class ListsRanked(Event):
    """`ranks` are rows (element, head, rank)."""

    successors: Pairs
    ranks: Triples


@dataclass(frozen=True)
class RangesQueried(Event):
    """Values are (position, value), ranges (first, last), and minima (first, minimum)."""

    values: Pairs
    ranges: Pairs
    minima: Pairs
    cells: int


@dataclass(frozen=True)
class BcLabelled(Event):
    graph: GraphRows
    parents: Pairs
    labels: Pairs
