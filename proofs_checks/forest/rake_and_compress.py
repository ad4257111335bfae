"""Generalised rake and compress, and the iterations of Algorithm 1 (section 4)."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import product

from mpcheck.fuzz.forest.workloads import LAYERING
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_forests, all_trees, subsets
from mpcheck.invariants.common import runs
from mpcheck.invariants.forest import decomposition
from mpcheck.invariants.forest.trees import Forest
from mpcheck.invariants.watching.invariant import at_most, require
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, on_each
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.forest.layerings import strict_layer, thin_layer
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.vocabulary import Set


def _degree_counts(graph: Graph) -> list[int]:
    """How many vertices have degree 0, 1, 2, and 3 or more."""
    near = Forest(graph.vertices, graph.edges).near
    counts = Counter(min(len(others), 3) for others in near.values())
    return [counts[degree] for degree in range(4)]


@exhaustive(quick=11, thorough=14)
def leaves_counted(bound: int) -> Iterator[bool]:
    """Every forest of up to {} vertices."""

    def holds(graph: Graph) -> bool:
        zero, one, _, more = _degree_counts(graph)
        at_most(more, zero + one, "the number of vertices of degree 3 or more")
        return more > 0

    return on_each(all_forests(bound), holds)


def _left_by(peel: Callable[[StoredGraph], Set], graph: Graph, removed: set[int]) -> set[int]:
    """The reference's own step, after SubtreeRC has removed some vertices."""
    rest = Graph.of((e for e in graph.edges if removed.isdisjoint(e)), {*graph.vertices} - removed)
    peeled = peel(StoredGraph.load(roomy_mpc(), rest))
    return set(rest.vertices) - {v for (v,) in peeled.peek()}


@exhaustive(quick=9, thorough=13)
def thin_layers_leave_few(bound: int) -> Iterator[bool]:
    """Every forest of up to {} vertices, with the reference's own test for degree 3 or more."""

    def holds(graph: Graph) -> bool:
        zero, one, *_ = _degree_counts(graph)
        left = _left_by(thin_layer, graph, set())
        at_most(len(left), zero + one, "the number of vertices that a plain layer leaves")
        return bool(left)

    return on_each(all_forests(bound), holds)


def _process(tree: Forest, first: set[int], length: int) -> set[int]:
    """What Lemma 4.3's steps 2 and 3 leave, after step 1 has removed `first`."""
    raked = tree.without(first)
    compressed = raked.without(raked.on_thin_paths(length))
    return compressed.near.keys() - compressed.leaves()


def _require_share(left: int, n: int, x: int, length: int) -> None:
    what = f"with x = {x} and ℓ = {length}, the number of vertices left"
    at_most(left, 2 * length * n / (2 * length + x + 1), what)


def _shrinks_enough(graph: Graph, xs: range = range(1, 5)) -> bool:
    tree, tested = Forest(graph.vertices, graph.edges), False
    for x, length in product(xs, range(1, 5)):
        left = _process(tree, tree.important(x), length)
        _require_share(len(left), len(tree.near), x, length)
        tested = tested or bool(left)
    return tested


@exhaustive(quick=12, thorough=15)
def process_shrinks(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices, with x and ℓ from 1 to 4."""
    return on_each(all_trees(bound), _shrinks_enough)


@exhaustive(quick=11, thorough=14)
def thin_layers_shrink(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices, with x up to 2, and the reference's plain layer for steps 2
    and 3 at ℓ = 1.
    """

    def holds(graph: Graph) -> bool:
        tree = Forest(graph.vertices, graph.edges)
        left = {x: len(_left_by(thin_layer, graph, tree.important(x))) for x in (1, 2)}
        for x, count in left.items():
            _require_share(count, len(tree.near), x, 1)
        return any(left.values())

    return on_each(all_trees(bound), holds)


_LONG_PATH, _LARGE_X = families.path(123), 30


def _left_by_lines_7_to_9(graph: Graph, removed: set[int]) -> set[int]:
    return _left_by(strict_layer, graph, removed)


_ANY_EXTRA_UP_TO = 8


def _iteration_rakes(graph: Graph) -> bool:
    forest, tested = Forest(graph.vertices, graph.edges), False
    for x in (1, 2, 3):
        small, due = forest.important(x), decomposition.rake_and_compress(forest, x)
        others = sorted(forest.near.keys() - small) if len(forest.near) <= _ANY_EXTRA_UP_TO else []
        for extra in subsets(others):
            left = _left_by_lines_7_to_9(graph, small | extra)
            require(left.isdisjoint(due), f"with x = {x}, one of {sorted(left)} should have gone")
            _require_share(len(left), len(forest.near), x, 3)
        tested = tested or bool(due - small)
    return tested


@exhaustive(quick=11, thorough=15)
def iterations_rake_and_compress(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices and x up to 3. Up to 8, SubtreeRC also removes any others."""
    return on_each(all_trees(bound), _iteration_rakes)


def _two_lines_rake(graph: Graph) -> bool:
    forest, left = Forest(graph.vertices, graph.edges), _left_by_lines_7_to_9(graph, set())
    missed = left & (forest.leaves() | forest.on_thin_paths(3))
    require(not missed, f"{sorted(missed)} should have gone")
    _require_share(len(left), len(forest.near), 1, 3)
    return bool(left)


@exhaustive(quick=12, thorough=15)
def two_lines_rake_and_compress(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices."""
    return on_each(all_trees(bound), _two_lines_rake)


CLAIMS = [
    claim(
        "forest/algorithm-1",
        "Repeating SubtreeRC and one strict peeling step layers every vertex, strictly.",
        runtime(
            LAYERING,
            decomposition.layers_stay_strict,
            decomposition.iterations_shrink,
            decomposition.is_strict_decomposition,
            runs.finishes,
        ),
    ),
    claim(
        "forest/claim-4.2",
        "A forest has at least as many vertices of degree at most 1 as of degree at least 3.",
        leaves_counted,
        thin_layers_leave_few,
    ),
    claim(
        "forest/lemma-4.3",
        "Removing exactly the subtrees of at most x vertices, then the degree-2 paths of at least "
        "ℓ, then the leaves, keeps at most a share 1/(1 + (x + 1)/2ℓ) of a tree.",
        process_shrinks,
        thin_layers_shrink,
    ),
    claim(
        "forest/lemma-4.5",
        "After iteration i, the layering is strict and has at most (i + 1)·offset layers.",
        runtime(LAYERING, decomposition.layers_stay_strict),
    ),
    claim(
        "forest/lemma-4.6",
        "An iteration removes the small subtrees, and the degree-2 paths of at least 3 vertices "
        "and the leaves that those leave, and so keeps at most Lemma 4.3's share with ℓ = 3.",
        iterations_rake_and_compress,
        runtime(LAYERING, decomposition.iterations_shrink),
    ),
    claim(
        "forest/corollary-4.7",
        "Lines 8 and 9 remove the leaves and the degree-2 paths of at least 3 vertices, and keep "
        "at most 3/4 of a tree.",
        two_lines_rake_and_compress,
    ),
]
