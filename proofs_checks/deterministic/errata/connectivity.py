"""The errata of the claims in `deterministic.connectivity`."""

import math
from itertools import product

from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.deterministic.connectivity import _phases_with_room
from mpcheck.proofs_checks.statements.errata import Kind, wrong_formula


def printed_phase_count() -> None:
    """The rounds are O(log D · log(log n / (2^(2 + γ) log n)))."""
    for log_n, gamma in product(range(1, 30), (0, 0.25, 0.5)):
        factor = math.log2(log_n / (math.pow(2, 2 + gamma) * log_n))
        require(factor >= 0, f"for n = 2^{log_n} and γ = {gamma} the second factor is {factor:g}")


ERRATA = [
    wrong_formula(
        printed_phase_count,
        Kind.MISPRINT,
        "The denominator is 2 + γ log n, as in Corollary 1.1 and Theorem 4.8.",
        lambda: require(_phases_with_room(20, 0.5) > 0, "the factor is not positive"),
    ).affecting("deterministic/theorem-4.4"),
]
