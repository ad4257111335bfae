"""The errata of the claims in `forest.theorems`."""

from mpcheck.fuzz.forest import printed
from mpcheck.fuzz.forest import workloads as runs_of
from mpcheck.invariants.common import runs
from mpcheck.proofs_checks.statements.errata import Kind, wrong_step
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case

ERRATA = [
    wrong_step(
        printed.matched_vertices_accept,
        Kind.EDGE_CASE,
        "A matched vertex refuses.",
        Case(runs_of.MATCHING, Graph.of([(0, 2), (1, 2)])),
        breaks=runs.is_maximal_matching,
    ).affecting("forest/theorem-6.5"),
]
