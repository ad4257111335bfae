"""From the evidence about a claim to its verdict."""

from dataclasses import dataclass
from enum import StrEnum

from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.proofs_checks.statements.errata import Erratum, Grade, Kind
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Check,
    Evidence,
    Extent,
    JobFailed,
    Results,
    Status,
    Witness,
)
from mpcheck.proofs_checks.statements.printed_forms import Replay


class Verdict(StrEnum):
    PROVED = "proved"
    CHECKED = "checked"
    CORRECTED = "corrected"
    UNTESTABLE = "untestable"
    VACUOUS = "vacuous"
    UNKNOWN = "unknown"
    FAILED = "failed"

    @property
    def passes(self) -> bool:
        return self not in (Verdict.VACUOUS, Verdict.UNKNOWN, Verdict.FAILED)


@dataclass(frozen=True)
class Decision:
    claim: Claim
    verdict: Verdict
    evidence: tuple[Evidence, ...] = ()
    reason: str | None = None
    """Why it does not pass."""
    witness: Witness | None = None
    """Against the claim if it failed, and against its printed form if it is corrected."""
    errata: tuple[tuple[Erratum, Witness], ...] = ()
    """If it passes: each erratum of any grade, with its witness replayed."""

    @property
    def id(self) -> str:
        return self.claim.id

    @property
    def cases(self) -> int:
        return sum(each.cases for each in self.evidence)

    @property
    def proof(self) -> Extent:
        """The most that a proof shows of the claim, or of its repaired form, if it passes."""
        found = (each.extent for each in self.evidence if self.verdict.passes)
        return max(found, key=list(Extent).index, default=Extent.NONE)

    @property
    def corrections(self) -> tuple[tuple[Erratum, Witness], ...]:
        return tuple(each for each in self.errata if each[0].grade.corrects)

    @property
    def grade(self) -> Grade | None:
        return self.corrections[0][0].grade if self.verdict is Verdict.CORRECTED else None

    @property
    def kind(self) -> Kind | None:
        return self.corrections[0][0].kind if self.verdict is Verdict.CORRECTED else None


def decide(claim: Claim, budget: Budget, results: Results) -> Decision:
    """The worst finding decides: a violation, then a lack of an answer, then a lack of cases."""
    if not claim.checks:
        return Decision(claim, Verdict.UNTESTABLE)
    evidence = tuple(_judge(check, budget, results) for check in claim.checks)
    if claim.argument is not None:
        evidence = tuple(map(claim.argument.explained, claim.checks, evidence))
    for each in evidence:
        if each.status is Status.VIOLATED:
            witness = each.witness or Witness(each.detail)
            return Decision(claim, Verdict.FAILED, evidence, witness.message, witness)
    try:
        replays = [(erratum, results.of(erratum.job)) for erratum in claim.errata]
    except JobFailed as error:
        verdict = Verdict.FAILED if error.status is Status.VIOLATED else Verdict.UNKNOWN
        return Decision(claim, verdict, evidence, str(error))
    return (
        _unreplayed(claim, evidence, replays)
        or _undecided(claim, evidence)
        or _passed(claim, evidence, replays)
    )


def _judge(check: Check, budget: Budget, results: Results) -> Evidence:
    try:
        return check.judge(budget, results)
    except JobFailed as error:
        return Evidence(check.method, error.status, 0, str(error))


Replays = list[tuple[Erratum, Replay]]


def _unreplayed(claim: Claim, evidence: tuple[Evidence, ...], replays: Replays) -> Decision | None:
    for erratum, replay in replays:
        if replay.repaired is not None:
            reason = f"on the witness of {erratum.name}, {replay.repaired.message}"
            return Decision(claim, Verdict.FAILED, evidence, reason, replay.repaired)
    for erratum, replay in replays:
        if replay.printed is None:
            reason = f"the witness of {erratum.name} no longer breaks the printed form"
            return Decision(claim, Verdict.UNKNOWN, evidence, reason)
    return None


def _undecided(claim: Claim, evidence: tuple[Evidence, ...]) -> Decision | None:
    for status, verdict in ((Status.UNKNOWN, Verdict.UNKNOWN), (Status.VACUOUS, Verdict.VACUOUS)):
        for each in evidence:
            if each.status is status:
                return Decision(claim, verdict, evidence, each.detail)
    return None


def _passed(claim: Claim, evidence: tuple[Evidence, ...], replays: Replays) -> Decision:
    errata = tuple((erratum, replay.printed) for erratum, replay in replays if replay.printed)
    for erratum, witness in errata:
        if erratum.grade.corrects:
            return Decision(claim, Verdict.CORRECTED, evidence, None, witness, errata)
    proved = any(each.proves_claim for each in evidence)
    return Decision(claim, Verdict.PROVED if proved else Verdict.CHECKED, evidence, errata=errata)
