"""The errata of good sets and their peeling (sections 5 and 8.8)."""

from collections.abc import Callable

from mpcheck.fuzz.forest import printed
from mpcheck.fuzz.forest.workloads import DECOMPOSITION, VIEWS, limits
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.forest import decomposition, views
from mpcheck.invariants.forest.history import Exponentiated, SubtreesPeeled
from mpcheck.invariants.watching.invariant import at_most, invariant, require
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_formula,
    wrong_statement,
    wrong_step,
)
from mpcheck.reference.runs.cases import Case


@invariant("forest/printed-coverage", SubtreesPeeled)
def printed_coverage(call: SubtreesPeeled) -> bool:
    """Each vertex of a subtree of n^(δ/10) vertices has a good set, and gets a layer."""
    missed = call.in_small_subtrees - call.layers.keys()
    require(not missed, f"{sorted(missed)} lie in small subtrees, and got no layer")
    return True


@invariant("forest/printed-important-views", Exponentiated)
def printed_important_views(step: Exponentiated) -> bool:
    """An important vertex knows fewer than n^(3ε) vertices."""
    return views.check_important_views(step)


def _induction_reaches_v(radius: Callable[[int, int], int]) -> None:
    """The proof of Lemma 5.4 speaks at step i of the vertices within `radius(L, i)` of v."""
    for last in range(1, 65):
        reach = radius(last, last)
        require(reach >= 0, f"for L = {last}, the last step is about distances of at most {reach}")
        for i in range(1, last + 1):
            at_most(radius(last, i), 3 * last - 2, "the radius, against that of the first part,")
            at_most(radius(last, i) + 3, radius(last, i - 1), "the distance of a great-grandchild")


ERRATA = [
    Erratum(
        "forest/induction-radius",
        Grade.GAP,
        title="An induction ends before it reaches v",
        place="The proof of Lemma 5.4",
        printed="""By induction on i up to L, a vertex within distance L − 3i of v whose layer is
        above i has a subtree of at least 2^i vertices. The proof ends by applying this to v itself,
        with i = L.""",
        working="""
        • For i = L, the distance has to be at most L − 3L = −2L. For L = 1 that is −2.
        • The vertex v is at distance 0, so the last step says nothing of it.""",
        repair="""The distance is at most 3L − 3i. That is 0 for i = L, and for i ≥ 1 it is within
        the 3L − 2 that the first part of the proof allows.""",
        main_theorem="The lemma stands, and so do Theorems 1.1 and 1.2.",
        forms=[
            wrong_formula(
                lambda: _induction_reaches_v(lambda last, i: last - 3 * i),
                lambda: _induction_reaches_v(lambda last, i: 3 * last - 3 * i),
            ).against("lemma-5.4")
        ],
    ),
    Erratum(
        "forest/set-without-owner",
        Grade.GAP,
        title="The set that is built for v does not hold v",
        place="The proof of Lemma 5.2, in section 8.8",
        printed="""U_v is the union, over all directions of v but one, of the vertices that lie that
        way within distance k. It is said to be a good set for v.""",
        working="""
        • Take the single edge 0–1. The vertex 0 has one direction, which is left out, so U_0 is
        empty.
        • Definition 5.1 asks that a good set for v holds v, which lies in none of its own
        directions.""",
        repair="U_v holds v too.",
        main_theorem="The lemma stands, and so do Theorems 1.1 and 1.2.",
        forms=[
            wrong_step(
                printed.sets_without_owner,
                Case(DECOMPOSITION, families.path(2), limits(2, 2)),
                breaks=decomposition.sets_are_good,
            ).against("lemma-5.2")
        ],
    ),
    Erratum(
        "forest/small-n",
        Grade.REMARK,
        title="n^ε is large enough only for very large n",
        place="Lemma 8.12, and Lemmas 4.4 and 5.2 through section 8.8",
        printed="""With ε = δ/8, an important vertex knows fewer than n^(3ε) vertices. Each vertex
        of a subtree of up to n^(δ/10) vertices has a good set and gets a layer, by Lemma 8.4 with
        k = 100 log n. That lemma asks for k ≤ n^ε.""",
        working="""
        • Take the single edge 0–1, and δ = 1/2. Then n^ε = 1.04, and both vertices are important.
        Each knows 2 vertices, and n^(3ε) = 1.14.
        • Section 8.8 asks for k = 100, and Lemma 8.4 allows k = 1. With k = 1, neither vertex
        gets a layer.
        • The proof of Lemma 8.12 needs n^ε > 1.62, which is n > 2,207. And 100 log n ≤ n^ε needs n
        of about 2^232.""",
        repair="""The three lemmas are for large n. At other sizes, n^ε ≥ 2 is enough for
        Lemma 8.12, and a radius k above 3⌈log(|U| + 1)⌉ makes a set U good.""",
        main_theorem="Theorems 1.1 and 1.2 are asymptotic, and are untouched.",
        forms=[
            wrong_statement(
                printed_important_views, Case(VIEWS, families.path(2), profile="paper")
            ).against("lemma-8.12"),
            wrong_statement(
                printed_coverage,
                Case(DECOMPOSITION, families.path(2), {"peeling_rounds": 0}, "paper"),
            ).against("lemma-4.4", "lemma-5.2"),
        ],
    ),
]
