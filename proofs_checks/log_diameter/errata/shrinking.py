"""The errata of the claims in `log_diameter.shrinking`."""

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import SHRINK
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.proofs_checks.statements.errata import Kind, wrong_statement
from mpcheck.reference.graphs.contraction import Shrunk
from mpcheck.reference.runs.cases import Case


@invariant("log-diameter/printed-shrinking", Shrunk)
def printed_shrinking(step: Shrunk) -> bool:
    """Any graph shrinks to at most γn vertices, for a constant γ < 1."""
    n = len(step.before.vertices)
    at_most(len(step.after.vertices), n * 323 / 324, "the number of vertices left")
    return True


ERRATA = [
    wrong_statement(
        printed_shrinking,
        Kind.EDGE_CASE,
        "The graph has no isolated vertex, as the proof assumes. Theorem 1 sets them aside "
        "before every call.",
        Case(SHRINK, families.path(1)),
    ).affecting("log-diameter/lemma-4.1"),
]
