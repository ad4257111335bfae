"""The errata of the bounds on rounds (sections 4 and 5)."""

import math
from collections.abc import Callable, Iterator
from itertools import product

from mpcheck.invariants.watching.invariant import at_most, require
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_formula,
)


def _small_cases() -> Iterator[tuple[int, int, float]]:
    """n, D, and the chance that an edge survives."""
    for n in range(2, 200):
        diameters = range(10, int(math.pow(math.log2(n), 1.5)) + 1)
        yield from ((n, d, 1 - 1 / math.sqrt(d)) for d in diameters)


def printed_probability() -> None:
    """More than N/√D vertices lie on long paths with probability at most 1/n²."""
    for n, d, survives in _small_cases():
        if d + 2 > n / math.sqrt(d):  # One long path is then too much.
            what = f"on C{n} with D = {d}, the chance that {d + 1} given edges survive"
            at_most(survives ** (d + 1), 1 / n**2, what)


def _expected_share() -> None:
    for _, d, survives in _small_cases():
        on_long_path = survives ** (d + 1) * (1 + (d + 1) * (1 - survives))
        at_most(on_long_path, 1 / math.sqrt(d), "the expected share of vertices on long paths")


def _factor_is_positive(denominator: Callable[[int, float], float], least: int = 1) -> None:
    for log_n, gamma in product(range(least, 30), (0, 0.25, 0.5)):
        factor = math.log2(log_n / denominator(log_n, gamma))
        require(factor > 0, f"for n = 2^{log_n} and γ = {gamma} the second factor is {factor:g}")


ERRATA = [
    Erratum(
        "deterministic/phase-count",
        Grade.REMARK,
        title="A bound on rounds is negative, probably through the extraction",
        place="Theorem 4.4",
        printed="One term of the bound is log D · log(log n / (2^(2 + γ) log n)).",
        working="""
        • The two log n cancel, which leaves log D · log 2^−(2 + γ).
        • For γ = 0 that is −2 log D, whatever n is.""",
        repair="The denominator is 2 + γ log n, as in Corollary 1.1 and Theorem 4.8.",
        main_theorem="Theorems 4.7 and 4.8 are untouched.",
        forms=[
            wrong_formula(
                lambda: _factor_is_positive(lambda log_n, gamma: math.pow(2, 2 + gamma) * log_n),
                lambda: _factor_is_positive(lambda log_n, gamma: 2 + gamma * log_n, least=5),
            ).against("theorem-4.4")
        ],
    ),
    Erratum(
        "deterministic/short-cycles",
        Grade.REMARK,
        title="The failure probability of a pass needs a large n",
        place="Claim 5.4(i)",
        printed="""Each edge of a graph of long paths and cycles, with N ≤ n vertices, is removed
        with probability 1/√D, where 9 < D ≤ log^1.5 n. With probability 1 − 1/n², at most N/√D
        vertices then lie in components of diameter above D.""",
        working="""
        • Take the cycle on N = n = 25 vertices, and D = 10. Then N/√D = 7.9.
        • Eleven given edges in a row all stay with probability (1 − 1/√10)^11 = 0.015, and their
        12 vertices are already too many.
        • That probability is above 1/n² = 0.0016.""",
        repair="The claim is for large n. For small n, the bound holds in expectation.",
        main_theorem="Theorem 5.2 is asymptotic, and is untouched.",
        forms=[wrong_formula(printed_probability, _expected_share).against("claim-5.4")],
    ),
]
