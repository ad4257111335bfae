"""ProbeDirections (Algorithm 5, section 8.6): where a vertex can afford to look."""

from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.views import Directions, Tuples, running_counts, within
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.rows import high, low
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.steps import Step


@Step
def estimate(asking: Tuples, tuples: Tuples, degrees: Pairs, limits: Limits) -> Pairs:
    """Line 2: (direction, U), for the directions of `asking`.

    A vertex of degree above m³ is not asked, and makes U at least m³ at once. That holds only if
    it is nearer than k: at distance k it has nothing to tell.
    """
    k, hub_degree = limits.k, limits.m**3
    by_vertex = running_counts(tuples.map(lambda out, _, d: (high(out), d)))
    by_direction = running_counts(tuples.map(lambda out, _, d: (out, d)))
    rows = asking.lookup(degrees, lambda _, back, __: high(back))
    shortcut = rows.filter(lambda _out, _back, d, degree: d < k and degree > hub_degree)
    answered = (
        rows.filter(lambda _out, _back, d, degree: d == k or degree <= hub_degree)
        .map(lambda out, back, d, _: (out, back, k - d))
        .lookup_below(by_vertex, lambda _, back, radius: within(high(back), radius), 0)
        .lookup_below(by_direction, lambda _, back, radius, __: within(back, radius), 0)
        .map(lambda out, _back, _radius, known, behind: (out, 1 + known - behind))
    )
    return answered.concat(shortcut.map(lambda out, *_: (out, hub_degree))).coloured_sum()


@Step
def too_large(estimates: Pairs, limits: Limits) -> Directions:
    """Line 3: U above k·m. Section 8.2.3 has m, which would block a small subtree."""
    return estimates.filter(lambda _, u: u > limits.k * limits.m).map(lambda out, _: (out,))


@Step
def allowed_directions(estimates: Pairs, blocked: Directions, chooser: Chooser) -> Directions:
    """Lines 4 to 6: all but the blocked directions, or if there are none, all but the largest."""
    rank = chooser("largest direction")
    with_blocked = blocked.map(lambda out: (high(out),)).distinct()
    largest = (
        estimates.lacking(with_blocked, lambda out, _: high(out))
        .map(lambda out, u: (high(out), -u, rank(high(out), low(out)), out))
        .least_by_key()
        .map(lambda _v, _u, _rank, out: (out,))
    )
    return estimates.map(lambda out, _: (out,)).distinct(excluding=blocked.concat(largest))
