from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

from mpcheck.proofs_checks.campaigns.campaign import Campaign, Report
from mpcheck.proofs_checks.methods.scaling import Scaling
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.proofs_checks.statements.evidence import Evidence, Method, Status, Witness
from mpcheck.proofs_checks.statements.verdicts import Decision, Verdict
from mpcheck.reference.graphs.graph import Graph
from mpcheck.report.junit import junit_xml
from mpcheck.report.page import html_page

HOSTILE = '<script>alert("x")</script>&]]>\x01\x1b\udc80'
SHOWN = HOSTILE[:-3] + 3 * "\ufffd"


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def hostile_report():
    witness = Witness(f"vertex 1 is {HOSTILE}", plain_graph=Graph.of([(0, 1), (1, 2)]))
    claims = (
        Decision(Claim(f"{HOSTILE}/{verdict}", HOSTILE, ()), verdict, (), HOSTILE, witness)
        for verdict in Verdict
        if verdict is not Verdict.CORRECTED
    )
    return Report(Campaign(), tuple(claims))


def test_names_stay_text_in_the_page():
    page = Page(html_page(hostile_report()))
    assert "script" not in {tag for tag, _ in page.tags}
    assert f"{SHOWN}/failed" in page.text
    assert f"Witness: vertex 1 is {SHOWN}" in page.text
    fills = [attributes["fill"] for _, attributes in page.tags if "rx" in attributes][:3]
    assert fills[0] == fills[1] != fills[2]


def test_a_paper_has_one_section_and_every_link_has_a_target():
    ids = ("forest/a", "mine/b c", "forest/d")
    claims = (Decision(Claim(name, "", ()), Verdict.UNKNOWN, (), "why") for name in ids)
    tags = Page(html_page(Report(Campaign(), tuple(claims)))).tags
    assert [tag for tag, _ in tags if tag in ("h2", "details")] == [
        *("h2", "details", "details"),
        *("h2", "details"),
    ]
    targets = {f"#{attributes['id']}" for _, attributes in tags if "id" in attributes}
    assert {attributes["href"] for tag, attributes in tags if tag == "a"} == targets


@pytest.mark.parametrize(
    ("used", "shown"),
    [
        ((0.5, 0.75), "2 cases, tightest slack 25%"),
        ((None, 0.9996), "2 cases, tightest slack 0.04%"),
        ((1,), "1 case, tightest slack 0%"),
        ((1.5,), "1 case, a bound exceeded by 50%"),
        ((30,), "1 case, a bound exceeded by 2,900%"),
    ],
)
def test_a_claim_shows_its_tightest_slack(used, shown):
    evidence = tuple(Evidence(Method.RUNTIME, Status.HOLDS, 1, "", bound_used=x) for x in used)
    decision = Decision(CLAIMS["log-diameter/algorithm-1"], Verdict.CHECKED, evidence)
    assert f"runtime: {shown}" in Page(html_page(Report(Campaign(), (decision,)))).text


def test_junit_counts_all_that_fails_the_gate():
    suite = ElementTree.fromstring(junit_xml(hostile_report()).encode())[0]
    counts = [int(suite.get(name)) for name in ("tests", "failures", "errors", "skipped")]
    assert counts == [6, 2, 1, 1]
    assert [len(suite.findall(f"*/{tag}")) for tag in ("failure", "error", "skipped")] == counts[1:]
    assert suite[0].get("name") == f"{SHOWN}/proved"


def test_the_body_of_a_junit_failure_says_why_and_how_to_reproduce_it():
    root = ElementTree.fromstring(junit_xml(hostile_report()).encode())
    assert root.attrib == {"tests": "6", "failures": "2", "errors": "1"}
    failure = root.find(".//failure[@type='failed']")
    assert failure.get("message") == SHOWN
    assert failure.text.splitlines()[1:] == [
        f"failed: {SHOWN}",
        "witness: on 3 vertices and 2 edges: 0-1 1-2",
        f"reproduce: mpcheck verify '{SHOWN}/failed' --budget quick --seed 0",
    ]


def test_verify_writes_a_page_that_needs_nothing_else(cli, tmp_path):
    claims = ["log-diameter/theorem-3", "forest/corollary-4.7"]
    theorem = CLAIMS[claims[0]]  # The gate has its other checks, which draw nothing.
    plotted = tuple(check for check in theorem.checks if isinstance(check, Scaling))
    CLAIMS[theorem.id] = replace(theorem, checks=plotted)
    assert cli("verify", *claims, "--jobs", 1, "--html", "r.html", "--junit", "r.xml").status == 0
    page = Page((tmp_path / "r.html").read_text(encoding="utf-8"))
    assert [tag for tag, _ in page.tags].count("svg") == 3  # Two plots of work, and a witness.
    assert not any("src" in attributes for _, attributes in page.tags)
    assert all(attributes.get("href", "#").startswith("#") for _, attributes in page.tags)
    assert "mpcheck verify forest/corollary-4.7 --budget quick --seed 0" in page.text
    assert ElementTree.parse(tmp_path / "r.xml").getroot()[0].get("tests") == "2"
    assert cli("verify", "--html", "missing/r.html").status == 2
