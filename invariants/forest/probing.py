"""What probing promises (section 8.6)."""

from mpcheck.invariants.forest.history import Direction, Exponentiated, directions
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant
from mpcheck.reference.models.rows import high, low


def _estimates(step: Exponentiated) -> dict[Direction, int]:
    return {(high(out), low(out)): u for out, u in step.probed.estimates}


@invariant("forest/probing-follows-algorithm", Exponentiated)
def probing_follows_algorithm(step: Exponentiated) -> bool:
    """U is as defined, a direction above k·m is blocked, and X leaves out those or the largest."""
    limits, near, estimates = step.setting.limits, step.setting.forest.near, _estimates(step)
    for direction, reach in step.reach.items():
        found = estimates.get(direction, 0)
        if found != reach.estimate if reach else found < limits.m**3:
            raise Violation(f"the estimate of the direction {direction} is wrong")
    large = {d for d, reach in step.reach.items() if estimates[d] > limits.k * limits.m}
    blocked = directions(step.was.blocked) | large
    if wrong := blocked ^ directions(step.probed.blocked):
        raise Violation(f"probing wrongly blocks, or fails to block, {min(wrong)}")
    if stray := step.allowed - step.reach.keys():
        raise Violation(f"{min(stray)} is allowed, and is no direction of an active vertex")
    for v in step.active:
        own = {(v, x) for x in near[v]}
        left_out = own - step.allowed
        if own & blocked or not own:
            right = left_out == own & blocked
        else:
            right = [estimates[d] for d in left_out] == [max(estimates[d] for d in own)]
        if not right:
            raise Violation(f"{v} leaves out the wrong directions")
    return bool(large)


@invariant("forest/hubs-block-directions", Exponentiated)
def hubs_block_directions(step: Exponentiated) -> bool:
    """A direction in which a vertex of degree above m³ would be asked is blocked."""
    behind_hubs = {direction for direction, reach in step.reach.items() if reach is None}
    if unblocked := behind_hubs - directions(step.probed.blocked):
        raise Violation(f"the direction {min(unblocked)} holds a hub, and is not blocked")
    return bool(behind_hubs)


@invariant("forest/allowed-directions-are-affordable", Exponentiated)
def allowed_directions_are_affordable(step: Exponentiated) -> bool:
    """An allowed direction yields at most k·m vertices, and at most k·|G^k_(v↛x)|."""
    limits = step.setting.limits
    for direction in step.allowed:
        if (reach := step.reach[direction]) is None:
            raise Violation(f"the direction {direction} holds a hub, and is allowed")
        bound = limits.k * min(limits.m, step.setting.ball_away[direction])
        at_most(len(reach.vertices), bound, f"|Exp| of the direction {direction}")
    return bool(step.allowed)


@invariant("forest/important-skip-one-direction", Exponentiated)
def important_skip_one_direction(step: Exponentiated) -> bool:
    """An active important vertex is allowed all its directions but one."""
    near = step.setting.forest.near
    tested = [v for v in step.active & step.setting.important if len(near[v]) > 1]
    for v in tested:
        if sum((v, x) not in step.allowed for x in near[v]) > 1:
            raise Violation(f"{v} is important, and leaves out several directions")
    return bool(tested)


@invariant("forest/estimates-are-close", Exponentiated)
def estimates_are_close(step: Exponentiated) -> bool:
    """U/k ≤ |Exp| ≤ U."""
    tested = False
    for direction, estimate in _estimates(step).items():
        if reach := step.reach[direction]:
            at_most(len(reach.vertices), estimate, "|Exp|, against U,")
            at_most(estimate, step.setting.limits.k * len(reach.vertices), "U, against k·|Exp|,")
            tested = tested or estimate > len(reach.vertices)
    return tested


@invariant("forest/estimates-show-size", Exponentiated)
def estimates_show_size(step: Exponentiated) -> bool:
    """U ≤ k·|G^k_(v→z)|."""
    k, ball, estimates = step.setting.limits.k, step.setting.ball, _estimates(step)
    for direction, estimate in estimates.items():
        at_most(estimate, k * ball[direction], "U, against k·|G^k|,")
    return any(estimate > ball[direction] for direction, estimate in estimates.items())
