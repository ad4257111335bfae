"""There are enough leaders, and not too many (Claims 3.7 and 3.20)."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, LOOP_ONLY, MAIN_LOOP
from mpcheck.invariants.log_diameter import progress, space
from mpcheck.invariants.log_diameter.history import LoopEnded
from mpcheck.invariants.log_diameter.suites import GUARD
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc, seeded_context
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most, rate_exactly, reruns
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.log_diameter.intra_level import sample_leaders
from mpcheck.reference.log_diameter.parameters import PROFILES, budget_at
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.cases import Case


def _histories(case: Case, runs: int, random: Random) -> Iterator[LoopEnded]:
    """Runs of `case` on fresh coins, in which some vertex was saturated."""
    uncapped = replace(case, settings={**case.settings, "total_factor": 1e9})
    for _, heard in reruns(uncapped, runs, random, GUARD):
        for end in heard:
            if isinstance(end, LoopEnded) and any(step.saturated for step in end.iterations):
                yield end


def _elections(
    profile: str, n: int, level: int, saturated: int, count: int, random: Random
) -> Iterator[set[int]]:
    """Step 3 alone: who leads, of some saturated vertices on one level of a graph with m = n."""
    schedule = PROFILES[profile].schedule(n, n)
    budget = budget_at(schedule, level)
    budgets = Map(roomy_mpc().load([(v, budget) for v in range(saturated)]))
    context = seeded_context(random.getrandbits(32))
    for _ in range(count):
        yield {v for (v,) in sample_leaders(budgets, schedule, context.fresh_coin("leader")).peek()}


@rate_at_most(1 / 134)
def some_vertex_is_leaderless(random: Random) -> list[bool]:
    """With the paper's constants, a star of 134, which is just saturated, has no leader."""
    return [not leaders for leaders in _elections("paper", 134, 0, 134, 400, random)]


@rate_at_most((1 - 3 / 16) ** 16)
def clique_is_leaderless(random: Random) -> list[bool]:
    """A saturated K17, with b = 16 and p = 3/b, has no leader: the proof's (1 − p)^b."""
    (leaders,) = _elections("scaled", 1000, 0, 17 * 3000, 1, random)
    led = {v // 17 for v in leaders}
    return [clique not in led for clique in range(3000)]


@rate_exactly(3 * math.log2(134) / 132)
def vertex_leads(random: Random) -> list[bool]:
    """With the paper's constants, for n = 134, a saturated vertex leads: 3 log n / b."""
    (leaders,) = _elections("paper", 134, 0, 40_000, 1, random)
    return [v in leaders for v in range(40_000)]


@rate_exactly(6 / 279)
def risen_vertex_leads(random: Random) -> list[bool]:
    """By default, for n = 2^32, a saturated vertex of level 1 leads: b = ⌊90.5^1.25⌋, p = 6/b."""
    (leaders,) = _elections("scaled", 1 << 32, 1, 60_000, 1, random)
    return [v in leaders for v in range(60_000)]


def _reached(end: LoopEnded) -> Counter[int]:
    """n_i: how many vertices ever have level i."""
    reached = Counter(step.after.level[v] for step in end.iterations for v in step.leaders)
    reached[0] = len(end.loop.start.level)
    return reached


def _thins_out(end: LoopEnded, level: int) -> bool:
    reached, exponent = _reached(end), end.loop.schedule.exponent
    return reached[level] < reached[level - 1] * math.pow(
        end.loop.real_budget(level - 1), 1 - exponent
    )


def _some_level_is_crowded(end: LoopEnded) -> bool:
    return not all(_thins_out(end, level + 1) for level in _reached(end))


@rate_at_most(1 / 134)
def level_is_crowded(random: Random) -> list[bool]:
    """With the paper's constants, on a star of 134, n₁ reaches n₀ · β₀^−0.25."""
    elections = _elections("paper", 134, 0, 134, 600, random)
    return [len(leaders) >= 134 * math.pow(132, -0.25) for leaders in elections]


@rate_at_most(1 / 150)
def higher_level_is_crowded(random: Random) -> list[bool]:
    """Some n_i reaches n_(i−1) · β_(i−1)^−0.25, in a whole run on C150 with β₀ = 9 and p = 1/b."""
    settings = {**LOOP_ONLY, "initial_budget": 9, "leader_rate": 1}
    ends = _histories(Case(CONNECTIVITY, families.cycle(150), settings), 30, random)
    return [*map(_some_level_is_crowded, ends)]


CLAIMS = [
    claim(
        "log-diameter/claim-3.7",
        "With probability 1 − 1/n, every saturated vertex has a leader of its level within two "
        "hops, and so rises.",
        some_vertex_is_leaderless,
        clique_is_leaderless,
        vertex_leads,
        risen_vertex_leads,
        runtime(MAIN_LOOP, progress.saturated_vertices_rise, space.leaders_follow_budgets),
    ),
    claim(
        "log-diameter/claim-3.20",
        "With high probability, read as 1 − 1/n: if n_(i−1) vertices ever reach level i − 1, "
        "and there is at least one, fewer than n_(i−1) · β_(i−1)^−0.25 reach level i.",
        level_is_crowded,
        higher_level_is_crowded,
    ),
]
