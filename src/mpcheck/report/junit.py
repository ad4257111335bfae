"""The verdicts as JUnit XML."""

from collections.abc import Iterator
from xml.etree import ElementTree

from mpcheck.proofs_checks.campaigns.campaign import Campaign, Report
from mpcheck.proofs_checks.statements.verdicts import Decision, Verdict
from mpcheck.report.claims import verdict_label, where
from mpcheck.report.markup import without_control_characters
from mpcheck.report.reproduction import reproduction

_FAULTS = {Verdict.FAILED: "failure", Verdict.VACUOUS: "failure", Verdict.UNKNOWN: "error"}
_COUNTS = {"tests": "testcase", "failures": "*/failure", "errors": "*/error"}


def junit_xml(report: Report) -> str:
    suite = ElementTree.Element("testsuite", name="mpcheck")
    suite.extend([_test_case(decision, report.campaign) for decision in report.claims])
    counts = {name: str(len(suite.findall(path))) for name, path in _COUNTS.items()}
    suite.attrib.update(counts, skipped=str(len(suite.findall("*/skipped"))))
    root = ElementTree.Element("testsuites", counts)
    root.append(suite)
    ElementTree.indent(root)
    text = without_control_characters(ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'


def _test_case(decision: Decision, campaign: Campaign) -> ElementTree.Element:
    case = ElementTree.Element("testcase", classname=decision.claim.paper, name=decision.id)
    if tag := _FAULTS.get(decision.verdict):
        about = {"message": decision.reason or "", "type": str(decision.verdict)}
        # Some CI systems show the body of a failure, and not its message.
        ElementTree.SubElement(case, tag, about).text = "\n".join(_fault(decision, campaign))
    elif decision.verdict is Verdict.UNTESTABLE:
        ElementTree.SubElement(case, "skipped", message="a conjecture")
    lines = [verdict_label(decision), *(f"{e.method}: {e.detail}" for e in decision.evidence)]
    ElementTree.SubElement(case, "system-out").text = "\n".join(lines)
    return case


def _fault(decision: Decision, campaign: Campaign) -> Iterator[str]:
    yield f"claim: {decision.claim.statement}"
    yield f"{decision.verdict}: {decision.reason}"
    if decision.witness and decision.witness.graph is not None:
        yield f"witness: {where(decision.witness.graph)}"
    yield f"reproduce: {reproduction(decision, campaign)}"
