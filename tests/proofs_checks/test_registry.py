import csv

import pytest
from support import shared_file

from mpcheck.invariants.suites import SUITES
from mpcheck.proofs_checks.campaigns.campaign import Campaign, run_campaign
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.flatness import Flat
from mpcheck.proofs_checks.methods.runtime import Runtime
from mpcheck.proofs_checks.methods.scaling import Scaling
from mpcheck.proofs_checks.registry import CLAIMS, select_claims
from mpcheck.proofs_checks.statements.evidence import Budget
from mpcheck.reference.algorithms import ALGORITHMS

CHECKS = [check for claim in CLAIMS.values() for check in claim.checks]
ERRATA = [erratum for claim in CLAIMS.values() for erratum in claim.errata]


def test_each_listed_statement_has_at_least_its_listed_methods():
    with shared_file("claims.tsv").open() as stream:
        rows = {row["id"]: row["methods"] for row in csv.DictReader(stream, delimiter="\t")}
    assert {name for name in CLAIMS if not name.startswith("classic/")} == rows.keys()
    for name in rows:
        assert set(rows[name].split(",")) <= set(CLAIMS[name].methods or ["none"]), name


def test_every_algorithm_is_watched_and_every_invariant_serves_a_claim():
    assert SUITES.keys() == ALGORITHMS.keys()
    claimed = {each for c in CHECKS if isinstance(c, Runtime) for each in (*c.invariants, *c.also)}
    assert claimed == {each for suite in SUITES.values() for each in suite.invariants}


def test_names_that_key_a_job_are_unique():
    """Two different things under one key would share one result."""
    invariants = {each for suite in SUITES.values() for each in suite.invariants}
    workloads = {each for c in CHECKS if isinstance(c, Runtime) for each in c.workloads}
    series = {id(s): s for c in CHECKS if isinstance(c, Scaling) for s in (*c.series, c.control)}
    series |= {id(s): s for c in CHECKS if isinstance(c, Flat) for s in c.series}
    others = {id(c): c for c in CHECKS if not isinstance(c, Runtime | Scaling | Flat | CodeProof)}
    for names in (
        [each.id for each in invariants],
        [each.name for each in workloads],
        [name for name, *_ in {(s.name, *s.quick, *s.thorough) for s in series.values()}],
        [key for key, *_ in {(e.job.key, *map(id, e.forms)) for e in ERRATA}],
        [job.key for check in others.values() for job in check.jobs(Budget.QUICK)],
    ):
        assert len(set(names)) == len(names)


def test_thorough_scaling_spans_three_decades():
    for check in CHECKS:
        if isinstance(check, Scaling):
            assert any(max(s.thorough) >= 1000 * min(s.thorough) for s in check.series)


@pytest.mark.sweep
def test_a_claim_gets_the_same_evidence_alone_as_among_others():
    both = run_campaign(
        select_claims(["log-diameter/lemma-4.1", "log-diameter/claim-3.20"]), Campaign()
    )
    alone = run_campaign(select_claims(["log-diameter/claim-3.20"]), Campaign())
    assert alone.claims[0] in both.claims
