"""The hash families, and the tail bounds that they allow (Theorems 3.2 to 3.4)."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations, product

from mpcheck.invariants.watching.invariant import at_most, require
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.deterministic.fields import Field
from mpcheck.reference.deterministic.hashing import AlmostIndependent, bch_column, pairwise_bit
from mpcheck.reference.deterministic.matching import walsh_hadamard


def measured_bias(planes: Sequence[int], seeds: int) -> Fraction:
    """How far the joint distribution of some bits is from uniform, at its furthest value."""
    cells = [(1 << seeds) - 1]
    for plane in planes:
        cells = [part for cell in cells for part in (cell & plane, cell & ~plane)]
    return max(abs(Fraction(cell.bit_count(), seeds) - Fraction(1, len(cells))) for cell in cells)


@exhaustive(quick=7, thorough=12)
def almost_independent(size: int) -> Iterator[bool]:
    """Over all 2¹⁶ seeds, any k ≤ 4 of {} items with values of 1 or 2 bits are within ε."""
    for k, bits in product((2, 3, 4), (1, 2)):
        family = AlmostIndependent(size, k, bits, field_bits=8)
        planes = [family.bit_planes(item) for item in range(size)]
        for items in (c for t in range(1, k + 1) for c in combinations(range(size), t)):
            bias = measured_bias([p for i in items for p in planes[i]], 1 << family.seed_bits)
            at_most(float(bias), family.epsilon, f"for k = {k}, the bias of the items {items}")
            yield family.epsilon < 1 / (1 << bits * len(items))


@exhaustive(quick=31, thorough=255)
def pairwise_independent(size: int) -> Iterator[bool]:
    """Over all seeds, the bits of any two of {} items are exactly uniform."""
    seeds = 1 << size.bit_length()
    planes = [sum(pairwise_bit(seed, i) << seed for seed in range(seeds)) for i in range(size)]
    for a, b in combinations(range(size), 2):
        require(not measured_bias([planes[a], planes[b]], seeds), f"{a} and {b} are not uniform")
        yield True


def _four_wise_sums(field_bits: int) -> Mapping[int, Fraction]:
    """The distribution of the sum of 2^field_bits − 1 exactly 4-wise independent fair bits."""
    n, marks = (1 << field_bits) - 1, [0] * (1 << 2 * field_bits)
    for item in range(1, n + 1):
        marks[bch_column(item, Field(field_bits), 2)] += 1
    counts = Counter((n - signed) // 2 for signed in walsh_hadamard(marks))
    return {total: Fraction(count, len(marks)) for total, count in counts.items()}


def _tails(factor: Callable[[int, int], Fraction], max_bits: int) -> Iterator[bool]:
    """With probability ε all the bits are 1 instead, which keeps their marginals equal."""
    exact = {(1 << bits) - 1: _four_wise_sums(bits) for bits in range(3, max_bits + 1)}
    for n, epsilon in product(exact, map(Fraction, ("0", "1/1000", "1/4"))):
        sums = [(x, (1 - epsilon) * p) for x, p in exact[n].items()] + [(n, epsilon)]
        mean = sum((x * p for x, p in sums), Fraction())
        for t in range(1, n + 1):
            tail = sum(p for x, p in sums if abs(x - mean) >= t)
            bound = 8 * ((4 * mean + 16) / t**2) ** 2 + epsilon * factor(n, t)
            require(tail <= bound, f"for n = {n}, ε = {epsilon} and t = {t} the tail is {tail}")
            yield bound < 1 and tail > 0


@exhaustive(quick=7, thorough=9, false_variant=partial(_tails, lambda _n, _t: Fraction()))
def tails_are_bounded(max_bits: int) -> Iterator[bool]:
    """Every t, for sums of up to 2^{} − 1 bits of a BCH code, with k = 4 and three values of ε."""
    return _tails(lambda n, t: min(Fraction(math.comb(n, t)), Fraction(n, t) ** 4), max_bits)


def _log_tail(log_n: int, log_b: int, k: int, log_mean: float) -> float:
    """Theorem 3.3's bound at t = μ, with ε = n⁻⁶ and p = b^(−1/5), as a logarithm."""
    moments = 3 + k / 2 * (math.log2(k + k * k * math.pow(2, -log_mean)) - log_mean)
    bias = k * log_b / 5 - 6 * log_n
    return max(moments, bias) + math.log2(1 + math.pow(2, -abs(moments - bias)))


def _events_are_likely(to_even: Callable[[float], int], max_log_n: int) -> Iterator[bool]:
    for log_n in range(59, max_log_n + 1):
        for log_b in range(math.ceil(10 * math.log2(log_n)), log_n + 1):
            k = 2 * to_even(7.5 * log_n / log_b)
            for log_mean in (0.8 * log_b, log_n - log_b / 5):
                require(
                    k >= 4 and _log_tail(log_n, log_b, k, log_mean) <= math.log2(9) - 3 * log_n,
                    f"for n = 2^{log_n}, b = 2^{log_b} and k = {k} the bound is above 9/n³",
                )
            yield True


@exhaustive(quick=200, thorough=2000, false_variant=partial(_events_are_likely, math.ceil))
def events_are_likely(max_log_n: int) -> Iterator[bool]:
    """For powers of two with log¹⁰ n ≤ b ≤ n ≤ 2^{}, the bound of Theorem 3.3 is within 9/n³, even
    where k has to be rounded down to be even.
    """
    return _events_are_likely(math.floor, max_log_n)


CLAIMS = [
    claim(
        "deterministic/theorem-3.2",
        "There are k-wise ε-approximately independent families with seeds of "
        "O(k + log(1/ε) + log log n) bits. Ours has 2 log(c/ε) bits, where a column has "
        "c = O(kℓ log n) bits.",
        almost_independent,
        pairwise_independent,
    ),
    claim(
        "deterministic/theorem-3.3",
        "A sum of n such bits strays t from its mean μ with probability at most "
        "8 ((kμ + k²)/t²)^(k/2) + ε·C(n, t). It is checked with the lesser of C(n, t) and "
        "(n/t)^k, since Theorem 3.4 needs the second.",
        tails_are_bounded,
    ),
    claim(
        "deterministic/theorem-3.4",
        "With log¹⁰ n ≤ b ≤ n, p = b^(−1/5), ε = n⁻⁶ and an even k = 15 log_b n ≥ 4, a given set "
        "is missed, or more than 2np lead, with probability at most 9/n³. "
        "That needs n > 2^58, so no run shows it. Our proof bounds the k-th moment, and does "
        "without Theorem 3.3.",
        events_are_likely,
    ),
]
