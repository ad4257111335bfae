"""The errata of the claims in `deterministic.hashing`."""

import math

from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.deterministic.hashing import _events_are_likely
from mpcheck.proofs_checks.statements.errata import Kind, wrong_formula


def printed_independence() -> None:
    """k = 15 log_b n is an even number."""
    for log_n in range(59, 100):
        for log_b in range(math.ceil(10 * math.log2(log_n)), log_n + 1):
            k = 15 * log_n / log_b
            require(k % 2 == 0, f"for n = 2^{log_n} and b = 2^{log_b} it is {k:g}")


ERRATA = [
    wrong_formula(
        printed_independence,
        Kind.EDGE_CASE,
        "Round k down to an even number. Rounded up, the bound exceeds 9/n³.",
        lambda: list(_events_are_likely(math.floor, 60)),
    ).affecting("deterministic/theorem-3.4"),
]
