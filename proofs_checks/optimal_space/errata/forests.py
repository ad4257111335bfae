"""The errata of the claims in `optimal_space.forests`."""

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.optimal_space import printed
from mpcheck.fuzz.optimal_space.workloads import TREES
from mpcheck.invariants.common import cc_shrinking
from mpcheck.invariants.optimal_space import small_cycles
from mpcheck.proofs_checks.statements.errata import Kind, wrong_step
from mpcheck.reference.runs.cases import Case

ERRATA = [
    wrong_step(
        printed.finished_cycles_count,
        Kind.EDGE_CASE,
        "Finished cycles are dropped. Line 7 assigns to B, not T, never lowers it, and has a "
        "cap of at least 2.",
        Case(TREES, families.disjoint_union([families.path(2)] * 8)),
        breaks=small_cycles.step_two_removes,
    ).affecting("optimal-space/algorithm-1"),
    wrong_step(
        printed.isolated_vertices_toured,
        Kind.EDGE_CASE,
        "Isolated vertices are labelled apart.",
        Case(TREES, families.path(1)),
        breaks=cc_shrinking.keeps_components,
    ).affecting("optimal-space/observation-3.1"),
]
