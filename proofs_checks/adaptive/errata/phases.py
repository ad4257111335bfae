"""The errata of the independent set, connectivity and spanning forests (sections 5 to 7)."""

from mpcheck.fuzz.adaptive import printed
from mpcheck.fuzz.adaptive import workloads as runs_of
from mpcheck.fuzz.adaptive.workloads import PHASES_ONLY
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.adaptive import mis, phases
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import wrong_step
from mpcheck.reference.runs.cases import Case

_ROOM_FOR_TEN = {**PHASES_ONLY, "space_factor": 50, "budget_cap": 50, "machine_factor": 1024}
"""On a cycle, T = 100n. The caps on d are lifted, since at this n they are below 10."""

ERRATA = [
    Erratum(
        "adaptive/unsettled-vertex",
        Grade.SLIP,
        title="A query that runs out of neighbours settles nothing",
        place="Algorithm 5",
        printed="""The query of v goes through v's remaining neighbours in the order of the
        permutation. It puts v into the independent set on meeting a later neighbour, and rules v
        out on meeting a neighbour in the set. Nothing follows the loop.""",
        working="""
        • Take the path 0–1–2, in that order. The query of 0 meets the later vertex 1, so 0 joins
        the set, and 1 is removed.
        • The query of 2 meets only the earlier vertex 1, which is not in the set. The loop ends,
        and 2 is still unknown.
        • From then on 2 has no neighbour, so it stays unknown, and Algorithm 4 never ends. A graph
        of one vertex does the same.""",
        repair="After the loop, v joins the set, as in step 3 of Algorithm 3.",
        main_theorem="Theorem 2 survives.",
        forms=[
            wrong_step(
                printed.never_joins_after_the_loop,
                Case(runs_of.MIS, families.path(n), {"order": "by-id", "capacity": 4}),
                breaks=mis.queries_follow_algorithm,
            ).against("algorithm-5")
            for n in (3, 1)
        ],
    ),
    Erratum(
        "adaptive/lowest-neighbour",
        Grade.SLIP,
        title="Two vertices are contracted to each other",
        place="Algorithm 7, step 2(c), and Algorithm 9, step 3(d)",
        printed="A vertex of degree below d is contracted to its neighbour of lowest id.",
        working="""
        • Take the single edge 0–1, and d = 2. Both vertices have degree 1.
        • So 0 is mapped to 1, and 1 to 0. The new graph is the same edge, and the loop never
        ends.""",
        repair="""The vertex itself counts among the candidates. A small component, which the proof
        of Theorem 3 shows to be a clique by then, goes to its least vertex as a whole.""",
        main_theorem="Theorems 3 and 4 survive.",
        forms=[
            wrong_step(
                printed.to_lowest_neighbour,
                Case(algorithm, families.path(2)),
                breaks=phases.contractions_do_not_overlap,
            ).against(name)
            for algorithm, name in (
                (runs_of.CONNECTIVITY, "algorithm-7"),
                (runs_of.MSF, "algorithm-9"),
            )
        ],
        also_in=("adaptive/spanning-forest",),
    ),
    Erratum(
        "adaptive/budgets-outgrow-space",
        Grade.GAP,
        title="The squared budgets can outgrow the space",
        place="The proof of Theorem 3, which Theorem 4 shares",
        printed="""The budget d starts at √(T/n), which is Ω(log n), and becomes d^1.4 in each
        phase, up to n^(ε/3). The squared budgets are said to sum to O(T) throughout, because the
        vertices shrink by a factor of d / log n while d² grows by a factor of d^0.8.""",
        working="""
        • Together, those factors multiply the sum by log n / d^0.2. That is at most 1 only if
        d ≥ log⁵ n. For d = Θ(log n) it is Θ(log^0.8 n), which grows with n.
        • For an instance, take a cycle of 100 vertices and T = 10,000, so that d = 10. Leave out
        the cap of n^(ε/3), which for large n is far above these budgets.
        • A vertex leads with probability ln n / d = 0.46, and d becomes 25. With about 46 leaders,
        the sum is about 46 · 25² = 28,750.""",
        repair="""Each phase also holds d to √(T/n′), where n′ is the number of vertices left. Or
        the shrinking of Lemma 6.2 goes on until d ≥ log⁵ n.""",
        main_theorem="Theorems 3 and 4 are not refuted, and their bounds stand with the repair.",
        forms=[
            wrong_step(
                printed.budget_always_grows,
                Case(runs_of.CONNECTIVITY, families.cycle(100), _ROOM_FOR_TEN, "paper"),
                breaks=phases.squared_budgets,
            ).against("theorem-3", "theorem-4")
        ],
        also_in=(runs_of.MSF, "adaptive/spanning-forest"),
    ),
]
