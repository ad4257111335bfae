"""Graphs and trees whose edges Z3 chooses, with most of their renamings ruled out."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from mpcheck.fuzz.synthesis.smt import Formula, all_of, any_of, at_most, flag, truth
from mpcheck.fuzz.synthesis.solving import Solution
from mpcheck.reference.graphs.graph import Graph, ordered


class UnknownGraph:
    """On the vertices 0 to n − 1."""

    def __init__(self, n: int, name: str = "edge") -> None:
        self.vertices = range(n)
        self.edges = {(u, v): flag(f"{name} {u} {v}") for u, v in combinations(range(n), 2)}

    def edge(self, u: int, v: int) -> Formula:
        return self.edges[ordered(u, v)]

    def around(self, v: int) -> list[tuple[int, Formula]]:
        """Each other vertex, and whether it is a neighbour."""
        return [(w, self.edge(v, w)) for w in self.vertices if w != v]

    def gains_nothing_by_swapping(self, u: int, v: int) -> Formula:
        """For u < v. The renaming with the greatest adjacency matrix meets it for all pairs."""
        others = [w for w in self.vertices if w not in (u, v)]
        return not_after([self.edge(v, w) for w in others], [self.edge(u, w) for w in others])

    def decode(self, solution: Solution) -> Graph:
        return Graph.of((e for e, on in self.edges.items() if solution.holds(on)), self.vertices)


class UnknownTree(UnknownGraph):
    """Rooted at 0. The lower end of an edge is the parent."""

    def is_breadth_first(self) -> Formula:
        """It is a tree, numbered level by level, as any rooted tree can be."""
        return all_of([*self._one_parent_each(), *self._parents_in_order()])

    def _one_parent_each(self) -> Iterator[Formula]:
        for v in self.vertices[1:]:
            parents = [self.edge(p, v) for p in range(v)]
            yield any_of(parents) & at_most(1, parents)

    def _parents_in_order(self) -> Iterator[Formula]:
        for v, following in pairwise(self.vertices[1:]):
            for p in range(1, v):
                yield self.edge(p, v).implies(
                    any_of(self.edge(q, following) for q in range(p, v + 1))
                )

    def children(self, v: int) -> list[tuple[int, Formula]]:
        return [(w, self.edge(v, w)) for w in self.vertices[v + 1 :]]

    def parent_is_among(self, v: int, marked: Sequence[Formula]) -> Formula:
        return any_of(self.edge(p, v) & marked[p] for p in range(v))

    def subtree(self, top: int) -> list[Formula]:
        """For each vertex, whether it is `top` or lies under it."""
        inside = [truth(v == top) for v in range(top + 1)]
        for v in self.vertices[top + 1 :]:
            inside.append(self.parent_is_among(v, inside))
        return inside


def not_after(first: Sequence[Formula], second: Sequence[Formula]) -> Formula:
    """In lexicographic order, with false before true."""
    rest = truth(True)
    for a, b in zip(reversed(first), reversed(second), strict=True):
        rest = a.implies(b) & (a.iff(b)).implies(rest)
    return rest
