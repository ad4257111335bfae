"""`mpcheck errata`, `run --as-printed`, and the errata in other reports."""

import json
import re
import shlex
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest
from markdown_it import MarkdownIt

import mpcheck
from mpcheck.proofs_checks.errata import ERRATA, counts_by_grade
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.printed_forms import Replay
from mpcheck.proofs_checks.withdrawn import WITHDRAWN
from mpcheck.report.errata_note import errata_page

BRIDGE = "adaptive/missed-bridge"
LOLLIPOP = [(0, 3), (1, 3), (1, 2), (2, 3)]
RUNS = ["run", "adaptive/bridges", "missing.txt", "--as-printed"]


def listed(cli, *names):
    return json.loads(cli("errata", *names, "--json").out)["errata"]


def test_the_most_serious_come_first_and_the_counts_agree(cli):
    report = json.loads(cli("errata", "--json").out)
    grades = [each["grade"] for each in report["errata"]]
    assert grades == sorted(grades, key=["error", "slip", "gap", "remark"].index)
    assert report["errata"][0]["id"] == BRIDGE
    assert report["counts"] == counts_by_grade() == {g: grades.count(g) for g in grades}
    tally = ", ".join(f"{n} {grade}s" for grade, n in report["counts"].items())
    assert tally in cli("errata").out.splitlines()[-1]
    assert len(cli("errata", "--brief").out.splitlines()) == len(grades) + 1


def test_every_erratum_is_complete_and_attached_to_its_claims():
    assert not ERRATA.keys() & CLAIMS.keys()
    for erratum in ERRATA.values():
        assert erratum.working.startswith("•")
        assert 2 <= len(erratum.steps) <= 6
        assert all(form.claims for form in erratum.forms)
        attached = {name for name, c in CLAIMS.items() if erratum.id in (e.id for e in c.errata)}
        assert attached == set(erratum.affects)


def test_they_are_chosen_by_id_paper_or_claim(cli):
    assert [each["id"] for each in listed(cli, BRIDGE)] == [BRIDGE]
    assert {each["paper"] for each in listed(cli, "forest")} == {"forest"}
    (rounding,) = listed(cli, "forest/lemma-8.17", "forest/lemma-8.4")
    assert len(rounding["affects"]) == 6


@pytest.mark.parametrize("name", ["forest/theorem-6.5", "adaptive/lemma-5.2"])
def test_a_misreading_is_no_erratum(cli, name):
    assert any(name in each.affects for each in WITHDRAWN)
    assert listed(cli, name) == []


@pytest.mark.parametrize("name", ERRATA)
def test_each_command_reproduces_its_erratum(cli, name):
    """So does each command that the replay offers for a graph in a file."""
    done = cli(*shlex.split(listed(cli, name)[0]["command"])[1:])
    assert done.status == 0
    assert done.out.count("the repaired form holds") == len(ERRATA[name].forms)
    offered = re.findall(r"mpcheck (run .* --profile .*)", done.out)
    runs = [form.run for form in ERRATA[name].forms if form.run]
    for line, run in zip(offered, runs, strict=True):
        assert run.case.profile != "scaled"
        graph = nx.Graph()
        graph.add_nodes_from(run.case.graph.vertices)
        graph.add_edges_from(run.case.graph.edges)
        nx.write_gml(graph, "graph.gml")
        own = cli(*shlex.split(line.replace("GRAPH", "graph.gml")), "--json")
        assert own.status == 1
        assert run.breaks.id in json.loads(own.out)["invariants"]["violations"]


def test_a_witness_that_no_longer_works_is_a_failure(cli, monkeypatch):
    stale = replace(ERRATA[BRIDGE].forms[0], replay=lambda: Replay(None, None))
    monkeypatch.setitem(ERRATA, BRIDGE, replace(ERRATA[BRIDGE], forms=[stale]))
    done = cli("errata", BRIDGE, "--replay")
    assert (done.status, "NOT SEEN" in done.out) == (1, True)
    assert json.loads(cli("errata", BRIDGE, "--replay", "--json").out)["ok"] is False


def test_the_note_on_the_missed_bridge_can_be_followed_without_mpcheck(cli):
    """Algorithm 12 from the note's own words, on the note's tree."""
    assert cli("errata", BRIDGE, "--markdown", "note.md").status == 0
    note = Path("note.md").read_text(encoding="utf-8")
    for words in ("machine-found", "extracted", "arXiv:1905.07533", "0–3, 1–3, 1–2 and 2–3"):
        assert words in note
    path = [0, 3, 1, 2]
    assert all(f"PN({v}) = {number}" in note for number, v in enumerate(path))

    def components(size, without=()):
        critical = []
        for number in range(1, 4):
            seen = [number, path.index(2), path.index(3)]  # The edge 2–3 touches every subtree.
            if number - 1 <= min(seen) and max(seen) <= number - 1 + size(number):
                critical.append((path[number - 1], path[number]))
        graph = nx.Graph(LOLLIPOP)
        graph.remove_edges_from([*critical, *without])
        return sorted(map(sorted, nx.connected_components(graph)))

    assert list(nx.bridges(nx.Graph(LOLLIPOP))) == [(0, 3)]
    assert components(lambda number: 4 - number) == [[0], [1, 2, 3]]
    assert components(lambda number: 3 - number) == [[0, 1, 2, 3]]
    assert components(lambda number: 4 - number, without=[(2, 3)]) == [[0], [1, 2], [3]]


def test_formulas_survive_markdown():
    tokens = MarkdownIt("commonmark").parse(errata_page())
    shown = "".join(child.content for token in tokens for child in token.children or ())
    for erratum in ERRATA.values():
        for text in (erratum.printed, *erratum.steps, erratum.repair, erratum.main_theorem):
            assert text in shown


def test_the_printed_form_runs_on_a_graph_of_ones_own():
    edges = [(f"v{u}", f"v{v}") for u, v in LOLLIPOP]
    printed = mpcheck.run("adaptive/bridges", edges, as_printed=BRIDGE)
    assert (printed.ok, len(printed.answer)) == (False, 0)
    repaired = mpcheck.run("adaptive/bridges", edges)
    assert (repaired.ok, len(repaired.answer)) == (True, 1)
    assert mpcheck.run("adaptive/bridges", nx.path_graph(4), as_printed=BRIDGE).ok


@pytest.mark.parametrize(
    ("name", "algorithm"), [(e.id, other) for e in ERRATA.values() for other in e.also_in]
)
def test_each_further_algorithm_has_the_printed_form(name, algorithm):
    case = ERRATA[name].forms[0].run.case
    options = {"profile": case.profile, "settings": case.settings, "chooser": case.chooser}
    graphs = (case.graph.edges, nx.path_graph(5))
    assert not all(mpcheck.run(algorithm, g, as_printed=name, **options).ok for g in graphs)
    assert all(mpcheck.run(algorithm, g, **options).ok for g in graphs)


@pytest.mark.parametrize(
    ("name", "graph", "ok"),
    [
        ("log-diameter/empty-levels", nx.empty_graph(3), True),
        ("forest/forgotten-directions", nx.path_graph(12), False),
    ],
)
def test_a_printed_form_is_not_blamed_for_a_checkers_error(name, graph, ok):
    report = mpcheck.run(ERRATA[name].algorithms[0], graph, as_printed=name)
    assert report.ok == ok
    assert not [why for why in report.violated.values() if "checker raised" in why]


def test_a_run_that_never_reaches_the_printed_form_says_so():
    report = mpcheck.run(
        "log-diameter/connectivity", [(0, 1)], as_printed="log-diameter/leader-level"
    )
    assert report.ok
    assert "did not put the printed form to the test" in report.notes[-1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["errata", "missed-bridge"], f"did you mean '{BRIDGE}'"),
        (["errata", "--markdown", "nowhere/note.md"], "there is no folder"),
        (["errata", "forest/lemma-3.3", "--replay"], "no erratum affects"),
        (["errata", "--brief", "--replay"], "give one of them"),
        ([*RUNS, "adaptive/mised-bridge"], f"did you mean '{BRIDGE}'"),
        ([*RUNS, "adaptive/algorithm-12"], f"name an erratum of it: {BRIDGE}"),
        ([*RUNS, "optimal-space/weighted-sum"], "is not about a run"),
        ([*RUNS, "adaptive/unsettled-vertex"], "is about adaptive/mis"),
        ([*RUNS, BRIDGE, "--no-check"], "needs its invariants"),
    ],
)
def test_bad_usage_is_refused_before_a_graph_is_read(cli, arguments, cause):
    done = cli(*arguments)
    assert (done.status, done.out) == (2, "")
    assert cause in done.err


def test_verify_names_errata_of_any_grade_and_keeps_the_released_keys(cli):
    names = ["optimal-space/claim-3.5", "deterministic/claim-3.6"]
    done = cli("verify", *names, "--jobs", 1, "--json", "--html", "page.html")
    claims = {each["id"]: each for each in json.loads(done.out)["claims"]}
    wrong, remarked = (claims[name] for name in names)
    assert (wrong["verdict"], wrong["grade"], wrong["kind"]) == ("corrected", "error", "error")
    assert remarked["verdict"] in ("checked", "proved")
    assert not {"grade", "kind", "witness"} & remarked.keys()
    page = Path("page.html").read_text(encoding="utf-8")
    for claim in (wrong, remarked):
        assert claim["errata_ids"] == [each["id"] for each in claim["errata"]] != []
        for each in claim["errata"]:
            assert each.keys() == {"id", "grade", "kind", "printed", "repair", "witness"}
            assert each["id"] in page
