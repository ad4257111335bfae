"""The errata of the claims in `optimal_space.general`."""

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.optimal_space import printed
from mpcheck.fuzz.optimal_space.workloads import CONNECTIVITY
from mpcheck.invariants.optimal_space import general
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.proofs_checks.statements.errata import Kind, wrong_statement, wrong_step
from mpcheck.reference.optimal_space.events import GeneralShrunk
from mpcheck.reference.runs.cases import Case


@invariant("optimal-space/printed-vertex-count", GeneralShrunk)
def printed_vertex_count(step: GeneralShrunk) -> bool:
    """H has O(m/t) vertices on average, for any graph."""
    at_most(
        len(step.shrunk.vertices), 4 * len(step.graph.edges) / step.reach, "|V(H)|, against 4m/t,"
    )
    return True


ERRATA = [
    wrong_step(
        printed.isolated_vertices_stay,
        Kind.EDGE_CASE,
        "Each call drops its isolated vertices. Also, t is 2^√(T/n) and at least 2, and the "
        "probability is at most 1.",
        Case(
            CONNECTIVITY,
            families.disjoint_union([families.path(2)] * 500),
            {"total_factor": 1e6},
        ),
        breaks=general.recursion_ends,
    ).affecting("optimal-space/algorithm-2"),
    wrong_statement(
        printed_vertex_count,
        Kind.EDGE_CASE,
        "Only vertices with an edge are counted. A matching leaves m others, whatever t is.",
        Case(CONNECTIVITY, families.disjoint_union([families.path(2)] * 50), {"space_factor": 8}),
    ).affecting("optimal-space/lemma-4.2"),
]
