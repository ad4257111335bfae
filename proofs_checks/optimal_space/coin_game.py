"""The distribution π_B of the ranks, and the coin game that draws from it (section 3)."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from mpcheck.fuzz.synthesis.smt import Formula, Term, all_of, number, reals
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.proof import Encoding, Obligation, proof
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.optimal_space import small_cycles


def chance(rank: int, top: int) -> Fraction:
    """π_B."""
    return Fraction(1, 2**rank) / (1 - Fraction(1, 2**top))


def _adds_up(total: Term, last: Term) -> Formula:
    """The sum of 2^−i up to B, with `last` for 2^−B."""
    return all_of([(total + last).equals(1), last > 0, last * 2 <= 1])


@proof(whole_claim=True)
def ranks_are_distributed() -> Encoding:
    """For all B ≥ 1, by induction: Σ 2^−i = 1 − 2^−B, so C_B is positive and scales it to 1."""
    total, last, half, scale = reals("total last half C")
    base = (last * 2).equals(1) & total.equals(last)
    step = _adds_up(total, last) & (half * 2).equals(last)
    end = _adds_up(total, last) & (scale - scale * last).equals(1)
    obligations = [
        Obligation("the base", base, _adds_up(total, last), base.implies(total.equals(1))),
        Obligation(
            "the step", step, _adds_up(total + half, half), step.implies(_adds_up(total, half))
        ),
        Obligation(
            "the sum", end, (scale * total).equals(1) & (scale > 0), end.implies(scale.equals(1))
        ),
    ]

    def examples() -> Iterator[tuple[Formula, bool]]:
        for top, terms in product(range(1, 5), repeat=2):
            partial = sum((Fraction(1, 2**i) for i in range(1, terms + 1)), Fraction(0))
            adds_up = sum(chance(i, top) for i in range(1, terms + 1)) == 1
            yield _adds_up(number(partial), number(Fraction(1, 2**top))), adds_up

    return Encoding(obligations, examples())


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
        ranks_are_distributed,
        drawn_ranks_add_up,
    ),
    claim(
        "optimal-space/claim-3.11",
        "The coin game that wraps round at B draws from π_B.",
        every_game,
    ),
]
