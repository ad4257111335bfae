"""The errata of the claims in `deterministic.lower_bound`."""

import math
from collections.abc import Iterator

from mpcheck.invariants.watching.invariant import at_most
from mpcheck.proofs_checks.statements.errata import Kind, wrong_formula


def _small_cases() -> Iterator[tuple[int, int, float]]:
    """n, D, and the chance that an edge survives."""
    for n in range(2, 200):
        diameters = range(10, int(math.pow(math.log2(n), 1.5)) + 1)
        yield from ((n, d, 1 - 1 / math.sqrt(d)) for d in diameters)


def printed_probability() -> None:
    """For every n, more than N/√D vertices lie on long paths with probability at most 1/n²."""
    for n, d, survives in _small_cases():
        if d + 2 > n / math.sqrt(d):  # One long path is then too much.
            what = f"on C{n} with D = {d}, the chance that {d + 1} given edges survive"
            at_most(survives ** (d + 1), 1 / n**2, what)


def _expected_share() -> None:
    for _, d, survives in _small_cases():
        on_long_path = survives ** (d + 1) * (1 + (d + 1) * (1 - survives))
        at_most(on_long_path, 1 / math.sqrt(d), "the expected share of vertices on long paths")


ERRATA = [
    wrong_formula(
        printed_probability,
        Kind.SMALL_N,
        "n is large. For small n the bound on long paths holds in expectation only.",
        _expected_share,
    ).affecting("deterministic/claim-5.4"),
]
