"""A paper of the user's own, from its module to its verdicts."""

import json
import shutil
import sys
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest
from support import ROOT, forget_modules_in, shared_file, to_networkx

import mpcheck
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs
from mpcheck.invariants.answers.truth import diameter
from mpcheck.proofs_checks.hunts import costliest, hunting, search
from mpcheck.proofs_checks.methods import cost_bound

HEAD = """
import math
from dataclasses import dataclass
from mpcheck.extend import *
from mpcheck.models import *
"""


@pytest.fixture(autouse=True)
def imports_are_forgotten(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "path", list(sys.path))
    yield
    forget_modules_in(tmp_path)


@pytest.fixture
def counted_clock(monkeypatch):
    """A hunt reads the clock once for each case, so its seconds become a number of cases."""
    clock = SimpleNamespace(time=count().__next__)
    for module in (costliest, hunting, search):
        monkeypatch.setattr(module, "time", clock)


def declare(text, name="mine.py"):
    Path(name).write_text(HEAD + text)
    Path("path.txt").write_text("".join(f"{v} {v + 1}\n" for v in range(1999)))
    return "--module", name


def verdicts(done):
    return {each["id"]: each for each in json.loads(done.out)["claims"]}


def test_the_example_is_refuted_on_a_labelling_and_the_witness_replays(cli):
    assert len((ROOT / "examples/my_paper.py").read_text().splitlines()) <= 60
    for name in ("my_paper.py", "my_lemma.py"):
        shutil.copy(ROOT / "examples" / name, name)
    done = cli("verify", "mine", "--module", "my_lemma.py", "--jobs", 1, "--json")
    found = verdicts(done)
    assert done.status == 1
    assert {name: each["verdict"] for name, each in found.items()} == {
        "mine/shortcuts-is-right": "checked",
        "mine/labels-point-down": "checked",
        "mine/linear-in-d": "checked",
        "mine/logarithmic": "failed",
        "mine/labels-never-rise": "proved",
    }
    assert "n = 4,096" in found["mine/linear-in-d"]["evidence"][0]["detail"]
    failure = found["mine/logarithmic"]
    assert len(failure["witness"]["vertices"]) == 5
    assert cli("replay", failure["witness_file"]).status == 1
    assert "mine/shortcuts" in cli("algorithms", "--module", "my_paper.py").out
    assert "mine/linear-in-d" in cli("claims", "mine", "--module", "my_paper.py").out


def test_min_label_fails_a_logarithmic_bound_and_a_linear_one_cannot_be_refuted(cli, monkeypatch):
    # The gate takes this algorithm to the full sizes.
    monkeypatch.setattr(cost_bound, "SIZES", (16, 64, 256))
    module = declare("""
@about_cost("mine/log", "classic/min-label", cost="steps")
def bound(n, m, diameter):
    "O(log n) steps."
    return 30 * math.log2(n)
@about_cost("mine/not-linear", "classic/min-label", refuted=True)
def linear(n, m, diameter):
    "Not O(D) steps."
    return 20 * (diameter + 3)
""")
    found = verdicts(cli("verify", "mine", *module, "--jobs", 1, "--json"))
    assert [each["verdict"] for each in found.values()] == ["failed", "failed"]


def test_a_claim_that_is_false_on_one_labelling_alone_fails(cli):
    module = declare("""
@about_graphs("mine/never")
def never(graph):
    "No graph is the path 0-4-3-2-1."
    require(graph != Graph.of([(0, 4), (4, 3), (3, 2), (2, 1)]), "it is")
    return True
""")
    claim = verdicts(cli("verify", "mine", *module, "--jobs", 1, "--json"))["mine/never"]
    assert claim["verdict"] == "failed"
    assert "in every order on up to 5 vertices" in claim["evidence"][0]["detail"]


CHEATS = {
    "model/no-peeking": "labels = solved(edges.peek())",
    "model/small-captures": """
    labels = [0] * 2000
    return vertices.map(lambda v: (v, labels[v]))""",
    "model/small-captures, a global": """
    KNOWN.update(dict.fromkeys(range(2000), 0))
    return vertices.map(lambda v: (v, KNOWN[v]))""",
    "model/small-captures, a bound method": """
    return Set(vertices).to(dict.fromkeys(range(2000), 0).get)""",
    "model/no-effects": "edges.map(lambda u, v: (KNOWN.setdefault(u, v),))",
    "model/small-words": "everything = edges.aggregate(lambda u, v: 1 << (u + v))",
    "model/small-driver, a class": """
    Box.labels = [0] * 2000
    return mpc.load([(0, 0)])""",
    "model/small-driver": "return [(v, 0) for v in range(2000)]",
}


@pytest.mark.parametrize("rule", CHEATS)
def test_work_on_the_driver_is_stopped_with_the_rule(cli, rule):
    module = declare(f"""
KNOWN = {{}}
solved = dict
class Box: pass
@algorithm("mine/cheat", problem="components")
def cheat(mpc, vertices, edges):
    {CHEATS[rule].strip()}
""")
    done = cli("run", "mine/cheat", "path.txt", *module, "--json", "--set", "machine_factor=8")
    ((name, message),) = json.loads(done.out)["invariants"]["violations"].items()
    assert (done.status, name) == (1, rule.partition(",")[0])
    assert "(mine.py, line " in message and "The rule: " in message


@pytest.mark.parametrize(
    ("body", "shown"),
    [
        ("return vertices.map(lambda v: (v, 1 // v))", "ZeroDivisionError: integer division"),
        ("return vertices.map(lambda v: (v, 1 // v))", "(mine.py, line 9)"),
        ("return vertices.map(lambda v: (v, v))", "have different labels"),
        ("return vertices.map(lambda v: (v + 1, 0))", "2000, which is not a vertex"),
        ("vertices.count()", "it (mine.py, line 7) returned None"),
        ("mpc.emit(type('Plain', (), {})())", "must be a frozen dataclass"),
        ("return vertices", "rows of 1 words, and needs 2"),
        ("return edges.concat(edges)", "several rows for vertex"),
        ("while True: edges.emptied().count()", "has not ended"),
    ],
)
def test_a_faulty_algorithm_fails_with_its_own_line_and_no_stack(cli, body, shown):
    module = declare(f"""
@algorithm("mine/it", problem="components")
def it(mpc, vertices, edges):
    {body}
""")
    if "while" in body:
        Path("path.txt").write_text("0 1\n")
    done = cli("run", "mine/it", "path.txt", *module)
    assert (done.status, "Traceback" in done.err) == (1, False)
    assert shown in done.out


def test_a_fast_wrong_algorithm_meets_no_bound(cli):
    module = declare("""
@algorithm("mine/alone", problem="components")
def alone(mpc, vertices, edges):
    return vertices.map(lambda v: (v, -v))
@about_cost("mine/constant", "mine/alone", cost="rounds")
def constant(n, m, diameter):
    "O(1)."
    return 10
""")
    found = verdicts(cli("verify", "mine", *module, "--jobs", 1, "--json"))
    assert [each["verdict"] for each in found.values()] == ["failed", "failed"]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("\n1 / 0", "ZeroDivisionError: division by zero, in <module> (mine.py, line 7)"),
        ('algorithm("mine/x", problem="component")', "did you mean 'components'"),
        ('algorithm("x", problem="mis")', "paper/name"),
        ('algorithm("adaptive/mis", problem="mis")(lambda *_: 0)', "is taken"),
        ('algorithm("mine/x", problem="mis")(lambda edges: 0)', "take (mpc, vertices, edges)"),
        ('about_cost("mine/x", "classic/min-label")(lambda n: n)', "take (n, m, diameter)"),
        ('about_chance("mine/x", "adaptive/mis", Event, at_most=0.1, on=[])', "must be a Graph"),
        ('swap("mine/x", len)', "marked with @Step"),
        ('about_cost("mine/x", "classic/min-label", cost="time")', "unknown cost"),
        ("", "declares no algorithm"),
    ],
)
def test_a_faulty_module_is_refused(cli, text, shown):
    done = cli("algorithms", *declare(text))
    assert done.status == 2
    assert shown in done.err


def test_an_adaptive_algorithm_with_coins_and_a_claim_about_its_chances(cli):
    module = declare("""
@dataclass(frozen=True)
class Joined(Event):
    rounds: list

@algorithm("mine/luby", problem="mis", model="ampc")
def luby(ampc, vertices, edges):
    left, arcs, chosen = Set(vertices), Edges(edges).arcs(), Set(vertices).emptied()
    while left.count():
        rank, near = ampc.draw(), ampc.store(arcs.leaving(left).entering(left).table)
        def first(machine, v):
            at = 0
            while (u := machine.read(near, v, at)) and (rank(u[0]), u[0]) > (rank(v), v):
                at += 1
            return [] if u else [(v,)]
        joined = Set(ampc.round(left.table, first, queries_each=8, may_overrun=True))
        ampc.emit(Joined([joined.peek()]))
        chosen, left = chosen | joined, left - (joined | arcs.entering(joined).tails())
    return chosen

@about_chance("mine/end-first", "mine/luby", Joined, at_most=0.05, on=Graph.of([(0, 1), (1, 2)]))
def middle_joins(phases):
    "The middle of a path of three joins at most once in 20 runs."
    return (1,) in phases[0].rounds[0]
""")
    found = verdicts(cli("verify", "mine", *module, "--jobs", 1, "--json"))
    assert [each["verdict"] for each in found.values()] == ["checked", "failed"]


@pytest.mark.parametrize(
    ("emits", "colour", "body", "verdict"),
    [
        (True, "v", "return False", "checked"),
        (True, "v", "len(events) > 0", "unknown"),
        (False, "v", "return False", "vacuous"),
        (True, "0", "return False", "failed"),
    ],
)
def test_a_chance_counts_only_right_runs_that_were_heard(cli, emits, colour, body, verdict):
    module = declare(f"""
@dataclass(frozen=True)
class Heard(Event):
    pass
@algorithm("mine/ids", problem="coloring")
def ids(mpc, vertices, edges):
    if {emits}:
        mpc.emit(Heard())
    return vertices.map(lambda v: (v, {colour}))
@about_chance("mine/rare", "mine/ids", Heard, at_most=0.1, on=Graph.of([(0, 1)]))
def rare(events):
    {body}
""")
    found = verdicts(cli("verify", "mine/rare", *module, "--jobs", 1, "--json"))
    assert found["mine/rare"]["verdict"] == verdict
    if verdict == "failed":
        assert found["mine/rare"]["witness"]["invariant"].startswith("answer/")
        assert cli("replay", found["mine/rare"]["witness_file"]).status == 1


@pytest.mark.parametrize(
    ("declaration", "parameters"),
    [
        ('about_graphs("mine/it")', "graph"),
        ('about_runs("mine/it", "adaptive/mis", RunEnded, forests=True)', "event, graph"),
        ('about_cost("mine/it", "adaptive/mis")', "n, m, diameter"),
        ('about_chance("mine/it", "adaptive/mis", RunEnded, at_most=0, on=EDGE, runs=1)', "events"),
    ],
)
def test_a_forgotten_return_is_named_with_its_line(cli, declaration, parameters):
    module = declare(f"""
from mpcheck.invariants.watching.monitor import RunEnded
EDGE = Graph.of([(0, 1)])
@{declaration}
def it({parameters}):
    pass
""")
    claim = verdicts(cli("verify", "mine", *module, "--jobs", 1, "--json"))["mine/it"]
    assert claim["verdict"] == "unknown"
    assert "it (mine.py, line 9) returned None" in claim["reason"]


ON_GRAPHS, ON_RUNS = 'about_graphs("mine/it")', 'about_runs("mine/it", MIS, RunEnded)'


@pytest.mark.parametrize(
    ("declaration", "conclusion", "verdict"),
    [
        (ON_GRAPHS, "pass", "unknown"),
        (ON_RUNS, "pass", "unknown"),
        (ON_GRAPHS, "mpcheck.extend.at_most(0, 1, 'nothing')", "checked"),
        (ON_GRAPHS, "from mpcheck.extend import require as need; need(given, 'none')", "checked"),
        (ON_RUNS, "helper(given)", "checked"),
        (ON_GRAPHS, "assert given", "checked"),
    ],
)
def test_a_lemma_that_only_returns_its_conclusion_does_not_pass(
    cli, declaration, conclusion, verdict
):
    module = declare(f"""
import mpcheck
from mpcheck.invariants.watching.monitor import RunEnded
MIS = "adaptive/mis"
@{declaration}
def it(given):
    {conclusion}
    return len((given.case.graph if hasattr(given, "case") else given).edges) % 2 == 0

def helper(given):
    require(given, "it is missing")
""")
    claim = verdicts(cli("verify", "mine", *module, "--jobs", 1, "--json"))["mine/it"]
    assert claim["verdict"] == verdict
    assert verdict == "checked" or "it (mine.py, line 10) returned False" in claim["reason"]


@pytest.mark.parametrize(
    ("command", "lost", "least"),
    [
        (["verify"], "w < 0", [-1]),
        (["hunt", "--seconds", 5000], "w < -1", [-2]),
        (["hunt", "--seconds", 5000], "w > 127", range(128, 256)),
    ],
)
def test_the_weights_of_a_witness_are_shrunk_and_shown(cli, counted_clock, command, lost, least):
    module = declare(f"""
from mpcheck.classic.boruvka import boruvka
@algorithm("mine/lossy", problem="msf")
def lossy(mpc, vertices, edges):
    return boruvka(mpc, vertices, edges.filter(lambda u, v, w: not {lost}))
""")
    done = cli(*command, "mine/lossy-is-right", *module, "--jobs", 1)
    (saved,) = Path("mpcheck-witnesses").iterdir()
    ((_, _, weight),) = json.loads(saved.read_text())["witness"]["edges"]
    assert done.status == 1 and weight in least
    assert f"with weights: 0-1 ({weight})" in done.out


@pytest.mark.parametrize(
    ("seconds", "status", "said"),
    [
        (1, 1, "VACUOUS: no case met"),
        (10, 1, "VACUOUS: only 9 of the 10 cases"),
        (11, 0, "in 10 cases that met its premise, of up to 3 vertices"),
    ],
)
def test_a_short_hunt_says_what_it_tried(cli, counted_clock, seconds, status, said):
    module = declare('true = about_graphs("mine/true")(lambda graph: True)')
    done = cli("hunt", "mine/true", *module, "--seconds", seconds, "--jobs", 1)
    assert done.status == status and said in done.out


def test_a_row_function_may_log(cli):
    module = declare("""
import logging
log = logging.getLogger("mine")
@algorithm("mine/ids", problem="coloring")
def ids(mpc, vertices, edges):
    return vertices.map(lambda v: log.debug("at %s", v) or (v, v % 2))
""")
    assert cli("run", "mine/ids", "path.txt", *module).status == 0


def test_the_diameter_is_exact():
    for graph in [*all_graphs(6), families.grid(5, 9), families.spider([3, 9, 4])]:
        whole = to_networkx(graph)
        parts = (nx.diameter(whole.subgraph(part)) for part in nx.connected_components(whole))
        assert diameter(graph) == max(parts, default=0)


def test_compare_lists_the_classics_and_says_who_wins(cli):
    Path("ring.txt").write_text("".join(f"{v} {(v + 7) % 90}\n{v} {v // 3}\n" for v in range(90)))
    done = cli("compare", "ring.txt", "--json")
    report = json.loads(done.out)
    rows = {row["id"]: row for row in report["algorithms"]}
    assert done.status == 0
    assert {"classic/min-label", "classic/hash-to-min", "classic/two-phase"} < rows.keys()
    assert all(row["phases"] > 0 and row["steps"] > 0 for row in rows.values())
    assert report["notes"][0].startswith("Fewest steps: classic/")
    assert "beats all the papers" in report["notes"][0]


@pytest.mark.sweep
def test_every_answer_on_the_power_grid_is_right(cli):
    assert cli("compare", shared_file("graphs/power.graph")).status == 0


def test_a_classic_runs_from_python_on_weights_of_any_kind():
    graph = [("a", "b", 2.5), ("b", "c", -1), ("a", "c", 0.5)]
    assert mpcheck.run("classic/boruvka", graph).answer == [("a", "c"), ("b", "c")]


def test_a_hunt_for_the_slowest_graph_saves_one_that_runs_as_slowly(cli, counted_clock):
    options = ["--maximise", "steps", "--vertices", 12, "--seconds", 80, "--jobs", 1, "--json"]
    report = json.loads(cli("hunt", "classic/min-label", *options).out)
    assert (report["most"], len(report["vertices"])) == (4 + 4 * 12, 12)
    again = cli("run", "classic/min-label", report["file"], "--json")
    assert json.loads(again.out)["cost"]["steps"] == report["most"]


def test_a_hunt_that_finds_nothing_saves_the_tightest_graph(cli, counted_clock):
    done = cli("hunt", "classic/min-label-steps", "--seconds", 80, "--jobs", 1, "--json")
    (tightest,) = json.loads(done.out)["tightest"]
    assert (done.status, tightest["bound_used"]) == (0, 1)
    assert mpcheck.read_graph(tightest["file"]).numbered.edges == tuple(
        map(tuple, tightest["edges"])
    )
