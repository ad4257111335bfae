"""Whether an input is of the class that an algorithm is promised. This is not part of its run."""

from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.errors import WrongClass

_VERTICES_SHOWN = 12


def neighbour_lists(graph: Graph) -> dict[int, list[int]]:
    neighbours: dict[int, list[int]] = {v: [] for v in graph.vertices}
    for u, v in graph.edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    return neighbours


def require_forest(graph: Graph) -> None:
    """Refuse a graph with a cycle, and show one.

    >>> require_forest(Graph.of([(0, 1), (1, 2), (2, 3), (3, 1)]))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    mpcheck...WrongClass: needs a forest, and this graph has the cycle 1 - 2 - 3 - 1
    """
    cycle = _find_cycle(graph)
    if not cycle:
        return
    shown = cycle[:_VERTICES_SHOWN]
    more = f" - ({len(cycle) - len(shown):,} more)" if len(cycle) > len(shown) else ""
    route = " - ".join("{}" for _ in shown) + more + " - {}"
    raise WrongClass(f"needs a forest, and this graph has the cycle {route}", [*shown, cycle[0]])


def _find_cycle(graph: Graph) -> list[int]:
    neighbours = neighbour_lists(graph)
    parent: dict[int, int] = {}
    for root in graph.vertices:
        queue = [] if root in parent else [parent.setdefault(root, root)]
        for v in queue:
            for u in neighbours[v]:
                if u not in parent:
                    parent[u] = v
                    queue.append(u)
                elif u != parent[v]:
                    return _close_cycle(parent, v, u)
    return []


def _close_cycle(parent: dict[int, int], v: int, u: int) -> list[int]:
    above_v = [v]
    while parent[above_v[-1]] != above_v[-1]:
        above_v.append(parent[above_v[-1]])
    height = {ancestor: at for at, ancestor in enumerate(above_v)}
    above_u = [u]
    while above_u[-1] not in height:
        above_u.append(parent[above_u[-1]])
    return above_v[height[above_u[-1]] :: -1] + above_u[:-1]


def _require_degrees(graph: Graph, allowed: range, needed: str) -> dict[int, list[int]]:
    neighbours = neighbour_lists(graph)
    for v, near in neighbours.items():
        if len(near) not in allowed:
            raise WrongClass(f"needs {needed}, and vertex {{}} has degree {len(near)}", [v])
    return neighbours


def require_paths(graph: Graph) -> None:
    _require_degrees(graph, range(3), "disjoint paths")
    require_forest(graph)


def require_cycles(graph: Graph) -> None:
    _require_degrees(graph, range(2, 3), "disjoint cycles")


def require_one_cycle_or_two(graph: Graph) -> None:
    needed = "one cycle, or two of equal length"
    unseen = _require_degrees(graph, range(2, 3), needed)
    lengths = []
    while unseen:
        stack, length = unseen.popitem()[1], 1
        while stack:
            if (v := stack.pop()) in unseen:
                stack, length = stack + unseen.pop(v), length + 1
        lengths.append(length)
    if len(lengths) not in (1, 2):
        raise WrongClass(f"needs {needed}, and this graph has {len(lengths)} cycles")
    if len(set(lengths)) > 1:
        raise WrongClass(f"needs {needed}, not of {min(lengths)} and {max(lengths)} vertices")
