"""The erratum of the path argument (Lemma 3.11)."""

from fractions import Fraction

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, small_budgets
from mpcheck.invariants.log_diameter import path_argument as argument
from mpcheck.invariants.log_diameter.history import LoopEnded
from mpcheck.invariants.log_diameter.path_argument import Mask, Potentials
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import wrong_formula, wrong_statement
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


def _sum_without_the_middle(rule: argument.PotentialRule) -> None:
    total = sum(rule([Fraction(1)] * 5, (True, True, False, True, True)))
    at_most(float(total), 5, "with the mask 11011, the sum of the potentials")


ERRATA = [
    Erratum(
        "log-diameter/potential-sum",
        Grade.SLIP,
        title="Vertices that stay on the path give potential away and lose none",
        place="Equation (3), in the proof of Lemma 3.11",
        printed="""A mask K says which vertices stay on a path. One that stays keeps its potential.
        It also gains a quarter of the potential at every position on either side of it, up to but
        not including the second vertex that stays. Claim 3.14 says that the potentials then sum to
        at most D + 1.""",
        working="""
        • Take a path of 5 vertices, so that D + 1 = 5. Each has potential 1. Let K = 11011, which
        drops the middle one.
        • The first vertex gains from positions 2 and 3, and has 1.5. The second gains from
        positions 1, 3 and 4, and has 1.75. The other two mirror them.
        • The sum is 6.5, which is above 5.""",
        repair="""The sums take only the dropped positions, those with K_j = 0, as the sketch in
        section 2.1 does. Here each of the four then has 1.25.""",
        main_theorem="Lemma 3.11 and Theorem 1 survive.",
        forms=[
            wrong_formula(
                lambda: _sum_without_the_middle(_as_printed),
                lambda: _sum_without_the_middle(argument.pass_potentials),
            ).against("claim-3.14"),
            wrong_statement(
                printed_potential_sum, Case(CONNECTIVITY, families.path(10), small_budgets(10))
            ).against("claim-3.14"),
        ],
    )
]
