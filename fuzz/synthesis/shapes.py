"""Canonical forms, which catch the renamings that the formulas let through."""

from collections.abc import Sequence
from itertools import chain, permutations, product

from mpcheck.invariants.answers.truth import adjacency
from mpcheck.reference.graphs.graph import Graph, ordered

Colour = tuple[int, ...]


def small_graph_shape(graph: Graph, colours: Sequence[Colour]) -> str:
    """Of a weighted graph on 0 to n − 1. It tries each order of the vertices that look alike."""
    near = adjacency(graph.vertices, graph.edges)
    looks = [(*colours[v], len(near[v])) for v in graph.vertices]
    alike = [[v for v in graph.vertices if looks[v] == look] for look in sorted(set(looks))]
    orders = ([*chain(*parts)] for parts in product(*map(permutations, alike)))
    edges = graph.weighted_edges()
    least = min(
        sorted((ordered(order.index(u), order.index(v)), weight) for u, v, weight in edges)
        for order in orders
    )
    return f"{sorted(looks)} {least}"


def tree_shape(tree: Graph) -> str:
    near = adjacency(tree.vertices, tree.edges)

    def brackets(v: int, parent: int) -> str:
        return f"({''.join(sorted(brackets(w, v) for w in near[v] - {parent}))})"

    return min(brackets(root, root) for root in tree.vertices)
