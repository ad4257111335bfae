"""Graph families with a known shape, on the vertices 0, 1, 2, …"""

from collections import Counter
from collections.abc import Iterable, Sequence
from heapq import heappop, heappush
from itertools import combinations, count, islice, pairwise
from random import Random

from mpcheck.reference.graphs.graph import Edge, Graph


def path(n: int) -> Graph:
    return Graph.of(pairwise(range(n)), range(n))


def cycle(n: int) -> Graph:
    return Graph.of(((v, (v + 1) % n) for v in range(n)), range(n))


def star(n: int) -> Graph:
    """n vertices, of which 0 is the centre."""
    return Graph.of(((0, leaf) for leaf in range(1, n)), range(n))


def clique(n: int) -> Graph:
    return Graph.of(combinations(range(n), 2), range(n))


def grid(rows: int, columns: int) -> Graph:
    n = rows * columns
    across = ((v, v + 1) for v in range(n) if (v + 1) % columns)
    down = ((v, v + columns) for v in range(n - columns))
    return Graph.of([*across, *down], range(n))


def complete_tree(n: int, arity: int = 2) -> Graph:
    """The first n vertices of the complete tree, level by level."""
    return Graph.of((((v - 1) // arity, v) for v in range(1, n)), range(n))


def caterpillar(leaves: Sequence[int]) -> Graph:
    """A path whose i-th vertex carries `leaves[i]` leaves. The path has the first ids."""
    hosts = [v for v, carried in enumerate(leaves) for _ in range(carried)]
    legs = ((host, leaf) for leaf, host in enumerate(hosts, len(leaves)))
    return Graph.of([*pairwise(range(len(leaves))), *legs], range(len(leaves)))


def spider(legs: Sequence[int]) -> Graph:
    """Paths of these many vertices, each hung from vertex 0."""
    edges: list[Edge] = []
    for length in legs:
        edges += pairwise([0, *range(len(edges) + 1, len(edges) + 1 + length)])
    return Graph.of(edges, [0])


def prufer_tree(code: Sequence[int]) -> Graph:
    """The tree on len(code) + 2 vertices with this Prüfer sequence."""
    remaining = Counter(code)
    leaves = [v for v in range(len(code) + 2) if v not in remaining]
    edges = []
    for v in code:
        edges.append((heappop(leaves), v))
        remaining[v] -= 1
        if not remaining[v]:
            heappush(leaves, v)
    return Graph.of([*edges, (leaves[0], leaves[1])])


def random_tree(n: int, random: Random) -> Graph:
    """Uniform among the labelled trees."""
    return prufer_tree([random.randrange(n) for _ in range(n - 2)]) if n > 1 else path(n)


def subdivided(graph: Graph, times: int) -> Graph:
    """With `times` new vertices on each edge."""
    fresh = count(max(graph.vertices, default=-1) + 1)
    routes = ([u, *islice(fresh, times), v] for u, v in graph.edges)
    return Graph.of((edge for route in routes for edge in pairwise(route)), graph.vertices)


def clique_chain(sizes: Sequence[int]) -> Graph:
    """Cliques in a row, each tied to the next by one edge. Uneven sizes give uneven levels."""
    edges: list[Edge] = []
    start = 0
    for size in sizes:
        edges += combinations(range(start, start + size), 2)
        edges += [(start - 1, start)] if start else []
        start += size
    return Graph.of(edges, range(start))


def random_graph(n: int, m: int, random: Random) -> Graph:
    """Uniform among the graphs with n vertices and m edges, or the clique if m is too large."""
    edges: set[Edge] = set()
    while len(edges) < min(m, n * (n - 1) // 2):
        u, v = random.randrange(n), random.randrange(n)
        if u < v:
            edges.add((u, v))
    return Graph.of(edges, range(n))


def disjoint_union(graphs: Iterable[Graph]) -> Graph:
    edges: list[Edge] = []
    n = 0
    for graph in graphs:
        edges += renamed(graph, range(n, n + len(graph.vertices))).edges
        n += len(graph.vertices)
    return Graph.of(edges, range(n))


def renamed(graph: Graph, ids: Sequence[int]) -> Graph:
    """The same graph, with `ids[i]` for its i-th vertex."""
    name = dict(zip(graph.vertices, ids, strict=True))
    return graph.rebuilt(((name[u], name[v], w) for u, v, w in graph.weighted_edges()), ids)


def weighted(graph: Graph, random: Random, bound: int = 1000) -> Graph:
    """With uniform weights from −bound to bound."""
    edges = ((u, v, random.randint(-bound, bound)) for u, v in graph.edges)
    return Graph.weighted(edges, graph.vertices)


def shuffled(graph: Graph, random: Random) -> Graph:
    return renamed(graph, random.sample(graph.vertices, len(graph.vertices)))
