"""The verdicts as one self-contained HTML page, without a script."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from urllib.parse import quote

from mpcheck.proofs_checks.campaigns.campaign import Report
from mpcheck.proofs_checks.statements.errata import Erratum
from mpcheck.proofs_checks.statements.evidence import Evidence, Witness
from mpcheck.proofs_checks.statements.papers import PAPERS
from mpcheck.proofs_checks.statements.verdicts import Decision, Verdict
from mpcheck.report.claims import closing_line, verdict_label
from mpcheck.report.dependencies import dependency_figure
from mpcheck.report.figures import scaling_figure, witness_figure
from mpcheck.report.markup import document, percent
from mpcheck.report.reproduction import reproduction
from mpcheck.report.shapes import counted
from mpcheck.report.style import STYLE
from mpcheck.report.witness_states import failing_step

Papers = Mapping[str, Sequence[Decision]]

_MOST_OPEN = 5
_MEANINGS = {
    Verdict.PROVED: "Z3 proves the whole claim for every size, and all that its proof uses.",
    Verdict.CHECKED: "No violation was found, mostly at scaled constants.",
    Verdict.CORRECTED: "An error or a slip makes the printed form fail on a witness, and a "
    "repaired form is proved or checked. The errata are machine-found.",
    Verdict.UNTESTABLE: "A conjecture.",
    Verdict.VACUOUS: "Too few cases met the premise, or the check could not have failed.",
    Verdict.UNKNOWN: "A check did not reach an answer.",
    Verdict.FAILED: "A violation was found.",
}


def html_page(report: Report) -> str:
    papers: dict[str, list[Decision]] = {}
    for decision in report.claims:
        papers.setdefault(decision.claim.paper, []).append(decision)
    links = "".join(_link("paper", paper) for paper in papers)
    parts = [
        f'<nav><a href="#summary">Summary</a>{links}</nav>',
        *_summary(report, papers),
    ]
    for paper, decisions in papers.items():
        parts.append(f'<h2 id="{_anchor("paper", paper)}">{escape(paper)}</h2>')
        parts += [f"<p><cite>{PAPERS[paper].title}</cite></p>"] if paper in PAPERS else []
        parts += dependency_figure(decisions, lambda name: _anchor("claim", name))
        parts += (part for each in decisions for part in _claim(each, report))
    return document("mpcheck verdicts", STYLE, parts)


def _anchor(kind: str, name: str) -> str:
    return f"{kind}-{quote(name, errors='replace')}"


def _link(kind: str, name: str) -> str:
    return f'<a href="#{_anchor(kind, name)}">{escape(name)}</a>'


def _style(verdict: Verdict) -> str:
    if verdict in (Verdict.CORRECTED, Verdict.UNTESTABLE):
        return verdict
    return "passes" if verdict.passes else "fails"


def _summary(report: Report, papers: Papers) -> Iterator[str]:
    yield '<h1 id="summary">mpcheck verdicts</h1>'
    style = "passes" if report.ok else "fails"
    yield f'<p class="{style}"><b>{escape(closing_line(report))}</b></p>'
    if failing := [_link("claim", each.id) for each in report.claims if not each.verdict.passes]:
        yield f"<p>Not passing: {', '.join(failing)}</p>"
    verdicts = [v for v in Verdict if any(each.verdict is v for each in report.claims)]
    yield from _tally(papers, verdicts)
    yield "<dl>"
    yield from (f'<dt class="{_style(v)}">{v}</dt><dd>{_MEANINGS[v]}</dd>' for v in verdicts)
    yield "</dl><p>Statements are in our words, and in their repaired form. The slack is the share "
    yield "of a bound that the closest case left unused. Open a claim for its evidence, its plots, "
    yield "its witnesses and the command that reproduces it.</p>"


def _tally(papers: Papers, verdicts: Sequence[Verdict]) -> Iterator[str]:
    heads = "".join(f'<th class="{_style(verdict)}">{verdict}</th>' for verdict in verdicts)
    yield f'<div class="scrolls"><table><tr><th>paper</th>{heads}</tr>'
    for paper, decisions in papers.items():
        counts = Counter(each.verdict for each in decisions)
        cells = "".join(f"<td>{counts[verdict]}</td>" for verdict in verdicts)
        yield f"<tr><th>{_link('paper', paper)}</th>{cells}</tr>"
    yield "</table></div>"


def _claim(decision: Decision, report: Report) -> Iterator[str]:
    is_open = len(report.claims) <= _MOST_OPEN or not decision.verdict.passes
    yield f'<details id="{_anchor("claim", decision.id)}"{" open" if is_open else ""}>'
    yield from _heading(decision)
    if decision.reason:
        if not decision.witness or decision.witness.message != decision.reason:
            yield f'<p class="fails">{escape(decision.reason)}</p>'
        if decision.witness:
            yield from witness_figure(decision.witness)
            yield from failing_step(decision.witness, report.campaign)
    for erratum, witness in decision.errata:
        yield from _erratum(erratum, witness, report)
    for evidence in decision.evidence:
        yield f"<p><b>{evidence.method}</b> ({_extent([evidence])}): {escape(evidence.detail)}</p>"
        yield from scaling_figure(evidence)
    command = escape(reproduction(decision, report.campaign))
    yield f"<p><b>Reproduce:</b> <code>{command}</code></p></details>"


def _erratum(erratum: Erratum, witness: Witness, report: Report) -> Iterator[str]:
    yield f"<blockquote><h3>{escape(erratum.title)}</h3>"
    graded = f"The erratum {erratum.id} has the grade {erratum.grade}. {erratum.grade.meaning}"
    yield f'<p class="aside">{escape(graded)}</p>'
    yield f"<p><b>As printed in the text used here:</b> {escape(erratum.printed)}</p>"
    yield "<p><b>Why it fails:</b></p>"
    yield f"<ol>{''.join(f'<li>{escape(step)}</li>' for step in erratum.steps)}</ol>"
    yield f"<p><b>Repair:</b> {escape(erratum.repair)} {escape(erratum.main_theorem)}</p>"
    yield from witness_figure(witness)
    yield from failing_step(witness, report.campaign, erratum)
    yield "</blockquote>"


def _heading(decision: Decision) -> Iterator[str]:
    verdict = f'<b class="verdict {_style(decision.verdict)}">{verdict_label(decision)}</b>'
    yield f"<summary><b>{escape(decision.id)}</b> {verdict}"
    yield f"<span>{escape(decision.claim.statement)}</span>"
    if methods := ", ".join(decision.claim.methods):
        yield f'<span class="aside">{methods}: {_extent(decision.evidence)}</span>'
    yield "</summary>"


def _extent(evidence: Sequence[Evidence]) -> str:
    cases = counted(sum(each.cases for each in evidence), "case")
    used = [each.bound_used for each in evidence if each.bound_used is not None]
    if not used:
        return cases
    if max(used) > 1 + 1e-9:
        return f"{cases}, a bound exceeded by {percent(max(used) - 1)}"
    return f"{cases}, tightest slack {percent(max(0, 1 - max(used)))}"
