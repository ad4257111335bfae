"""There are enough leaders, and not too many (Claims 3.7 and 3.20)."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, LOOP_ONLY, MAIN_LOOP, PAPER_STAR
from mpcheck.invariants.log_diameter import progress
from mpcheck.invariants.log_diameter.history import LoopEnded
from mpcheck.invariants.log_diameter.suites import GUARD
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most, rate_exactly, reruns
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.runs.cases import Case


def _histories(case: Case, runs: int, random: Random) -> Iterator[LoopEnded]:
    """Runs of `case` on fresh coins, in which some vertex was saturated."""
    uncapped = replace(case, settings={**case.settings, "total_factor": 1e9})
    for _, heard in reruns(uncapped, runs, random, GUARD):
        for end in heard:
            if isinstance(end, LoopEnded) and any(step.saturated for step in end.iterations):
                yield end


_CYCLE = Case(CONNECTIVITY, families.cycle(48), {**LOOP_ONLY, "initial_budget": 24}, "paper")
_TIGHT = families.disjoint_union([*[families.clique(17)] * 40, families.path(3)])
"""Each clique is as small as a saturated set can be. The path makes the loop run once."""
_CLIQUES = Case(CONNECTIVITY, _TIGHT, {**LOOP_ONLY, "initial_budget": 16})


@rate_at_most(1 / 48)
def some_vertex_is_leaderless(random: Random) -> list[bool]:
    """On C48, with b = 24 and the paper's probability, a saturated vertex finds no leader."""
    ends = _histories(_CYCLE, 30, random)
    return [any(step.leaderless for step in end.iterations) for end in ends]


@rate_at_most((1 - 3 / 16) ** 16)
def clique_is_leaderless(random: Random) -> list[bool]:
    """A saturated K17, with b = 16 and p = 3/b, has no leader: the proof's (1 − p)^b."""
    firsts = (end.iterations[0] for end in _histories(_CLIQUES, 12, random))
    return [v in step.leaderless for step in firsts for v in sorted(step.saturated)[::17]]


@rate_exactly(3 * math.log2(134) / 132)
def vertex_leads(random: Random) -> list[bool]:
    """With the paper's constants, on a star of 134, a saturated vertex leads: 3 log n / b."""
    firsts = (end.iterations[0] for end in _histories(PAPER_STAR, 10, random))
    return [v in step.leaders for step in firsts for v in sorted(step.saturated)]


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
    """With the paper's constants, on a star of 134, some n_i reaches n_(i−1) · β_(i−1)^−0.25."""
    return [*map(_some_level_is_crowded, _histories(PAPER_STAR, 12, random))]


@rate_at_most(1 / 400)
def higher_level_is_crowded(random: Random) -> list[bool]:
    """The same over several levels, at scaled parameters: C400 with β₀ = 9 and p = 1/b."""
    settings = {**LOOP_ONLY, "initial_budget": 9, "budget_exponent": 1.25, "leader_rate": 1}
    ends = _histories(Case(CONNECTIVITY, families.cycle(400), settings), 12, random)
    return [*map(_some_level_is_crowded, ends)]


CLAIMS = [
    claim(
        "log-diameter/claim-3.7",
        "With probability 1 − 1/n, every saturated vertex has a leader of its level within two "
        "hops, and so rises.",
        some_vertex_is_leaderless,
        clique_is_leaderless,
        vertex_leads,
        runtime(MAIN_LOOP, progress.saturated_vertices_rise),
    ),
    claim(
        "log-diameter/claim-3.20",
        "With high probability, read as 1 − 1/n: if n_(i−1) vertices ever reach level i − 1, "
        "and there is at least one, fewer than n_(i−1) · β_(i−1)^−0.25 reach level i.",
        level_is_crowded,
        higher_level_is_crowded,
    ),
]
