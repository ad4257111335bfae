import math
from dataclasses import replace
from itertools import product

import pytest
from scipy.stats import binom
from support import atlas, networkx_components, partition

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, SLOW_GROWTH, small_budgets
from mpcheck.invariants.answers.faults import labelling_fault
from mpcheck.invariants.common.cc_shrinking import shrinking_fault
from mpcheck.invariants.log_diameter import progress, space, tails
from mpcheck.invariants.log_diameter.history import Iteration, Loop, Snapshot
from mpcheck.invariants.log_diameter.path_argument import Walk, broken_property
from mpcheck.invariants.suites import SUITES, checked_run
from mpcheck.invariants.watching.invariant import Violation, invariant
from mpcheck.invariants.watching.monitor import RunEnded, Suite, watch
from mpcheck.invariants.watching.narrowing import narrowed
from mpcheck.reference.graphs.contraction import GraphRows
from mpcheck.reference.log_diameter.events import MergesChosen
from mpcheck.reference.log_diameter.parameters import PROFILES
from mpcheck.reference.log_diameter.state import StateRows
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.scripts import Script


def test_the_labelling_checker_accepts_exactly_the_right_labellings():
    for graph in atlas()[:53]:
        right = networkx_components(graph)
        for values in product(range(3), repeat=len(graph.vertices)):
            labels = dict(zip(graph.vertices, values, strict=True))
            fault = labelling_fault(graph.vertices, graph.edges, labels)
            assert (fault is None) == (partition(labels) == right)


def test_a_missing_or_unknown_vertex_is_named():
    assert labelling_fault([0, 1], [], {0: 0}).reason() == "vertex 1 is missing"
    assert labelling_fault([0], [], {0: 0, 4: 4}).reason() == "vertex 4 is not in the graph"


def rows(vertices, edges):
    return GraphRows([(v,) for v in vertices], edges)


@pytest.mark.parametrize(
    ("mapping", "after", "reason"),
    [
        ({0: 7, 1: 7, 2: 8}, rows([7, 8], []), None),
        ({0: 7, 1: 8, 2: 9}, rows([6, 7, 8, 9], [(6, 7), (6, 8)]), None),
        ({0: 7, 1: 7, 2: 7}, rows([7], []), "0 and 2 were merged"),
        ({0: 7, 1: 7, 2: 8}, rows([7, 8], [(7, 8)]), "0 and 2 were merged"),
        ({0: 7, 1: 8, 2: 9}, rows([7, 8, 9], []), "0 and 1 were connected"),
        ({0: 7, 1: 7}, rows([7], []), "2 is missing"),
        ({0: 7, 1: 7, 2: 8}, rows([7], []), "8 is used"),
    ],
)
def test_cc_shrinking_judges_any_mapping(mapping, after, reason):
    fault = shrinking_fault(rows([0, 1, 2], [(0, 1)]), mapping, after)
    assert fault is None if reason is None else reason in fault.reason()


@pytest.mark.parametrize(
    ("vertices", "mask", "broken"),
    [
        ("abcd", "1011", None),
        ("abcd", "0111", "P1"),
        ("abad", "1011", "P2"),
        ("abcd", "1001", "P3"),
        ("abcd", "1111", "P4"),
        ("abcde", "10111", "P4"),
    ],
)
def test_each_mask_property_can_fail(vertices, mask, broken):
    walk = Walk([*map(ord, vertices)], [False] * len(mask), lambda u, v: abs(u - v) <= 2)
    assert broken_property(walk, [bit == "1" for bit in mask]) == broken


def test_the_progress_lemma_needs_its_premise():
    """On P5 with b = 2, unlucky coins leave saturated vertices without a leader for long."""
    heard = []
    outcome = checked_run(
        Case(CONNECTIVITY, families.path(5), small_budgets(2, rate=0.02), seed=2), heard.append
    )
    assert outcome.findings.violated == {}
    with pytest.raises(Violation, match="neither risen nor reached"):
        for step in heard:
            if isinstance(step, Iteration) and step.number >= 4:
                progress.check_progress(step, excused=set())


def loop_for(parameters, n, m):
    start = Snapshot(StateRows([], [(v, 0) for v in range(n)], [], [], []))
    return Loop(Case(CONNECTIVITY, families.path(n)), parameters.schedule(n, m), start, 0)


def test_a_low_exponent_makes_leaders_sparse_at_any_density():
    slow = PROFILES["scaled"].with_settings(SLOW_GROWTH)
    for m in [*range(0, 200_000, 97), 10**6, 10**8]:
        assert space.leaders_are_sparse(loop_for(slow, 100, m))
    assert not space.leaders_are_sparse(loop_for(PROFILES["paper"], 1000, 1000))


def test_coins_that_a_fuzzer_set_are_held_to_the_exact_bound_alone():
    """All ten vertices lead, which fair coins do with probability 18^-10."""
    fair = Case(CONNECTIVITY, families.star(10), small_budgets(9, 1.05, 0.5))
    findings = checked_run(replace(fair, script=Script(coins=((0,),)))).findings
    assert findings.violated == {}
    assert findings.usage[space.squared_budgets_exact.id] == 1
    assert space.squared_budgets.id not in findings.checked
    fair_runs = (checked_run(replace(fair, seed=seed)) for seed in range(10))
    assert any(space.squared_budgets.id in run.findings.checked for run in fair_runs)


def test_the_binomial_tail_is_bounded_from_above_and_closely():
    for trials, probability, least in [(17, 3 / 16, 13), (65, 0.3, 44), (200, 0.01, 9)]:
        exact = binom.sf(least - 1, trials, probability)
        assert exact <= tails.upper_tail(trials, probability, least) <= 1.1 * exact


def test_a_checker_that_raises_is_neither_a_pass_nor_a_violation():
    faulty = invariant("faulty", RunEnded)(lambda _: math.sqrt(-1))
    findings = watch(Case(CONNECTIVITY, families.path(3)), Suite((faulty,))).findings
    assert (dict(findings.checked), findings.violated) == ({}, {})
    assert "ValueError" in findings.broken["faulty"]


def test_a_tracker_that_raises_spoils_every_invariant():
    content = invariant("content", RunEnded)(lambda _: True)
    suite = Suite((content,), (lambda _: lambda _: 1 / 0,))
    assert "content" in watch(Case(CONNECTIVITY, families.path(3)), suite).findings.broken


@pytest.mark.parametrize("error", [Violation, KeyError])
def test_an_invariant_that_raises_does_not_change_the_cost_of_the_run(error):
    @invariant("test/always-raises", MergesChosen)
    def always_raises(_):
        raise error("on purpose")

    case = Case(CONNECTIVITY, families.path(200))
    outcome = watch(case, Suite((always_raises,)))
    assert outcome.findings.violated or outcome.findings.broken
    assert outcome.result.cost == case.run().cost


@pytest.mark.parametrize(
    "algorithm",
    [CONNECTIVITY, "adaptive/bridges", "optimal-space/forest-connectivity", "forest/coloring"],
)
def test_an_invariant_checks_as_much_in_a_narrowed_suite_as_in_the_whole(algorithm):
    case, suite = Case(algorithm, families.path(12)), SUITES[algorithm]
    whole = watch(case, suite).findings.checked
    for each in suite.invariants:
        part = narrowed(suite, (each,))
        assert len(part.invariants) < len(suite.invariants)
        assert watch(case, part).findings.checked[each.id] == whole[each.id], each.id
