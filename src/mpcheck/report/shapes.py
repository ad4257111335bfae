"""What a graph looks like, in words, and which part of a large one to show."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from enum import StrEnum
from itertools import chain, islice

import networkx as nx

from mpcheck.invariants.answers import truth
from mpcheck.reference.graphs.graph import Edge, Graph

_MOST_VERTICES, _MOST_EDGES, _EXCERPT = 200, 400, 36
_MOST_KINDS = 3


class Shape(StrEnum):
    VERTEX = "isolated vertex"
    EDGE = "isolated edge"
    PATH = "path"
    STAR = "star"
    TREE = "tree"
    CYCLE = "cycle"
    OTHER = "connected graph"


def as_networkx(graph: Graph) -> "nx.Graph[int]":
    whole: nx.Graph[int] = nx.Graph()
    whole.add_nodes_from(graph.vertices)
    whole.add_edges_from(graph.edges)
    return whole


def components(graph: Graph) -> list[Graph]:
    label = truth.components(graph.vertices, graph.edges)
    vertices: dict[int, list[int]] = defaultdict(list)
    edges: dict[int, list[Edge]] = defaultdict(list)
    for v in graph.vertices:
        vertices[label[v]].append(v)
    for u, v in graph.edges:
        edges[label[u]].append((u, v))
    return [Graph.of(edges[each], vertices[each]) for each in vertices]


def shape_of(connected: Graph) -> Shape:
    n, m = len(connected.vertices), len(connected.edges)
    if n <= 2:
        return Shape.VERTEX if n == 1 else Shape.EDGE
    degree = max(Counter(chain.from_iterable(connected.edges)).values())
    if m >= n:
        return Shape.CYCLE if degree == 2 else Shape.OTHER
    return Shape.PATH if degree == 2 else Shape.STAR if degree == m else Shape.TREE


def counted(count: int, noun: str) -> str:
    plural = noun.replace("vertex", "vertices") if noun.endswith("vertex") else f"{noun}s"
    return f"{count:,} {noun if count == 1 else plural}"


def describe(graph: Graph) -> str:
    """
    >>> describe(Graph.of([(0, 1), (2, 3), (4, 5), (5, 6)]))
    '2 isolated edges and a path of 3 vertices'
    """
    parts = components(graph)
    kinds = Counter((shape_of(part), len(part.vertices), len(part.edges)) for part in parts)
    if len(kinds) > _MOST_KINDS:
        size = f"{len(graph.vertices):,} vertices and {len(graph.edges):,} edges"
        return f"{size} in {len(parts):,} components"
    return " and ".join(_several(count, *kind) for kind, count in kinds.items()) or "no vertex"


def _several(count: int, shape: Shape, n: int, m: int) -> str:
    if n <= 2:
        return counted(count, shape) if count > 1 else f"an {shape}"
    size = f"{n:,} vertices" + (f" with {m:,} edges" if shape is Shape.OTHER else "")
    return f"{counted(count, shape) if count > 1 else f'a {shape}'} of {size}"


def excerpt(graph: Graph, around: Collection[int]) -> tuple[Graph, set[int]]:
    """All of a small graph, or else the part nearest to `around`, with the vertices cut short."""
    if len(graph.vertices) <= _MOST_VERTICES and len(graph.edges) <= _MOST_EDGES:
        return graph, set()
    kept = set(islice(_outward(graph, around), _EXCERPT))
    edges = [edge for edge in graph.weighted_edges() if kept.issuperset(edge[:2])]
    cut = {v for edge in graph.edges if not kept.issuperset(edge) for v in edge if v in kept}
    return graph.rebuilt(edges, kept), cut


def _outward(graph: Graph, sources: Collection[int]) -> Iterator[int]:
    """By distance from the sources, and then the other components one by one."""
    whole = as_networkx(graph)
    seen: set[int] = set()
    for start in chain([sorted(sources)], ([v] for v in graph.vertices if v not in seen)):
        for layer in nx.bfs_layers(whole, start):
            seen.update(layer)
            yield from sorted(layer)
