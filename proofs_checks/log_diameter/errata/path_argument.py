"""The errata of the claims in `log_diameter.path_argument`."""

from fractions import Fraction

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, small_budgets
from mpcheck.invariants.log_diameter import path_argument as argument
from mpcheck.invariants.log_diameter.history import LoopEnded
from mpcheck.invariants.log_diameter.path_argument import Mask, Potentials
from mpcheck.invariants.watching.invariant import invariant
from mpcheck.proofs_checks.statements.errata import Kind, wrong_statement
from mpcheck.reference.runs.cases import Case


def _as_printed(potentials: Potentials, mask: Mask) -> Potentials:
    return [
        potentials[i] + Fraction(sum(potentials[j] for j in argument.donors(mask, i)), 4)
        for i in range(len(mask))
        if mask[i]
    ]


@invariant("log-diameter/printed-potential-sum", LoopEnded)
def printed_potential_sum(end: LoopEnded) -> bool:
    """Equation (3) sums over all of l_i to r_i, so a kept vertex gives a quarter and loses none."""
    return argument.check_potential_sum(end, _as_printed)


ERRATA = [
    wrong_statement(
        printed_potential_sum,
        Kind.MISPRINT,
        "The sums take only the dropped vertices, those with K_j = 0, as the sketch in "
        "section 2.1 does.",
        Case(CONNECTIVITY, families.path(10), small_budgets(10)),
    ).affecting("log-diameter/claim-3.14"),
]
