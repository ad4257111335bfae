"""The errata of Algorithm 4 (section 8.2)."""

from mpcheck.fuzz.forest import printed
from mpcheck.fuzz.forest.workloads import VIEWS, limits
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.forest import progress, views
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_step,
)
from mpcheck.reference.runs.cases import Case

ERRATA = [
    Erratum(
        "forest/forgotten-directions",
        Grade.SLIP,
        title="A vertex forgets the directions that it does not explore",
        place="Algorithm 4, line 8",
        printed="""An active vertex v replaces its view S_v by {v} ∪ Exp(X, k), where X is the set
        of directions that probing allows. Lemma 8.7 says that a view never shrinks.""",
        working="""
        • Take the single edge 0–1, with k = 2 and n^ε read as 2. At first S_0 = {0, 1}.
        • No direction is blocked, so Algorithm 5 leaves out the largest, which is the only one.
        Then X is empty, and S_0 becomes {0}.
        • Likewise S_1 becomes {1}, so lines 9 to 11 bring nothing back.""",
        repair="Line 8 sets S_v to S_v ∪ Exp(X, k), as part 2 of Lemma 8.7 needs.",
        main_theorem="Lemma 8.4 and Theorems 1.1 and 1.2 survive.",
        forms=[
            wrong_step(
                printed.forgets_other_directions,
                Case(VIEWS, families.path(2), limits(2, 2)),
                breaks=views.views_only_grow,
            ).against("algorithm-4", "lemma-8.7")
        ],
    ),
    Erratum(
        "forest/blocking-threshold",
        Grade.SLIP,
        title="The definition of a blocked direction lacks a factor of k",
        place="Section 8.2.3",
        printed="""A direction of v is blocked if its estimate U is above n^ε. The estimate adds up,
        over the vertices w that v knows that way, what w knows from itself onward within distance k
        of v.""",
        working="""
        • Take the path 0, 1, …, 7, with k = 4 and n^ε read as 4. The vertex 3 is important, since
        only 0, 1, 2 and 3 lie outside its direction 4.
        • In iteration 1, let ties leave out the lower neighbour. Then 1 looks toward 0, and 2 to 6
        look upward, so that 3 learns of 5, 4 of 6, and 5 of 7.
        • In iteration 2, the direction 4 of the vertex 3 has U = |{4, 5, 6}| + |{5, 6, 7}| = 6, and
        is blocked. Now 3 learns of 1, and 2 of 0.
        • In iteration 3, its direction 2 has U = |{2, 1, 0}| + |{1, 0}| = 5, and is blocked too,
        though it holds 3 vertices. So 3 never learns of 0, and completes neither direction.""",
        repair="The threshold is k·n^ε, as in line 3 of Algorithm 5.",
        main_theorem="Lemma 8.4 is untouched, since the pseudocode has the right threshold.",
        forms=[
            wrong_step(
                printed.blocks_above_m,
                Case(VIEWS, families.path(8), limits(4, 4)),
                breaks=progress.important_become_knowledgeable,
            ).against("algorithm-4")
        ],
    ),
]
