"""Algorithm 4 does what it says, and its views are sound and small (sections 8.2, 8.3 and 8.5)."""

from collections import defaultdict

from mpcheck.invariants.forest.history import Direction, Exponentiated, Knowledge, directions
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant, require
from mpcheck.reference.models.rows import high, low


@invariant("forest/views-follow-algorithm", Exponentiated)
def views_follow_algorithm(step: Exponentiated) -> bool:
    """Views grow by Exp in the allowed directions and then by symmetry, and block as printed."""
    grown = Knowledge(step.update.exponentiated)
    offered: dict[Direction, set[int]] = defaultdict(set)
    for (w, _), known in grown.toward.items():
        for v, (x, _) in known.items():
            offered[v, x].add(w)
    refused = set()
    for direction in step.setting.ball:
        reach = step.reach[direction] if direction in step.allowed else None
        wanted = set(step.before.toward[direction]).union(reach.vertices if reach else ())
        if grown.toward[direction].keys() != wanted:
            raise Violation(f"after line 8, the direction {direction} holds the wrong vertices")
        if len(mirrored := wanted | offered[direction]) <= step.setting.limits.m:
            wanted = mirrored
        elif mirrored != wanted:
            refused.add(direction)
        if step.after.toward[direction].keys() != wanted:
            raise Violation(f"after line 11, the direction {direction} holds the wrong vertices")
    if wrong := step.blocked ^ (directions(step.probed.blocked) | refused | step.given_up):
        raise Violation(f"lines 12 and 17 wrongly block, or fail to block, {min(wrong)}")
    return len(step.after.tuples) > len(step.before.tuples)


@invariant("forest/third-tries-block", Exponentiated)
def third_tries_block(step: Exponentiated) -> bool:
    """Line 16 blocks a direction that three tries after iteration J leave unknown."""
    if not step.given_up:
        return False
    require(step.given_up <= step.blocked, "line 16 has let a direction be tried a fourth time")
    # It counts only if line 12 had no reason of its own.
    known = step.after.of
    refused = {(v, x) for w, v, x in _knowers(step) if w not in known[v]}
    return bool(step.given_up - refused)


def _knowers(step: Exponentiated) -> list[tuple[int, int, int]]:
    """(w, v, x) wherever w knows v, and lies in v's direction x."""
    toward = step.after.toward.items()
    return [(w, v, x) for (w, _), known in toward for v, (x, _) in known.items()]


@invariant("forest/views-are-symmetric", Exponentiated)
def views_are_symmetric(step: Exponentiated) -> bool:
    """In an active direction, a vertex knows everyone who knows it."""
    for w, v, x in _knowers(step):
        if w not in step.after.of[v] and (v, x) not in step.blocked:
            raise Violation(f"{w} knows {v}, which does not know {w} and has not blocked it")
    return len(step.after.tuples) > len(step.update.exponentiated)


@invariant("forest/views-only-grow", Exponentiated)
def views_only_grow(step: Exponentiated) -> bool:
    """A vertex forgets nothing."""
    if lost := set(step.before.tuples).difference(step.after.tuples):
        out, back, _ = min(lost)
        raise Violation(f"{high(out)} forgot {high(back)} in iteration {step.number}")
    return bool(step.before.tuples)


def _new_tuples(step: Exponentiated) -> set[tuple[int, int, int]]:
    return set(step.after.tuples).difference(step.before.tuples if step.earlier else ())


@invariant("forest/views-stay-within-k", Exponentiated)
def views_stay_within_k(step: Exponentiated) -> bool:
    """A vertex knows nothing further than k away."""
    k, forest = step.setting.limits.k, step.setting.forest
    paths = (forest.path(high(out), high(back)) for out, back, _ in _new_tuples(step))
    farthest = max((len(path) - 1 if path else k + 1 for path in paths), default=0)
    at_most(farthest, k, "the distance to a known vertex")
    return farthest == k


@invariant("forest/tuples-are-valid", Exponentiated)
def tuples_are_valid(step: Exponentiated) -> bool:
    """Each tuple has the true first step, last step and length of its path, and is stored once."""
    new = _new_tuples(step)
    for out, back, distance in new:
        path = step.setting.forest.path(high(out), high(back)) or []
        if len(path) < 2 or (path[1], path[-2], len(path) - 1) != (low(out), low(back), distance):
            raise Violation(f"the tuple that {high(out)} holds of {high(back)} is wrong")
    require(len(set(step.after.tuples)) == len(step.after.tuples), "a tuple is stored twice")
    return any(distance > 1 for _, _, distance in new)


@invariant("forest/views-give-their-edges", Exponentiated)
def views_give_their_edges(step: Exponentiated) -> bool:
    """The edges that an active v reads off its tuples are exactly those of G[S_v]."""
    read: dict[int, set[frozenset[int]]] = defaultdict(set)
    for out, back, _ in step.update.linked:
        read[high(out)].add(frozenset((high(back), low(back))))
    near = step.setting.forest.near
    for v in step.active:
        view = {v, *step.after.of[v]}
        if read[v] != {frozenset((a, b)) for a in view for b in near[a] & view}:
            raise Violation(f"{v} reads the wrong edges off its view")
    return any(distance > 1 for _, _, distance in step.update.linked)


@invariant("forest/states-are-true", Exponentiated)
def states_are_true(step: Exponentiated) -> bool:
    """Active vertices rightly find whether they are full, and what is knowledgeable."""
    setting, views = step.setting, step.update.views
    near, limit = setting.forest.near, setting.limits.m**3
    not_full = {v for (v,) in step.was.active if 1 + len(step.before.of[v]) <= limit}
    require(step.active == not_full, "the vertices that turned full are not those above m³")
    complete = directions(views.complete)
    for direction in ((v, x) for v in step.active for x in near[v]):
        if (direction in complete) != setting.knows(step.after, direction):
            raise Violation(f"the direction {direction} is wrongly held (not) knowledgeable")
    done = {v for v in step.active if setting.is_knowledgeable(step.after, v)}
    marked = set(views.knowledgeable).difference(step.was.knowledgeable)
    require({v for (v,) in marked} == done, "the wrong vertices became knowledgeable")
    require({v for (v,) in views.active} == step.active - done, "the wrong vertices stay active")
    return bool(done) and bool(views.active)


@invariant("forest/directions-stay-small", Exponentiated)
def directions_stay_small(step: Exponentiated) -> bool:
    """A vertex knows at most k·m vertices in one direction."""
    limit = step.setting.limits.k * step.setting.limits.m
    at_most(max(map(len, step.after.toward.values()), default=0), limit, "the size of a direction")
    return any(size > limit for size in step.setting.ball.values())


def check_important_views(step: Exponentiated) -> bool:
    setting = step.setting
    largest, v = max(((1 + len(step.after.of[v]), v) for v in setting.important), default=(0, 0))
    for bound in (setting.limits.m**3 - 1, setting.limits.largest_view):
        at_most(largest, bound, f"the view of the important vertex {v}")
    return any(
        setting.ball[v, x] >= setting.limits.m**3 for v, x in setting.ball if v in setting.important
    )


@invariant("forest/important-never-full", Exponentiated)
def important_never_full(step: Exponentiated) -> bool:
    """For m ≥ 2, an important vertex knows at most k·m + m vertices, which is below m³."""
    return step.setting.limits.m >= 2 and check_important_views(step)


@invariant("forest/other-views-fit", Exponentiated)
def other_views_fit(step: Exponentiated) -> bool:
    """An unimportant vertex of degree at most m³ knows at most 1 + deg·m², and so below m⁶."""
    setting, m = step.setting, step.setting.limits.m
    tested = False
    for v, near in setting.forest.near.items():
        if v not in setting.important and len(near) <= m**3:
            size = 1 + len(step.after.of[v])
            at_most(size, min(1 + len(near) * m * m, m**6 - 1), "an unimportant vertex's view")
            tested = tested or size > 1 + len(near)
    return tested


@invariant("forest/views-total", Exponentiated)
def views_total(step: Exponentiated) -> bool:
    """Σ|S_v| ≤ 2(k + 1)²·n."""
    n = len(step.setting.forest.near)
    bound = 2 * (step.setting.limits.k + 1) ** 2 * n
    at_most(n + len(step.after.tuples), bound, "Σ|S_v|")
    # Where even all the k-hop neighbourhoods would fit, there was nothing to balance.
    return n + sum(step.setting.ball.values()) > bound
