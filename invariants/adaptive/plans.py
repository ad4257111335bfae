"""The phases of the algorithms: the steps that each may take, and how often it may recur.

The steps are those of the reference, and three more: too few to hide log n of them.
"""

import math
from collections.abc import Callable
from itertools import count

from mpcheck.invariants.adaptive.promises import Promises, promised
from mpcheck.invariants.common.ledger import Allowance, accounts
from mpcheck.invariants.log_diameter.tails import NEVER, upper_tail
from mpcheck.reference.optimal_space.parameters import OptimalSpaceParameters

SPARE = 3


def allowance(steps: int, times: int | Callable[[Promises], float] = 1) -> Allowance:
    if isinstance(times, int):
        return Allowance(steps + SPARE, lambda _: times)
    return Allowance(steps + SPARE, lambda case: times(promised(case)))


def until_none_is_left(due: Promises, staying: float) -> float:
    """By Markov's bound, if each repetition leaves this share of the vertices on average."""
    return due.rigged + math.log(NEVER / (due.n + 2 * due.m), staying)


def sparse_steps(due: Promises) -> float:
    return until_none_is_left(due, 23 / 27)


def searches(due: Promises) -> float:
    """Whatever d is. That it grows, and the phases with it, is for the mechanism to show."""
    return until_none_is_left(due, 2 / 3)


def shrink_iterations(due: Promises) -> float:
    """Lemma 4.2's 2(1 − δ)/δ, for the vertices that the cycles can have."""
    if due.algorithm == "optimal-space/connectivity":  # The tours of the trees on a G₃.
        vertices = 16 * (due.n + due.m) * 2**due.rigged
    else:
        vertices = due.n if "cycle" in due.algorithm else 2 * due.n
    *large, last = (math.ceil(2 * math.log(vertices, aim) - 2 - 1e-9) for aim in due.shrink_targets)
    given = due.given
    if isinstance(given, OptimalSpaceParameters) and given.large_cycle_iterations is not None:
        large = [given.large_cycle_iterations] * len(large)
    return sum(large) + (last if given.shrink_iterations is None else given.shrink_iterations)


def list_contractions(due: Promises) -> float:
    """After j of them, an element is left with probability n^(−jε/2)."""
    too_many = int(due.power(1)) + 1
    tails = (upper_tail(2 * due.n, due.power(-j / 2), too_many) for j in count())
    return due.rigged + next(j for j, tail in enumerate(tails) if tail <= NEVER)


def range_levels(due: Promises) -> float:
    return math.log(due.n, max(2, round(due.power(1 / 2)))) + 1


def query_iterations(due: Promises) -> float:
    """Lemma 5.2, if all queries together make at most 100 times Proposition 5.1's mean."""
    if due.capacity < 2 or due.rigged or due.given.order != "random":
        return due.n
    return 2 * math.log(100 * (due.n + due.m), due.capacity) + 1


_BY_SEARCHES = ("/connectivity", "/bridges", "/articulation-points", "/two-edge-components")


def compositions(due: Promises) -> float:
    """One for each shrinking."""
    if due.algorithm.endswith(_BY_SEARCHES):
        return shrink_iterations(due) + sparse_steps(due) + searches(due)
    return shrink_iterations(due) + 1


OUTSIDE = 14 + SPARE
"""The steps that bring the input into shape, and read off the answer."""

PLAN = {
    "contraction": allowance(6),
    "composition": allowance(4, compositions),
    "cycle sampling": allowance(20, shrink_iterations),
    "cycle search": allowance(3),
    "truncated queries": allowance(24, query_iterations),
    "connectivity": allowance(8, 2),
    "shrinking": allowance(32, sparse_steps),
    "search": allowance(30, searches),
    "spanning forest": allowance(13),
    "Borůvka step": allowance(55, sparse_steps),
    "tree growth": allowance(40, searches),
    "Euler tour": allowance(9),
    "reduction to cycles": allowance(5),
    "path ranking": allowance(14),
    "list ranking": allowance(13),
    "list contraction": allowance(10, list_contractions),
    "list expansion": allowance(1, list_contractions),
    "rooting": allowance(30),
    "range minima": allowance(10, 2),
    "range level": allowance(9, range_levels),
    "BC-labelling": allowance(33),
}

steps_are_accounted = accounts("adaptive/steps-are-accounted", OUTSIDE, PLAN)
