"""The true shape of a forest, in the terms of sections 4, 5 and 8.1."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from mpcheck.invariants.answers.truth import adjacency, search_tree
from mpcheck.reference.graphs.contraction import GraphRows
from mpcheck.reference.graphs.graph import Edge


class Forest:
    def __init__(self, vertices: Iterable[int], edges: Iterable[Edge]) -> None:
        self.near = adjacency(vertices, edges)
        self._parent: dict[int, int] = {}
        self._root: dict[int, int] = {}
        self._balls: dict[int, dict[Edge, int]] = {}
        for v in self.near:
            if v not in self._parent:
                tree = search_tree(self.near, v)
                self._parent |= tree
                self._root |= dict.fromkeys(tree, v)

    @classmethod
    def of(cls, rows: GraphRows) -> "Forest":
        return cls((v for (v,) in rows.vertices), rows.edges)

    def without(self, gone: Iterable[int]) -> "Forest":
        left = self.near.keys() - gone
        return Forest(left, ((u, v) for u in left for v in self.near[u] & left if u < v))

    @cached_property
    def _below(self) -> dict[int, int]:
        sizes = dict.fromkeys(self.near, 1)
        for v, parent in reversed(self._parent.items()):
            if v != parent:
                sizes[parent] += sizes[v]
        return sizes

    @cached_property
    def _depth(self) -> dict[int, int]:
        depth: dict[int, int] = {}
        for v, parent in self._parent.items():
            depth[v] = 0 if v == parent else depth[parent] + 1
        return depth

    def tree_size(self, v: int) -> int:
        return self._below[self._root[v]]

    def toward(self, v: int, x: int) -> int:
        """|F_(v→x)|."""
        return self._below[x] if self._parent[x] == v else self.tree_size(v) - self._below[v]

    def away(self, v: int, x: int) -> int:
        """|F_(v↛x)|, within v's own tree."""
        return self.tree_size(v) - self.toward(v, x)

    def exits(self, v: int, m: int) -> list[int]:
        """The neighbours u with |F_(v↛u)| ≤ m."""
        return [u for u in self.near[v] if self.away(v, u) <= m] if len(self.near[v]) <= m else []

    def important(self, m: int) -> set[int]:
        """Definition 8.1, within each tree, and with the isolated vertices.

        These are also the vertices that lie in a subtree of at most m vertices.
        """
        return {v for v, near in self.near.items() if not near or self.exits(v, m)}

    def ball(self, k: int) -> dict[Edge, int]:
        """|F^k_(v→x)| for each direction (v, x)."""
        if k not in self._balls:
            sizes = {(v, x): 0 for v, near in self.near.items() for x in near}
            for _ in range(k):
                around = {x: sum(sizes[x, y] for y in near) for x, near in self.near.items()}
                sizes = {(v, x): 1 + around[x] - sizes[x, v] for v, x in sizes}
            self._balls[k] = sizes
        return self._balls[k]

    def path(self, v: int, w: int) -> list[int] | None:
        if self._root[v] != self._root[w]:
            return None
        start, end = [v], [w]
        while start[-1] != end[-1]:
            deeper = start if self._depth[start[-1]] >= self._depth[end[-1]] else end
            deeper.append(self._parent[deeper[-1]])
        return start + end[-2::-1]

    def paths_from(self, v: int, x: int, reach: int) -> Iterator[tuple[int, ...]]:
        """The paths from v through x with at most `reach` edges, each after its prefixes."""
        stack: list[tuple[int, ...]] = [(v, x)] if reach else []
        while stack:
            path = stack.pop()
            yield path
            if len(path) <= reach:
                stack += ((*path, y) for y in self.near[path[-1]] if y != path[-2])

    def on_thin_paths(self, length: int) -> set[int]:
        """The vertices of degree-2 paths with at least `length` vertices."""
        thin = self.without(v for v, near in self.near.items() if len(near) != 2)
        return {v for v in thin.near if thin.tree_size(v) >= length}

    def leaves(self) -> set[int]:
        """The vertices of degree at most 1."""
        return {v for v, near in self.near.items() if len(near) <= 1}

    def is_good(self, subset: set[int], v: int) -> bool:
        """Definition 5.1."""
        if v not in subset or len(self.near[v] - subset) > 1:
            return False
        reach = 3 * len(subset).bit_length()
        for w in subset - {v}:
            if not self.near[w] <= subset and (path := self.path(v, w)) and len(path) <= reach + 1:
                return False
        return True
