"""The errata of the claims in `forest.importance`."""

from mpcheck.fuzz.graphs import families
from mpcheck.invariants.forest.trees import Forest
from mpcheck.proofs_checks.forest.importance import (
    _important_in_own_tree,
    _one_large_side,
    _small_subtrees_are_important,
)
from mpcheck.proofs_checks.statements.errata import Kind, wrong_on_graph
from mpcheck.reference.graphs.graph import Graph


def printed_large_side(graph: Graph) -> None:
    """At most one neighbour y has |F_(v↛y)| > n^ε, and then y = u."""
    _one_large_side(graph, Forest.away)


def _as_printed(graph: Graph) -> None:
    forest, n = Forest(graph.vertices, graph.edges), len(graph.vertices)
    arcs = [(v, u) for v, near in forest.near.items() for u in near]
    _small_subtrees_are_important(
        graph, lambda m: {v for v, u in arcs if n - forest.toward(v, u) <= m}
    )


def printed_other_trees(graph: Graph) -> None:
    """F_(v↛u) is all of F outside the direction u, and so includes the other trees."""
    _as_printed(graph)


def printed_isolated(graph: Graph) -> None:
    """An important vertex has a neighbour, so an isolated one is never important."""
    _as_printed(graph)


ERRATA = [
    wrong_on_graph(
        printed_large_side,
        Kind.MISPRINT,
        "It is |F_(v→y)|, as in the proof.",
        families.path(4),
        _one_large_side,
    ).affecting("forest/observation-8.2"),
    wrong_on_graph(
        printed_other_trees,
        Kind.EDGE_CASE,
        "Definition 8.1 measures within the vertex's own tree.",
        families.disjoint_union([families.path(2)] * 2),
        _important_in_own_tree,
    ).affecting("forest/observation-8.25"),
    wrong_on_graph(
        printed_isolated,
        Kind.EDGE_CASE,
        "Isolated vertices are important.",
        families.path(1),
        _important_in_own_tree,
    ).affecting("forest/observation-8.25"),
]
