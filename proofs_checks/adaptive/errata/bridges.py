"""The errata of BC-labelling (section 9)."""

from mpcheck.fuzz.adaptive import printed
from mpcheck.fuzz.adaptive import workloads as runs_of
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.answers import general_answers as answers
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import wrong_step
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case

_READ_OFF_THE_LABELS = ("adaptive/articulation-points", "adaptive/two-edge-components")

ERRATA = [
    Erratum(
        "adaptive/missed-bridge",
        Grade.ERROR,
        title="BC-labelling misses bridges",
        place="Algorithm 12, step 5, and the test for a bridge below it",
        printed="""The algorithm takes any spanning tree and any root, and numbers the vertices in
        preorder (PN). Low(v) and High(v) are the least and the greatest number among v and the ends
        of the non-tree edges that touch v's subtree. Size(v) is the number of vertices below v.
        By Equation (1), the tree edge from v to its parent p is critical if PN(p) ≤ Low(v) and
        High(v) ≤ PN(p) + Size(v). Step 5 deletes the critical edges from the graph, and finds the
        components of the rest. The edge from v to p is reported as a bridge if v is alone in its
        component.""",
        working="""
        • Take the triangle 1, 2, 3, and join a vertex 0 to 3. The edges are 0–3, 1–3, 1–2 and 2–3,
        and 0–3 is a bridge.
        • Take the spanning path 0–3–1–2, with the root 0. Then PN(0) = 0, PN(3) = 1, PN(1) = 2 and
        PN(2) = 3. The one non-tree edge is 2–3, whose ends have the numbers 3 and 1.
        • The subtrees of 3, 1 and 2 all hold the vertex 2, so all three have Low = 1 and High = 3.
        • Read Size(p) for Size(v), which mends a separate slip. Then 0–3 is critical, since 0 ≤ 1
        and 3 ≤ 0 + 3. So is 3–1, since 1 ≤ 1 and 3 ≤ 1 + 2. The edge 1–2 is not, since PN(1) = 2 is
        above Low(2) = 1.
        • Deleting 0–3 and 3–1 leaves the edges 1–2 and 2–3, and so the components {0} and
        {1, 2, 3}. The vertex 3 is not alone, so the bridge 0–3 is not reported.
        • With Size(v) as printed, 3 ≤ 0 + 2 and 3 ≤ 1 + 1 both fail. No edge is critical, and again
        3 is not alone.""",
        repair="""Step 5 also deletes each non-tree edge that joins a vertex to one of its
        ancestors, which PN and Size tell in O(1) rounds. Here that is 2–3. The components become
        {0}, {3} and {1, 2}, and 0–3 is reported. A component may have several top vertices, which
        are siblings, and its head is their parent.""",
        main_theorem="""Lemma 9.1 and Theorem 8 survive with the repair, at the same cost. No other
        section uses the labelling.""",
        forms=[
            wrong_step(
                printed.keeps_back_edges,
                Case(runs_of.BRIDGES, Graph.of([(0, 3), (1, 3), (1, 2), (2, 3)])),
                breaks=answers.are_bridges,
            ).against("algorithm-12")
        ],
        also_in=_READ_OFF_THE_LABELS,
    ),
    Erratum(
        "adaptive/subtree-size",
        Grade.SLIP,
        title="The test for a critical edge takes the size of the wrong subtree",
        place="Equation (1), below Algorithm 12",
        printed="""The tree edge from v to its parent p(v) is critical if PN(p(v)) ≤ Low(v) and
        High(v) ≤ PN(p(v)) + Size(v). Here PN is the preorder number, Low and High start from PN(v),
        and Size starts from 0.""",
        working="""
        • Take the single edge 0–1, with the root 0. Then PN(0) = 0, High(1) = 1 and Size(1) = 0.
        • The test 1 ≤ 0 + 0 fails, so the edge is not critical, and 0 and 1 stay in one component.
        The bridge 0–1 is not reported.
        • It does not help to count v in Size(v). If a root has two leaves, the second has High = 2,
        and 2 ≤ 0 + 1 fails.""",
        repair="""It is Size(p(v)), the number of vertices below the parent, so that the two bounds
        are the first and the last number of the parent's subtree.""",
        main_theorem="Theorem 8 survives.",
        forms=[
            wrong_step(
                printed.size_of_the_child,
                Case(runs_of.BRIDGES, families.path(2)),
                breaks=answers.are_bridges,
            ).against("algorithm-12")
        ],
        also_in=_READ_OFF_THE_LABELS,
    ),
]
