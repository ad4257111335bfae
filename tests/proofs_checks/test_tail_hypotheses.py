"""Real families and parameters meet what the proof of `deterministic` Theorem 3.4 assumes.

The examples of its lemmas have one variable, and so do not show this.
"""

from fractions import Fraction

import pytest

from mpcheck.fuzz.synthesis.smt import all_of, any_of, number
from mpcheck.fuzz.synthesis.solving import Answer, solve
from mpcheck.proofs_checks.deterministic.proofs.independence import Family, Subset
from mpcheck.proofs_checks.deterministic.proofs.tails import parameters
from mpcheck.proofs_checks.logic import search
from mpcheck.proofs_checks.logic.metered import universe
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.deterministic.hashing import pairwise_bit

N, SEEDS, HALF = 3, 4, Fraction(1, 2)
SETS = [[i for i in range(N) if name >> i & 1] for name in range(1 << N)]


def looked_up(index, values):
    """Any other index gives the first value."""
    found = values[0]
    for at, value in enumerate(values):
        found = index.equals(at).choose(value, found)
    return found


def seeds_of(h, indices):
    seeds = enumerate(universe(SEEDS))
    return any_of(h.equals(v) for s, v in seeds if all(pairwise_bit(s, i) for i in indices))


def has_ones(h, c):
    return looked_up(c, [seeds_of(h, each).choose(1, 0) for each in SETS]).equals(1)


def name_of(i):
    return looked_up(i, [1 << at for at in range(N)])


PAIRWISE_BITS = {
    "n": N,
    "p": HALF,
    "X": lambda h, i: has_ones(h, name_of(i)),
    "all are 1": has_ones,
    "size": lambda c: looked_up(c, [len(each) for each in SETS]),
    "least index": lambda c: looked_up(c, [min(each, default=N) for each in SETS]),
    "p to the size": lambda c: looked_up(c, [HALF ** len(each) for each in SETS]),
    "with an index": lambda c, i: looked_up(c, range(1 << N)) + name_of(i),
}
"""Three pairwise independent bits. The name of a set of them has one bit for each."""


@pytest.mark.parametrize(
    ("k", "epsilon", "members", "holds"),
    [
        (2, 0, [0, 2], True),
        (3, Fraction(1, 8), [0, 1, 2], True),
        (3, Fraction(1, 9), [0, 2], False),
        (2, 0, [1, 1], False),
    ],
)
def test_a_family_and_a_set_meet_the_hypotheses_if_they_should(k, epsilon, members, holds):
    class Known(World):
        def _named(self, name, make):
            return (PAIRWISE_BITS | {"k": k, "epsilon": epsilon})[name]

    family = Family(world := Known())

    def ones(h, j):
        bits = ((j > at).choose(family.bit(h, number(i)), 0) for at, i in enumerate(members))
        return sum(bits)

    subset = Subset(number(len(members)), lambda j: looked_up(j, [*members, N]), ones)
    hypotheses, world.assumed = all_of([*world.assumed, *subset.of(family)]), []
    answer = solve(search.on(world, SEEDS, ~hypotheses)).answer
    assert answer is (Answer.UNSAT if holds else Answer.SAT)


@pytest.mark.parametrize(("log_n", "log_u", "holds"), [(80, 15, True), (80, 12, False)])
def test_large_parameters_meet_the_hypotheses_if_b_reaches_the_logarithm(log_n, log_u, holds):
    world, n, u, k, bits = World(), 2**log_n, 2**log_u, 3 * log_n // log_u, 3 * log_n
    assert (log_n**10 <= u**5 <= n) == holds
    values = {"n": n, "b": u**5, "k": k, "half": k // 2, "bits": bits, "u": u}
    values |= {"p": Fraction(1, u), "epsilon": Fraction(1, n**6)}
    hypotheses = parameters(world)
    given = [world.constants[name].equals(value) for name, value in values.items()]
    given += [world.power(a, i).equals(a**i) for a, i in ((u, k), (2, bits + 1))]
    answer = solve(all_of(given) & hypotheses).answer
    assert answer is (Answer.SAT if holds else Answer.UNSAT)
