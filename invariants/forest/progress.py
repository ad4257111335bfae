"""Important vertices learn what they must, in O(log k) iterations (section 8.4)."""

from collections.abc import Iterator

from mpcheck.invariants.forest.history import (
    Direction,
    Exponentiated,
    Knowledge,
    Setting,
    ViewsSettled,
    directions,
)
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant

FINAL_ITERATIONS = 10


def small_directions(setting: Setting) -> Iterator[Direction]:
    """(v, x) for each important v and each x other than some u with |G_(v↛u)| ≤ m."""
    forest = setting.forest
    for v in setting.important:
        exits = forest.exits(v, setting.limits.m)
        yield from ((v, x) for x in forest.near[v] if exits != [x])


@invariant("forest/only-the-exit-is-blocked", Exponentiated)
def only_the_exit_is_blocked(step: Exponentiated) -> bool:
    """An important vertex can block only its one direction u, and then pursues all the others."""
    setting = step.setting
    early = directions(step.probed.blocked)
    for v, b in step.blocked:
        if v in setting.important and setting.forest.exits(v, setting.limits.m) != [b]:
            raise Violation(f"{v} is important, and has blocked the small direction {b}")
    pursuing = [(v, b) for v, b in early if v in setting.important and v in step.active]
    for v, b in pursuing:
        if any((v, x) not in step.allowed for x in setting.forest.near[v] - {b}):
            raise Violation(f"{v} has blocked {b}, and leaves out another direction too")
    return any(len(setting.forest.near[v]) > 1 for v, _ in pursuing)


@invariant("forest/small-directions-are-symmetric", Exponentiated)
def small_directions_are_symmetric(step: Exponentiated) -> bool:
    """An important vertex knows everyone who knows it, outside its direction u."""
    small, tested = set(small_directions(step.setting)), False
    for (w, _), known in list(step.after.toward.items()):
        for v, (x, distance) in known.items():
            if (v, x) in small:
                if w not in step.after.of[v]:
                    raise Violation(f"{w} knows the important {v}, which does not know {w}")
                tested = tested or distance > 1
    return tested


def virtual_lengths(
    setting: Setting, knowledge: Knowledge, direction: Direction, reach: int
) -> dict[int, int]:
    """For each w of a direction, the vertices of the shortest v–w subpath in the virtual graph."""
    length = {direction[0]: 1}
    for *start, w in setting.forest.paths_from(*direction, reach):
        length[w] = 1 + min(length[a] for a in start if a == start[-1] or knowledge.adjacent(a, w))
    return length


def check_paths_shorten(setting: Setting, before: Knowledge, after: Knowledge, reach: int) -> bool:
    tested = False
    for v, x in small_directions(setting):
        if setting.forest.toward(v, x) < 5:
            continue
        now = virtual_lengths(setting, after, (v, x), reach)
        for w, was in virtual_lengths(setting, before, (v, x), reach).items():
            if was >= 6:
                at_most(now[w], -(-5 * was // 6), f"the path from {v} to {w}, once {was} vertices,")
                tested = True
    return tested


@invariant("forest/paths-shorten", Exponentiated)
def paths_shorten(step: Exponentiated) -> bool:
    """Within distance k in a small subtree, a virtual path of p ≥ 6 vertices falls to ⌈5p/6⌉."""
    return check_paths_shorten(step.setting, step.before, step.after, step.setting.limits.k)


def check_settled(end: ViewsSettled, iterations: int) -> bool:
    setting, k, m = end.setting, end.setting.limits.k, end.setting.limits.m
    knowledge, tested = end.after(iterations), False
    for v in setting.important:
        near = setting.forest.near[v]
        exits = [u for u in near if setting.ball_away[v, u] <= m]
        for x in near:
            if exits not in ([], [x]) and setting.ball[v, x] >= 5:
                for w, length in virtual_lengths(setting, knowledge, (v, x), k).items():
                    at_most(
                        length - 1, 4, f"after {iterations} iterations, the distance {v} to {w}"
                    )
                tested = tested or any(len(p) > 5 for p in setting.forest.paths_from(v, x, k))
    return tested


@invariant("forest/settled-after-j", ViewsSettled)
def settled_after_j(end: ViewsSettled) -> bool:
    """After J iterations, an important v is within virtual distance 4 of all of G^k_(v↛u)."""
    return check_settled(end, end.setting.settling)


@invariant("forest/one-hop-progress", Exponentiated)
def one_hop_progress(step: Exponentiated) -> bool:
    """Exponentiating toward a known x teaches v what x knows beyond it, within distance k."""
    tested = False
    for v, x in step.allowed:
        reach = step.reach[v, x]
        for w in reach.vertices.difference(step.before.of[v]) if reach else ():
            if not step.after.adjacent(v, w):
                raise Violation(f"{v} exponentiated toward {x}, and did not reach {w}")
            tested = True
    return tested


@invariant("forest/important-become-knowledgeable", ViewsSettled)
def important_become_knowledgeable(end: ViewsSettled) -> bool:
    """After J + 10 iterations, each important vertex has all directions but one, to distance k."""
    setting = end.setting
    limit, waiting, taken = setting.settling + FINAL_ITERATIONS, sorted(setting.important), 0
    for v in waiting:
        if not setting.is_knowledgeable(end.after(limit), v):
            raise Violation(f"{v} is important, and lacks two of its directions")
    while waiting := [v for v in waiting if not setting.is_knowledgeable(end.after(taken), v)]:
        taken += 1
    at_most(taken, limit, "the iterations until every important vertex is knowledgeable")
    return taken > 0


@invariant("forest/blocked-directions-are-large", Exponentiated)
def blocked_directions_are_large(step: Exponentiated) -> bool:
    """A blocked direction, by line 16 too, has more than m vertices within distance k."""
    for direction in sorted(step.blocked):
        if (size := step.setting.ball[direction]) <= step.setting.limits.m:
            raise Violation(f"the direction {direction} is blocked, with only {size} vertices")
    # The cases that could go wrong: a small direction that line 16 is counting tries of.
    setting = step.setting
    small = (d for d in step.allowed if setting.ball[d] <= setting.limits.m)
    return step.number > setting.settling > 0 and any(
        not setting.knows(step.before, d) for d in small
    )
