"""The distribution π_B of the ranks, and the coin game that draws from it (section 3)."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.optimal_space import small_cycles


def chance(rank: int, top: int) -> Fraction:
    """π_B."""
    return Fraction(1, 2**rank) / (1 - Fraction(1, 2**top))


@exhaustive(quick=12, thorough=18)
def drawn_ranks_add_up(bound: int) -> Iterator[bool]:
    """For B up to {}, the ranks 1 to B share all the reference's games of up to B + 1 tosses."""
    for top in range(1, bound + 1):
        # With one toss more than B, a game can pass the last rank. That of all heads has not ended.
        games = range(2 ** (top + 1) - 1)
        drawn = Counter(small_cycles.coin_game(tosses, top) for tosses in games)
        total = sum(Fraction(drawn[rank], len(games)) for rank in range(1, top + 1))
        require(total == 1, f"with B = {top}, the shares of the ranks add up to {total}")
        yield True


@exhaustive(quick=12, thorough=18)
def every_game(bound: int) -> Iterator[bool]:
    """Every sequence of up to {} tosses, for B up to 6. Whole turns of B give π_B exactly."""
    for top in range(1, 7):
        for length in range(top, bound + 1, top):
            # The one sequence of all heads has not ended, and starts the same game again.
            ended = Counter(small_cycles.coin_game(tosses, top) for tosses in range(2**length - 1))
            found = {rank: Fraction(count, 2**length - 1) for rank, count in ended.items()}
            wanted = {rank: chance(rank, top) for rank in range(1, top + 1)}
            require(found == wanted, f"with B = {top}, the game gives {found}")
            yield True


CLAIMS = [
    claim(
        "optimal-space/claim-3.4",
        "π_B is a probability distribution.",
        drawn_ranks_add_up,
    ),
    claim(
        "optimal-space/claim-3.11",
        "The coin game that wraps round at B draws from π_B.",
        every_game,
    ),
]
