"""The errata of the cost of a hash function (section 3.1)."""

import math
from collections.abc import Callable
from fractions import Fraction

from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_formula,
)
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


def _good_is_cheap(cheap: Callable[[int, Fraction], bool]) -> None:
    """b = 2^60 is above log¹⁰ n, and makes p = 2^−12."""
    for extra in range(50):
        n = 2**60 + extra
        leading = math.ceil(twice_the_mean := Fraction(2 * n, 2**12))
        require(
            cheap(cost(n, 0, leading), twice_the_mean),
            f"for n = 2^60 + {extra} and b = 2^60, ⌈2np⌉ leaders are good, and cost more than 2np",
        )


ERRATA = [
    Erratum(
        "deterministic/cost-threshold",
        Grade.REMARK,
        title="Two thresholds for a good hash function differ by a rounding",
        place="Claim 3.6",
        printed="""A hash function is good if its leaders hit every set and number fewer than
        2np + 1, where p = b^(−1/5). Its cost is its number of leaders, plus n for each set that
        they miss. The claim is that it is good exactly if its cost is at most 2np.""",
        working="""
        • Take b = 2^60 and n = 2^60 + 1. Then p = 2^−12, and 2np = 2^49 + 2^−11.
        • A function that hits every set with 2^49 + 1 leaders is good, and costs more than 2np.""",
        repair="""The cost is below 2np + 1, as in Claim 3.7. The text around the claim uses both
        thresholds, which agree if 2np is a whole number.""",
        main_theorem="Theorems 3.8 and 4.7 are untouched.",
        forms=[
            wrong_formula(
                lambda: _good_is_cheap(lambda price, twice_the_mean: price <= twice_the_mean),
                lambda: _good_is_cheap(lambda price, twice_the_mean: price < twice_the_mean + 1),
            ).against("claim-3.6")
        ],
    ),
    Erratum(
        "deterministic/cheap-miss",
        Grade.REMARK,
        title="For n = 2, missing a set costs too little",
        place="Claim 3.6",
        printed="""With log¹⁰ n ≤ b ≤ n and p = b^(−1/5), a hash function that costs at most 2np
        hits every set. Its cost is its number of leaders, plus n for each set that they miss.""",
        working="""
        • Take n = 2 and b = 1, so that p = 1, with the sets {1} and {2}.
        • If only 1 leads, a set is missed, and the cost is 2 + 1 = 3. That is below 2np = 4.""",
        repair="The claim needs 2np + 1 ≤ n, which follows from log¹⁰ n ≤ b ≤ n for every n > 2.",
        main_theorem="Theorems 3.8 and 4.7 are untouched.",
        forms=[
            wrong_formula(
                lambda: _cheap_is_good(only_below_n=False),
                lambda: _cheap_is_good(only_below_n=True),
            ).against("claim-3.6")
        ],
    ),
]
