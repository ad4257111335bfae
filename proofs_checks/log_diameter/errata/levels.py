"""The errata of the claims in `log_diameter.levels`."""

import math

from mpcheck.fuzz.log_diameter.workloads import PAPER_STAR
from mpcheck.invariants.log_diameter.history import Iteration
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.proofs_checks.statements.errata import Kind, wrong_statement


@invariant("log-diameter/printed-level-bound", Iteration)
def printed_level_bound(step: Iteration) -> bool:
    """The proof has b(v) ≤ n throughout, and from it ℓ(v) ≤ log_1.25 log_β₀ n."""
    n, schedule = len(step.loop.start.level), step.loop.schedule
    if schedule.initial_budget > n:
        return False
    richest = max(step.after.budget, key=step.after.budget.__getitem__)
    at_most(step.after.budget[richest], n, f"the budget of vertex {richest}")
    bound = math.log(math.log(n, schedule.initial_budget), schedule.exponent)
    at_most(max(step.after.level.values()), bound, "the highest level")
    return bool(step.leaders)


ERRATA = [
    wrong_statement(
        printed_level_bound,
        Kind.EDGE_CASE,
        "The last rise may overshoot n. It is the budget of the level before that is below n, "
        "which adds 1 to the bound and leaves its order as stated.",
        PAPER_STAR,
    ).affecting("log-diameter/lemma-3.15"),
]
