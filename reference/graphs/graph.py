"""The graph that every reference algorithm takes."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, repeat

from mpcheck.reference.runs.errors import UsageError

Edge = tuple[int, int]
WeightedEdge = tuple[int, int, int]

ID_BITS = 26
"""Vertex ids lie in [0, 2^26), so that two of them and a small number fit one word."""


@dataclass(frozen=True)
class Graph:
    """A simple undirected graph. Build one with `Graph.of`, which puts it in canonical form."""

    vertices: tuple[int, ...]
    """In increasing order."""
    edges: tuple[Edge, ...]
    """In increasing order, each with its smaller end first."""
    weights: tuple[int, ...] | None = None
    """One for each edge. Without them, every edge weighs 1."""

    @classmethod
    def of(cls, edges: Iterable[Edge], vertices: Iterable[int] = ()) -> "Graph":
        """The graph on `vertices` and the ends of `edges`, without loops and repeats.

        >>> Graph.of([(2, 1), (1, 2), (3, 3)], vertices=[0])
        Graph(vertices=(0, 1, 2, 3), edges=((1, 2),), weights=None)
        """
        pairs = list(edges)
        ids = _sorted_ids(vertices, pairs)
        return cls(ids, _decoded(sorted({_code(u, v) for u, v in pairs if u != v})))

    @classmethod
    def weighted(cls, edges: Iterable[WeightedEdge], vertices: Iterable[int] = ()) -> "Graph":
        """Like `of`. Of repeated edges, the lightest stays."""
        given = list(edges)
        ids = _sorted_ids(vertices, (edge[:2] for edge in given))
        lightest: dict[int, int] = {}
        for u, v, weight in given:
            if u != v and weight < lightest.setdefault(code := _code(u, v), weight):
                lightest[code] = weight
        codes = sorted(lightest)
        return cls(ids, _decoded(codes), tuple(map(lightest.__getitem__, codes)))

    def weighted_edges(self) -> list[WeightedEdge]:
        weights = self.weights or (1,) * len(self.edges)
        return [(u, v, weight) for (u, v), weight in zip(self.edges, weights, strict=True)]

    def rebuilt(self, edges: Iterable[WeightedEdge], vertices: Iterable[int]) -> "Graph":
        """Another graph, which has weights if this one has."""
        if self.weights is None:
            return Graph.of(((u, v) for u, v, _ in edges), vertices)
        return Graph.weighted(edges, vertices)

    @property
    def size(self) -> int:
        """n + m."""
        return len(self.vertices) + len(self.edges)


def ordered(u: int, v: int) -> Edge:
    """The edge {u, v} with its smaller end first."""
    return (u, v) if u < v else (v, u)


def _sorted_ids(vertices: Iterable[int], edges: Iterable[Edge]) -> tuple[int, ...]:
    ids = sorted({*vertices, *chain.from_iterable(edges)})
    if ids and not 0 <= ids[0] <= ids[-1] < 1 << ID_BITS:
        raise UsageError(f"vertex ids must lie in [0, 2^{ID_BITS}), not {ids[0]} to {ids[-1]}")
    return tuple(ids)


def _code(u: int, v: int) -> int:
    return u << ID_BITS | v if u < v else v << ID_BITS | u


def _decoded(codes: Iterable[int]) -> tuple[Edge, ...]:
    """Edges made in their final order lie in that order in memory, which speeds up every pass."""
    return tuple(map(divmod, codes, repeat(1 << ID_BITS)))
