"""The primitives, the cost function and the leaders that it finds (sections 2.2 and 3.1)."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product
from random import Random

from mpcheck.fuzz.deterministic.workloads import ELECTING, SHARDED
from mpcheck.invariants.common import primitives, runs
from mpcheck.invariants.deterministic import costs, leaders
from mpcheck.invariants.log_diameter import progress, space, subroutines
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc, seeded_context
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.deterministic.leaders import cost
from mpcheck.reference.deterministic.phased import random_leaders
from mpcheck.reference.models.vocabulary import Set


@exhaustive(quick=20, thorough=60)
def only_good_counts_are_cheap(bound: int) -> Iterator[bool]:
    """The reference's cost of any misses and leaders, for n up to {} and p = 1/4 and 1/8."""
    for n, p in product(range(2, bound + 1), (Fraction(1, 4), Fraction(1, 8))):
        limit = 2 * n * p + 1
        for missed, leading in product(range(n + 1), repeat=2):
            price = cost(n, missed, leading)
            require(
                (price < limit) == (not missed and leading < limit),
                f"for n = {n} and p = {p}, {missed} misses and {leading} leaders cost {price}",
            )
            yield True


_N, _B = 1000, 400
"""So large a b keeps p = 10 ln n / b below the reference's cap of 1/2."""


def _sample_is_bad(seed: int) -> bool:
    members = Set(roomy_mpc().load([(v,) for v in range(_N)]))
    context = seeded_context(seed)
    chosen = sorted(v for (v,) in random_leaders(members, _B, context).peek())
    if not 0 < len(chosen) <= 2 * _N * 10 * math.log(_N) / _B:
        return True
    return any(after - v > _B for v, after in pairwise([*chosen, chosen[0] + _N]))


@rate_at_most(1 / _N)
def sampling_fails(random: Random) -> list[bool]:
    """On a ring of 1,000, Algorithm 1 misses 400 vertices in a row, or picks more than 2np."""
    return [_sample_is_bad(random.getrandbits(32)) for _ in range(30)]


CLAIMS = [
    claim(
        "deterministic/lemma-2.2",
        "Sorting, prefix sums and predecessors take a constant number of rounds, without coins, "
        "with O(n^δ) words on a machine and O(n) in all.",
        runtime(
            SHARDED,
            primitives.sorts,
            primitives.scans,
            primitives.back_ends_agree,
            runs.machine_cap,
            runs.total_cap,
        ),
    ),
    claim(
        "deterministic/lemma-2.3",
        "So does coloured summation, which is one sort and two scans.",
        runtime(
            SHARDED,
            primitives.sums_by_colour,
            primitives.sorts,
            primitives.scans,
            runs.machine_cap,
            runs.total_cap,
        ),
    ),
    claim(
        "deterministic/claim-3.6",
        "If 2np + 1 ≤ n, a hash function misses no set and has fewer than 2np + 1 leaders "
        "exactly when its cost is below 2np + 1.",
        only_good_counts_are_cheap,
    ),
    claim(
        "deterministic/claim-3.7",
        "For n ≥ 10 the expected cost is below 2np + 1. A run counts "
        "where k ≥ 4 and its sets are so large that misses should be rare.",
        runtime(ELECTING, leaders.expected_cost_is_low),
    ),
    claim(
        "deterministic/theorem-3.8",
        "Conditional expectations find O(np) leaders that hit every set, in O(1) rounds and "
        "O(nb) words. The seed has a fixed length, and p is a power of two. "
        "In place of b ≥ log¹⁰ n, the premise is that the computed E[cost] is below 2np + 1. "
        "The sampling that they replace, Algorithm 1, hits every set with at most 2np leaders, "
        "with high probability.",
        sampling_fails,
        runtime(
            ELECTING,
            leaders.leaders_hit_every_set,
            leaders.expectation_never_rises,
            costs.election_cost,
            runs.machine_cap,
            runs.total_cap,
        ),
    ),
    claim(
        "deterministic/lemma-4.5",
        "With such leaders, and budgets that grow by min(b, S)^(γ/4), the main loop of "
        "`log-diameter` stays correct, and keeps its bounds on levels, space and the rounds of "
        "an iteration. It is run for γ = 1/5 only.",
        runtime(
            ELECTING,
            subroutines.contracts_to_leaders,
            subroutines.ends_in_cliques,
            space.budgets_follow_levels,
            space.squared_budgets,
            space.iteration_words,
            progress.levels_are_bounded,
            costs.iteration_rounds,
            runs.labels_components,
        ),
    ),
    claim(
        "deterministic/lemma-4.6",
        "All levels elect their leaders in the same O(1) rounds, each with a seed of its own and "
        "fewer than 2p|S_i| + 1 leaders. They share the p of the lowest, so the smaller share "
        "that the paper gives a higher level is not checked.",
        runtime(ELECTING, leaders.levels_elect_side_by_side, costs.election_cost),
    ),
]
