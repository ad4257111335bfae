"""What the `optimal-space` algorithms report while they run."""

from dataclasses import dataclass

from mpcheck.reference.adaptive.events import Keys, Pairs, Triples
from mpcheck.reference.graphs.contraction import GraphRows
from mpcheck.reference.runs.events import Event


@dataclass(frozen=True)
class SmallCyclesShrunk(Event):
    """One iteration of ShrinkSmallCycles, with the cycles after each step, and those left."""

    number: int
    highest_rank: int
    before: Triples
    ranks: Pairs
    highest: Keys
    after_ranks: Triples
    after_neighbourhoods: Triples
    left: Triples


@dataclass(frozen=True)
class FewVerticesLeft(Event):
    """The loop of Algorithm 1 has ended, with these cycles."""

    cycles: Triples


@dataclass(frozen=True)
class GeneralShrunk(Event):
    """One call of ShrinkGeneral. `parents` are the super-edges, and `roots` follow them."""

    reach: int
    graph: GraphRows
    expanded: GraphRows
    ranks: Pairs
    parents: Pairs
    roots: Pairs
    shrunk: GraphRows


@dataclass(frozen=True)
class CallStarted(Event):
    """Of ConnectedComponents."""

    depth: int
    vertices: int
    edges: int
    is_base: bool


@dataclass(frozen=True)
class EdgesSampled(Event):
    """Lines 5 to 7 of Algorithm 2: the edges of H, and of Contract(G, C)."""

    probability: float
    vertices: int
    edges: int
    sampled: int
    contracted: int


@dataclass(frozen=True)
class CallEnded(Event):
    pass
