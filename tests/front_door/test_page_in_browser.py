"""The HTML pages, as headless Chromium lays them out."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote

import networkx as nx
import pytest
from support import from_networkx

import mpcheck
from mpcheck.fuzz.graphs import families
from mpcheck.proofs_checks.campaigns.campaign import Campaign, Report
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.proofs_checks.statements.evidence import Evidence, Method, Point, Status, Witness
from mpcheck.proofs_checks.statements.verdicts import Decision, Verdict
from mpcheck.reference.graphs.graph import Graph
from mpcheck.report.page import html_page

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
BROWSER = next(filter(None, map(shutil.which, NAMES)), None)
MISSING = f"none of {', '.join(NAMES)} is on the PATH; .ci/install-browser installs one"
pytestmark = pytest.mark.skipif(BROWSER is None and not os.environ.get("CI"), reason=MISSING)

OPTIONS = (
    "--headless",
    # Chromium's sandbox refuses to start as root, as in most containers.
    *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
    "--disable-quic",
    "--disable-sync",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--dump-dom",
)
PROBE = Path(__file__).with_name("probe.js").read_text(encoding="utf-8")
SOUND = {
    "faults": [],
    "external": [],
    "deadLinks": [],
    "otherScripts": 0,
    "scriptRan": False,
    "scrollsSideways": False,
}

SCRIPT = "<script>window.ran=1</script>"
IMAGE = "\"'></title></svg><img src=missing.png onerror=window.ran=1>"
MODULE = f"""
from mpcheck.extend import about_graphs, require

NAMES = [{SCRIPT!r}, {IMAGE!r}]

def statement(graph):
    for u, v in graph.edges:
        require(False, f"the edge {{u}} {{v}} joins vertex {{NAMES[0]}} to vertex {{NAMES[1]}}")
    return True

statement.__doc__ = "No vertex is called " + NAMES[0]
first, second = (about_graphs(name)(statement) for name in NAMES)
"""


def probed(page, folder, width=1100):
    assert BROWSER, MISSING
    copy = folder / "probed.html"
    copy.write_text(f"{page}<script>{PROBE}</script>", encoding="utf-8")
    own = [f"--user-data-dir={folder / 'profile'}", f"--window-size={width},800", copy.as_uri()]
    done = subprocess.run([BROWSER, *OPTIONS, *own], capture_output=True, text=True, timeout=120)
    found = re.search(r"FOUND:(\S*):END", done.stdout)
    assert found and "${" not in found[1], f"the probe did not run: {done.stderr[-2000:]}"
    return json.loads(unquote(found[1]))


def soundness(found):
    return {name: found[name] for name in SOUND}


def test_a_claim_and_a_vertex_named_script_show_as_text(cli, tmp_path):
    (tmp_path / "mine.py").write_text(MODULE, encoding="utf-8")
    claims = [SCRIPT, IMAGE, "forest/corollary-4.7"]
    result = cli("verify", *claims, "--module", "mine.py", "--jobs", 1, "--html", "r.html")
    assert result.status == 1
    found = probed((tmp_path / "r.html").read_text(encoding="utf-8"), tmp_path)
    assert soundness(found) == SOUND
    assert found["pictures"] == 3
    assert f"Not passing: {SCRIPT}, {IMAGE}" in found["text"]
    assert f"No vertex is called {SCRIPT}" in found["text"]
    assert f"Witness: the edge 0 1 joins vertex {SCRIPT} to vertex {IMAGE}" in found["text"]


def witnesses():
    shapes = [nx.petersen_graph(), nx.complete_graph(40), nx.balanced_tree(2, 4)]
    shapes += [nx.barbell_graph(4, 2), nx.complete_bipartite_graph(2, 9), nx.empty_graph(50)]
    graphs = [*map(from_networkx, shapes), families.spider([30, 30, 2])]
    graphs += [families.path(n) for n in (1, 2, 123)] + [families.star(n) for n in (4, 11, 134)]
    graphs += [families.cycle(n) for n in (3, 30, 200, 3000)]
    graphs.append(Graph.weighted([(0, 1, 5), (1, 2, -(10**12)), (2, 2**26 - 1, 0)]))
    return [Witness("the edge 0 1 is odd", plain_graph=graph) for graph in graphs]


def scalings():
    """Costs that are usual, zero, all alike, far below 1, and huge."""
    sizes = (30, 1000, 1000, 400_000)
    for costs in (
        (900, 2e3, 3e3, 9e5),
        (0, 0, 1, 2),
        (3,) * 4,
        (1e-7, 1e-3, 0.2, 1),
        (1, 9, 1e9, 1e15),
    ):
        points = [
            Point(n, n / 2, cost, 2 * cost + 1e-9, False)
            for n, cost in zip(sizes, costs, strict=True)
        ]
        points.append(Point(600, None, 3 * costs[-1], costs[-1], True))
        yield Evidence(Method.SCALING, Status.HOLDS, 4, "queries_over_S ≤ f", points=tuple(points))


@pytest.mark.parametrize("width", [500, pytest.param(1100, marks=pytest.mark.sweep)])
def test_no_picture_is_broken(tmp_path, width):
    drawn, plotted = witnesses(), tuple(scalings())
    claims = [
        Decision(Claim(f"drawn/{at}", "", ()), Verdict.FAILED, (), witness.message, witness)
        for at, witness in enumerate(drawn)
    ]
    claims.append(Decision(Claim("plotted/" + "long" * 40, "", ()), Verdict.CHECKED, plotted))
    found = probed(html_page(Report(Campaign(), tuple(claims))), tmp_path, width)
    assert soundness(found) == SOUND
    assert found["pictures"] == len(drawn) + 2 * len(plotted)


def as_declared(claim):
    """The decision that a claim gets when all its checks hold."""
    proofs = (check for check in claim.checks if isinstance(check, CodeProof))
    evidence = tuple(Evidence(Method.PROOF, Status.HOLDS, 1, "", extent=p.extent) for p in proofs)
    return Decision(claim, Verdict.CHECKED if claim.checks else Verdict.UNTESTABLE, evidence)


def test_each_paper_has_a_sound_graph_of_its_claims(tmp_path):
    claims = [claim for claim in CLAIMS.values() if claim.paper != "classic"]
    page = html_page(Report(Campaign(), tuple(map(as_declared, claims))))
    found = probed(page, tmp_path)
    assert soundness(found) == SOUND
    assert found["pictures"] == 5
    assert "<title>log-diameter/claim-3.4: proved</title>" in page
    assert "<title>log-diameter/lemma-3.8: proved from what it rests on\nrests on" in page
    assert page.count("†</text>") == sum(bool(claim.errata) for claim in claims)


def probed_run(folder, *arguments, width=500, **options):
    mpcheck.run(*arguments, html=folder / "run.html", **options)
    found = probed((folder / "run.html").read_text(encoding="utf-8"), folder, width)
    assert soundness(found) == SOUND | {"otherScripts": 1}
    return found


def frames(*numbers):
    return [f"frame-{number}" for number in numbers]


def test_a_run_opens_at_its_violation_and_steps_by_key_and_by_button(tmp_path):
    edges = [
        ("!" + SCRIPT, "王小明"),
        (IMAGE, "王小明"),
        (IMAGE, "WWWWWWWW"),
        ("WWWWWWWW", "王小明"),
    ]
    found = probed_run(tmp_path, "adaptive/bridges", edges, as_printed="adaptive/missed-bridge")
    failing = int(re.search(r" fails at frame (\d+)", found["text"])[1])
    assert found["walked"] == frames(failing, 0, 0, 1, 2, 1, 0, failing)
    assert f"names them: !{SCRIPT} (number 0), 王小明 (number 3)." in found["text"]
    assert IMAGE in found["text"]


@pytest.mark.parametrize(
    ("algorithm", "graph"),
    [
        ("log-diameter/connectivity", nx.ladder_graph(10)),
        ("forest/coloring", nx.balanced_tree(2, 4)),
        ("classic/boruvka", [("Ann", "Bo", 2.5), ("Bo", "Christopher", 1), ("Ann", "Dee", 1e9)]),
        ("deterministic/connectivity", nx.cycle_graph(150)),
    ],
)
def test_no_frame_or_plot_of_a_run_is_broken(tmp_path, algorithm, graph):
    found = probed_run(tmp_path, algorithm, graph)
    assert found["walked"] == frames(0, 0, 0, 1, 2, 1, 0, 0)
    assert found["pictures"] >= 4


def test_the_probe_finds_what_is_wrong_with_a_bad_page(tmp_path):
    pictures = [
        "",
        '<circle cx="9" cy="5" r="4"/>',
        '<path d="Mnan nan"/>',
        '<text y="9" font-size="8">a</text><text y="9" font-size="8">b</text>',
    ]
    page = "".join(f'<svg width="10" height="12">{parts}</svg>' for parts in pictures)
    page += f'{SCRIPT}<img src="missing.png"><a href="#nowhere"></a><hr style="width: 9999px">'
    found = probed(page, tmp_path)
    assert all(found[name] for name in SOUND)
    assert [fault.split()[1] for fault in found["faults"]] == ["is", "cuts", "does", "prints"]
