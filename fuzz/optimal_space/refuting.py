"""Bugs that the proofs about the steps of `optimal-space` have to notice."""

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.graphs import contraction
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.optimal_space import small_cycles


@swap("optimal-space/game-wraps-early", small_cycles.coin_game, "claim-3.11")
def game_wraps_early(tosses: int, top: int) -> int:
    """The coin game wraps round before it reaches B."""
    rank = 1
    while tosses & 1:
        rank, tosses = rank + 1 if rank + 1 < top else 1, tosses >> 1
    return rank


@swap("optimal-space/labels-not-pulled-back", contraction.pull_back, "observation-2.2")
def labels_not_pulled_back(labels: Map, moves: Map) -> Map:
    """A vertex that moved takes its image for a label, and not its image's label."""
    return labels.leaving(~moves.tails()) + moves
