"""The errata of levels and budgets (Lemma 3.15 and section 3.4)."""

import math

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import (
    CONNECTIVITY,
    LOOP_ONLY,
    PAPER_STAR,
)
from mpcheck.invariants.log_diameter import space
from mpcheck.invariants.log_diameter.history import Iteration, LoopEnded
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant
from mpcheck.proofs_checks.log_diameter.leaders import _reached, _thins_out
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_statement,
)
from mpcheck.reference.runs.cases import Case


@invariant("log-diameter/printed-level-bound", Iteration)
def printed_level_bound(step: Iteration) -> bool:
    """The proof has b(v) ≤ n throughout, and from it ℓ(v) ≤ log_1.25 log_β₀ n."""
    n, schedule = len(step.loop.start.level), step.loop.schedule
    if schedule.initial_budget > n:
        return False
    richest = max(step.after.budget, key=step.after.budget.__getitem__)
    at_most(step.after.budget[richest], n, f"the budget of vertex {richest}")
    bound = math.log(math.log(n, schedule.initial_budget), schedule.exponent)
    at_most(max(step.after.level.values()), bound, "the highest level")
    return bool(step.leaders)


@invariant("log-diameter/printed-removals-per-leader", LoopEnded)
def printed_removals_per_leader(end: LoopEnded) -> bool:
    """The proof has α = 5 give √β removed vertices for each leader: n_i ≤ n_(i−1) / √β_(i−1)."""
    reached = _reached(end)
    for level in range(1, max(reached) + 1):
        bound = reached[level - 1] / math.sqrt(end.loop.real_budget(level - 1))
        at_most(reached[level], bound, f"n_{level}")
    return len(reached) > 1


@invariant("log-diameter/printed-squared-budgets", Iteration)
def printed_squared_budgets(step: Iteration) -> bool:
    """Σb² ≤ T after every iteration."""
    return space.check_squared_budgets(step, 0)


@invariant("log-diameter/printed-level-counts", LoopEnded)
def printed_level_counts(end: LoopEnded) -> bool:
    """n_i < n_(i−1) · β_(i−1)^−0.25 for every i ≥ 1."""
    if not end.loop.start.level:
        return False
    for level in range(1, max(_reached(end)) + 3):
        if not _thins_out(end, level):
            counts = _reached(end)
            raise Violation(f"n_{level} = {counts[level]} and n_{level - 1} = {counts[level - 1]}")
    return True


ERRATA = [
    Erratum(
        "log-diameter/budget-above-n",
        Grade.GAP,
        title="The last rise can take a budget above n",
        place="The proof of Lemma 3.15",
        printed="""A vertex with a budget of n is never saturated. From that the proof concludes
        that b(v) ≤ n, and so that ℓ(v) ≤ log_1.25 log_β₀ n.""",
        working="""
        • Take a star on n = 134 vertices, with α = 5 and logarithms to base 2. Then T = 2,360,613
        and β₀ = √(T/n) = 132.7.
        • The centre has 133 neighbours, so it is saturated, and with it every leaf.
        • A leader gets the budget 132.7^1.25 = 450, which is above n. Its level is 1, and the
        proof's bound is 0.01.""",
        repair="It is the budget before the last rise that is below n. That adds 1 to the bound.",
        main_theorem="The lemma's O(log log_(T/n) n) stands, and so does Theorem 1.",
        forms=[wrong_statement(printed_level_bound, PAPER_STAR).against("lemma-3.15")],
    ),
    Erratum(
        "log-diameter/dense-leaders",
        Grade.REMARK,
        title="With α = 5, leaders are sparse enough only from n = 2^81",
        place="The proof of Claim 3.20, and Lemma 3.21",
        printed="""The proof suggests α = 5, which is to make β ≫ log² n, and so to remove √β
        vertices for each leader. Lemma 3.21 concludes that Σb² ≤ T after every iteration.""",
        working="""
        • A saturated vertex leads with probability 3 log n / β. For one in √β to lead on average,
        β has to be at least 9 log² n. With β₀ = log^2.5 n, that means log n ≥ 81.
        • Take a star on n = 134 vertices. Then T = 2,360,613 and β₀ = 132.7, and all are saturated.
        • About 21 of them lead, where the proof allows 134 / √132.7 = 11.6.
        • Each leader's budget becomes 450, so from 12 leaders on, Σb² ≥ 12 · 450² > T.""",
        repair="""Both hold with high probability for large n, or sooner with a larger α. At any n,
        a level with L leaders and R removed vertices adds to Σb² only if L·√b > L + R.""",
        main_theorem="Theorem 1 is asymptotic, and is untouched.",
        forms=[
            wrong_statement(printed_removals_per_leader, PAPER_STAR).against("claim-3.20"),
            wrong_statement(printed_squared_budgets, PAPER_STAR).against("lemma-3.21"),
        ],
    ),
    Erratum(
        "log-diameter/empty-levels",
        Grade.REMARK,
        title="A strict inequality fails at levels that no vertex reaches",
        place="Claim 3.20",
        printed="If n_i vertices reach level i, then n_i < n_(i−1) · β_(i−1)^−0.25 for any i ≥ 1.",
        working="""
        • Take a single edge. It is a clique, so no vertex rises, and n_1 = n_2 = 0.
        • For i = 2 the claim reads 0 < 0.""",
        repair="The inequality is strict only while n_(i−1) > 0.",
        main_theorem="Theorem 1 is untouched.",
        forms=[
            wrong_statement(
                printed_level_counts, Case(CONNECTIVITY, families.path(2), LOOP_ONLY, "paper")
            ).against("claim-3.20")
        ],
    ),
]
