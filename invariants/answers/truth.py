"""Plain sequential answers, which share no code with the references that they judge."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from operator import or_

from mpcheck.reference.graphs.graph import Edge, Graph

Adjacency = Mapping[int, set[int]]


def adjacency(vertices: Iterable[int], edges: Iterable[Edge]) -> dict[int, set[int]]:
    neighbours: dict[int, set[int]] = {v: set() for v in vertices}
    for u, v in edges:
        neighbours[u].add(v)
        neighbours[v].add(u)
    return neighbours


def search_tree(neighbours: Adjacency, source: int) -> dict[int, int]:
    """Each vertex's parent in a breadth-first search, nearest first. The source is its own."""
    parents = {source: source}
    queue = [source]
    for v in queue:
        for u in neighbours[v]:
            if u not in parents:
                parents[u] = v
                queue.append(u)
    return parents


def path_to_source(parents: Mapping[int, int], end: int) -> list[int]:
    path = [end]
    while parents[path[-1]] != path[-1]:
        path.append(parents[path[-1]])
    return path


def long_shortest_path(neighbours: Adjacency, start: int) -> list[int]:
    """A shortest path in `start`'s component, with at least half its diameter: two searches."""
    far = next(reversed(search_tree(neighbours, start)))
    parents = search_tree(neighbours, far)
    return path_to_source(parents, next(reversed(parents)))


def diameter(graph: Graph) -> int:
    """The greatest of any component, exactly."""
    near, roots = (
        adjacency(graph.vertices, graph.edges),
        set(components(graph.vertices, graph.edges).values()),
    )
    if len(graph.edges) + len(roots) == len(graph.vertices):  # In a tree, two searches are exact.
        return max((len(long_shortest_path(near, root)) - 1 for root in roots), default=0)
    reached, radius = {v: 1 << at for at, v in enumerate(near)}, 0
    while True:
        further = {v: reduce(or_, map(reached.__getitem__, near[v]), reached[v]) for v in near}
        if further == reached:
            return radius
        reached, radius = further, radius + 1


def components(vertices: Iterable[int], edges: Iterable[Edge]) -> dict[int, int]:
    """Each vertex with the least vertex of its component."""
    part = {v: [v] for v in vertices}
    for u, v in edges:
        if (large := part[u]) is not (small := part[v]):
            if len(large) < len(small):
                large, small = small, large
            large += small
            for moved in small:
                part[moved] = large
            if small[0] < large[0]:  # The least vertex stays in front.
                large[0], large[-len(small)] = small[0], large[0]
    return {v: members[0] for v, members in part.items()}


def disagreement(first: Mapping[int, int], second: Mapping[int, int]) -> Edge | None:
    """Two vertices that `first` puts together and `second` apart, if there are any."""
    seen: dict[int, int] = {}
    for v, label in first.items():
        other = seen.setdefault(label, v)
        if second[other] != second[v]:
            return other, v
    return None


def rooted(neighbours: Adjacency) -> dict[int, int]:
    """Each vertex's parent toward the least vertex of its tree, parents first."""
    parents: dict[int, int] = {}
    for v in sorted(neighbours):
        if v not in parents:
            parents |= search_tree(neighbours, v)
    return parents


def fold_subtrees(
    parents: Mapping[int, int], own: Callable[[int], int], plus: Callable[[int, int], int]
) -> dict[int, int]:
    """The sum of a value over each subtree. `parents` lists parents first."""
    totals = {v: own(v) for v in parents}
    for v in reversed(list(parents)):
        if parents[v] != v:
            totals[parents[v]] = plus(totals[parents[v]], totals[v])
    return totals


def kruskal(vertices: Iterable[int], edges_in_order: Iterable[Edge]) -> list[Edge]:
    """The edges that close no cycle with those before them."""
    groups = {v: [v] for v in vertices}
    forest = []
    for u, v in edges_in_order:
        if groups[u] is not groups[v]:
            small, large = sorted((groups[u], groups[v]), key=len)
            large += small
            groups.update(dict.fromkeys(small, large))
            forest.append((u, v))
    return forest


def blocks(neighbours: Adjacency) -> list[set[int]]:
    """The vertex sets of the biconnected components, by a depth-first search on a stack."""
    depth: dict[int, int] = {}
    low: dict[int, int] = {}
    found = []
    for root in neighbours:
        if root in depth:
            continue
        depth[root] = low[root] = 0
        path, pending = [(root, iter(neighbours[root]))], [root]
        while path:
            v, others = path[-1]
            if (u := next(others, None)) is None:
                path.pop()
                if path and low[v] >= depth[parent := path[-1][0]]:
                    block = {parent}
                    while v not in block:
                        block.add(pending.pop())
                    found.append(block)
                elif path:
                    low[parent] = min(low[parent], low[v])
            elif u in depth:
                low[v] = min(low[v], depth[u])
            else:
                depth[u] = low[u] = len(path)
                path.append((u, iter(neighbours[u])))
                pending.append(u)
    return found


def bridges(neighbours: Adjacency) -> set[Edge]:
    return {(min(block), max(block)) for block in blocks(neighbours) if len(block) == 2}


def articulation_points(neighbours: Adjacency) -> set[int]:
    memberships = Counter(v for block in blocks(neighbours) for v in block)
    return {v for v, count in memberships.items() if count > 1}
