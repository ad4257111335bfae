import json

import networkx as nx
import pytest

import mpcheck
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.suites import SUITES
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import PhaseEnded


@pytest.mark.parametrize("options", [[], ["--no-check"]])
def test_a_trace_follows_the_phases(cli, tmp_path, options):
    cli("generate", "grid", "-n", 400, "--out", "g.txt")
    arguments = ["log-diameter/connectivity", "g.txt", "--trace", "--trace-file", "t.jsonl"]
    report = json.loads(cli("run", *arguments, *options, "--json").out)
    lines = [json.loads(line) for line in (tmp_path / "t.jsonl").read_text().splitlines()]
    assert lines == [{"format": 1, **row} for row in report["trace"]]
    phases = report["phases"]
    steps = ["contraction"] * phases["shrink_steps"] + ["iteration"] * phases["iterations"]
    assert [row["step"] for row in lines] == steps
    assert 0 < lines[0]["rounds"] < lines[-1]["rounds"] <= report["cost"]["rounds"]
    assert 0 < lines[-1]["squared_budgets"] <= lines[-1]["T"]
    assert sum(lines[-1]["levels"]) == lines[-1]["vertices"]
    assert len(lines[-1]["levels"]) == lines[-1]["top_level"] + 1


@pytest.mark.parametrize(
    ("algorithm", "settings", "step", "phase"),
    [
        ("adaptive/mis", {}, "settling", "iterations"),
        ("adaptive/list-ranking", {}, "list contraction", "list_contractions"),
        ("forest/balanced-exponentiation", {}, "exponentiation", "exponentiations"),
        ("forest/decomposition", {"peeling_rounds": 2}, "freezing", "frozen_layers"),
        ("forest/decomposition", {}, "peeling", "iterations"),
    ],
)
def test_each_loop_has_a_row_for_each_pass(algorithm, settings, step, phase):
    report = mpcheck.run(algorithm, nx.path_graph(60), settings=settings, trace=True, check=False)
    assert [row["step"] for row in report.trace].count(step) == report.phases[phase] > 0


def test_a_contracted_cycle_has_as_many_edges_as_vertices():
    trace = mpcheck.run("adaptive/two-cycle", nx.cycle_graph(150), trace=True).trace
    assert trace and all(row["edges"] == row["vertices"] for row in trace)


@pytest.mark.parametrize(
    ("family", "problem", "count"),
    [("cycle", "components", 14), ("tree", "mis", 2), ("tree", "bridges", 1)],
)
def test_compare_runs_the_algorithms_that_take_the_graph(cli, family, problem, count):
    cli("generate", family, "--out", "g.txt")
    rows = json.loads(cli("compare", "g.txt", "--problem", problem, "--json").out)["algorithms"]
    assert [row["answer"] for row in rows] == ["right"] * count
    assert all(row["rounds"] > 0 for row in rows)


def test_compare_leaves_out_no_algorithm_for_components(cli):
    cli("generate", "cycle", "-n", 12, "--out", "g.txt")
    result = cli("compare", "g.txt", "--json")
    models = {row["id"]: row["model"] for row in json.loads(result.out)["algorithms"]}
    how_it_was_read, *notes = result.err.splitlines()
    assert how_it_was_read.startswith("note: read g.txt")
    refused = {line.split()[1] for line in notes}
    assert models.keys() | refused == {
        algorithm
        for algorithm, suite in SUITES.items()
        if any(each.id == "answer/components" for each in suite.invariants)
    }
    for row in json.loads(result.out)["algorithms"]:
        heard = []
        Case(row["id"], families.cycle(12)).run(heard.append)
        assert row["phases"] == sum(isinstance(event, PhaseEnded) for event in heard)
    assert models["adaptive/two-cycle"] == models["optimal-space/connectivity"] == "AMPC"
    assert models["log-diameter/connectivity"] == "MPC"
    assert models["log-diameter/pram-connectivity"] == "PRAM"
