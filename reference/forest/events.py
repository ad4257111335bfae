"""What the `forest` algorithms report while they run."""

from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.graphs.contraction import GraphRows
from mpcheck.reference.runs.events import Event

Keys = Sequence[tuple[int]]
Pairs = Sequence[tuple[int, int]]
Triples = Sequence[tuple[int, int, int]]


@dataclass(frozen=True)
class ViewRows:
    """A copy of `Views`."""

    tuples: Triples
    active: Keys
    knowledgeable: Keys
    blocked: Keys
    complete: Keys


@dataclass(frozen=True)
class ExponentiationStarted(Event):
    forest: GraphRows
    limits: Limits
    views: ViewRows


@dataclass(frozen=True)
class Probed(Event):
    """Lines 4 to 7 of Algorithm 4."""

    active: Keys
    estimates: Pairs
    blocked: Keys
    allowed: Keys


@dataclass(frozen=True)
class ViewsUpdated(Event):
    """The rest of an iteration. `linked` are the tuples that give an edge of G[S_v]."""

    exponentiated: Triples
    linked: Triples
    views: ViewRows


@dataclass(frozen=True)
class ExponentiationEnded(Event):
    pass


@dataclass(frozen=True)
class SubtreesLayered(Event):
    """One call of SubtreeRC: rows (j, vertex) of the sets, (j, vertex, layer), and the minimum."""

    members: Pairs
    pieces: Triples
    layers: Pairs


@dataclass(frozen=True)
class DecompositionStarted(Event):
    forest: GraphRows
    limits: Limits


@dataclass(frozen=True)
class DecompositionAdvanced(Event):
    """An iteration of Algorithm 1, with all layers so far."""

    layers: Pairs


@dataclass(frozen=True)
class LayerFrozen(Event):
    """One round of section 7's peeling."""

    forest: GraphRows
    frozen: Keys


@dataclass(frozen=True)
class PathsColored(Event):
    """A stage of Linial's algorithm on a graph of degree 2, which leaves `palette` colours."""

    graph: GraphRows
    colors: Pairs
    palette: int


@dataclass(frozen=True)
class ForestColored(Event):
    """Theorem 6.1. `forbidden` holds (vertex, colour), and `arcs` the directed edges."""

    forest: GraphRows
    layers: Pairs
    pivot_colors: Pairs
    forbidden: Pairs
    arcs: Pairs
    colors: Pairs
