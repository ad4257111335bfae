"""Bugs that the proofs about the steps of `deterministic` have to notice."""

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.deterministic import leaders


@swap("deterministic/doubly-priced-leaders", leaders.cost, "claim-3.6", "claim-3.7")
def doubly_priced_leaders(n: int, missed_sets: int, leading: int) -> int:
    """A leader costs 2."""
    return leaders.cost.original(n, missed_sets, 2 * leading)
