"""Budgets and space of Algorithm 1 (section 3.4)."""

import math
from collections import Counter

from mpcheck.invariants.log_diameter.history import Iteration, Loop, Snapshot
from mpcheck.invariants.log_diameter.tails import require_plausible, upper_tail
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant
from mpcheck.reference.log_diameter.events import LoopStarted

WORDS_PER_UNIT = 40
"""An iteration adds at most this many words for each edge, input vertex and unit of Σb².

An edge is two arcs of four words, and a sort holds four copies of those at its peak.
"""

RARELY = 1e-6


@invariant("log-diameter/budgets-follow-levels", Iteration)
def budgets_follow_levels(step: Iteration) -> bool:
    """A vertex of level i has budget ⌊β_i⌋, where β₀ = √(T/n) and β_i = β_(i−1)^exponent."""
    loop = step.loop
    for graph in (step.before, step.after):
        for level, budget in {(graph.level[v], graph.budget[v]) for v in graph.level}:
            beta = loop.real_budget(level)
            if not beta * (1 - 1e-9) - 1 < budget <= beta * (1 + 1e-9):
                raise Violation(f"a vertex of level {level} has budget {budget}, not ⌊{beta:.6g}⌋")
    return bool(step.leaders)


@invariant("log-diameter/leaders-follow-budgets", Iteration)
def leaders_follow_budgets(step: Iteration) -> bool:
    """On each level, the share of leaders is one that the parameters' p for it can give."""
    if step.loop.case.script.coins:
        return False
    level = step.relabelled.level
    leading = Counter(level[v] for v in step.leaders)
    for i, saturated in Counter(level[v] for v in step.saturated).items():
        probability = min(1, step.loop.schedule.leaders_per_budget / step.loop.budget(i))
        require_plausible(leading[i], saturated, probability, f"vertices of level {i} lead")
    return bool(step.saturated)


def level_excess(leaders: int, contracted: int, budget: int, next_budget: int) -> int:
    """max(0, L·b_next² − (L + R)·b²): what one level of one iteration can add to Σb²."""
    return max(0, leaders * next_budget**2 - (leaders + contracted) * budget**2)


def excess(step: Iteration) -> int:
    level, budget = step.relabelled.level, step.loop.budget
    leaders = Counter(level[v] for v in step.leaders)
    contracted = Counter(level[v] for v in step.intra_moves)
    return sum(level_excess(leaders[i], contracted[i], budget(i), budget(i + 1)) for i in leaders)


def check_squared_budgets(step: Iteration, allowance: int) -> bool:
    # The margin is for T alone, which is a float.
    bound = math.floor(step.loop.schedule.space * (1 + 1e-9)) + allowance
    at_most(step.after.squared_budgets, bound, f"Σb² after iteration {step.number}")
    return bool(step.leaders)


@invariant("log-diameter/squared-budgets-exact", Iteration)
def squared_budgets_exact(step: Iteration) -> bool:
    """Σb² exceeds T by no more than what too many leaders have added, level by level."""
    return check_squared_budgets(step, sum(map(excess, step.so_far)))


def leaders_are_sparse(loop: Loop) -> bool:
    """Whether, by the parameters alone, even the smallest saturated set rarely raises Σb².

    The first level decides: b + 1 vertices, of which more than a share (b/b_next)² must lead.
    That is rare for fair coins only. A fuzzer that sets them can make every vertex lead.
    """
    if loop.case.script.coins:
        return False
    budget = loop.budget(0)
    if loop.budget(1) == budget:  # Then the first level says nothing of the later ones.
        return False
    share = (budget / loop.budget(1)) ** 2
    probability = min(loop.schedule.leaders_per_budget / budget, 1)
    return upper_tail(budget + 1, probability, math.floor((budget + 1) * share) + 1) <= RARELY


@invariant("log-diameter/squared-budgets", Iteration)
def squared_budgets(step: Iteration) -> bool:
    """Σb² ≤ T, under parameters that make leaders sparse: a low exponent, or a large budget."""
    return leaders_are_sparse(step.loop) and check_squared_budgets(step, 0)


def _potential_space(graph: Snapshot) -> int:
    return len(graph.edges) + sum(graph.room.values())


@invariant("log-diameter/potential-space-starts-small", LoopStarted)
def potential_space_starts_small(start: LoopStarted) -> bool:
    """If T ≥ max(m, n), edges plus remaining budgets are at most 2T before the first iteration."""
    graph, space = Snapshot(start.state), start.schedule.space
    if space < max(len(graph.edges), len(graph.level)):
        return False
    at_most(_potential_space(graph), 2 * space, "the potential space at the start")
    return any(graph.room.values())


@invariant("log-diameter/potential-space", Iteration)
def potential_space(step: Iteration) -> bool:
    """Edges plus remaining budgets grow only by the new budgets of leaders."""
    before, connected, relabelled, after = map(
        _potential_space, (step.before, step.connected, step.relabelled, step.after)
    )
    granted = sum(step.loop.budget(step.relabelled.level[v] + 1) for v in step.leaders)
    at_most(connected, before, "the potential space after Connect2Hops")
    at_most(relabelled, connected, "the potential space after RelabelInterLevel")
    at_most(after, relabelled + granted, "the potential space after RelabelIntraLevel")
    return bool(step.picks)


@invariant("log-diameter/potential-space-is-linear", Iteration)
def potential_space_is_linear(step: Iteration) -> bool:
    """Where leaders are sparse, edges plus remaining budgets stay within m + (L + 1)·β₀·n.

    That is the bound of equations (10) and (11), and below m + T while L < β₀.
    """
    if not leaders_are_sparse(step.loop):
        return False
    start, levels = step.loop.start, 1 + max(step.after.level.values())
    bound = len(start.edges) + levels * step.loop.real_budget(0) * len(start.level)
    worst = max(map(_potential_space, (step.connected, step.after)))
    at_most(worst, bound, "the potential space")
    return bool(step.leaders)


@invariant("log-diameter/iteration-words", Iteration)
def iteration_words(step: Iteration) -> bool:
    """The metered words of an iteration are O(n + |E| + Σb²), however large a degree is."""
    units = len(step.before.owner) + len(step.before.edges) + step.before.squared_budgets
    added = step.peak_words - step.loop.words_at_start
    at_most(added, WORDS_PER_UNIT * units, f"the space added in iteration {step.number}")
    return bool(step.picks)
