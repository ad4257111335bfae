"""A claim stays proved only while all that it rests on does."""

from collections.abc import Mapping, Sequence

from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.proofs_checks.statements.dependencies import beneath
from mpcheck.proofs_checks.statements.evidence import Extent
from mpcheck.proofs_checks.statements.verdicts import Decision, Verdict


def _whole_proofs(claim: Claim) -> tuple[CodeProof, ...]:
    proofs = (check for check in claim.checks if isinstance(check, CodeProof))
    return tuple(proof for proof in proofs if proof.extent is Extent.WHOLE)


def _premises(claim: Claim) -> list[str]:
    return beneath(claim.rests_on, lambda name: CLAIMS[name].rests_on)


def proved_premises(claims: Sequence[Claim]) -> list[Claim]:
    """Those of the proved claims that are not selected, each with its proofs alone, to be quick."""
    selected = {claim.id for claim in claims}
    names = (name for claim in claims if _whole_proofs(claim) for name in _premises(claim))
    premises = (CLAIMS[name] for name in dict.fromkeys(names) if name not in selected)
    return [Claim(each.id, each.statement, _whole_proofs(each)) for each in premises]


def on_its_premises(decision: Decision, decided: Mapping[str, Decision]) -> Decision:
    for name in _premises(decision.claim) if _whole_proofs(decision.claim) else ():
        if decision.verdict.passes and not (premise := decided[name]).verdict.passes:
            reason = f"it rests on {name}, which is {premise.verdict}: {premise.reason}"
            return Decision(decision.claim, Verdict.UNKNOWN, decision.evidence, reason)
    return decision
