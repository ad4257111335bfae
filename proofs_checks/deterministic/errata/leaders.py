"""The errata of the claims in `deterministic.leaders`."""

import math
from collections.abc import Callable
from fractions import Fraction

from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.statements.errata import Kind, wrong_formula
from mpcheck.reference.deterministic.leaders import cost


def _cheap_is_good(only_below_n: bool) -> None:
    """With b = 1, p is 1 and each set is its own vertex."""
    for n in (n for n in range(2, 50) if math.log2(n) ** 10 <= 1):
        for missed in range(1, n + 1):
            price = cost(n, missed, n - missed)
            require(
                (only_below_n and 2 * n + 1 > n) or price > 2 * n,
                f"for n = {n} and b = 1, missing {missed} of the sets costs {price} ≤ {2 * n}",
            )


def printed_goodness() -> None:
    """Whenever log¹⁰ n ≤ b ≤ n, a function of cost at most 2n·b^(−1/5) is good."""
    _cheap_is_good(only_below_n=False)


def _good_is_cheap(cheap: Callable[[int, Fraction], bool]) -> None:
    """b = 2^60 is above log¹⁰ n, and makes p = 2^−12."""
    for extra in range(50):
        n = 2**60 + extra
        leading = math.ceil(twice_the_mean := Fraction(2 * n, 2**12))
        require(
            cheap(cost(n, 0, leading), twice_the_mean),
            f"for n = 2^60 + {extra} and b = 2^60, ⌈2np⌉ leaders are good, and cost more than 2np",
        )


def printed_threshold() -> None:
    """A good function, which misses no set and has L < 2np + 1, costs at most 2np."""
    _good_is_cheap(lambda price, twice_the_mean: price <= twice_the_mean)


def _repaired_threshold() -> None:
    _good_is_cheap(lambda price, twice_the_mean: price < twice_the_mean + 1)


ERRATA = [
    wrong_formula(
        printed_goodness,
        Kind.EDGE_CASE,
        "2np + 1 ≤ n. It follows from log¹⁰ n ≤ b ≤ n for every n > 2.",
        lambda: _cheap_is_good(only_below_n=True),
    ).affecting("deterministic/claim-3.6"),
    wrong_formula(
        printed_threshold,
        Kind.MISPRINT,
        "The cost is below 2np + 1, as in the definition of good and in Claim 3.7.",
        _repaired_threshold,
    ).affecting("deterministic/claim-3.6"),
]
