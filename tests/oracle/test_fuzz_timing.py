"""Slow targets, slow starts and limits, on a simulated clock."""

import math
import time
from contextlib import closing
from itertools import cycle

import faulty_programs as faulty
import networkx as nx
import pytest

import mpcheck
from mpcheck import testing
from mpcheck.cli import fuzzing as command
from mpcheck.oracle import fuzzing
from mpcheck.oracle.calling import Caller, repeat
from mpcheck.oracle.core import Core
from mpcheck.oracle.fuzzing import Limits
from mpcheck.oracle.inputs import Domain, Input, chosen_features
from mpcheck.oracle.problems import Problem
from mpcheck.oracle.processes import Child, Chore, Failure
from mpcheck.oracle.targets import InProcess

DEFAULT = Limits(command.DEFAULT_SECONDS, whole_core=True)
EDGE = Input((0, 1), ((0, 1),))


def domain_of(top):
    return Domain(Problem("components"), chosen_features((), ()), top, forests=False)


class Simulated(InProcess):
    """`cost` gives the seconds of a call from its input and its number, counted from 1."""

    def __init__(self, cost, function=faulty.labels, stays_running=True):
        super().__init__(domain_of(2), function)
        self.cost, self.stays_running, self.now, self.calls = cost, stays_running, 0.0, 0

    def answer(self, given, seconds):
        self.calls += 1
        needed = self.cost(given, self.calls)
        self.now += min(needed, seconds)
        if needed > seconds:
            self.is_warm = False
            raise Failure("timeout", "timeout")
        self.is_warm = self.stays_running and (self.is_warm or bool(given.edges))
        return super().answer(given, seconds)

    def caller(self, timeout=None):
        return Caller(self, timeout, lambda: self.now)

    def run(self, limits=DEFAULT, top=2500, timeout=None):
        return fuzzing.fuzz(self.caller(timeout), domain_of(top), limits, seed=0)


@pytest.mark.parametrize(
    ("top", "seconds"), [(2049, 32), pytest.param(100_000, 42, marks=pytest.mark.sweep)]
)
def test_a_target_at_two_seconds_a_call_gets_the_whole_core_in_a_minute(top, seconds):
    target = Simulated(lambda *_: 2)
    report = target.run(top=top)
    assert (report.verdict, report.not_reached, report.largest) == ("pass", [], top)
    assert target.now == seconds


def test_a_slow_target_that_ignores_every_edge_fails():
    report = Simulated(lambda *_: 2, lambda graph: {v: v for v in graph}).run()
    assert (report.verdict, report.finding.input) == ("fail", EDGE)


def crashes_on_a_four_clique(graph):
    parts = map(graph.subgraph, nx.connected_components(graph))
    assert not any(len(part) == 4 and len(part.edges) == 6 for part in parts)
    return faulty.labels(graph)


@pytest.mark.parametrize(
    ("function", "vertices", "edges"),
    [
        (faulty.keyed_by(float), 2, 0),
        (crashes_on_a_four_clique, 4, 6),
        (faulty.above(200, faulty.one_label, faulty.labels), 201, 0),
    ],
)
def test_thirty_calls_shrink_a_pack(function, vertices, edges):
    target = Simulated(lambda *_: 2, function)
    report = target.run()
    least = report.finding.input
    assert (len(least.vertices), len(least.edges)) == (vertices, edges)
    assert target.calls <= report.cases + 30 + report.recurrence.runs


@pytest.mark.parametrize(
    ("limit", "status", "said"),
    [
        (["--seconds", 3], 1, "INCONCLUSIVE: 3 cases"),
        (["--seconds", 3, "--cases", 900], 1, "raise --seconds"),
        (["--seconds", 11], 0, "PASS: 7 cases, of up to 1,167 vertices; not reached: mixed ids"),
        (["--cases", 2], 0, "PASS: 2 cases, of up to 1 vertices; not reached: the small graphs"),
        (["--max-vertices", 300], 0, "the whole core was covered"),
    ],
)
def test_the_verdict_says_what_a_limit_cut_off(cli, monkeypatch, limit, status, said):
    monkeypatch.setattr(command, "Caller", lambda *_: Simulated(lambda *_: 2).caller())
    result = cli("fuzz", "components", "--call", "never:started", *limit)
    assert result.status == status and said in result.out
    as_json = cli("fuzz", "components", "--call", "never:started", *limit, "--json").out
    assert ('"verdict": "inconclusive"' in as_json) == ('"ok": false' in as_json) == bool(status)


@pytest.mark.parametrize("timeout", [None, 1])
@pytest.mark.parametrize(
    ("slow_calls", "stays_running"), [({1}, True), ({3}, True), (range(999), False)]
)
def test_a_long_start_is_no_hang(slow_calls, stays_running, timeout):
    """An adapter may start its engine for the first edge, which is in the third call."""
    target = Simulated(
        lambda _, call: 8 if call in slow_calls else 0.1, stays_running=stays_running
    )
    assert target.run(Limits(cases=8), timeout=timeout).verdict == "pass"


def test_a_call_may_take_as_long_as_the_first_unless_a_timeout_is_given():
    assert Simulated(lambda *_: 8).run(Limits(cases=8)).verdict == "pass"
    assert Simulated(lambda *_: 8).run(Limits(cases=8), timeout=5).finding.failure.kind == "timeout"


@pytest.mark.parametrize("edges", [0, 1, 3, 2000])
def test_a_hang_is_found_without_waiting_for_a_start_each_time(edges):
    target = Simulated(lambda given, _: math.inf if len(given.edges) >= edges else 0.01)
    assert target.run().finding.failure.kind == "timeout"
    assert target.now < 90


@pytest.mark.parametrize(
    ("start", "factor", "largest"),
    [pytest.param(0, 3e-9, 100_000, marks=pytest.mark.sweep), (0, 1e-7, 16_384), (1, 4e-6, 2049)],
)
def test_a_quadratic_target_is_not_taken_for_a_hung_one(start, factor, largest):
    def cost(given, _):
        return start + 2e-5 * len(given.vertices) + factor * len(given.vertices) ** 2

    report = Simulated(cost).run(top=max(largest, 16_384))
    assert (report.finding, report.largest) == (None, largest)
    assert bool(report.not_reached) == any("too slow" in note for note in report.notes)
    assert largest > 2049 or "paths and cycles on 16,384 vertices" in report.not_reached


def test_one_stall_of_the_machine_costs_no_input():
    stalls = [4]

    def cost(given, _):
        return stalls.pop() if stalls and len(given.vertices) == 2048 else 0.5

    assert Simulated(cost).run(top=8000).not_reached == stalls == []


def test_building_ahead_changes_no_input(monkeypatch):
    class Recording(Simulated):
        def answer(self, given, seconds):
            runs[-1].append(given)
            if self.chore and len(runs) == 2:
                done.append(self.chore.do())
            return super().answer(given, seconds)

    monkeypatch.setattr(fuzzing, "Core", Core)
    runs, done = [], []
    for _ in ("in turn", "ahead"):
        runs.append([])
        assert Recording(lambda *_: 2).run(top=300).not_reached == []
    assert done and runs[0] == runs[1]


def test_a_chore_is_not_counted_as_the_targets_time_and_hides_no_hang():
    with closing(Child(["cat"], 100)) as child:
        child.exchange(b"started\n", 60)
        assert child.exchange(b"asked\n", 0.5, Chore(lambda: time.sleep(0.7))) == b"asked\n"
        with pytest.raises(Failure, match="timeout"):
            child.exchange(b"", 0.05, Chore(lambda: time.sleep(0.1)))


def test_assert_conforms_warns_of_what_a_function_is_too_slow_for(monkeypatch):
    target = Simulated(lambda given, _: 4e-6 * len(given.vertices) ** 2)
    monkeypatch.setitem(testing._BUDGETS, "quick", 1)
    monkeypatch.setattr(testing, "Caller", lambda _: target.caller())
    with pytest.warns(UserWarning, match="too slow to be tried on .* 4,000 vertices"):
        mpcheck.assert_conforms(faulty.labels, "components", max_vertices=4000)


@pytest.mark.parametrize(("seconds", "runs"), [(0.001, 1000), (2, 20)])
def test_a_flaky_input_is_run_many_times(seconds, runs):
    luck = cycle([True, True, True, False])
    target = Simulated(lambda *_: seconds, lambda g: faulty.labels(g) if next(luck) else {})
    tally = repeat(target.caller(), EDGE, known=frozenset([True]))
    assert (tally.runs, tally.failures) == (runs, runs // 4)


@pytest.mark.sweep
@pytest.mark.parametrize("pause", ["time.sleep(2)", "time.sleep(pauses.pop() if pauses else 0)"])
def test_a_slow_right_program_passes_on_the_real_clock(fuzz, tmp_path, pause):
    (tmp_path / "slow.py").write_text(
        "import time, networkx as nx\npauses = [8]\n"
        f"def solve(g):\n    {pause}\n    return nx.connected_components(g)"
    )
    report = fuzz("components", "--call", "slow:solve", cases=None)
    assert (report["verdict"], report["not_reached"]) == ("pass", [])
