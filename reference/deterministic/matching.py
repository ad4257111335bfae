"""A matching with a quarter of the arcs of some paths, without coins (for Theorem 4.1).

The paper omits this; the design is ours. Give each vertex a pairwise independent bit, and take the
arcs from a 1 to a 0. They are a matching, and hold a quarter of the arcs on average. With
χ_w = (−1)^⟨seed, w⟩, four times the indicator of an arc (u, v) is 1 − χ_u + χ_v − χ_(u⊕v). Given a
prefix of the seed, a χ_w averages 0 until all the bits of w are fixed. So a block of the seed
affects only the w whose highest bit it holds, and one coloured sum gives the expectation for all
its values.
"""

from collections.abc import Iterator

from mpcheck.reference.deterministic.events import PathsMatched
from mpcheck.reference.deterministic.hashing import pairwise_bit, pairwise_form, parity
from mpcheck.reference.models.table import Table
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


@Step
def match_paths(arcs: Map, block: int, context: Context) -> Map:
    """`block` bits are fixed at a time. One machine must hold 2^block numbers."""
    forms = arcs.table.map(lambda u, v: (pairwise_form(u), pairwise_form(v)))
    terms = forms.map(lambda u, _: (u, -1)).concat(forms.map(lambda _, v: (v, 1)))
    terms = terms.concat(forms.map(lambda u, v: (u ^ v, -1)))
    seed, gains = 0, [arcs.count()]
    for start in range(0, terms.aggregate(lambda w, _: w.bit_length(), max), block):
        with context.phase("matching block"):
            choice, gain = _best_block(terms, seed, start, block)
        seed |= choice << start
        gains.append(gains[-1] + gain)
    matching = arcs.keep(lambda u, v: pairwise_bit(seed, u) > pairwise_bit(seed, v))
    context.emit(PathsMatched(arcs.peek(), gains, matching.peek()))
    return matching


def _best_block(terms: Table[int, int], seed: int, start: int, block: int) -> tuple[int, int]:
    def choose(rows: list[tuple[int, int, int]]) -> Iterator[tuple[int, int]]:
        weights = [0] * (1 << block)
        for _, bits, weight in rows:
            weights[bits] = weight
        gains = walsh_hadamard(weights)
        yield (choice := best_choice(gains)), gains[choice]

    decided = terms.filter(lambda w, _: 0 < w >> start < 1 << block)
    signed = decided.map(lambda w, weight: (w >> start, -weight if parity(w & seed) else weight))
    best = signed.coloured_sum().map(lambda bits, weight: (0, bits, weight)).per_key(choose)
    return best.aggregate(lambda choice, _: choice), best.aggregate(lambda _, gain: gain)


@Step
def best_choice(gains: list[int]) -> int:
    """The gains average 0, so the best is no loss."""
    return gains.index(max(gains))


def walsh_hadamard(values: list[int]) -> list[int]:
    """For each s, the sum of values[w]·(−1)^⟨s, w⟩."""
    for _ in range(len(values).bit_length() - 1):
        pairs = list(zip(values[::2], values[1::2], strict=True))
        values = [a + b for a, b in pairs] + [a - b for a, b in pairs]
    return values
