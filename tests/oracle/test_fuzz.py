import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
from functools import partial
from random import Random

import faulty_programs as faulty
import networkx as nx
import pytest
from support import ROOT

import mpcheck
from mpcheck import testing
from mpcheck.cli.main import exit_status
from mpcheck.oracle import calling, fuzzing
from mpcheck.oracle.generation import plan
from mpcheck.oracle.inputs import Domain, Input, chosen_features
from mpcheck.oracle.problems import SHAPES, Problem
from mpcheck.oracle.shrinking import Budget, shrink

PYTHON = shlex.quote(sys.executable)
BUGS = """
import ctypes, os, sys, time
import networkx as nx

def right(g):
    print("noise")
    return nx.connected_components(g)

def recursive(g):
    labels = {}
    def visit(v, label):
        labels[v] = label
        for u in g[v]:
            if u not in labels:
                visit(u, label)
    for v in g:
        if v not in labels:
            visit(v, v)
    return labels

def narrow_ids(g):
    return [{v % 2**32 for v in part} for part in nx.connected_components(g)]

def no_isolated(g):
    return [part for part in nx.connected_components(g) if len(part) > 1]

def upward_only(g):
    return [(u, v) for u, v in g.edges if u < v]

def by_position(g):
    return {at: at for at, _ in enumerate(g)} if len(g) < 2 else right(g)

def when_an_edge(action):
    return lambda g: action() if g.edges else right(g)

segfault = when_an_edge(lambda: ctypes.string_at(0))
exits = when_an_edge(lambda: sys.exit(0))
dies = when_an_edge(lambda: os._exit(3))
hangs = when_an_edge(lambda: time.sleep(600))
nothing = when_an_edge(lambda: None)
lazy = when_an_edge(lambda: (1 / 0 for _ in "x"))
"""


@pytest.fixture(autouse=True)
def bugs(tmp_path, monkeypatch):
    (tmp_path / "bugs.py").write_text(BUGS)
    # Starting processes and waiting for them is most of what these tests cost.
    monkeypatch.setattr(calling, "STARTUP_TIMEOUTS", 1)
    monkeypatch.setattr(calling, "_STEADY", (1, 1, 0))
    monkeypatch.setattr(fuzzing, "Budget", partial(Budget, effort=80_000))


@pytest.mark.parametrize(
    ("function", "kind", "vertices"),
    [
        ("narrow_ids", "wrong-answer", 1),
        ("no_isolated", "wrong-answer", 1),
        ("segfault", "crash", 2),
        ("dies", "crash", 2),
        ("exits", "exception", 2),
        ("lazy", "exception", 2),
        ("nothing", "malformed", 2),
        ("hangs", "timeout", 2),
    ],
)
def test_a_fault_is_found_shrunk_and_replayed(fuzz, cli, request, function, kind, vertices):
    """The faults that end or stall a process, or try to, get a real one."""
    if function not in ("segfault", "dies", "exits", "hangs"):
        request.getfixturevalue("hosted_here")
    timeout = 1 if kind == "timeout" else 60
    report = fuzz("components", "--call", f"bugs:{function}", "--timeout", timeout)
    assert (report["kind"], len(report["counterexample"]["vertices"])) == (kind, vertices)
    assert cli("replay", report["file"]).status == 1
    if function != "exits":
        request.getfixturevalue("hosted_here")
    assert cli("replay", report["file"], "--call", "bugs:right").status == 0


@pytest.mark.usefixtures("hosted_here")
def test_a_function_that_takes_the_nodes_for_sorted_is_found_and_replayed(fuzz, cli):
    report = fuzz("bridges", "--call", "bugs:upward_only", "--forests")
    assert report["counterexample"] == {"vertices": [1, 0], "edges": [[0, 1]]}
    assert cli("replay", report["file"]).status == 1


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js")
def test_a_program_gets_its_vertices_in_order(fuzz, tmp_path):
    (tmp_path / "keep.sh").write_text("tee -a requests | node examples/components.js")
    assert fuzz("components", "--exec", "sh keep.sh", "--timeout", 60, cases=60)["ok"]
    sent = [json.loads(line) for line in (tmp_path / "requests").read_text().splitlines()[:50]]
    assert all(each["vertices"] == sorted(each["vertices"]) for each in sent)
    assert sent[0] != sent[1]


@pytest.mark.usefixtures("hosted_here")
def test_ids_and_weights_shrink_to_the_plainest(fuzz):
    assert fuzz("components", "--call", "bugs:by_position")["counterexample"]["vertices"] == [1]
    domain = Domain(Problem("msf"), chosen_features((), ()), 9, forests=False)
    given = Input((0, 1), ((0, 1),), (-2,))
    least = shrink(given, domain, lambda each: min(each.weights or [0]) < 0, Budget(lambda: True))
    assert least.weights == (-1,)


def test_some_input_needs_more_colours_than_a_word_has_bits():
    domain = Domain(Problem("coloring"), chosen_features((), ()), 130, forests=False)
    graphs = (each.input.networkx(multigraph=False) for each in plan(domain, Random(0)))
    assert any(len(graph) > 64 and nx.density(graph) == 1 for graph in graphs)


def test_a_deep_recursion_shows(fuzz):
    report = fuzz("components", "--call", "bugs:recursive")
    assert "RecursionError" in report["reason"]
    assert len(report["counterexample"]["vertices"]) <= 1500


@pytest.mark.usefixtures("hosted_here")
def test_a_feature_that_is_turned_off_is_not_tried(fuzz):
    assert fuzz("components", "--call", "bugs:no_isolated", "--without", "isolated", cases=300)[
        "ok"
    ]


@pytest.mark.parametrize(
    ("problem", "target", "edges"),
    [
        ("bridges", "examples/with_rustworkx.py:bridges", [[0, 1]]),
        ("msf", "examples.with_scipy:naive_msf", [[0, 1, 0]]),
    ],
)
@pytest.mark.usefixtures("hosted_here")
def test_real_faults_and_their_regression_tests(fuzz, cli, tmp_path, problem, target, edges):
    printed = cli("fuzz", problem, "--call", target, "--cases", 700).out
    (saved,) = (tmp_path / "mpcheck-witnesses").iterdir()
    assert json.loads(saved.read_text())["edges"] == edges
    (tmp_path / "test_pasted.py").write_text(printed.partition("\n\n")[2])
    bare = os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = [sys.executable, "-m", "pytest", "-q"]
    pasted = subprocess.run(command, capture_output=True, text=True, env=bare)
    assert "AssertionError: the " in pasted.stdout


@pytest.mark.parametrize(
    ("file", "target"),
    [
        ("lib/mine.py", "lib/mine.py:solve"),
        pytest.param("mine.py", "mine:solve", marks=pytest.mark.sweep),
        ("my-own.py", "my-own:solve"),
        pytest.param("lib/random.py", "lib/random.py:solve", marks=pytest.mark.sweep),
        pytest.param("mine.py", "mine:result", marks=pytest.mark.sweep),
    ],
)
@pytest.mark.usefixtures("hosted_here")
def test_a_pasted_test_fails_until_the_fault_is_fixed(cli, tmp_path, file, target):
    source = tmp_path / file
    source.parent.mkdir(exist_ok=True)
    source.write_text("from beside import solve\nresult = solve")
    source.with_name("beside.py").write_text("solve = lambda graph: []")
    pasted = cli("fuzz", "mis", "--call", target, "--cases", 2).out.partition("\n\n")[2]
    # With -P, as under pytest, the working folder is not on the path.
    command = [sys.executable, "-P", "-c", f"{pasted}\ntest_mis_regression()"]
    failed = subprocess.run(command, capture_output=True, text=True)
    assert failed.returncode and "has no neighbour" in failed.stdout + failed.stderr
    source.with_name("beside.py").write_text("solve = list")
    assert subprocess.run(command).returncode == 0


def test_a_function_in_a_file_may_use_a_pool_of_processes(fuzz, tmp_path):
    (tmp_path / "pooled.py").write_text(
        "import multiprocessing\n"
        "def same(v): return v\n"
        "def mis(graph):\n"
        "    with multiprocessing.Pool(1) as pool:\n"
        "        return pool.map(same, list(graph))\n"
    )
    assert fuzz("mis", "--call", "pooled.py:mis", "--timeout", 60, cases=2)["ok"]


def test_a_panic_in_rust_is_a_finding_and_an_interruption_is_not():
    def raising(kind):
        def function(graph):
            raise kind

        return function

    with pytest.raises(AssertionError, match="raised PanicException"):
        mpcheck.assert_conforms(raising(type("PanicException", (BaseException,), {})), "mis")
    with pytest.raises(KeyboardInterrupt):
        mpcheck.assert_conforms(raising(KeyboardInterrupt), "mis")


@pytest.mark.parametrize(
    ("library", "problem"),
    [
        *(("networkx", problem) for problem in SHAPES),
        *(("igraph", problem) for problem in ("components", "bridges", "articulation-points")),
        ("scipy", "components"),
        ("scipy", "msf"),
        ("rustworkx", "components"),
    ],
)
def test_right_adapters_conform(monkeypatch, library, problem):
    monkeypatch.syspath_prepend(ROOT / "examples")
    monkeypatch.setitem(testing._BUDGETS, "quick", 1000)
    name = "msf" if problem == "spanning-forest" else problem.replace("-", "_")
    mpcheck.assert_conforms(getattr(__import__(f"with_{library}"), name), problem, max_vertices=60)


def test_assert_conforms_shows_the_shrunk_graph():
    with pytest.raises(AssertionError, match=r"add_nodes_from\(\[0, 1, 2\]\)"):
        mpcheck.assert_conforms(lambda graph: graph.edges, "bridges")
    with pytest.raises(AssertionError, match="a graph of 2,049 vertices"):
        mpcheck.assert_conforms(faulty.above(2048, faulty.one_label, faulty.labels), "components")
    with pytest.raises(AssertionError, match="MultiGraph"):
        mpcheck.assert_conforms(
            lambda g: nx.bridges(nx.Graph(g)), "bridges", with_features="parallel"
        )


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js")
def test_a_program_in_another_language(fuzz):
    assert fuzz("components", "--exec", "node examples/components.js", "--timeout", 60)["ok"]


@pytest.mark.parametrize(
    ("reply", "kind", "said"),
    [
        ("print('debug', flush=True)", "malformed", "'debug'"),
        ("print('{}', flush=True)", "malformed", '"answer"'),
        ("print('{\"answer\": [[1, 2, 3]]}', flush=True)", "malformed", "[1, 2, 3]"),
        ("print('[' * 100000, flush=True)", "malformed", "[[["),
        ("while True: sys.stdout.write('x' * 10**6)", "malformed", "more than"),
        ("sys.exit(4)", "crash", "status 4"),
    ],
)
def test_a_bad_reply_is_a_finding(fuzz, tmp_path, reply, kind, said):
    (tmp_path / "bad.py").write_text(f"import sys\nfor line in sys.stdin:\n    {reply}\n")
    report = fuzz("components", "--exec", f"{PYTHON} bad.py", "--timeout", 60)
    assert report["kind"] == kind
    assert said in report["reason"]


def test_a_program_that_reads_a_file(fuzz):
    report = fuzz("bridges", "--exec", "awk '$1 != $2' {graph}")
    assert len(report["counterexample"]["edges"]) == 3
    as_text = """awk '$1 "" != $2 ""' {graph}"""
    assert fuzz("bridges", "--exec", as_text, "--forests", cases=60)["ok"]
    # Otherwise awk compares the ids as doubles, and takes an edge between large ones for a loop.
    report = fuzz("bridges", "--exec", "awk '$1 != $2' {graph}", "--forests")
    assert min(report["counterexample"]["vertices"]) >= 2**53


def test_a_header_is_skipped_above_the_answer_to_an_empty_graph(fuzz):
    command = """awk 'BEGIN {print "left right"} $1 "" != $2 ""' {graph}"""
    assert fuzz("bridges", "--exec", command, "--forests", cases=9)["ok"]


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--call", "bugs"],
        ["--call", "missing:f"],
        ["--call", "bugs:missing"],
        ["--call", "bugs:os"],
        ["--call", "bugs:right", "--exec", "true"],
        ["--call", "bugs:right", "--without", "typo"],
        ["--call", "bugs:right", "--seconds", 0],
        ["--exec", "./missing"],
        ["--exec", "'"],
        ["--exec", f"{PYTHON} missing.py"],
        ["--exec", f"{PYTHON} missing.py {{graph}}"],
        ["--exec", f"{PYTHON} -c 'def (' {{graph}}"],
        ["--exec", "sh missing.sh {graph}"],
    ],
)
def test_a_target_that_cannot_start_is_a_usage_error(fuzz, cli, options):
    result = cli("fuzz", "components", *options)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)


@pytest.mark.parametrize(
    "command", ["sh -c 'read line; exit 3'", "sh -c 'echo vertex not found >&2; exit 3' {graph}"]
)
def test_a_crash_on_the_first_case_is_a_finding(fuzz, cli, command):
    report = fuzz("mis", "--exec", command, "--timeout", 1)
    assert cli("replay", report["file"]).status == 1


def test_a_program_that_never_replies_is_told_to_flush(cli):
    assert "flush" in cli("fuzz", "mis", "--exec", "sleep 600", "--timeout", 0.05).out


@pytest.mark.parametrize("terminated", [False, True])
def test_no_process_is_left_behind(tmp_path, terminated):
    # The pipe ends only once the shell and its child have both gone.
    os.mkfifo(tmp_path / "alive")
    command = ["fuzz", "mis", "--exec", "sh -c 'exec 3>alive; sleep 600 & wait'", "--timeout"]
    command.append("600" if terminated else "0.2")
    with subprocess.Popen([sys.executable, "-m", "mpcheck", *command], cwd=tmp_path) as process:
        with (tmp_path / "alive").open() as pipe:
            if terminated:
                process.terminate()
            assert pipe.read() == ""
        assert process.wait() == (128 + signal.SIGTERM if terminated else 1)


def test_a_signal_while_the_target_starts_ends_it_too(monkeypatch):
    started, popen = [], subprocess.Popen

    def interrupted(*arguments, **options):
        started.append(popen(*arguments, **options))
        signal.raise_signal(signal.SIGTERM)
        return started[0]

    monkeypatch.setattr(subprocess, "Popen", interrupted)
    with pytest.raises(SystemExit):
        exit_status(["fuzz", "mis", "--exec", "sleep 60"])
    assert started[0].returncode == -signal.SIGKILL


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
@pytest.mark.parametrize(
    ("wrapper", "ending"), [("timeout 600", signal.SIGINT), ("setsid", signal.SIGQUIT)]
)
def test_a_child_in_a_group_or_session_of_its_own_is_ended_too(tmp_path, wrapper, ending):
    def as_under_nohup():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        signal.signal(ending, signal.SIG_DFL)

    os.mkfifo(tmp_path / "alive")
    (tmp_path / "forks.sh").write_text(f"{wrapper} sh -c 'exec sleep 600 >alive' & wait")
    command = [sys.executable, "-m", "mpcheck", "fuzz", "mis", "--exec", "sh forks.sh"]
    with subprocess.Popen(
        [*command, "--timeout", "600"], cwd=tmp_path, preexec_fn=as_under_nohup
    ) as process:
        with (tmp_path / "alive").open() as pipe:
            process.send_signal(signal.SIGHUP)
            process.send_signal(ending)
            assert pipe.read() == ""
        assert process.wait() == 128 + ending


def test_the_plan_reaches_a_path_and_a_star_of_100_000_vertices():
    domain = Domain(Problem("components"), chosen_features((), ()), 100_000, forests=False)
    largest = [each for each in plan(domain, Random(0)) if len(each.input.vertices) == 100_000]
    assert [each.ladder for each in largest] == ["path", "star"]


@pytest.mark.parametrize("change", [{"edges": [[0, 9]]}, {"vertices": 3}, {"format": 2}])
def test_a_damaged_counterexample_is_refused(fuzz, cli, tmp_path, change):
    saved = tmp_path / fuzz("bridges", "--exec", "true {graph}")["file"]
    saved.write_text(json.dumps(json.loads(saved.read_text()) | change))
    assert cli("replay", saved).status == 2
