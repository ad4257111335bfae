import json
import os
import signal
import subprocess
import sys
from functools import partial

import pytest
from support import ROOT

import mpcheck
from mpcheck import extend
from mpcheck.proofs_checks.campaigns import campaign
from mpcheck.proofs_checks.campaigns.workers import Placement, Workers
from mpcheck.report.claims import report_json

CLAIMS = (
    "log-diameter/observation-3.9",
    "log-diameter/claim-5.3",
    "deterministic/lemma-2.3",
    "deterministic/claim-3.6",
    "forest/corollary-4.7",
    "optimal-space/observation-4.7",
    "classic/min-label-is-not-logarithmic",
)
MODULE = '''
from mpcheck.extend import about_runs, at_most, swap
from mpcheck.reference.log_diameter import shrinking
from mpcheck.reference.log_diameter.events import MergesChosen

@about_runs("mine/half-stay", "log-diameter/shrink", MergesChosen)
def half_stay(call):
    """At most half of the vertices merge."""
    at_most(2 * len(call.moves), len(call.graph.vertices), "twice the merges")
    return True

@swap("mine/harmless", shrinking.sample_arcs)
def harmless(arcs, coin):
    return shrinking.sample_arcs.original(arcs, coin)
'''
PROFILER = """
import sys, threading, time

def sample():
    while True:
        frames = sys._current_frames()
        time.sleep(0.005)

threading.Thread(target=sample, daemon=True).start()
"""


def verified(**options):
    """As lines, so that a failure shows the field that differs."""
    return json.dumps(report_json(mpcheck.verify(*CLAIMS, **options), {}), indent=1).splitlines()


@pytest.fixture(scope="module")
def alone():
    return verified()


def test_a_pool_gives_the_same_report(alone):
    assert verified(jobs=2) == alone


@pytest.fixture
def cluster():
    from distributed import LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as started:
        yield started


@pytest.mark.filterwarnings("ignore")
def test_a_cluster_gives_the_same_report_even_if_a_worker_is_killed(alone, cluster):
    victim = cluster.workers[0].pid

    def kill_midway(done, _total):
        if done == 3:
            os.kill(victim, signal.SIGKILL)

    assert verified(scheduler=cluster.scheduler_address, progress=kill_midway) == alone
    assert cluster.workers[0].pid != victim


@pytest.mark.sweep
@pytest.mark.filterwarnings("ignore")
def test_a_profiler_that_holds_frames_on_the_workers_changes_nothing(alone, cluster):
    with cluster.get_client() as client:
        client.run(exec, PROFILER, {})
        assert verified(scheduler=cluster.scheduler_address) == alone
        children = "__import__('psutil').Process().children()"
        assert not any(client.run(eval, f"len({children})").values())


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("on_cluster", [False, True])
def test_the_task_of_a_killed_process_runs_again(tmp_path, request, on_cluster):
    source = f"""(__import__('os').path.exists(p := {str(tmp_path / "died")!r})
        or (open(p, 'w'), __import__('os')._exit(1))) and """.replace("\n", "")
    scheduler = request.getfixturevalue("cluster").scheduler_address if on_cluster else None
    with Workers(Placement(2, scheduler)) as workers:
        results = dict(workers.map(partial(eval), [f"{source}{n}" for n in (1, 2, 3)]))
    assert sorted(results.values()) == [1, 2, 3]


def test_an_interrupted_campaign_resumes_without_repeating_a_task(alone, tmp_path, monkeypatch):
    def interrupt(done, _total):
        if done == 5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        verified(state=tmp_path, progress=interrupt)
    saved = list(tmp_path.iterdir())
    assert len(saved) == 5
    saved[0].write_text("{")
    assert verified(state=tmp_path) == alone
    monkeypatch.setattr(campaign, "_run", lambda *_: pytest.fail("a task ran again"))
    assert verified(state=tmp_path) == alone
    with pytest.raises(pytest.fail.Exception):
        verified(state=tmp_path, seed=1)


@pytest.mark.parametrize(
    ("claim", "vertices"),
    [("log-diameter/lemma-4.1", 1), ("adaptive/algorithm-12", 4), ("forest/corollary-4.7", 4)],
)
def test_a_hunt_rediscovers_a_printed_defect(cli, claim, vertices):
    result = cli("hunt", claim, "--as-printed", "--jobs", 1, "--seconds", 600, "--json")
    report = json.loads(result.out)
    assert result.status == 1
    assert len(report["witness"]["vertices"]) <= vertices
    assert cli("replay", report["witness_file"]).status == 1


def test_a_hunt_finds_a_planted_bug(cli):
    options = ["--mutant", "deterministic/worst-block", "--jobs", 1, "--seconds", 600, "--json"]
    assert json.loads(cli("hunt", "deterministic/theorem-4.1", *options).out)["found"]


@pytest.mark.parametrize("claim", ["nope", "log-diameter/observation-3.9"])
def test_what_cannot_be_hunted_is_refused(cli, claim):
    assert cli("hunt", claim).status == 2


def outside(folder, *arguments):
    """In a process of its own, since a module stays registered."""
    command = [sys.executable, "-m", "mpcheck", *map(str, arguments), "--json"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    return done.returncode, json.loads(done.stdout)


def test_a_conjecture_passes_on_small_forests_and_falls_to_a_hunt(tmp_path):
    arguments = ["mine/few-branches", "--module", ROOT / "examples/conjecture.py"]
    assert outside(tmp_path, "verify", *arguments)[0] == 0
    status, report = outside(tmp_path, "hunt", *arguments, "--jobs", 2, "--seconds", 600)
    assert (status, len(report["witness"]["vertices"])) == (1, 12)
    assert outside(tmp_path, "replay", report["witness_file"])[0] == 1


def test_a_module_adds_an_invariant_and_a_surviving_mutant_fails_the_gate(tmp_path):
    (tmp_path / "mine.py").write_text(MODULE)
    status, report = outside(tmp_path, "verify", "mine", "--module", "mine.py", "--jobs", 2)
    assert (status, report["claims"][0]["verdict"]) == (1, "failed")
    assert len(report["claims"][0]["witness"]["vertices"]) == 3
    names = ["mine", "deterministic/zero-form"]
    status, report = outside(tmp_path, "mutants", *names, "--module", "mine.py", "--jobs", 1)
    assert status == 1
    assert [each["killed_by"] for each in report["mutants"]] == [["deterministic/theorem-3.2"], []]


@pytest.mark.parametrize(
    "declaration", ['about_graphs("mine/it")', 'about_runs("mine/it", "adaptive/mis", RunEnded)']
)
def test_a_checker_that_raises_is_no_pass_for_a_hunt(tmp_path, declaration):
    imports = "from mpcheck.extend import *\n"
    imports += "from mpcheck.invariants.watching.monitor import RunEnded\n"
    body = "def it(given):\n    return 1 / (len(str(given)) % 2) > 0\n"
    (tmp_path / "mine.py").write_text(f"{imports}@{declaration}\n{body}")
    options = ["--module", "mine.py", "--jobs", 1, "--seconds", 600]
    status, report = outside(tmp_path, "hunt", "mine/it", *options)
    assert (status, report["found"]) == (1, False)
    assert "ZeroDivisionError" in report["unjudged"]["message"]


def test_the_public_names():
    released = {"Graph", "about_graphs", "about_runs", "at_most", "require", "swap"}
    declaring = {"algorithm", "about_cost", "about_chance", "about_step", "Event", "Step"}
    assert set(extend.__all__) == released | declaring | {"World", "Sort", "every", "some"}
