"""ShrinkSmallCycles, and the loop around it (section 3)."""

from collections import Counter

from mpcheck.invariants.adaptive.cycles import cycle_of
from mpcheck.invariants.watching.invariant import FatalViolation, at_most, invariant, require
from mpcheck.reference.optimal_space.events import SmallCyclesShrunk


@invariant("optimal-space/highest-ranks-remain", SmallCyclesShrunk)
def highest_ranks_remain(step: SmallCyclesShrunk) -> bool:
    """Ranks lie from 1 to B. The highest on each cycle know that they are, and only they remain."""
    cycle, rank = cycle_of(step.before), dict(step.ranks)
    require(all(1 <= r <= step.highest_rank for r in rank.values()), "a rank is out of range")
    top: dict[int, int] = {}
    for v, r in rank.items():
        top[cycle[v]] = max(r, top.get(cycle[v], 0))
    highest = {v for v, r in rank.items() if r == top[cycle[v]]}
    require({v for (v,) in step.highest} == highest, "a vertex is wrong about being highest")
    require({v for v, *_ in step.after_ranks} == highest, "step 1 left the wrong vertices")
    return len(top) < len(highest) < len(rank)


@invariant("optimal-space/step-two-removes", SmallCyclesShrunk)
def step_two_removes(step: SmallCyclesShrunk) -> bool:
    """Step 2 removes at least min{8B, k} vertices from a cycle of k, a finished one included."""
    cycle = cycle_of(step.after_ranks)
    was, now = Counter(cycle.values()), Counter(cycle[v] for v, *_ in step.left)
    if len(step.left) == len(step.before):
        raise FatalViolation(f"iteration {step.number} removed no vertex, and the loop goes on")
    for least, k in was.items():
        due = min(8 * step.highest_rank, k)
        at_most(now[least], k - due, f"what is left of a cycle of {k}")
    return bool(step.left)
