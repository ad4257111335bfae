"""Budgets and total space (section 3.4)."""

from mpcheck.fuzz.log_diameter.workloads import MAIN_LOOP
from mpcheck.fuzz.synthesis.growing_budgets import GROWING_BUDGETS
from mpcheck.invariants.common import runs
from mpcheck.invariants.log_diameter import space
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim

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
        "leaders and R contracted vertices. Where leaders are sparse, Σb² ≤ T. "
        "At sizes that run, the exponent 1.25 needs a large budget for that, so most such runs "
        "have the exponent 1.05.",
        runtime([GROWING_BUDGETS], space.squared_budgets_exact),
        runtime(MAIN_LOOP, space.squared_budgets_exact, space.squared_budgets),
    ),
]
