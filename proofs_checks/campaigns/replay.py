"""See a saved failure again."""

from dataclasses import replace

from mpcheck.invariants.suites import checked_run
from mpcheck.proofs_checks.campaigns.campaign import Campaign, run_campaign
from mpcheck.proofs_checks.errata import ERRATA
from mpcheck.proofs_checks.hunts import probes
from mpcheck.proofs_checks.methods.cost_bound import CostBound
from mpcheck.proofs_checks.methods.exhaustive import OnGraphs
from mpcheck.proofs_checks.registry import select_claims
from mpcheck.proofs_checks.statements.errata import Finding, Withdrawn
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.proofs_checks.withdrawn import WITHDRAWN
from mpcheck.reference.graphs.graph import Graph


def replay_failure(
    name: str, campaign: Campaign, witness: Witness, as_printed: bool = False
) -> str | None:
    """Why it still fails, or None. A failure of many runs together is decided afresh."""
    claims = select_claims([name])
    direct = list[probes.Probe](
        c.probe for c in claims[0].checks if isinstance(c, OnGraphs | CostBound)
    )
    if as_printed:
        findings = [*ERRATA.values(), *WITHDRAWN]
        direct += [probe for each in findings for probe in _probes(each, name, witness)]
    if direct:
        case = witness.case
        given = probes.Candidate(witness.graph or Graph.of(()))
        given = (
            probes.Candidate(case.graph, case.seed, case.chooser, case.script) if case else given
        )
        with campaign.mutated():
            messages = [found.message for probe in direct if (found := probe(given).witness)]
        return witness.message if witness.message in messages else next(iter(messages), None)
    if witness.case is None:
        return run_campaign(claims, campaign).claims[0].reason
    with campaign.mutated():
        seen = checked_run(witness.case).findings
    problems = seen.broken | seen.violated
    return problems.get(witness.invariant or "") or next(iter(problems.values()), None)


def withdrawal(name: str, witness: Witness) -> Withdrawn | None:
    """The misreading for which a witness of a printed form was saved, if it was for one."""
    return next((each for each in WITHDRAWN if _probes(each, name, witness)), None)


def _probes(finding: Finding, claim: str, witness: Witness) -> list[probes.Probe]:
    """A saved run keeps its own parameters, and meets only the forms that break its invariant."""
    forms = finding.forms_against(claim)
    if (case := witness.case) is None:
        return [form.probe for form in forms if form.run is None]
    runs = (form.run for form in forms if form.run and form.run.breaks.id == witness.invariant)
    return [replace(run, case=case).probe for run in runs]
