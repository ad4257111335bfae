"""The scaling checks of the AMPC papers, and their controls."""

import pytest

from mpcheck.proofs_checks.adaptive import costs
from mpcheck.proofs_checks.registry import CLAIMS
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


def test_a_bound_on_rounds_says_that_it_admits_log_n():
    evidence = judged(costs.constant_rounds(1000, costs.series("adaptive/two-cycle", "cycle")))
    assert "does not exclude Θ(log n)" in evidence.detail


def test_a_bound_on_adaptive_rounds_that_admits_log_n_is_vacuous():
    series = costs.series("adaptive/two-cycle", "cycle")
    assert judged(costs.adaptive_rounds(3, series)).status is Status.HOLDS
    assert judged(costs.adaptive_rounds(20, series)).status is Status.VACUOUS


@pytest.mark.parametrize("seed", range(4))
def test_the_control_of_the_recursive_calls_is_well_above_the_bound(seed):
    (check,) = CLAIMS["optimal-space/lemma-4.6"].checks
    (job,) = check.control.jobs(Budget.QUICK)
    sample = job.run(derive_seed(seed, job.key))
    assert sample[check.cost] >= 1.5 * check.bound(sample)
