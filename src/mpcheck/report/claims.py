"""Claims and their verdicts, as JSON and as text."""

from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path

from rich.table import Table
from rich.text import Text

from mpcheck.formats.json_values import Json
from mpcheck.formats.witnesses import campaign_json, witness_json
from mpcheck.proofs_checks.campaigns.campaign import Report
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.registry import users_of
from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.proofs_checks.statements.errata import Erratum
from mpcheck.proofs_checks.statements.evidence import Evidence, Extent
from mpcheck.proofs_checks.statements.verdicts import Decision, Verdict
from mpcheck.reference.graphs.graph import Graph

_COLOURS = {Verdict.CORRECTED: "yellow", Verdict.UNTESTABLE: "dim"}
_EDGES_SHOWN = 12


def claim_json(claim: Claim) -> dict[str, Json]:
    return {
        "id": claim.id,
        "statement": claim.statement,
        "methods": [str(method) for method in claim.methods],
        "rests_on": list(claim.rests_on),
        "used_by": list(users_of(claim.id)),
        "errata": [_erratum_json(erratum) for erratum in claim.errata],
        "errata_ids": [erratum.id for erratum in claim.errata],
    }


def _erratum_json(erratum: Erratum) -> dict[str, Json]:
    about = {"id": erratum.id, "grade": str(erratum.grade), "kind": str(erratum.kind)}
    return {**about, "printed": erratum.printed, "repair": erratum.repair}


def report_json(report: Report, saved: Mapping[str, Path]) -> dict[str, Json]:
    claims = [_decision_json(decision, saved.get(decision.id)) for decision in report.claims]
    return {"ok": report.ok, **campaign_json(report.campaign), "claims": claims}


def _decision_json(decision: Decision, saved: Path | None) -> dict[str, Json]:
    replayed = [
        {**_erratum_json(erratum), "witness": witness_json(witness)}
        for erratum, witness in decision.errata
    ]
    optional: dict[str, Json] = {
        "grade": decision.grade and str(decision.grade),
        "kind": decision.kind and str(decision.kind),
        "witness": witness_json(decision.witness) if decision.witness else None,
        "witness_file": str(saved) if saved else None,
        "reason": decision.reason,
    }
    return {
        **claim_json(decision.claim),
        "verdict": str(decision.verdict),
        "proof": str(decision.proof),
        "cases": decision.cases,
        "evidence": [_evidence_json(each) for each in decision.evidence],
        "errata": replayed,
        **{key: value for key, value in optional.items() if value is not None},
    }


def _evidence_json(evidence: Evidence) -> dict[str, Json]:
    return {
        "method": str(evidence.method),
        "status": str(evidence.status),
        "cases": evidence.cases,
        "detail": evidence.detail,
        "bound_used": evidence.bound_used,
        "part": evidence.part,
    }


def verdict_label(decision: Decision) -> str:
    return f"{decision.verdict} ({decision.grade})" if decision.grade else str(decision.verdict)


def verdict_table(report: Report) -> Table:
    table = Table(box=None, pad_edge=False)
    table.add_column("claim", no_wrap=True)
    table.add_column("verdict", no_wrap=True)
    table.add_column("cases", justify="right", no_wrap=True)
    table.add_column("methods", overflow="fold")
    for decision in report.claims:
        verdict = decision.verdict
        label = verdict_label(decision)
        colour = _COLOURS.get(verdict, "green" if verdict.passes else "bold red")
        methods = ", ".join(decision.claim.methods)
        table.add_row(Text(decision.id), Text(label, colour), f"{decision.cases:,}", methods)
    return table


def finding_lines(report: Report, saved: Mapping[str, Path], verbose: bool) -> Iterator[str]:
    """What the table has no room for: why a claim does not pass, and on request the evidence."""
    for decision in report.claims:
        if decision.verdict.passes and not verbose:
            continue
        yield f"{decision.id}: {decision.verdict}"
        if decision.reason:
            yield f"  {decision.reason}"
            if decision.witness and decision.witness.case:
                yield f"  {decision.witness.invariant}, {where(decision.witness.graph)}"
            elif decision.witness and decision.witness.graph:
                yield f"  {where(decision.witness.graph)}"
            if decision.id in saved:
                yield f"  saved as {saved[decision.id]}"
        if verbose:
            yield from (f"  {each.method}: {each.detail}" for each in decision.evidence)
            for erratum, witness in decision.errata:
                yield from erratum_lines(erratum)
                yield f"    witness: {witness.message}, {where(witness.graph)}"
        yield ""


def where(graph: Graph | None) -> str:
    if graph is None:
        return "outside any run"
    size = f"on {len(graph.vertices)} vertices and {len(graph.edges)} edges"
    if not 0 < len(graph.edges) <= _EDGES_SHOWN:
        return size
    form = "{}-{} ({})" if graph.weights else "{}-{}"
    edges = " ".join(form.format(*edge) for edge in graph.weighted_edges())
    return f"{size}{', with weights' if graph.weights else ''}: {edges}"


def erratum_lines(erratum: Erratum) -> list[str]:
    return [
        f"  {erratum.id} ({erratum.grade}): {erratum.title}",
        f"    as printed in the text used here: {erratum.printed}",
        f"    repair: {erratum.repair}",
    ]


def dependency_lines(claim: Claim) -> Iterator[str]:
    for relation, names in (("rests on", claim.rests_on), ("used by", users_of(claim.id))):
        yield from [f"  {relation}: {', '.join(names)}"] if names else ()
    for proof in (check for check in claim.checks if isinstance(check, CodeProof)):
        yield f"  proof ({proof.extent}): {proof.lemma.summary}"
        yield from (f"    granted: {name}" for name in proof.granted)
        yield from (f"    axiom: {axiom.summary}" for axiom in proof.axioms)


def _tally(report: Report, verdict: Verdict) -> str:
    """With the repairs that are proved, and the proofs that wait for other claims."""
    proofs = Counter(each.proof for each in report.claims if each.verdict is verdict)
    whole = proofs[Extent.WHOLE] if verdict is Verdict.CORRECTED else 0
    notes = [f"{whole} with the repair proved"] * bool(whole)
    notes += [f"{proofs[Extent.CONDITIONAL]} conditionally proved"] * (Extent.CONDITIONAL in proofs)
    return f"{proofs.total()} {verdict}" + f" ({', '.join(notes)})" * bool(notes)


def closing_line(report: Report) -> str:
    counts = Counter(decision.verdict for decision in report.claims)
    tally = ", ".join(_tally(report, verdict) for verdict in Verdict if counts[verdict])
    campaign = report.campaign
    mutant = f", mutant {campaign.mutant}" if campaign.mutant else ""
    setting = f"{campaign.budget} budget, seed {campaign.seed}{mutant}"
    return f"{'PASS' if report.ok else 'FAIL'}: {tally} ({setting})"
