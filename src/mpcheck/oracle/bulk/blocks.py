"""Bridges and articulation points from any spanning tree.

The method is that of Tarjan and Vishkin: An Efficient Parallel Biconnectivity Algorithm.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

from mpcheck.oracle.bulk.graph import ArrayGraph, Integers, Mask, components, matrix, one_of_each


@dataclass(frozen=True)
class _Tree:
    """Vertices are renumbered in breadth-first order, from a new root 0 above all components.

    So each pass goes through memory in order, and a parent comes before its children.
    """

    number: Integers
    """Of each vertex of the graph."""
    upper: Integers
    lower: Integers
    """The ends of each edge, of which `lower` is the later."""
    parent: Integers
    first: Integers
    size: Integers
    """A subtree takes `size` places of a preorder, from `first`."""

    @property
    def own_edges(self) -> Mask:
        own: Mask = self.parent[self.lower] == self.upper
        return own


def _spanning_tree(graph: ArrayGraph) -> _Tree:
    n, roots = graph.n, one_of_each(*graph.components())
    tails, heads = np.r_[graph.tails, np.full(len(roots), n)], np.r_[graph.heads, roots]
    order, before = breadth_first_order(matrix(n + 1, tails, heads), n, directed=False)
    number = np.empty(n + 1, np.int64)
    number[order] = np.arange(n + 1)
    parent = np.r_[0, number[before[order[1:]]]]
    parents, size = parent.tolist(), [1] * (n + 1)
    first = [0] * (n + 1)
    for v in range(n, 0, -1):
        first[v] = size[parents[v]]
        size[parents[v]] += size[v]
    for v in range(1, n + 1):
        first[v] += first[parents[v]]
    ends = number[graph.tails], number[graph.heads]
    upper, lower = np.minimum(*ends), np.maximum(*ends)
    return _Tree(number[:n], upper, lower, parent, np.array(first), np.array(size))


def _reach(tree: _Tree) -> tuple[Integers, Integers]:
    """The least and greatest place in each subtree, or at the far end of another edge from it."""
    others = ~tree.own_edges
    near = np.r_[tree.upper[others], tree.lower[others]]
    far = tree.first[np.r_[tree.lower[others], tree.upper[others]]]
    least, greatest = tree.first.copy(), tree.first.copy()
    np.minimum.at(least, near, far)
    np.maximum.at(greatest, near, far)
    low, high, parents = least.tolist(), greatest.tolist(), tree.parent.tolist()
    for v in range(len(parents) - 1, 0, -1):
        up = parents[v]
        if low[v] < low[up]:
            low[up] = low[v]
        if high[v] > high[up]:
            high[up] = high[v]
    return np.array(low), np.array(high)


def _stays_under(tree: _Tree, top: Integers) -> Mask:
    """For each v, whether no edge leads from its subtree out of that of `top[v]`."""
    low, high = _reach(tree)
    inside: Mask = (low >= tree.first[top]) & (high < tree.first[top] + tree.size[top])
    return inside


def bridges(graph: ArrayGraph) -> Mask:
    return _bridges(graph, _spanning_tree(graph))


def two_edge_components(graph: ArrayGraph) -> tuple[int, Mask]:
    """How many there are, and the edges inside them. Each bridge splits a component in two."""
    tree = _spanning_tree(graph)
    between = _bridges(graph, tree)
    return int(np.count_nonzero(tree.parent[1:] == 0) + np.count_nonzero(between)), ~between


def _bridges(graph: ArrayGraph, tree: _Tree) -> Mask:
    closed = _stays_under(tree, np.arange(graph.n + 1))
    return tree.own_edges & closed[tree.lower] & ~graph.doubled


def articulation_points(graph: ArrayGraph) -> Mask:
    """A vertex stands for the edge to its parent, and edges on one cycle are joined."""
    tree = _spanning_tree(graph)
    # In a breadth-first tree of a simple graph, no other edge leads to an ancestor.
    across, rising = ~tree.own_edges, np.flatnonzero(~_stays_under(tree, tree.parent))
    tails, heads = np.r_[tree.upper[across], rising], np.r_[tree.lower[across], tree.parent[rising]]
    _, block = components(graph.n + 1, tails, heads)
    children = np.flatnonzero(tree.parent)
    some_block = block.copy()
    # The edge to the new root is none of the graph's, so a child's block stands in for it.
    below_roots = children[tree.parent[tree.parent[children]] == 0]
    some_block[tree.parent[below_roots]] = block[below_roots]
    cuts = np.zeros(graph.n + 1, np.bool_)
    cuts[tree.parent[children[block[children] != some_block[tree.parent[children]]]]] = True
    return cuts[tree.number]
