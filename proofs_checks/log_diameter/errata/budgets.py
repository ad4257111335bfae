"""The errata of the claims in `log_diameter.budgets`."""

from mpcheck.fuzz.log_diameter.workloads import PAPER_STAR
from mpcheck.invariants.log_diameter import space
from mpcheck.invariants.log_diameter.history import Iteration
from mpcheck.invariants.watching.invariant import invariant
from mpcheck.proofs_checks.statements.errata import Kind, wrong_statement


@invariant("log-diameter/printed-squared-budgets", Iteration)
def printed_squared_budgets(step: Iteration) -> bool:
    """Σb² ≤ T after every iteration, for α = 5 and any n."""
    return space.check_squared_budgets(step, 0)


ERRATA = [
    wrong_statement(
        printed_squared_budgets,
        Kind.SMALL_N,
        "Σb² grows at a level where L·√b > L + R. On average that is so until b ≥ 9 log² n, "
        "which for α = 5 means n ≥ 2^81. The bound carries that growth as a term.",
        PAPER_STAR,
    ).affecting("log-diameter/lemma-3.21"),
]
