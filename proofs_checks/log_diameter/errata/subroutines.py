"""The errata of Algorithm 1's subroutines, and of Algorithm 2 (sections 3.1 and 4)."""

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter import printed
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, SHRINK, small_budgets
from mpcheck.invariants.log_diameter import progress, subroutines
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import wrong_statement, wrong_step
from mpcheck.reference.graphs.contraction import Shrunk
from mpcheck.reference.runs.cases import Case


@invariant("log-diameter/printed-shrinking", Shrunk)
def printed_shrinking(step: Shrunk) -> bool:
    """Any graph shrinks to at most γn vertices, for a constant γ < 1."""
    n = len(step.before.vertices)
    at_most(len(step.after.vertices), n * 323 / 324, "the number of vertices left")
    return True


_ON_A_PRAM = ("log-diameter/pram-connectivity",)

ERRATA = [
    Erratum(
        "log-diameter/saturation",
        Grade.SLIP,
        title="A vertex that has spent its budget is not saturated",
        place="RelabelIntraLevel, step 1",
        printed="""Connect2Hops adds edges at v until v has b(v) neighbours of its level or above.
        A vertex is saturated, and so may rise, if more than b(v) active neighbours have its
        level.""",
        working="""
        • Take the cycle on 4 vertices, with every budget 2. Each vertex has 2 neighbours, so
        Connect2Hops adds nothing.
        • No vertex has more than 2 neighbours, so none is saturated, and none rises.
        • The iteration changes nothing, and the graph is no clique, so the loop never ends. For
        any whole budget b, a connected b-regular graph that is no clique does the same.""",
        repair="""At least b(v) such neighbours saturate a vertex, as the proofs of Claim 3.7 and
        Lemma 3.8 have it. Both steps round b(v) to the same whole number.""",
        main_theorem="Theorem 1 survives.",
        forms=[
            wrong_step(
                printed.more_than_budget,
                Case(CONNECTIVITY, families.cycle(4), small_budgets(2)),
                breaks=subroutines.loop_progresses,
            ).against("algorithm-1")
        ],
        also_in=_ON_A_PRAM,
    ),
    Erratum(
        "log-diameter/two-hop-set",
        Grade.SLIP,
        title="A vertex may spend its budget on itself and its neighbours",
        place="Connect2Hops",
        printed="""H(v) is the set of vertices that share a neighbour with v, all three being of
        one level. The vertex v fills what is left of its budget with arbitrary vertices of
        H(v).""",
        working="""
        • Take the cycle 0–1–2–3, with every budget 3. Each vertex has room for one more neighbour.
        • A vertex shares a neighbour with itself, so H(0) = {0, 2}, and likewise for the others.
        Let each pick itself.
        • No edge is added, and with 2 neighbours no vertex is saturated. The same picks are open
        in every iteration, so the loop need never end.""",
        repair="""H(v) leaves out v and its neighbours. The proof of Lemma 3.17 speaks of the picks
        as new vertices.""",
        main_theorem="Theorem 1 survives.",
        forms=[
            wrong_step(
                printed.known_vertices_count,
                Case(CONNECTIVITY, families.cycle(4), small_budgets(3), chooser="nearest"),
                breaks=subroutines.loop_progresses,
            ).against("algorithm-1")
        ],
        also_in=_ON_A_PRAM,
    ),
    Erratum(
        "log-diameter/leader-level",
        Grade.SLIP,
        title="Leaders rise before their followers look for them",
        place="RelabelIntraLevel, steps 4 and 5",
        printed="""Step 4 raises the level of each leader. In step 5, every other saturated vertex
        chooses a leader within two hops whose level equals its own.""",
        working="""
        • Take the path 0–1–2, with every budget 2. Connect2Hops makes it a triangle, and each
        vertex has the 2 neighbours that are meant to saturate it.
        • Let some of them lead, and not the vertex 1. For so small a graph, that needs a lower
        probability than the paper's, such as 1/2.
        • After step 4 the leaders have level 1, and the vertex 1 has level 0. It finds no leader of
        its level, and does not rise in this iteration, against Claim 3.7.""",
        repair="Step 5 compares the levels from before step 4, as the proof of Claim 3.4 does.",
        main_theorem="Theorem 1 survives.",
        forms=[
            wrong_step(
                printed.levels_after_rising,
                Case(CONNECTIVITY, families.path(3), small_budgets(2)),
                breaks=progress.saturated_vertices_rise,
            ).against("algorithm-1")
        ],
        also_in=_ON_A_PRAM,
    ),
    Erratum(
        "log-diameter/isolated-vertices",
        Grade.REMARK,
        title="Isolated vertices do not shrink",
        place="Lemma 4.1",
        printed="""Any graph on n vertices is turned into one with the same components and at most
        γn vertices, for a constant γ < 1.""",
        working="""
        • Take a graph of one vertex, or of n vertices and no edge.
        • It has n components, so n vertices have to stay.""",
        repair="The graph has no isolated vertex. The proof assumes so, and sets them aside.",
        main_theorem="Theorem 1 is untouched.",
        forms=[
            wrong_statement(printed_shrinking, Case(SHRINK, families.path(1))).against("lemma-4.1")
        ],
    ),
]
