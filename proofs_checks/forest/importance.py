"""Important vertices, and counting within a rooted tree (Observations 8.2, 8.5 and 8.25)."""

from collections.abc import Callable, Iterator
from functools import cache, partial

from mpcheck.fuzz.graphs.enumeration import all_forests, all_trees, subsets
from mpcheck.invariants.answers.truth import components, search_tree
from mpcheck.invariants.forest.history import Knowledge
from mpcheck.invariants.forest.trees import Forest
from mpcheck.invariants.watching.invariant import at_most, require
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, on_each
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc, seeded_context
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.forest.exponentiation import (
    balanced_exponentiation,
    exponentiate,
    first_views,
)
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.subtrees import good_sets, small_enough
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph

Side = Callable[[Forest, int, int], int]


def _one_large_side(graph: Graph, side: Side = Forest.toward) -> bool:
    forest, tested = Forest(graph.vertices, graph.edges), False
    for m in range(1, len(graph.vertices)):
        for v, near in forest.near.items():
            exits = sorted(u for u in near if forest.away(v, u) <= m)
            large = sorted(y for y in near if side(forest, v, y) > m)
            if exits and large:
                message = f"with m = {m}, vertex {v} has u in {exits} and y in {large}"
                require(len(large) == 1 and large == exits, message)
                tested = True
    return tested


@exhaustive(quick=11, thorough=15)
def one_large_direction(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices, with every m."""
    return on_each(all_trees(bound), _one_large_side)


def _stored(graph: Graph) -> StoredGraph:
    return StoredGraph.load(roomy_mpc(), graph)


def _learnt(graph: Graph, k: int) -> Knowledge:
    """Each F^k_(v→x), as the reference's Exp finds it when no direction is left out."""
    tuples = first_views(_stored(graph)).tuples
    for _ in range((k - 1).bit_length()):
        tuples |= exponentiate(tuples, tuples, k)
    return Knowledge(tuples.peek())


@exhaustive(quick=7, thorough=10)
def one_large_learnt_direction(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices and every m, with the directions that Exp finds."""

    def holds(graph: Graph) -> bool:
        views = _learnt(graph, len(graph.vertices))
        return _one_large_side(graph, lambda _, v, y: len(views.toward[v, y]))

    return on_each(all_trees(bound), holds)


def _counts_at_most(per_vertex: Callable[[int], int]) -> Callable[[Graph], bool]:
    def holds(graph: Graph) -> bool:
        tree, n = Forest(graph.vertices, graph.edges), len(graph.vertices)
        for root in graph.vertices:
            parent = search_tree(tree.near, root)
            for k in range(1, n):
                below = sum(tree.ball(k)[parent[v], v] for v in parent if v != root)
                at_most(n + below, n * per_vertex(k), f"from root {root}, the count up to {k}")
        return n > 1

    return holds


@exhaustive(
    quick=10,
    thorough=13,
    false_variant=lambda bound: on_each(all_trees(bound), _counts_at_most(lambda k: k)),
)
def subtrees_counted(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices, with every root and every k."""
    return on_each(all_trees(bound), _counts_at_most(lambda k: k + 1))


@exhaustive(quick=7, thorough=10)
def learnt_subtrees_counted(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices, every root and k from 2 to 4, with the subtrees that Exp
    finds.
    """

    def holds(graph: Graph) -> bool:
        near, n = Forest(graph.vertices, graph.edges).near, len(graph.vertices)
        for k in range(2, 5):
            views = _learnt(graph, k)
            for root in graph.vertices:
                parent = search_tree(near, root)
                below = sum(len(views.toward[parent[v], v]) for v in parent if v != root)
                at_most(n + below, n * (k + 1), f"from root {root}, the count up to {k}")
        return n > 2

    return on_each(all_trees(bound), holds)


def _component_count(graph: Graph, vertices: set[int]) -> int:
    return len({*components(vertices, (e for e in graph.edges if vertices.issuperset(e))).values()})


def _small_subtrees_are_important(graph: Graph, important: Callable[[int], set[int]]) -> bool:
    """Subtrees by Definition 4.1: connected, and their removal adds no component."""
    everything = set(graph.vertices)
    trees = _component_count(graph, everything)
    for part in subsets(graph.vertices):
        if (
            _component_count(graph, part) == 1
            and _component_count(graph, everything - part) <= trees
        ):
            missed = part - important(len(part))
            require(not missed, f"{sorted(missed)} lie in a subtree of {len(part)}, unimportant")
    return bool(everything)


def _important_in_own_tree(graph: Graph) -> bool:
    return _small_subtrees_are_important(graph, Forest(graph.vertices, graph.edges).important)


@exhaustive(quick=8, thorough=11)
def small_subtrees(bound: int) -> Iterator[bool]:
    """Every forest of up to {} vertices, with every subtree, and m its size."""
    return on_each(all_forests(bound), _important_in_own_tree)


def _given_sets(graph: Graph, x: int) -> set[int]:
    """The vertices that SubtreeRC treats as important, at the least m that it works with."""
    forest, m = _stored(graph), max(x, 2)
    limits, context = Limits(m, m, x), seeded_context()
    views, _ = balanced_exponentiation(forest, forest.degrees(), limits, context)
    return {v for v, *_ in small_enough(good_sets(views), limits).peek()}


@exhaustive(quick=5, thorough=8)
def small_subtrees_get_sets(bound: int) -> Iterator[bool]:
    """Every forest of up to {} vertices and every subtree, with SubtreeRC's sets for importance."""

    def holds(graph: Graph) -> bool:
        return _small_subtrees_are_important(graph, cache(partial(_given_sets, graph)))

    return on_each(all_forests(bound), holds)


CLAIMS = [
    claim(
        "forest/observation-8.2",
        "An important vertex has at most one direction y with more than n^ε vertices, and then y "
        "is the only u that makes it important.",
        one_large_direction,
        one_large_learnt_direction,
    ),
    claim(
        "forest/observation-8.5",
        "In a rooted tree, the vertices' subtrees up to depth k have at most n(k + 1) vertices in "
        "all.",
        subtrees_counted,
        learnt_subtrees_counted,
    ),
    claim(
        "forest/observation-8.25",
        "A vertex in a subtree of at most n^ε vertices is important.",
        small_subtrees,
        small_subtrees_get_sets,
    ),
]
