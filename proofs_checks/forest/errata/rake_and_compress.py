"""The errata of the claims in `forest.rake_and_compress`."""

from mpcheck.fuzz.graphs import families
from mpcheck.invariants.forest.trees import Forest
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.forest.rake_and_compress import (
    _LARGE_X,
    _LONG_PATH,
    _iteration_rakes,
    _left_by_lines_7_to_9,
    _process,
    _require_share,
    _shrinks_enough,
    _two_lines_rake,
)
from mpcheck.proofs_checks.statements.errata import Kind, wrong_on_graph
from mpcheck.reference.graphs.graph import Graph


def printed_at_least(graph: Graph) -> None:
    """Step 1 may remove more than the small subtrees, and the bound is to hold all the same."""
    tree = Forest(graph.vertices, graph.edges)
    # Cutting a path at every fourth vertex leaves no degree-2 path of two vertices for step 2.
    first = tree.important(_LARGE_X) | {v for v in graph.vertices if v % 4 == 1}
    _require_share(len(_process(tree, first, 2)), len(tree.near), _LARGE_X, 2)


def _require_whole_process(graph: Graph, removed: set[int]) -> None:
    tree = Forest(graph.vertices, graph.edges)
    missed = _left_by_lines_7_to_9(graph, removed) - _process(tree, tree.important(1), 3)
    require(not missed, f"the process removes {sorted(missed)}, and the algorithm does not")


def printed_iteration(graph: Graph) -> None:
    """An iteration removes all that Lemma 4.3's steps do, as the ends of a path free no leaf."""
    _require_whole_process(graph, Forest(graph.vertices, graph.edges).important(1))


def printed_two_lines(graph: Graph) -> None:
    """Lines 8 and 9 alone remove all that Lemma 4.3's three steps do, with x = 1 and ℓ = 3."""
    _require_whole_process(graph, set())


ERRATA = [
    wrong_on_graph(
        printed_at_least,
        Kind.ERROR,
        "Step 1 removes the small subtrees and nothing else, since more can cut the long paths "
        "of step 2 into short ones. Algorithm 1 is not harmed: its line 8 also takes short "
        "paths that hang from nothing.",
        _LONG_PATH,
        lambda graph: _shrinks_enough(graph, range(_LARGE_X, _LARGE_X + 1)),
    ).affecting("forest/lemma-4.3"),
    wrong_on_graph(
        printed_iteration,
        Kind.ERROR,
        "A vertex that becomes a leaf only when the ends of paths go is left for the next "
        "iteration. Lemma 4.3's proof does not count such vertices, so its bound stands.",
        families.spider([5, 5, 2]),
        _iteration_rakes,
    ).affecting("forest/lemma-4.6"),
    wrong_on_graph(
        printed_two_lines,
        Kind.ERROR,
        "They rake once, and the process twice. The bound of 3/4 stands.",
        families.star(4),
        _two_lines_rake,
    ).affecting("forest/corollary-4.7"),
]
