"""The frames of a run, and what its page says of them."""

import json
import re
from collections import Counter

import networkx as nx
import pytest
from support import ROOT, from_networkx

import mpcheck
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.planting.mutants import find_mutant
from mpcheck.invariants.suites import SUITES
from mpcheck.invariants.watching.monitor import watch
from mpcheck.proofs_checks.campaigns.campaign import Campaign
from mpcheck.proofs_checks.errata import ERRATA
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.reference.algorithms import ALGORITHMS
from mpcheck.reference.runs.cases import Case
from mpcheck.report import frames
from mpcheck.report.scene_figures import Painter
from mpcheck.report.witness_states import failing_step

OWN = '''
from dataclasses import dataclass
from mpcheck.extend import Event, about_runs, algorithm, at_most
from mpcheck.models import Set

@dataclass(frozen=True)
class Looked(Event):
    """A <b>look</b> around."""
    moves: list
    odd: set
    squares: dict
    strangers: list
    rounds: int
    remark: str

@algorithm("own/idle", problem="components")
def idle(mpc, vertices, edges):
    for at in range(3):
        with mpc.phase("<i>quiet"):
            vertices.count()
    vertices.count()
    mpc.emit(Looked([(0, 2)], {1}, {1: 1, 2: 4}, [(7, -1)], 3, "<hr>"))
    return Set(vertices).to(lambda v: 0 // DIVISOR)

@about_runs("own/few", "own/idle", Looked)
def few(seen):
    at_most(seen.rounds, 4, "the rounds")
    return True

DIVISOR = '''


def recorded(case):
    recorder = frames.Recorder(case, keeps_scenes=True)
    return recorder, watch(case, SUITES[case.algorithm], recorder)


def sections(path):
    return re.findall(r"<section.*?</section>", path.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("algorithm", list(ALGORITHMS))
def test_every_algorithm_is_drawn_in_every_frame_with_all_its_checks(algorithm, tmp_path):
    graph = nx.cycle_graph(9) if "cycle" in algorithm else nx.path_graph(9)
    report = mpcheck.run(algorithm, graph, html=tmp_path / "run.html")
    shown = sections(tmp_path / "run.html")
    assert report.ok and "The answer</h3>" in shown[-1]
    assert all("<svg" in each for each in shown)
    assert set(re.findall(r"<b>(\S+)</b> holds", "".join(shown))) == set(report.checked)


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(1), nx.complete_graph(20)])
def test_the_least_and_the_densest_graphs(graph, tmp_path):
    assert mpcheck.run("log-diameter/connectivity", graph, html=tmp_path / "run.html").ok
    assert ("<svg" in sections(tmp_path / "run.html")[-1]) == bool(graph)


def test_levels_budgets_and_leaders_are_those_of_the_run_in_a_fixed_layout():
    settings = {"initial_budget": 3, "leader_rate": 1}
    case = Case("log-diameter/connectivity", from_networkx(nx.ladder_graph(6)), settings, seed=1)
    events = []
    case.run(events.append)
    ends = [each for each in events if type(each).__name__ == "IntraLevelRelabelled"]
    recorder, outcome = recorded(case)
    painter = Painter()
    looks = [(frame.title, *painter.look(frame.scene())) for frame in recorder.frames]
    assert len({canvas for _, canvas, _, _ in looks}) == 1
    drawn = [look for title, _, look, _ in looks if title == "Intra level relabelled"]
    assert ends[0].leaders and ends[0].moves
    for end, look in zip(ends, drawn, strict=True):
        budget = dict(end.state.budget)
        assert look.notes == {v: f"{level} · {budget[v]}" for v, level in end.state.level}
        assert set(look.squares) == {v for (v,) in end.leaders}
        assert set(look.flags) == {v for (v,) in end.saturated}
        assert (list(look.arrows), set(look.graph.vertices)) == (list(end.moves), set(budget))
    used = Counter()
    for frame in recorder.frames:
        used |= Counter({name: c.share for name, c in frame.checks.items() if c.share})
    assert used == {name: share for name, share in outcome.findings.usage.items() if share} != {}


def test_a_pivot_has_no_neighbour_above_it():
    tree = nx.balanced_tree(3, 2)
    recorder, outcome = recorded(Case("forest/decomposition", from_networkx(tree)))
    layer = outcome.result.answer.numbers
    last = [each for each in recorder.frames if each.title == "Decomposition advanced"][-1]
    _, look, _ = Painter().look(last.scene())
    assert look.notes == {v: str(at) for v, at in layer.items()}
    assert look.squares == {v for v in tree if all(layer[u] <= layer[v] for u in tree[v])}
    assert 0 < len(look.squares) < len(tree)


def test_the_arcs_of_a_tour_do_not_take_the_names_of_vertices(tmp_path):
    mpcheck.run("adaptive/forest-connectivity", nx.path_graph("abcdefg"), html=tmp_path / "r.html")
    kinds = [("built this graph" in s, ">a</text>" in s) for s in sections(tmp_path / "r.html")]
    assert set(kinds) == {(True, False), (False, True)}
    assert kinds[0] == kinds[-2] == kinds[-1] == (False, True)


def test_a_list_shrinks_on_a_ground_of_its_own():
    recorder, _ = recorded(Case("adaptive/list-ranking", families.path(20)))
    *contracted, ranked = (f.scene() for f in recorder.frames if f.title.startswith("List"))
    assert {scene.ground for scene in contracted} == {ranked.ground}
    for scene in contracted:
        assert sum(weight for _, weight in scene.fields[0].rows) == len(ranked.graph.vertices)
    assert len(contracted[-1].graph.vertices) < len(ranked.graph.vertices)


@pytest.mark.parametrize("divisor", [1, 0])
def test_phases_and_events_of_ones_own(cli, tmp_path, divisor):
    (tmp_path / "own.py").write_text(f"{OWN}{divisor}")
    (tmp_path / "g.txt").write_text("x y\ny z\n")
    options = ["--module", "own.py", "--html", "r.html", "--trace", "--json", "--no-header"]
    result = cli("run", "own/idle", "g.txt", *options)
    assert result.status == 1 - divisor
    trace = json.loads(result.out)["trace"]
    assert [row["step"] for row in trace] == ["<i>quiet"] * 3 + ["looked"]
    assert (trace[-1]["squares"], trace[-1]["rounds_"], trace[-1]["steps"]) == (2, 3, 4)
    *_, looked, end = shown = sections(tmp_path / "r.html")
    assert "End of &lt;i&gt;quiet 3" in shown[3]
    assert "Squares: odd. Arrows: moves. Under each vertex: squares." in looked
    assert "<tr><td>z</td><td>2</td><td></td><td></td><td>4</td><td>y</td></tr>" in looked
    assert "<td>strangers</td><td>1 row: [(7, -1)]</td>" in looked
    assert "<b>own/few</b> holds, with 25% of its bound to spare" in looked
    assert ("run/finishes is violated" in end) == (not divisor)
    assert not re.search("<i>|<hr>|<b>look", (tmp_path / "r.html").read_text(encoding="utf-8"))


def test_the_trace_of_the_example_has_a_row_for_each_phase(cli):
    options = ["--module", ROOT / "examples/my_paper.py", "--trace", "--json"]
    report = json.loads(cli("run", "mine/shortcuts", ROOT / "examples/friends.txt", *options).out)
    assert [row["labels"] for row in report["trace"]] == [6] * report["phases"]["relabelling"] != []


def test_a_large_graph_gets_plots_and_is_drawn_only_at_a_violation(tmp_path):
    with find_mutant("classic/two-hop-representatives").applied():
        mpcheck.run("classic/randomised-contraction", nx.path_graph(300), html=tmp_path / "r.html")
    drawn = [each for each in sections(tmp_path / "r.html") if "<svg" in each]
    assert len(drawn) == 1 and "is violated" in drawn[0] and "Only 36 vertices" in drawn[0]
    assert "<title>edges by contracted</title>" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_a_long_run_keeps_its_first_frames_and_its_end(tmp_path, monkeypatch):
    monkeypatch.setattr(frames, "MOST_FRAMES", 4)
    monkeypatch.setattr("mpcheck.report.run_page.MOST_FRAMES", 4)
    report = mpcheck.run("classic/min-label", nx.path_graph(20), html=tmp_path / "r.html")
    last = sum(report.phases.values()) + 1
    numbers = [int(re.search(r"frame-(\d+)", each)[1]) for each in sections(tmp_path / "r.html")]
    assert numbers == [0, 1, 2, 3, last - 1, last]


def test_the_page_is_refused_before_the_run_and_never_claims_unmade_checks(cli, tmp_path):
    cli("generate", "path", "-n", 5, "--out", "g.txt")
    for target in ("g.txt", "missing/r.html"):
        assert cli("run", "classic/min-label", "g.txt", "--html", target).status == 2
    assert cli("run", "classic/min-label", "g.txt", "--html", "r.html", "--no-check").status == 0
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "The invariants were not checked" in page and "none violated" not in page


def test_the_witness_of_the_missed_bridge_shows_the_labelling():
    erratum = ERRATA["adaptive/missed-bridge"]
    before, failing = "".join(
        failing_step(erratum.forms[0].replay().printed, Campaign(), erratum)
    ).split("The failing step")
    rows = re.findall(r"<tr><td>(\d)</td><td>(\d)</td><td>(\d)</td>", before)
    assert [parent for _, parent, _ in rows] == ["0", "3", "1", "0"]
    assert rows[0][2] != rows[1][2] == rows[2][2] == rows[3][2]
    assert "names them: 0, 3. Empty here: the answer." in failing


def test_a_witness_of_a_planted_bug_is_run_again_with_that_bug():
    campaign, name = Campaign(mutant="classic/only-leaves-peel"), "classic/peeling-halves"
    case = Case("classic/peeling", families.path(9))
    with campaign.mutated():
        witness = Witness(recorded(case)[1].findings.violated[name], case, name)
    assert "The failing step:</b> Peeled, in layer 1." in "".join(failing_step(witness, campaign))
    assert "did not fail in the same way" in "".join(failing_step(witness, Campaign()))
