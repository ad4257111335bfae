"""The cost theorems of the AMPC papers: their schedules, and the checks of O(1) claims."""

import json
import math

import pytest

from mpcheck.proofs_checks.adaptive import costs
from mpcheck.proofs_checks.methods.flatness import flat_steps, flat_words
from mpcheck.proofs_checks.methods.scaling import Series
from mpcheck.proofs_checks.statements.evidence import Budget, Results, Status
from mpcheck.reference.runs.randomness import derive_seed


def judged(check, seed=0):
    results = {job.key: job.run(derive_seed(seed, job.key)) for job in check.jobs(Budget.QUICK)}
    return check.judge(Budget.QUICK, Results(results))


def test_a_run_that_overruns_and_still_ends_breaks_the_bound_on_queries():
    unshrunk = costs.series(
        "adaptive/cycle-connectivity", "cycle", settings={"shrink_iterations": 0}
    )
    evidence = judged(costs.machine_queries(unshrunk))
    assert evidence.status is Status.VIOLATED
    assert "queries_over_S" in evidence.witness.message


def made_up(steps=lambda n: 500, words=lambda n: 30 * n):
    def sample(n, _):
        return {"n": n, "m": n, "steps": steps(n), "words": words(n)} if steps(n) else None

    return [Series("made-up", sample, *costs.SIZES)]


def test_a_flat_cost_admits_no_log_n_however_large_its_constant():
    assert judged(flat_steps(made_up())).status is Status.HOLDS
    assert judged(flat_words(made_up())).status is Status.HOLDS
    assert judged(flat_steps(made_up(lambda n: 500 + n.bit_length()))).status is Status.VIOLATED
    assert judged(flat_words(made_up(words=lambda n: n * math.log(n)))).status is Status.VIOLATED


def test_an_idle_run_does_not_show_a_flat_cost():
    assert judged(flat_steps(made_up(lambda n: 500 * (n > 100)))).status is Status.VACUOUS


def growth(cli, *arguments):
    """From log n = 64 to 4,096."""
    rows = json.loads(cli("growth", *arguments, "--json").out)["rows"]
    phases = {row["log2_n"]: row["phases"] for row in rows}
    return phases[4096] / phases[64]


@pytest.mark.parametrize(
    ("algorithm", "frozen"),
    [
        ("adaptive/connectivity", ("--mutant", "adaptive/frozen-degree")),
        ("adaptive/msf", ("--set", "budget_cap=16")),
        ("adaptive/mis", ("--set", "capacity=4")),
        ("adaptive/list-ranking", ("--mutant", "adaptive/halving-lists")),
        ("optimal-space/connectivity", ("--mutant", "optimal-space/frozen-reach")),
        ("optimal-space/connectivity", ("--set", "reach_cap=8")),
    ],
)
def test_a_schedule_hardly_grows_and_a_frozen_one_grows_as_log_n(cli, algorithm, frozen):
    assert growth(cli, algorithm) <= 1.5
    assert 45 <= growth(cli, algorithm, *frozen) <= 70


def test_frozen_ranks_turn_log_star_into_log_log(cli):
    forests = "optimal-space/forest-connectivity"
    assert growth(cli, forests) == 1
    assert 1.7 <= growth(cli, forests, "--mutant", "optimal-space/frozen-ranks") <= 2
