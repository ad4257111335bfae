"""Where the vertices of a drawing go. The unit is about the least distance between two."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

import networkx as nx

from mpcheck.reference.graphs.graph import Edge, Graph
from mpcheck.report.shapes import Shape, as_networkx, components, shape_of
from mpcheck.report.svg.elements import Position

Layout = dict[int, Position]

_ROW = 12
_GAP = 1.3


def lay_out(graph: Graph) -> Layout:
    """The components in rows, from the top left corner at (0, 0)."""
    parts = [_from_origin(_connected(part)) for part in components(graph)]
    limit = max([_ROW - 1, *(extent(part)[0] for part in parts)])
    layout: Layout = {}
    left = top = bottom = 0.0
    for part in parts:
        width, height = extent(part)
        if left + width > limit:
            left, top = 0, bottom + _GAP
        layout |= {v: (left + x, top + y) for v, (x, y) in part.items()}
        left, bottom = left + width + _GAP, max(bottom, top + height)
    return layout


def extent(layout: Layout) -> Position:
    xs, ys = zip(*layout.values(), strict=True)
    return max(xs), max(ys)


def _from_origin(layout: Layout) -> Layout:
    left, top = map(min, zip(*layout.values(), strict=True))
    return {v: (x - left, y - top) for v, (x, y) in layout.items()}


def _connected(graph: Graph) -> Layout:
    shape, whole = shape_of(graph), as_networkx(graph)
    if shape in (Shape.VERTEX, Shape.EDGE, Shape.PATH):
        end = min(v for v in whole if whole.degree[v] < 2)
        return _snake(list(nx.dfs_preorder_nodes(whole, end)))
    leaves = [v for v in whole if whole.degree[v] == 1]
    if shape in (Shape.STAR, Shape.TREE) and len(leaves) <= _ROW:
        return _tree(whole)
    if shape is Shape.STAR:
        return dict.fromkeys(whole, (0.0, 0.0)) | _ring(leaves)
    ring = _ring(list(nx.dfs_preorder_nodes(whole, graph.vertices[0])))
    return ring if shape is Shape.CYCLE else _relaxed(whole, ring)


def _snake(path: Sequence[int]) -> Layout:
    places = (divmod(at, _ROW) for at in range(len(path)))
    return {
        v: (_ROW - 1 - column if row % 2 else column, row)
        for v, (row, column) in zip(path, places, strict=True)
    }


def _ring(order: Sequence[int]) -> Layout:
    radius = max(0.5 / math.sin(math.pi / len(order)), 0.9 if len(order) > 3 else 0)
    found = nx.circular_layout(nx.path_graph(order), scale=radius)
    return {v: (float(x), float(y)) for v, (x, y) in found.items()}


def _tree(tree: "nx.Graph[int]") -> Layout:
    """Each leaf has a column, and a parent is midway over its children."""
    root = min(nx.barycenter(tree))
    depth = dict(nx.single_source_shortest_path_length(tree, root))
    column: dict[int, float] = {}
    leaves = 0
    for v in nx.dfs_postorder_nodes(tree, root):
        below = [column[child] for child in tree[v] if depth[child] > depth[v]]
        column[v] = (min(below) + max(below)) / 2 if below else leaves
        leaves += not below
    return {v: (column[v], depth[v]) for v in tree}


def _relaxed(graph: "nx.Graph[int]", ring: Layout) -> Layout:
    """Distances in the plane follow those in the graph, unless the ring is the clearer picture."""
    # From a ring, a long graph may come out twisted, so a start in layers is tried as well.
    far = list(nx.bfs_tree(graph, min(graph)))[-1]
    layers = enumerate(nx.bfs_layers(graph, far))
    line = {v: (depth, at) for depth, layer in layers for at, v in enumerate(layer)}
    found = max((nx.kamada_kawai_layout(graph, pos=start) for start in (ring, line)), key=_closest)
    closest = _closest(found)
    if closest * len(ring) < 1:
        return ring
    # A page is wider than it is high, so the long axis is turned to lie across.
    points = {v: complex(x, y) / closest for v, (x, y) in found.items()}
    turn = cmath.rect(1, -cmath.phase(sum(point**2 for point in points.values())) / 2)
    relaxed = {v: ((point * turn).real, (point * turn).imag) for v, point in points.items()}
    return min(relaxed, ring, key=lambda layout: _vertices_on_edges(layout, graph.edges))


def _closest(layout: Mapping[int, Iterable[float]]) -> float:
    return min(math.dist(a, b) for a, b in combinations(layout.values(), 2))


def _vertices_on_edges(layout: Layout, edges: Iterable[Edge]) -> int:
    """Such a vertex looks like an end of the edge."""
    at = {v: complex(*position) for v, position in layout.items()}
    return sum(
        0 < (seen := (at[w] - at[u]) / (at[v] - at[u])).real < 1
        and abs(seen.imag * (at[v] - at[u])) < 0.3
        for u, v in edges
        for w in at
        if w not in (u, v)
    )
