"""ProbeDirections (Algorithm 5, section 8.6): where a vertex can afford to look."""

from mpcheck.reference.forest.nearness import sizes_beyond
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.views import Directions, Tuples
from mpcheck.reference.models.rows import high, low
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.steps import Step


@Step
def estimate(asking: Tuples, tuples: Tuples, degrees: Map, limits: Limits) -> Map:
    """Line 2: U, for each direction of `asking`.

    A vertex of degree above m³ is not asked, and makes U at least m³ at once. That holds only if
    it is nearer than k: at distance k it has nothing to tell.
    """
    k, hub_degree = limits.k, limits.m**3
    hubs = degrees.whose(lambda degree: degree > hub_degree)
    at_hubs = asking.keep(lambda t: t.distance < k).having(hubs, lambda t: t.w)
    answered = sizes_beyond(asking - at_hubs if at_hubs.count() else asking, tuples, k)
    return Map(answered.concat(at_hubs.each(lambda t: (t.out, hub_degree))).coloured_sum())


@Step
def too_large(estimates: Map, limits: Limits) -> Directions:
    """Line 3: U above k·m. Section 8.2.3 has m, which would block a small subtree."""
    return estimates.whose(lambda size: size > limits.k * limits.m)


@Step
def allowed_directions(estimates: Map, blocked: Directions, chooser: Chooser) -> Directions:
    """Lines 4 to 6: all but the blocked directions, or if there are none, all but the largest."""
    rank, directions = chooser("largest direction"), estimates.tails()
    unblocked = directions.to(high).inverse().leaving(~blocked.to(high).heads())
    largest = unblocked.pick(lambda v, out: rank(v, low(out)), highest=estimates)
    return directions - (blocked | largest.heads())
