"""Hypothesis strategies for graphs of a given measure: components, diameter, degree or density."""

from collections import Counter
from itertools import combinations

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families, strategies
from mpcheck.invariants.answers import truth
from mpcheck.reference.graphs.graph import Graph


@st.composite
def connected(draw: st.DrawFn, max_vertices: int) -> Graph:
    """Any connected graph."""
    tree = draw(strategies.trees(max_vertices=max_vertices))
    ends = st.sampled_from(tree.vertices)
    return Graph.of([*tree.edges, *draw(st.lists(st.tuples(ends, ends)))], tree.vertices)


@st.composite
def with_components(draw: st.DrawFn, count: int, max_vertices: int) -> Graph:
    parts: list[Graph] = []
    spare = max_vertices - count
    for _ in range(count):
        parts.append(draw(connected(1 + spare)))
        spare -= len(parts[-1].vertices) - 1
    return families.disjoint_union(parts)


@st.composite
def with_diameter(draw: st.DrawFn, diameter: int, max_vertices: int) -> Graph:
    """A path of that length grows by leaves and twins, and then by edges that are no shortcut."""
    near = truth.adjacency(range(diameter + 1), families.path(diameter + 1).edges)
    for new in range(len(near), draw(st.integers(len(near), max_vertices if diameter else 1))):
        host = draw(st.integers(0, new - 1))
        twin = max(_distances(near, host).values()) == diameter or draw(st.booleans())
        near[new] = {host, *near[host]} if twin else {host}
        for v in near[new]:
            near[v].add(new)
    depth, ends = _distances(near, 0), st.sampled_from(list(near))
    extra = [
        (u, v) for u, v in draw(st.lists(st.tuples(ends, ends))) if abs(depth[u] - depth[v]) < 2
    ]
    return Graph.of([*((u, v) for u in near for v in near[u]), *extra], near)


def _distances(near: truth.Adjacency, source: int) -> dict[int, int]:
    distances: dict[int, int] = {}
    for v, parent in truth.search_tree(near, source).items():
        distances[v] = distances.get(parent, -1) + 1
    return distances


@st.composite
def with_max_degree(draw: st.DrawFn, degree: int, max_vertices: int) -> Graph:
    n = draw(st.integers(1, max_vertices))
    ends, degrees = st.integers(0, n - 1), Counter[int]()
    edges: set[frozenset[int]] = set()
    for _ in range(draw(st.integers(0, n * min(degree, n)))):
        pair = frozenset((draw(ends), draw(ends)))
        if len(pair) == 2 and pair not in edges and all(degrees[v] < degree for v in pair):
            edges.add(pair)
            degrees.update(pair)
    return Graph.of(((min(pair), max(pair)) for pair in edges), range(n))


@st.composite
def with_density(draw: st.DrawFn, density: float, max_vertices: int) -> Graph:
    """That share of all pairs, rounded, are edges."""
    n = draw(st.integers(1, max_vertices))
    pairs = list(combinations(range(n), 2))
    count = round(density * len(pairs))
    # The fewer of the edges and the other pairs are drawn.
    drawn = [
        pairs.pop(draw(st.integers(0, len(pairs) - 1)))
        for _ in range(min(count, len(pairs) - count))
    ]
    return Graph.of(drawn if len(drawn) == count else pairs, range(n))


@st.composite
def around_degree(draw: st.DrawFn, degree: int, max_vertices: int) -> Graph:
    """Each degree is within 1 of `degree`: a regular graph, with disjoint edges added and cut."""
    n = draw(st.integers(degree + 1, max_vertices))
    edges = {frozenset((v, (v + s) % n)) for v in range(n) for s in range(1, degree // 2 + 1)}
    across = [frozenset((v, v + n // 2)) for v in range(n // 2 * (degree % 2))]
    edges.update(across)
    # With an odd degree and an odd n, the last vertex is one short already.
    free = list(range(n - degree * n % 2))
    for _ in range(draw(st.integers(0, len(free) // 2))):
        edges ^= {frozenset(free.pop(draw(st.integers(0, len(free) - 1))) for _ in range(2))}
    return Graph.of(((min(pair), max(pair)) for pair in edges), range(n))


@st.composite
def lopsided_trees(draw: st.DrawFn, threshold: int) -> Graph:
    """Hubs of just around `threshold`, its square or its cube leaves, and bare paths between.

    With n^ε = `threshold`, those are where a direction of `forest` turns large, where probing
    blocks it, and where a vertex becomes full.
    """
    sizes = st.sampled_from([threshold, threshold**2, threshold**3])
    leaves: list[int] = []
    for _ in range(draw(st.integers(1, 3))):
        leaves += [0] * draw(st.integers(0, threshold + 1))
        leaves.append(max(0, draw(sizes) + draw(st.integers(-2, 2))))
    return families.caterpillar(leaves)
