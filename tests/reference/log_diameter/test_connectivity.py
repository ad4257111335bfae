from random import Random

import pytest
from support import atlas, networkx_components, partition, sampled

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, LOOP_ONLY, SHRINK, small_budgets
from mpcheck.invariants.suites import checked_run
from mpcheck.reference.log_diameter.events import InterLevelRelabelled
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.choosers import CHOOSERS

SETTINGS = {
    "lowest": {},
    "highest": small_budgets(2),
    "nearest": small_budgets(3),
    "random": {**small_budgets(2), "shrink_floor": 4, "shrink_factor": 0},
}


@pytest.mark.parametrize("chooser", CHOOSERS)
@sampled
def test_the_atlas_agrees_with_networkx_on_both_back_ends(chooser, stride):
    """Each chooser goes with its own parameters, and each graph gets its own seed."""
    settings = {**SETTINGS[chooser], "machine_factor": 1}
    risen = 0
    for seed, graph in enumerate(atlas()[::stride]):
        outcome = checked_run(Case(CONNECTIVITY, graph, settings, seed=seed, chooser=chooser))
        assert outcome.findings.violated == outcome.findings.broken == {}
        assert partition(outcome.result.answer.labels) == networkx_components(graph)
        if CHOOSERS[seed % len(CHOOSERS)] == chooser:  # Each graph is sharded once.
            sharded = {**settings, "backend": "machines"}
            again = Case(CONNECTIVITY, graph, sharded, seed=seed, chooser=chooser).run()
            assert again == outcome.result
        risen += outcome.result.phases["top_level"] > 0
    assert risen > 100 / stride or chooser == "lowest"


@pytest.mark.parametrize("seed", range(3))
@sampled
def test_the_atlas_agrees_with_networkx_under_the_papers_constants(seed, stride):
    for graph in atlas()[::stride]:
        result = Case(CONNECTIVITY, graph, profile="paper", seed=seed).run()
        assert partition(result.answer.labels) == networkx_components(graph)


@pytest.mark.parametrize("seed", range(5))
def test_by_default_the_main_loop_does_the_work_at_two_thousand_vertices(seed):
    graph = families.clique_chain([5] * 400)
    outcome = checked_run(Case(CONNECTIVITY, graph, seed=seed))
    phases = outcome.result.phases
    assert phases["shrink_steps"] >= 1
    assert phases["loop_vertices"] >= 150
    assert phases["top_level"] >= 2
    assert outcome.result.notes == ()
    assert outcome.findings.violated == {}
    assert outcome.findings.checked["log-diameter/budgets-follow-levels"] >= 2


def test_both_phases_work_from_a_hundred_vertices():
    assert Case(CONNECTIVITY, families.path(100)).run().notes == ()


def test_the_paper_profile_says_which_phase_it_leaves_idle():
    result = Case(CONNECTIVITY, families.path(1000), profile="paper").run()
    assert result.summary == {"components": 1}
    assert result.notes == ("Algorithm 1 was idle: Algorithm 2 had contracted every component",)


@pytest.mark.parametrize("settings", [{}, pytest.param(LOOP_ONLY, marks=pytest.mark.sweep)])
def test_a_large_star_is_really_sharded_within_the_cap(settings):
    star = families.star(1000)
    tight = {**settings, "machine_factor": 8}
    result = Case(CONNECTIVITY, star, {**tight, "backend": "machines"}).run()
    assert result.summary == {"components": 1}
    assert result.cost.peak_machine_words <= result.cost.machine_words_cap < 999 / 3
    assert result == Case(CONNECTIVITY, star, tight).run()


def test_the_back_ends_agree_on_a_thousand_vertices():
    graph = families.random_graph(1000, 1500, Random(1))
    direct = Case(CONNECTIVITY, graph, chooser="random").run()
    assert direct == Case(CONNECTIVITY, graph, {"backend": "machines"}, chooser="random").run()
    assert partition(direct.answer.labels) == networkx_components(graph)


def test_a_chain_is_followed_one_link_in_an_iteration():
    chains = 0
    for seed in range(10):
        heard = []
        Case(CONNECTIVITY, families.path(300), small_budgets(2, rate=0.2), seed=seed).run(
            heard.append
        )
        for event in heard:
            if isinstance(event, InterLevelRelabelled):
                moves = dict(event.moves)
                middles = moves.keys() & moves.values()
                assert (
                    dict(event.state.level).keys() - {v for (v,) in event.state.active} == middles
                )
                chains += len(middles)
    assert chains >= 3


@sampled
def test_one_shrink_keeps_the_components_of_every_atlas_graph(stride):
    for seed, graph in enumerate(atlas()[::stride]):
        outcome = checked_run(Case(SHRINK, graph, seed=seed, chooser=CHOOSERS[seed % 4]))
        assert outcome.findings.violated == outcome.findings.broken == {}
        components = networkx_components(graph)
        for group in partition(outcome.result.answer.labels):
            assert any(group <= component for component in components)


def test_calls_that_merge_nothing_leave_nothing_stored():
    result = Case(CONNECTIVITY, families.path(2), profile="paper", seed=6609).run()
    quick = Case(CONNECTIVITY, families.path(2), profile="paper", seed=0).run()
    assert result.phases["shrink_steps"] > 10 > quick.phases["shrink_steps"]
    assert result.cost.peak_total_words == quick.cost.peak_total_words


@pytest.mark.parametrize(
    ("graph", "settings", "profile"),
    [
        (families.random_graph(80, 3159, Random(0)), {**LOOP_ONLY, "initial_budget": 2}, "scaled"),
        (families.path(100), {"alpha": 50, "shrink_floor": 90}, "paper"),
    ],
)
def test_extreme_settings_raise_no_false_alarm(graph, settings, profile):
    findings = checked_run(Case(CONNECTIVITY, graph, settings, profile)).findings
    assert findings.violated == findings.broken == {}
