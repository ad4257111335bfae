"""Contract and Compose, the two halves of every step that shrinks a graph.

They follow Łącki, Latypov, Maus, Uitto: Adaptive Massively Parallel Connectivity in Optimal
Space, Definition 2.1. A vertex that a map of labels lacks is its own label, so a finished
component can simply be dropped.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.reference.graphs.graph import Edge, Graph
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.vocabulary import Edges, Map, Set
from mpcheck.reference.runs.events import Event, Observer, phase
from mpcheck.reference.runs.steps import Step


@dataclass(frozen=True)
class GraphRows:
    """A copy of a stored graph, for events."""

    vertices: Sequence[tuple[int]]
    edges: Sequence[Edge]


@dataclass(frozen=True)
class Shrunk(Event):
    """Some step mapped every vertex of `before` to a vertex of `after`."""

    before: GraphRows
    mapping: Sequence[tuple[int, int]]
    after: GraphRows


@dataclass(frozen=True)
class Composed(Event):
    """The latest shrinking that was not yet undone gave these labels to its input."""

    labels: Sequence[tuple[int, int]]


@dataclass(frozen=True)
class StoredGraph:
    """A graph on the machines."""

    vertices: Set
    edges: Edges

    @classmethod
    def load(cls, mpc: Mpc, graph: Graph) -> "StoredGraph":
        return cls(Set(mpc.load([(v,) for v in graph.vertices])), Edges(mpc.load(graph.edges)))

    @classmethod
    def of(cls, edges: Edges) -> "StoredGraph":
        """Its vertices are the ends of the edges."""
        return cls(edges.arcs().tails(), edges)

    def peek(self) -> GraphRows:
        return GraphRows(self.vertices.peek(), self.edges.peek())

    def without_isolated(self) -> "StoredGraph":
        return StoredGraph.of(self.edges)

    def without(self, gone: Set) -> "StoredGraph":
        """The graph induced by the other vertices."""
        return StoredGraph(self.vertices & ~gone, self.edges.among(~gone))

    def degrees(self) -> Map:
        return self.vertices.to(lambda _: 0).updated(self.edges.arcs().degrees())


def selves(vertices: Set) -> Map:
    """Each vertex with itself."""
    return vertices.to(lambda v: v)


def images(vertices: Set, moves: Map) -> Map:
    """Each vertex with the one that it moves to, or with itself."""
    return selves(vertices).updated(moves)


@Step
def contract_edges(edges: Edges, moves: Map) -> Edges:
    """Move both ends of each edge once, and drop loops and repeats."""
    return edges.renamed(moves)


def contract(graph: StoredGraph, moves: Map, emit: Observer) -> StoredGraph:
    """Merge the vertices that move to the same place. A vertex without a move stays."""
    with phase("contraction", emit):
        mapping = images(graph.vertices, moves)
        shrunk = StoredGraph(mapping.heads(), contract_edges(graph.edges, moves))
    emit(Shrunk(graph.peek(), mapping.peek(), shrunk.peek()))
    return shrunk


@Step
def pull_back(labels: Map, moves: Map) -> Map:
    """Each vertex that moved takes the label of its image."""
    return labels.leaving(~moves.tails()) + moves.redirected(labels)


def compose(labels: Map, moves: Map, emit: Observer) -> Map:
    """From the component labels of a shrunk graph, those of the graph that was shrunk.

    It needs only the moves, so all the steps of a run together keep O(n) words for it.
    """
    with phase("composition", emit):
        composed = pull_back(labels, moves)
    emit(Composed(composed.peek()))
    return composed


def compose_all(labels: Map, history: Sequence[Map], emit: Observer) -> Map:
    """Undo several contractions, given in the order in which they were made."""
    for moves in reversed(history):
        labels = compose(labels, moves, emit)
    return labels


def compose_renamed(labels: Map, mapping: Map, origins: Map, emit: Observer) -> Map:
    """Compose, for a step that made new vertices. `origins` has the old vertex of each new one."""
    with phase("composition", emit):
        composed = mapping.redirected(labels).redirected(origins)
    emit(Composed(composed.peek()))
    return composed


def nothing(like: StoredGraph) -> Map:
    """The empty map."""
    return selves(like.vertices.emptied())
