"""What a vertex w knows within the reach that is left to an asker: how much, and which tuples."""

from collections.abc import Callable
from typing import NamedTuple

from mpcheck.reference.forest.parameters import MAX_RADIUS
from mpcheck.reference.forest.views import Tuples
from mpcheck.reference.graphs.graph import ID_BITS
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import high, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.steps import Step


class Request(NamedTuple):
    """A tuple t_v(w), asking for one of w's. Places count from w's nearest."""

    out: int
    back: int
    distance: int
    place: int


class Reply(NamedTuple):
    key: int
    """w and the place."""
    out: int
    back: int
    distance: int


_RADII = MAX_RADIUS + 2
"""The key of a group of tuples and a radius is group · _RADII + radius."""


def _running_counts(tuples: Tuples, by_direction: bool) -> Table[int, int]:
    """For `lookup_below`: how many tuples each vertex, or each direction, has within a radius."""
    shift = 0 if by_direction else ID_BITS
    steps = tuples.sums(lambda t: ((t.out >> shift) * _RADII + t.distance, 1)).table
    # Each group ends by taking its own count away, so that the next starts from zero.
    resets = steps.map(lambda key, n: (key - key % _RADII + _RADII - 1, -n))
    sums = steps.concat(resets).coloured_sum().prefix_sum(lambda _, n: n)
    return sums.map(lambda key, n, before: (key, before + n))


def _counted(
    asking: Tuples, tuples: Tuples, k: int, behind: bool = False
) -> Table[int, int, int, int]:
    """Each t_v(w) with the number of w's tuples within reach, or of those that lead back."""
    counts, shift = _running_counts(tuples, behind), 0 if behind else ID_BITS
    return asking.rows().lookup_below(
        counts, lambda _, back, d: (back >> shift) * _RADII + k - d, 0
    )


def sizes_beyond(asking: Tuples, tuples: Tuples, k: int) -> Table[int, int]:
    """Terms (direction, number) that add up to each w, and all that it knows on its far side."""
    around = _counted(asking, tuples, k)
    terms = Records(Request, around).each(lambda asked: (asked.out, 1 + asked.place))
    del around
    behind = _counted(asking, tuples, k, behind=True)
    return terms.concat(Records(Request, behind).each(lambda asked: (asked.out, -asked.place)))


def _requests(asking: Tuples, tuples: Tuples, k: int) -> Records[Request]:
    """One for each tuple of w that lies within reach."""
    counted = _counted(asking, tuples, k)
    copies = counted.repeat(lambda _out, _back, _distance, count: count)
    return Records(Request, copies.map(lambda out, back, d, _, place: (out, back, d, place)))


def _replies(tuples: Tuples) -> Records[Reply]:
    placed = tuples.each(lambda t: (t.v, t.distance, t.out, t.back)).numbered_by_key()
    return Records(Reply, placed.map(lambda w, d, out, back, at: (pair_key(w, at), out, back, d)))


@Step
def answers(
    asking: Tuples, tuples: Tuples, k: int, rule: Callable[[Request, Reply], tuple[int, int, int]]
) -> Table[int, int, int]:
    """rule(t_v(w), t_w(u)) for each t_v(w) of `asking` and each u within k − d(v, w) of w."""
    return _requests(asking, tuples, k).beside(
        _replies(tuples), lambda asked: pair_key(high(asked.back), asked.place), rule
    )
