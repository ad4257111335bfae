"""Correctness and progress of Algorithm 1: components, levels and distances (3.2 and 3.3)."""

from collections.abc import Sequence

from mpcheck.invariants.answers.faults import coverage_fault, partition_fault, reject
from mpcheck.invariants.log_diameter.history import Iteration
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant, require

SUPER_ITERATION = 4


@invariant("log-diameter/sets-form-components", Iteration)
def sets_form_components(step: Iteration) -> bool:
    """Over each remaining component, the sets C(v) make up one component of the input."""
    original, graph = step.loop.start.component, step.after
    reject(coverage_fault(original, graph.owner), "among the sets C, ")
    require(len(graph.rows.owners) == len(original), "a vertex lies in two sets C")
    reject(coverage_fault(graph.level, graph.member), "among the owners of the sets C, ")
    now = {x: graph.component[v] for x, v in graph.owner.items()}
    reject(partition_fault(original, now))
    return True


@invariant("log-diameter/active-never-moved", Iteration)
def active_never_moved(step: Iteration) -> bool:
    """An active vertex has corresponded to itself in every iteration so far."""
    for past in step.so_far:
        for v in step.after.active:
            if past.after.owner[v] != v:
                raise Violation(f"{v} is active, but had moved by iteration {past.number}")
    return any(x != v for x, v in step.after.rows.owners)


@invariant("log-diameter/levels-never-fall", Iteration)
def levels_never_fall(step: Iteration) -> bool:
    """The level that corresponds to an input vertex never decreases."""
    before, after = step.before, step.after
    for x, v in before.owner.items():
        if after.level[after.owner[x]] < before.level[v]:
            raise Violation(f"the level of {x} fell in iteration {step.number}")
    return any(before.level.values())


@invariant("log-diameter/distances-never-grow", Iteration)
def distances_never_grow(step: Iteration) -> bool:
    """The distance that corresponds to two input vertices never increases.

    That holds for all pairs exactly when it holds for those at distance 0 and 1.
    """
    before, after, image = step.before, step.after, step.image
    for x, v in before.owner.items():
        if after.owner[x] != image[v]:
            raise Violation(f"{x} and {before.member[v]} were at distance 0, and are not now")
    for u, v in before.edges:
        if image[u] != image[v] and image[v] not in after.neighbours[image[u]]:
            raise Violation(f"{u} and {v} were adjacent, and are now further apart")
    return bool(step.inter_moves or step.intra_moves)


@invariant("log-diameter/levels-spread", Iteration)
def levels_spread(step: Iteration) -> bool:
    """Within one iteration, a vertex reaches the level that any neighbour had."""
    was = step.before.level
    now = {v: step.after.level[image] for v, image in step.image.items()}
    uneven = [(u, v) for u, v in step.before.edges if was[u] != was[v]]
    for u, v in uneven:
        if min(now[u], now[v]) < max(was[u], was[v]):
            raise Violation(f"one of the neighbours {u} and {v} stayed below the other's level")
    return bool(uneven)


@invariant("log-diameter/saturated-vertices-rise", Iteration)
def saturated_vertices_rise(step: Iteration) -> bool:
    """A saturated vertex with a leader of its level within two hops rises in that iteration."""
    graph, after = step.relabelled, step.after
    led = step.saturated - step.leaderless
    for v in sorted(led):
        if after.level[after.owner[v]] <= graph.level[v]:
            raise Violation(f"{v} is saturated and has a leader within two hops, but did not rise")
    return bool(led - step.leaders)


def unlucky(window: Sequence[Iteration]) -> set[int]:
    """The vertices that were saturated and found no leader at some point of the window."""
    return set().union(*(step.leaderless for step in window))


def check_progress(step: Iteration, excused: set[int]) -> bool:
    """Lemma 3.8 over the four iterations that end with `step`, for all but `excused` vertices."""
    first, last = step.so_far[-SUPER_ITERATION].before, step.after
    image = first.image(last)
    beyond: dict[int, set[int]] = {}
    tested = False
    for u in first.level:
        if last.level[image[u]] > first.level[u] or u in excused:
            continue
        close = last.neighbours[image[u]] | {image[u]}
        for w in first.neighbours[u]:
            if w not in beyond:
                beyond[w] = {image[v] for v in first.neighbours[w]}
            if far := beyond[w] - close:
                raise Violation(
                    f"by iteration {step.number}, {u} has neither risen nor reached {min(far)}, "
                    "which was two hops away four iterations before"
                )
            tested = tested or len(first.neighbours[w] - first.neighbours[u]) > 1
    return tested


@invariant("log-diameter/four-iteration-progress", Iteration)
def four_iteration_progress(step: Iteration) -> bool:
    """In four iterations a vertex rises or meets its whole 2-hop, unless it lacked a leader."""
    if step.number < SUPER_ITERATION:
        return False
    return check_progress(step, unlucky(step.so_far[-SUPER_ITERATION:]))


@invariant("log-diameter/levels-are-bounded", Iteration)
def levels_are_bounded(step: Iteration) -> bool:
    """A vertex rises only from a budget below n, so no level ℓ ≥ 1 has β_(ℓ−1) ≥ n."""
    top = max(step.after.level.values())
    if top:
        n = len(step.loop.start.level)
        at_most(step.loop.budget(top - 1), n - 1, f"the budget below level {top}")
    return bool(step.leaders)
