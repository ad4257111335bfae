"""What rests on what, and what becomes of a proved claim when something beneath it fails."""

import json
from dataclasses import replace

import pytest

import mpcheck
from mpcheck.proofs_checks.campaigns.campaign import Campaign, Report
from mpcheck.proofs_checks.campaigns.premises import on_its_premises, proved_premises
from mpcheck.proofs_checks.proofs import USES
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.dependencies import beneath
from mpcheck.proofs_checks.statements.evidence import Evidence, Extent, Method, Status
from mpcheck.proofs_checks.statements.verdicts import Decision, Verdict
from mpcheck.report.claims import closing_line

MEET, NEVER_FALL = "log-diameter/observation-3.9", "log-diameter/claim-3.4"


def decision(name, verdict, extent):
    evidence = Evidence(Method.PROOF, Status.HOLDS, 1, "", extent=extent)
    return Decision(CLAIMS[name], verdict, (evidence,))


def test_the_tables_name_real_claims_and_none_rests_on_itself():
    assert {*USES, *(name for used in USES.values() for name in used)} <= CLAIMS.keys()
    for claim in CLAIMS.values():
        assert claim.id not in beneath(claim.rests_on, lambda name: CLAIMS[name].rests_on)


def test_a_claim_that_is_selected_alone_brings_only_the_proofs_of_its_premises():
    premises = proved_premises([CLAIMS[MEET]])
    assert NEVER_FALL in [each.id for each in premises]
    assert {each.methods for each in premises} == {(Method.PROOF,)}


def test_a_premise_that_fails_by_any_method_takes_the_proof_from_what_rests_on_it():
    names = [MEET, *CLAIMS[MEET].rests_on]
    decided = {name: decision(name, Verdict.PROVED, Extent.WHOLE) for name in names}
    assert on_its_premises(decided[MEET], decided).verdict is Verdict.PROVED
    decided[NEVER_FALL] = replace(decided[NEVER_FALL], verdict=Verdict.FAILED, reason="one fell")
    after = on_its_premises(decided[MEET], decided)
    assert (after.verdict, after.proof) == (Verdict.UNKNOWN, Extent.NONE)
    assert after.reason == f"it rests on {NEVER_FALL}, which is failed: one fell"


@pytest.mark.mutant
def test_relabelling_downward_leaves_observation_3_9_unproved():
    (found,) = mpcheck.verify(MEET, mutant="log-diameter/relabels-downward").claims
    assert not found.verdict.passes
    assert found.proof is Extent.NONE
    assert "an_iteration: it is false that" in found.evidence[0].detail


def test_the_closing_line_counts_proved_repairs_and_conditional_proofs():
    pairs = [("proved", "whole"), ("checked", "conditional"), ("checked", "part")]
    pairs += [("corrected", "whole"), ("corrected", "conditional"), ("corrected", "none")]
    decisions = tuple(decision(MEET, Verdict(v), Extent(extent)) for v, extent in pairs)
    assert closing_line(Report(Campaign(), decisions)).startswith(
        "PASS: 1 proved, 2 checked (1 conditionally proved), "
        "3 corrected (1 with the repair proved, 1 conditionally proved)"
    )


def test_claims_says_what_one_uses_and_what_uses_it(cli):
    shown = cli("claims", "deterministic/claim-3.7").out
    assert "rests on: deterministic/theorem-3.4\n  used by: deterministic/theorem-3.8" in shown
    assert "axiom: " in shown
    assert "granted: " not in shown
    assert "granted: forest/lemma-4.4" in cli("claims", "forest/lemma-4.5").out


def test_the_json_has_the_extent_of_a_proof_and_the_dependencies(cli):
    result = cli("verify", "deterministic/claim-3.6", "--jobs", 1, "--json")
    (found,) = json.loads(result.out)["claims"]
    assert (found["proof"], found["rests_on"]) == ("whole", [])
    assert found["used_by"] == ["deterministic/theorem-3.8"]
