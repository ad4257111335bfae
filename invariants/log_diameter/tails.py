"""How unlikely a number of heads is."""

import math
from functools import lru_cache

from mpcheck.invariants.watching.invariant import require

NEVER = 1e-13
"""A campaign makes some thousands of such tests, so it stays far below one false alarm in 10⁶."""


@lru_cache(maxsize=256)
def upper_tail(trials: int, probability: float, least: int) -> float:
    """P(Binomial ≥ least), from above: a geometric series bounds the terms after the first."""
    if least <= 0:
        return 1
    if least > trials or probability <= 0:
        return 0
    if probability >= 1:
        return 1
    ratio = (trials - least) / (least + 1) * probability / (1 - probability)
    if ratio >= 1:
        return 1
    ways = math.lgamma(trials + 1) - math.lgamma(least + 1) - math.lgamma(trials - least + 1)
    chance = least * math.log(probability) + (trials - least) * math.log1p(-probability)
    return math.exp(ways + chance) / (1 - ratio)


def require_plausible(heads: int, coins: int, probability: float, what: str) -> None:
    above = upper_tail(coins, probability, heads)
    below = upper_tail(coins, 1 - probability, coins - heads)
    require(
        min(above, below) > NEVER,
        f"{heads} of {coins} {what}, which a probability of {probability:.3g} does not explain",
    )
