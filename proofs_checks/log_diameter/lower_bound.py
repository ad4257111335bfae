"""The reduction from telling one cycle from two (section 5)."""

import math
from collections import Counter
from collections.abc import Iterator
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import REDUCTION, REDUCTIONS
from mpcheck.invariants.common import runs
from mpcheck.invariants.log_diameter import reductions
from mpcheck.invariants.log_diameter.suites import GUARD
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most, reruns
from mpcheck.proofs_checks.statements.claims import claim, conjecture
from mpcheck.reference.log_diameter.events import CyclesReduced
from mpcheck.reference.runs.cases import Case

_N = 400


def _passes(random: Random) -> Iterator[CyclesReduced]:
    """Each pass has coins of its own. Both claims need D′ edges or more."""
    for _, events in reruns(Case(REDUCTION, families.cycle(_N)), 16, random, GUARD):
        passes = (event for event in events if isinstance(event, CyclesReduced))
        yield from (each for each in passes if each.diameter <= len(each.before.edges))


@rate_at_most(1 / _N)
def piece_is_too_long(random: Random) -> list[bool]:
    """A pass on C400, or on what is left of it, leaves a path of more than D′ = log² n edges."""
    return [
        max(Counter(reductions.pieces(each).values()).values()) - 1 > each.diameter
        for each in _passes(random)
    ]


@rate_at_most(_N ** (-2 / 3))
def too_many_are_cut(random: Random) -> list[bool]:
    """A pass on C400, or on what is left of it, cuts more than 4m log n / D′ edges."""
    return [
        len(each.before.edges) - len(each.kept)
        > 4 * len(each.before.edges) * math.log2(_N) / each.diameter
        for each in _passes(random)
    ]


CLAIMS = [
    conjecture(
        "log-diameter/conjecture-5.1",
        "With n^(1 − Ω(1)) words on a machine, telling one cycle from two takes Ω(log n) rounds.",
    ),
    claim(
        "log-diameter/theorem-2",
        "For D′ ≥ log^(1 + ρ) n, components of diameter D′ take Ω(log D′) rounds, unless the "
        "2-Cycle conjecture fails. What is run is the reduction: with a connectivity routine as "
        "its black box, it contracts every piece and tells one cycle from two. Its "
        "O(log n / log D′) passes follow from Claim 5.3, and are not counted here.",
        runtime(
            REDUCTIONS,
            reductions.reduction_contracts_pieces,
            runs.labels_components,
            runs.machine_cap,
            runs.total_cap,
        ),
    ),
    claim(
        "log-diameter/claim-5.2",
        "With probability 1 − 1/n the cuts leave no path longer than D′, so that a pass costs one "
        "call of the black box at that diameter.",
        piece_is_too_long,
    ),
    claim(
        "log-diameter/claim-5.3",
        "If D′ ≤ m, then with high probability a pass cuts at most 4m log n / D′ edges.",
        too_many_are_cut,
    ),
]
