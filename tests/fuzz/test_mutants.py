"""Every checker has a bug that it, in particular, catches."""

import pytest

import mpcheck
from mpcheck.fuzz.planting import model_mutants
from mpcheck.fuzz.planting.mutants import MUTANTS
from mpcheck.fuzz.planting.swaps import Swap
from mpcheck.invariants.suites import SUITES
from mpcheck.proofs_checks.campaigns.kills import breaks_invariant, fails_claim
from mpcheck.proofs_checks.deterministic.rounds import every_graph_shrinks
from mpcheck.proofs_checks.methods.runtime import Runtime
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.evidence import Budget

WITHOUT_CODE = {
    "deterministic/theorem-3.4": "It needs n > 2^58, and no reference computes its k, ε or p.",
    "optimal-space/lemma-2.3": "Hoeffding's inequality serves only the paper's proofs.",
    "optimal-space/claim-3.5": "The closed forms of its two sums serve only the paper's proofs.",
}
"""The claims that are arithmetic alone, each with why no bug could break it."""


@pytest.mark.mutant
@pytest.mark.parametrize("name", MUTANTS)
def test_a_mutant_is_caught_by_each_check_that_it_names(name):
    mutant = MUTANTS[name]
    assert mutant.breaks or mutant.fails
    assert [each.id for each in mutant.breaks if not breaks_invariant(mutant, each)] == []
    assert [claim for claim in mutant.fails if not fails_claim(mutant, claim)] == []


def test_every_invariant_has_a_mutant():
    covered = {each.id for mutant in MUTANTS.values() for each in mutant.breaks}
    named = (CLAIMS[claim] for mutant in MUTANTS.values() for claim in mutant.fails)
    # A classic's mutant names a claim, whose first invariant is the one that it is about.
    runtime = (c for claim in named if claim.paper == "classic" for c in claim.checks)
    covered |= {check.invariants[0].id for check in runtime if isinstance(check, Runtime)}
    covered.add("run/ends")  # The tests of a user's own paper have an algorithm that never ends.
    assert {each.id for suite in SUITES.values() for each in suite.invariants} == covered


def catches_a_mutant(claim):
    runtime = (check for check in claim.checks if isinstance(check, Runtime))
    watching = {each for check in runtime for each in check.invariants}
    return any(claim.id in m.fails or watching.intersection(m.breaks) for m in MUTANTS.values())


def test_every_testable_claim_catches_a_mutant_unless_it_has_no_code():
    # A claim that a bound fails is a false variant itself, and has a test of its own.
    testable = (c for c in CLAIMS.values() if c.checks and not getattr(c.checks[0], "refuted", 0))
    assert {claim.id for claim in testable if not catches_a_mutant(claim)} == WITHOUT_CODE.keys()


@pytest.mark.parametrize("name", WITHOUT_CODE)
def test_a_claim_without_code_refutes_a_false_variant(name):
    claim = CLAIMS[name]
    # A printed form that is refuted at every run is a false variant too.
    assert claim.errata or any(getattr(check, "false_variant", None) for check in claim.checks)


def test_overlapping_contractions_are_caught_as_such():
    (job,) = every_graph_shrinks.jobs(Budget.QUICK)
    with MUTANTS["deterministic/paths-run-into-stars"].applied():
        assert job.run(0).witness.message == "two contractions overlap"


@pytest.mark.mutant
@pytest.mark.parametrize(
    "name", [m.id for m in vars(model_mutants).values() if isinstance(m, Swap)]
)
def test_a_step_around_the_model_fails_a_claim_and_leaves_none_undecided(name):
    claim = "deterministic/lemma-2.2" if "undercharged" in name else "log-diameter/lemma-4.1"
    (decision,) = mpcheck.verify(claim, mutant=name).claims
    assert decision.verdict == "failed"
    assert decision.witness.invariant == MUTANTS[name].breaks[0].id
