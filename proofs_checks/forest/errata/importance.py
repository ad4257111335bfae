"""The errata of important vertices (Definition 8.1)."""

from mpcheck.fuzz.graphs import families
from mpcheck.invariants.forest.trees import Forest
from mpcheck.proofs_checks.forest.importance import (
    _important_in_own_tree,
    _one_large_side,
    _small_subtrees_are_important,
)
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import wrong_on_graph
from mpcheck.reference.graphs.graph import Graph


def printed_large_side(graph: Graph) -> None:
    """At most one neighbour y has |F_(v↛y)| > n^ε, and then y = u."""
    _one_large_side(graph, Forest.away)


def printed_importance(graph: Graph) -> None:
    """An important v has a neighbour u such that little of the forest lies outside F_(v→u)."""
    forest, n = Forest(graph.vertices, graph.edges), len(graph.vertices)
    arcs = [(v, u) for v, near in forest.near.items() for u in near]
    _small_subtrees_are_important(
        graph, lambda m: {v for v, u in arcs if n - forest.toward(v, u) <= m}
    )


ERRATA = [
    Erratum(
        "forest/struck-arrow",
        Grade.REMARK,
        title="An arrow is struck through, probably by the extraction",
        place="Observation 8.2",
        printed="""F_(v↛y) is what lies outside v's direction y. If |F_(v↛u)| ≤ n^ε, then at most
        one neighbour y has |F_(v↛y)| > n^ε, and that y is u.""",
        working="""
        • Take the path 0–1–2–3 and v = 1, with n^ε read as 2. Then u = 2, since F_(1↛2) = {0, 1}.
        • F_(1↛0) = {1, 2, 3} is too large, so y = 0, which is not u.""",
        repair="The condition on y is |F_(v→y)| > n^ε, as in the proof.",
        main_theorem="Lemma 8.4 is untouched.",
        forms=[
            wrong_on_graph(printed_large_side, families.path(4), _one_large_side).against(
                "observation-8.2"
            )
        ],
    ),
    Erratum(
        "forest/other-trees",
        Grade.REMARK,
        title="Importance is defined as if the forest were one tree with an edge",
        place="Definition 8.1, as used in Observation 8.25",
        printed="""A vertex v is important if it has a neighbour u such that at most n^ε vertices of
        the forest lie outside the direction u. Every vertex of a small subtree is important.""",
        working="""
        • Take the edges 0–1 and 2–3, with n^ε read as 1. The vertex 0 is a subtree by itself.
        • Outside its only direction lie 0, 2 and 3, so it is not important.
        • An isolated vertex is a subtree too, and has no neighbour u.""",
        repair="""Only v's own tree is counted, as section 8.2.2 goes on to assume. An isolated
        vertex is important.""",
        main_theorem="Theorems 1.1 and 1.2 are untouched.",
        forms=[
            wrong_on_graph(printed_importance, forest, _important_in_own_tree).against(
                "observation-8.25"
            )
            for forest in (families.disjoint_union([families.path(2)] * 2), families.path(1))
        ],
    ),
]
