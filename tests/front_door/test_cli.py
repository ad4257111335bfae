import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from support import shared_file

CONNECTIVITY = "log-diameter/connectivity"


@pytest.fixture
def graph(tmp_path):
    file = tmp_path / "graph.txt"
    file.write_text('a b\nb c\n"New York" [bold]\n')
    return file


def test_run_on_wiki_vote(cli):
    done = cli("run", CONNECTIVITY, shared_file("graphs/wiki-Vote.txt"), "--json")
    report = json.loads(done.out)
    assert (done.status, report["format"]) == (0, 1)
    assert (report["vertices"], report["edges"]) == (7115, 100_762)
    assert report["summary"] == {"components": 24}
    assert report["invariants"]["checked"] > 20
    assert report["invariants"]["violated"] == 0
    assert report["phases"]["top_level"] >= 2
    cost = report["cost"]
    assert cost["rounds"] > 0
    assert cost["peak_machine_words"] <= cost["machine_words_cap"] < cost["peak_total_words"]


def test_run_writes_the_answer_in_the_files_names(cli, graph):
    done = cli("run", CONNECTIVITY, graph, "--out", "answer.txt")
    assert done.status == 0
    assert "components     2" in done.out
    assert "note: Algorithm 2 was idle" in done.err
    assert (
        Path("answer.txt").read_text()
        == '"New York" "New York"\n[bold] "New York"\na a\nb a\nc a\n'
    )


def test_no_check_says_so_and_costs_the_same(cli, graph):
    checked, unchecked = (
        json.loads(cli("run", CONNECTIVITY, graph, "--json", *flags).out)
        for flags in ([], ["--no-check"])
    )
    assert unchecked["invariants"]["checked"] == 0
    assert unchecked["cost"] == checked["cost"]
    assert "not checked" in cli("run", CONNECTIVITY, graph, "--no-check").out


@pytest.mark.parametrize("flags", [[], ["--no-check"]])
def test_a_broken_cap_is_a_violation_and_writes_no_answer(cli, graph, flags):
    done = cli("run", CONNECTIVITY, graph, "--set", "total_factor=0.01", "--out", "answer", *flags)
    assert done.status == 1
    assert "mpc/total-cap: round " in done.out
    assert not Path("answer").exists()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["run", CONNECTIVITY, "absent.txt"], "cannot read absent.txt: No such file"),
        (["run", CONNECTIVITY, "."], "cannot read .: it is a directory without part-"),
        (["run", "log-diameter/conectivity", "graph.txt"], f"did you mean '{CONNECTIVITY}'"),
        (["run", "shrink", "graph.txt"], "did you mean 'log-diameter/shrink'"),
        (["run", CONNECTIVITY, "graph.txt", "--set", "delta"], "NAME=VALUE"),
        (["run", CONNECTIVITY, "graph.txt", "--set", "delta=7"], "delta must be from"),
        (["run", CONNECTIVITY, "graph.txt", "--profile", "papr"], "did you mean 'paper'"),
        (["run", CONNECTIVITY, "graph.txt", "--chooser", "x"], "expected one of: lowest"),
        (["run", CONNECTIVITY, "graph.txt", "--seed", "x"], "--seed"),
        (["run", CONNECTIVITY, "graph.txt", "--out", "no/where"], "there is no folder no"),
        (["run", CONNECTIVITY, "graph.txt", "--out", "graph.txt"], "overwrite the graph"),
        (["run", CONNECTIVITY, "graph.txt", "--out", "x" * 300], "too long"),
        (["run", CONNECTIVITY], "Missing argument"),
        (["verify", "log-diameter/lemma-3.210"], "did you mean 'log-diameter/lemma-3.21'"),
        (["verify", "log-diamter"], "did you mean 'log-diameter'"),
        (["verify", "--jobs", "0"], "at least 1"),
        (["verify", "--budget", "quik"], "did you mean 'quick'"),
        (["verify", "--mutant", "stays-active"], "did you mean 'log-diameter/stays-active'"),
        (["claims", "claim-3.12"], "did you mean 'log-diameter/claim-3.12'"),
        (["replay", "graph.txt"], "line 1: expected JSON"),
        (["verfy"], "verify"),
    ],
)
def test_bad_usage_gets_one_line_and_status_2(cli, graph, arguments, cause):
    done = cli(*arguments)
    assert (done.status, done.out) == (2, "")
    assert done.err.count("\n") == 1
    assert cause in done.err


def test_no_command_is_not_a_pass(cli):
    assert cli().status == 2
    assert cli("--help").status == cli("--version").status == 0


def test_listings(cli):
    assert {"id": CONNECTIVITY}.items() <= json.loads(cli("algorithms", "--json").out)[
        "algorithms"
    ][0].items()
    assert "log_unit            16                  1" in cli("algorithms", CONNECTIVITY).out
    assert json.loads(cli("claims", "--json").out)["claims"][0]["id"] == "log-diameter/algorithm-1"
    assert "as printed in the text used here" in cli("claims", "log-diameter/lemma-3.21").out


@pytest.mark.mutant
@pytest.mark.parametrize(
    ("mutant", "claim"),
    [
        ("overspent-budgets", "lemma-3.21"),
        ("merged-components", "lemma-3.2"),
        ("overfilled-machine", "theorem-1"),
    ],
)
def test_a_mutant_fails_the_gate_with_a_witness_that_replays(cli, mutant, claim):
    mutant, claim = f"log-diameter/{mutant}", f"log-diameter/{claim}"
    done = cli(
        "verify", claim, "log-diameter/observation-3.9", "--mutant", mutant, "--jobs", 1, "--json"
    )
    (failed,) = [each for each in json.loads(done.out)["claims"] if each["verdict"] == "failed"]
    assert (done.status, failed["id"], failed["verdict"]) == (1, claim, "failed")
    assert len(failed["witness"]["vertices"]) <= (150 if claim.endswith("theorem-1") else 6)
    file = Path(failed["witness_file"])
    replayed = cli("replay", file)
    assert replayed.status == 1
    assert failed["reason"] in replayed.out
    file.write_text(json.dumps({**json.loads(file.read_text()), "mutant": None}))
    assert cli("replay", file).status == 0


@pytest.mark.mutant
def test_a_failure_of_many_trials_is_shown_and_replays(cli):
    done = cli(
        "verify", "log-diameter/lemma-4.1", "--mutant", "log-diameter/biased-arc-coin", "--jobs", 1
    )
    assert done.status == 1
    assert "log-diameter/lemma-4.1: failed" in done.out
    assert cli("replay", *Path("mpcheck-witnesses").iterdir()).status == 1


def test_the_result_depends_on_the_seed_but_not_on_jobs_or_hashing(cli, tmp_path):
    command = ["verify", "log-diameter/claim-5.3", "adaptive/lemma-4.1", "--json"]
    hashing = "3" if os.environ.get("PYTHONHASHSEED") == "2" else "2"
    done = subprocess.run(
        [sys.executable, "-m", "mpcheck", *command, "--seed", "5", "--jobs", "2"],
        env={**os.environ, "PYTHONHASHSEED": hashing},
        cwd=tmp_path,
        capture_output=True,
        check=True,
    )
    same, other = (cli(*command, "--seed", seed, "--jobs", 1) for seed in (5, 6))
    assert done.stderr.decode() == same.err == other.err == ""
    apart, here, reseeded = (json.loads(x)["claims"] for x in (done.stdout, same.out, other.out))
    assert apart == here != reseeded
    assert list(tmp_path.iterdir()) == []


def test_the_help_loads_no_reference_and_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "mpcheck", "--help"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()
    assert "typer" in loaded
    assert not {"mpcheck.reference.algorithms", "numpy", "networkx", "z3"}.intersection(loaded)
