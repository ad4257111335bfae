"""The phases of both algorithms, on top of those of `adaptive`."""

import math

from mpcheck.invariants.adaptive import plans
from mpcheck.invariants.adaptive.plans import allowance
from mpcheck.invariants.adaptive.promises import Promises
from mpcheck.invariants.common.ledger import accounts
from mpcheck.invariants.log_diameter.tails import NEVER
from mpcheck.invariants.optimal_space.ranks import promised_tops


def iterations(due: Promises) -> float:
    """By Markov's bound. Lemma 3.10 leaves a share of at most 2.5 / 2^B on average."""
    chance, number, tops = 2 * math.log2(due.n), 0, promised_tops(due)
    while chance > NEVER:
        top, number = next(tops), number + 1
        chance *= min(1, math.ldexp(2.5, -top)) if number > due.rigged else 1
    return number


def _compositions(due: Promises) -> float:
    return plans.compositions(due) + 2 * iterations(due)


_PLAN = {
    **plans.PLAN,
    "composition": allowance(4, _compositions),
    "small-cycle iteration": allowance(42, iterations),
    "call": allowance(14, 2),
    "general shrinking": allowance(31, 2),
    "rooted forest": allowance(18),
    "moving marks": allowance(1, plans.shrink_iterations),
}

steps_are_accounted = accounts("optimal-space/calls-take-constant-rounds", 6 + plans.SPARE, _PLAN)
