"""The errata of connectivity in general graphs (section 4)."""

import math
from collections.abc import Callable

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.optimal_space import printed
from mpcheck.fuzz.optimal_space.workloads import CONNECTIVITY
from mpcheck.invariants.optimal_space import general
from mpcheck.invariants.watching.invariant import at_most, invariant, require
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_formula,
    wrong_on_graph,
    wrong_statement,
    wrong_step,
)
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.optimal_space.events import GeneralShrunk
from mpcheck.reference.optimal_space.general import sampling_probability
from mpcheck.reference.runs.cases import Case


@invariant("optimal-space/printed-vertex-count", GeneralShrunk)
def printed_vertex_count(step: GeneralShrunk) -> bool:
    """H has O(m/t) vertices on average. The constant 4 is ours."""
    at_most(
        len(step.shrunk.vertices), 4 * len(step.graph.edges) / step.reach, "|V(H)|, against 4m/t,"
    )
    return True


def printed_probability(graph: Graph) -> None:
    """p = √(m/n)."""
    at_most(math.sqrt(len(graph.edges) / len(graph.vertices)), 1, "the probability")


def _space_grows(step: Callable[[int], float]) -> None:
    for space in range(25, 100):
        after = step(space)
        require(after > space, f"{space} words for each vertex become {after:g}")


def _matching(edges: int) -> Graph:
    return families.disjoint_union([families.path(2)] * edges)


ERRATA = [
    Erratum(
        "optimal-space/finished-components",
        Grade.SLIP,
        title="Finished components keep the recursion going",
        place="Algorithm 2, and Lemma 4.2 with its construction in section 4.3",
        printed="""ShrinkGeneral contracts a graph of m edges to one with O(m/t) vertices on
        average. Algorithm 2 recurses on the result until T/n = n^Ω(1), where n is the number of
        vertices of the current graph.""",
        working="""
        • Take m disjoint edges. Contraction leaves a vertex for each component, so m vertices
        stay, whatever t is.
        • With T = O(m), every later call has those m vertices, and T/n stays constant.
        • For m = 500 and T = 6,000 it stays at 12, and the recursion never ends.""",
        repair="""Each call sets its isolated vertices aside, and Lemma 4.2 counts only vertices
        with an edge. Section 3 treats finished cycles in that way.""",
        main_theorem="Theorem 1.2 survives.",
        forms=[
            wrong_step(
                printed.isolated_vertices_stay,
                Case(CONNECTIVITY, _matching(500), {"total_factor": 1e6}),
                breaks=general.recursion_ends,
            ).against("algorithm-2"),
            wrong_statement(
                printed_vertex_count, Case(CONNECTIVITY, _matching(50), {"space_factor": 8})
            ).against("lemma-4.2"),
        ],
    ),
    Erratum(
        "optimal-space/sampling-probability",
        Grade.SLIP,
        title="The probability of sampling an edge is upside down",
        place="Corollary 4.4",
        printed="Each edge is sampled with probability p = √(m/n).",
        working="""
        • Take the complete graph on 4 vertices, which has 6 edges.
        • Then p = √(6/4) = 1.22, which is no probability.""",
        repair="It is √(n/m), as in line 5 of Algorithm 2, and at most 1.",
        main_theorem="Theorem 1.2 is untouched, since the algorithm has the right form.",
        forms=[
            wrong_on_graph(
                printed_probability,
                families.clique(4),
                lambda g: at_most(sampling_probability(len(g.vertices), len(g.edges)), 1, "p"),
            ).against("corollary-4.4")
        ],
    ),
    Erratum(
        "optimal-space/lost-exponent",
        Grade.REMARK,
        title="A power reads as a product, probably through the extraction",
        place="Algorithm 2, line 9, and section 4.1",
        printed="""ShrinkGeneral is called with t = 2√(T/n), up to √S. That is also what the space
        for each vertex grows to.""",
        working="""
        • Take T/n = 25. Then 2√25 = 10, so the space for each vertex would fall.
        • With the power, it is 2^√25 = 32.""",
        repair="It is 2^√(T/n), as in Observation 4.7.",
        main_theorem="Theorem 1.2 is untouched.",
        forms=[
            wrong_formula(
                lambda: _space_grows(lambda space: 2 * math.sqrt(space)),
                lambda: _space_grows(lambda space: math.pow(2, math.sqrt(space))),
            ).against("algorithm-2")
        ],
    ),
]
