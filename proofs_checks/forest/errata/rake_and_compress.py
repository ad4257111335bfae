"""The errata of generalised rake and compress (section 4)."""

from mpcheck.fuzz.graphs import families
from mpcheck.invariants.forest.trees import Forest
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.forest.rake_and_compress import (
    _LARGE_X,
    _iteration_rakes,
    _left_by_lines_7_to_9,
    _process,
    _require_share,
    _shrinks_enough,
    _two_lines_rake,
)
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import wrong_on_graph
from mpcheck.reference.graphs.graph import Graph


def printed_at_least(graph: Graph) -> None:
    """Step 1 removes at least the small subtrees."""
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
    Erratum(
        "forest/removing-more",
        Grade.ERROR,
        title="Removing more in the first step can leave more in the end",
        place="Lemma 4.3",
        printed="""From a tree, remove at least all subtrees of up to x vertices, then at least all
        paths of ℓ or more vertices of degree 2, and then at least all vertices of degree 0 or 1.
        Degrees are taken in what is left at each step. At most a share 1/(1 + (x + 1)/2ℓ) of the
        vertices stays.""",
        working="""
        • Take the path 0, 1, …, 122, with x = 30 and ℓ = 2. The bound is 123/(1 + 31/4) = 14.06.
        • Step 1 has to remove 30 vertices at either end. Let it also remove 33, 37, …, 89. That
        leaves 16 paths of 3 vertices, from 30–31–32 to 90–91–92.
        • Only the middle of each has degree 2, so step 2 need not remove anything.
        • Step 3 removes the ends of each, and the 16 middles stay.""",
        repair="""Step 1 removes the small subtrees and nothing else, as the proof assumes.
        Algorithm 1, whose first step may remove more, then needs a word of its own: its lines 7 to
        9 also remove paths that hang from nothing, however short.""",
        main_theorem="""Theorems 1.1 and 1.2 survive. No tree was found on which an iteration of
        Algorithm 1 misses the bound.""",
        forms=[
            wrong_on_graph(
                printed_at_least,
                families.path(123),
                lambda graph: _shrinks_enough(graph, range(_LARGE_X, _LARGE_X + 1)),
            ).against("lemma-4.3")
        ],
    ),
    Erratum(
        "forest/new-leaf",
        Grade.GAP,
        title="Removing the end of a path can make a new leaf",
        place="The proof of Lemma 4.6",
        printed="""An iteration of Algorithm 1 does all three steps of Lemma 4.3, with ℓ = 3. Line 8
        removes the inside of each long path of degree-2 vertices, and line 9 its ends together with
        the leaves. The proof says that removing those ends makes no new vertex of degree 1.""",
        working="""
        • Take a centre 0 with three legs, of 5, 5 and 2 vertices, and x = 1. Removing the leaves
        makes the legs 4, 4 and 1 long.
        • In Lemma 4.3, step 2 removes the first three vertices of both long legs. The centre then
        has degree 1, and step 3 removes it.
        • In Algorithm 1, line 8 removes no neighbour of the centre. It still has degree 3 at
        line 9, and stays.""",
        repair="""Such a vertex waits for the next iteration. The proof of Lemma 4.3 does not count
        on its removal, so the bound on what is left holds all the same.""",
        main_theorem="Theorems 1.1, 1.2 and 4.8 stand.",
        forms=[
            wrong_on_graph(printed_iteration, families.spider([5, 5, 2]), _iteration_rakes).against(
                "lemma-4.6"
            )
        ],
    ),
    Erratum(
        "forest/one-rake",
        Grade.GAP,
        title="Lines 8 and 9 remove leaves once, and the process twice",
        place="Corollary 4.7",
        printed="""Lines 8 and 9 of Algorithm 1, by themselves, correspond to the three steps of
        Lemma 4.3 with x = 1 and ℓ = 3.""",
        working="""
        • Take a centre 0 with three leaves. In Lemma 4.3, step 1 removes the leaves, and step 3
        the centre.
        • Every vertex is the centre or beside it, so line 8 removes nothing. Line 9 removes the
        leaves, and the centre stays.""",
        repair="""The two lines remove the leaves and the long paths of degree-2 vertices. What the
        corollary is used for, that a constant share goes, still holds: on every tree tried, at most
        3/4 stays.""",
        main_theorem="Theorem 1.2 stands.",
        forms=[
            wrong_on_graph(printed_two_lines, families.star(4), _two_lines_rake).against(
                "corollary-4.7"
            )
        ],
    ),
]
