"""The errata of the claims in `log_diameter.leaders`."""

import math

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, LOOP_ONLY, PAPER_STAR
from mpcheck.invariants.log_diameter.history import LoopEnded
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant
from mpcheck.proofs_checks.log_diameter.leaders import _reached, _thins_out
from mpcheck.proofs_checks.statements.errata import Kind, wrong_statement
from mpcheck.reference.runs.cases import Case


@invariant("log-diameter/printed-level-counts", LoopEnded)
def printed_level_counts(end: LoopEnded) -> bool:
    """n_i < n_(i−1) · β_(i−1)^−0.25 for every i ≥ 1."""
    for level in range(1, max(_reached(end)) + 3):
        if not _thins_out(end, level):
            counts = _reached(end)
            raise Violation(f"n_{level} = {counts[level]} and n_{level - 1} = {counts[level - 1]}")
    return True


@invariant("log-diameter/printed-removals-per-leader", LoopEnded)
def printed_removals_per_leader(end: LoopEnded) -> bool:
    """The proof has α = 5 give √β removed vertices for each leader: n_i ≤ n_(i−1) / √β_(i−1)."""
    reached = _reached(end)
    for level in range(1, max(reached) + 1):
        bound = reached[level - 1] / math.sqrt(end.loop.real_budget(level - 1))
        at_most(reached[level], bound, f"n_{level}")
    return len(reached) > 1


ERRATA = [
    wrong_statement(
        printed_removals_per_leader,
        Kind.SMALL_N,
        "That needs β ≥ 9 log² n even on average, so n ≥ 2^81. The stated exponent, −0.25, "
        "holds without it.",
        PAPER_STAR,
    ).affecting("log-diameter/claim-3.20"),
    wrong_statement(
        printed_level_counts,
        Kind.EDGE_CASE,
        "The inequality is strict only while n_(i−1) > 0.",
        Case(CONNECTIVITY, families.path(2), LOOP_ONLY, "paper"),
    ).affecting("log-diameter/claim-3.20"),
]
