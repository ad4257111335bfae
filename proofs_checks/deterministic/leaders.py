"""The primitives, the cost function and the leaders that it finds (sections 2.2 and 3.1)."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product
from random import Random

from mpcheck.fuzz.deterministic.workloads import CONNECTIVITY, ELECTING, LOOPING, SHARDED
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.common import primitives, runs
from mpcheck.invariants.common.determinism import is_deterministic
from mpcheck.invariants.deterministic import costs, leaders, promotions
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc, seeded_context
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.deterministic.hashing import AlmostIndependent
from mpcheck.reference.deterministic.leaders import cost
from mpcheck.reference.deterministic.phased import random_leaders
from mpcheck.reference.models.vocabulary import Set
from mpcheck.reference.runs.cases import Case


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


_PRICED, _UNPRICED = 2200, 2400


def _premise_holds(n: int) -> bool:
    """Whether E[cost] < 2np + 1, summed over all seeds, if each set is 32 neighbours on a ring."""
    parameters = promotions.given(Case(CONNECTIVITY, families.path(1)))
    bits = parameters.bits_for(32)
    family = AlmostIndependent(n, parameters.independence, bits, parameters.field_bits)
    missed = [family.missed_seeds(item) for item in range(n)]
    seeds = 1 << family.seed_bits
    leading = sum(seeds - plane.bit_count() for plane in missed)
    for width in (1, 2, 4, 8, 16):
        missed = [missed[v] & missed[(v + width) % n] for v in range(n)]
    total = cost(n, sum(plane.bit_count() for plane in missed), leading)
    return total < (Fraction(2 * n, 1 << bits) + 1) * seeds


@exhaustive(quick=_PRICED, thorough=_PRICED)
def price_holds_up_to(bound: int) -> Iterator[bool]:
    """With the default b = 32 and all 2^16 seeds, an election pays Equation (1)'s price on rings of
    50, 100, …, 450 and {} vertices. At 2,400 E[cost] is too high for that. A missed set then costs
    1, and its vertex leads too.
    """
    for n in (*range(50, 500, 50), bound):
        require(_premise_holds(n), f"on a ring of {n}, E[cost] is not below 2np + 1")
        yield True
    require(not _premise_holds(_UNPRICED), f"the price holds at {_UNPRICED} vertices too")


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
    return [_sample_is_bad(random.getrandbits(32)) for _ in range(120)]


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
        price_holds_up_to,
        runtime(
            ELECTING,
            leaders.leaders_hit_every_set,
            leaders.expectation_never_rises,
            promotions.elected_leaders_are_used,
            is_deterministic,
            costs.election_cost,
            runs.machine_cap,
            runs.total_cap,
        ),
    ),
    claim(
        "deterministic/lemma-4.6",
        "All levels elect their leaders in the same O(1) rounds, each with a seed and a p of its "
        "own, and with fewer than 2p|S_i| + 1 leaders.",
        runtime(
            LOOPING,
            leaders.levels_elect_side_by_side,
            promotions.levels_have_their_own_p,
            promotions.few_vertices_lead,
            costs.election_cost,
        ),
    ),
]
