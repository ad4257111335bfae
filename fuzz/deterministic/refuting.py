"""Bugs that the proofs about the steps of `deterministic` have to notice."""

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.deterministic.leaders import cost


@swap("deterministic/doubly-priced-leaders", cost, "claim-3.6", "claim-3.7")
def doubly_priced_leaders(n: int, missed_sets: int, leaders: int) -> int:
    """A leader costs 2."""
    return cost.original(n, missed_sets, 2 * leaders)
