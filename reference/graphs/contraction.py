"""Contract and Compose, the two halves of every step that shrinks a graph.

They follow Łącki, Latypov, Maus, Uitto: Adaptive Massively Parallel Connectivity in Optimal
Space, Definition 2.1. A vertex that a table of labels lacks is its own label, so a finished
component can simply be dropped.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.reference.graphs.graph import Edge, Graph, ordered
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.relations import Pairs, both_ways, out_degrees, tails
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.events import Event, Observer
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
    """A graph on the machines. Each edge is stored once, with its smaller end first."""

    vertices: Table[int]
    edges: Pairs

    @classmethod
    def load(cls, mpc: Mpc, graph: Graph) -> "StoredGraph":
        return cls(mpc.load([(v,) for v in graph.vertices]), mpc.load(graph.edges))

    def peek(self) -> GraphRows:
        return GraphRows(self.vertices.peek(), self.edges.peek())

    def without_isolated(self) -> "StoredGraph":
        return StoredGraph(tails(both_ways(self.edges)), self.edges)

    def without(self, gone: Table[int]) -> "StoredGraph":
        """The graph induced by the other vertices."""
        edges = self.edges.lacking(gone, lambda u, _: u).lacking(gone, lambda _, v: v)
        return StoredGraph(self.vertices.lacking(gone, lambda v: v), edges)

    def degrees(self) -> Pairs:
        return self.vertices.lookup(out_degrees(both_ways(self.edges)), lambda v: v, default=0)


def redirect(pairs: Pairs, moves: Pairs) -> Pairs:
    """Replace the second vertex of each pair by the one that it moves to, if any."""
    return pairs.lookup(moves, lambda _, v: v, default=NONE).map(
        lambda u, v, moved: (u, v if moved == NONE else moved)
    )


@Step
def contract_edges(edges: Pairs, moves: Pairs) -> Pairs:
    """Move both ends of each edge once, and drop loops and repeats."""
    moved = redirect(redirect(edges, moves).map(lambda u, v: (v, u)), moves)
    return moved.filter(lambda u, v: u != v).map(ordered).distinct()


def images(vertices: Table[int], moves: Pairs) -> Pairs:
    """Each vertex with the one that it moves to, or with itself."""
    return redirect(vertices.map(lambda v: (v, v)), moves)


def contract(graph: StoredGraph, moves: Pairs, emit: Observer) -> StoredGraph:
    """Merge the vertices that move to the same place. A vertex without a move stays."""
    mapping = images(graph.vertices, moves)
    vertices = mapping.map(lambda _, image: (image,)).distinct()
    shrunk = StoredGraph(vertices, contract_edges(graph.edges, moves))
    emit(Shrunk(graph.peek(), mapping.peek(), shrunk.peek()))
    return shrunk


@Step
def pull_back(labels: Pairs, moves: Pairs) -> Pairs:
    """Each vertex that moved takes the label of its image."""
    unmoved = labels.lacking(moves.map(lambda v, _: (v,)), lambda v, _: v)
    return unmoved.concat(redirect(moves, labels))


def compose(labels: Pairs, moves: Pairs, emit: Observer) -> Pairs:
    """From the component labels of a shrunk graph, those of the graph that was shrunk.

    It needs only the moves, so all the steps of a run together keep O(n) words for it.
    """
    composed = pull_back(labels, moves)
    emit(Composed(composed.peek()))
    return composed


def compose_all(labels: Pairs, history: Sequence[Pairs], emit: Observer) -> Pairs:
    """Undo several contractions, given in the order in which they were made."""
    for moves in reversed(history):
        labels = compose(labels, moves, emit)
    return labels


def compose_renamed(labels: Pairs, mapping: Pairs, origins: Pairs, emit: Observer) -> Pairs:
    """Compose, for a step that made new vertices. `origins` has the old vertex of each new one."""
    composed = redirect(redirect(mapping, labels), origins)
    emit(Composed(composed.peek()))
    return composed
