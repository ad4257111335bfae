"""See a saved failure again."""

from mpcheck.invariants.suites import checked_run
from mpcheck.proofs_checks.campaigns.campaign import Campaign, run_campaign
from mpcheck.proofs_checks.hunts import probes
from mpcheck.proofs_checks.methods.cost_bound import CostBound
from mpcheck.proofs_checks.methods.exhaustive import OnGraphs
from mpcheck.proofs_checks.registry import select_claims
from mpcheck.proofs_checks.statements.evidence import Witness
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
        direct += [erratum.probe for erratum in claims[0].errata]
    if direct:
        case = witness.case
        given = probes.Candidate(witness.graph or Graph.of(()))
        given = (
            probes.Candidate(case.graph, case.seed, case.chooser, case.script) if case else given
        )
        with campaign.mutated():
            return next((w.message for probe in direct if (w := probe(given).witness)), None)
    if witness.case is None:
        return run_campaign(claims, campaign).claims[0].reason
    with campaign.mutated():
        findings = checked_run(witness.case).findings
    problems = findings.broken | findings.violated
    return problems.get(witness.invariant or "") or next(iter(problems.values()), None)
