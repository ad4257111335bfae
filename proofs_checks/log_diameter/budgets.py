"""Budgets and total space (section 3.4)."""

from collections.abc import Iterator
from itertools import product

from mpcheck.fuzz.log_diameter.workloads import MAIN_LOOP
from mpcheck.fuzz.synthesis.growing_budgets import GROWING_BUDGETS
from mpcheck.fuzz.synthesis.smt import Formula, Term, all_of, number, reals
from mpcheck.invariants.common import runs
from mpcheck.invariants.log_diameter import space
from mpcheck.proofs_checks.methods.proof import Encoding, Obligation, proof
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim


def _room(budget: Term, degree: Term) -> Term:
    return (budget > degree).choose(budget - degree, 0)


@proof(whole_claim=True)
def first_potential_space() -> Encoding:
    """y₀ ≤ 2T for all n, m and degrees, when T ≥ max(m, n): by induction over the vertices."""
    k, total, degree, b, n, m, t = reals("k total degree b n m T")

    def within(total: Term, count: Term, budget: Term) -> Formula:
        return total <= count * budget

    def examples() -> Iterator[tuple[Formula, bool]]:
        for so_far, count, budget, d in product((0, 5, 9), (0, 2), (2, 4), (0, 3, 7)):
            added = number(so_far) + _room(number(budget), number(d))
            expected = so_far + max(0, budget - d) <= (count + 1) * budget
            yield within(added, number(count + 1), number(budget)), expected

    base = total.equals(0) & k.equals(0)
    step = all_of([within(total, k, b), degree >= 0, b >= 0])
    added = total + _room(b, degree)
    end = all_of([within(total, n, b), (b * b * n).equals(t), b >= 0, n >= 1, t >= m, t >= n])
    obligations = [
        Obligation("the base", base, within(total, k, b), base.implies(total < k * b)),
        Obligation("the step", step, within(added, k + 1, b), step.implies(within(added, k, b))),
        Obligation("the sum", end, m + total <= t * 2, end.implies(m + total <= t)),
    ]
    return Encoding(obligations, examples())


def _change(leaders: Term, contracted: Term, budget: Term, next_budget: Term) -> Term:
    """Of Σb², when L vertices take the next budget and R are removed."""
    return leaders * next_budget**2 - (leaders + contracted) * budget**2


def _excess(leaders: Term, contracted: Term, budget: Term, next_budget: Term) -> Term:
    change = _change(leaders, contracted, budget, next_budget)
    return (change > 0).choose(change, 0)


@proof(whole_claim=False)
def squared_budgets_by_level() -> Encoding:
    """A level's Σb² does not grow exactly when L·√b ≤ L + R, and the exact form follows by
    induction. That an iteration changes Σb² in this way alone is checked at run time.
    """
    leaders, contracted, root, b, b_next, n, t, total, slack = reals("L R root b c n T total slack")
    # With root = b^(1/4), the budgets b and b^1.25 are its fourth and fifth powers.
    keeps = _change(leaders, contracted, root**4, root**5) <= 0
    counts = all_of([leaders >= 0, contracted >= 0, root >= 1])
    base = all_of([n >= 1, b >= 0, b <= root, (n * root**2).equals(t)])
    step = total <= t + slack
    after = total + _change(leaders, contracted, b, b_next)
    obligations = [
        Obligation(
            "the criterion",
            counts,
            keeps.iff(leaders * root**2 <= leaders + contracted),
            counts.implies(keeps.iff(leaders * root <= leaders + contracted)),
        ),
        Obligation("the base", base, n * b**2 <= t, base.implies(n * b**2 < t)),
        Obligation(
            "the step",
            step,
            after <= t + slack + _excess(leaders, contracted, b, b_next),
            step.implies(after <= t + slack),
        ),
    ]

    def examples() -> Iterator[tuple[Formula, bool]]:
        for values in product((0, 1, 4), (0, 3, 12), (2, 16), (2, 32)):
            excess, expected = _excess(*map(number, values)), space.level_excess(*values)
            yield excess.equals(expected), True
            yield excess.equals(0), expected == 0

    return Encoding(obligations, examples())


CLAIMS = [
    claim(
        "log-diameter/lemma-3.17",
        "Algorithm 1 uses O(T) words in all: the potential space grows only by leaders' budgets.",
        runtime(
            MAIN_LOOP,
            space.potential_space,
            space.potential_space_is_linear,
            space.iteration_words,
            runs.total_cap,
        ),
    ),
    claim(
        "log-diameter/observation-3.18",
        "At the start, edges plus remaining budgets are O(T).",
        first_potential_space,
        runtime(MAIN_LOOP, space.potential_space_starts_small),
    ),
    claim(
        "log-diameter/claim-3.19",
        "The budgets of the levels are β₀ = √(T/n) and β_i = β_(i−1)^1.25, rounded down for use.",
        runtime(MAIN_LOOP, space.budgets_follow_levels),
    ),
    claim(
        "log-diameter/lemma-3.21",
        "Σb² ≤ T + Σ max(0, L·b_next² − (L + R)·b²), summed over iterations and levels with L "
        "leaders and R contracted vertices. Where leaders are sparse, as by default, Σb² ≤ T.",
        squared_budgets_by_level,
        runtime([GROWING_BUDGETS], space.squared_budgets_exact),
        runtime(MAIN_LOOP, space.squared_budgets_exact, space.squared_budgets),
    ),
]
