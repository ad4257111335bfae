import os
import subprocess
import sys
from dataclasses import replace
from random import Random

import networkx as nx
import pytest
from support import atlas, clean_run, networkx_components, partition, sampled, to_networkx

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import LOOP_ONLY
from mpcheck.invariants.suites import checked_run
from mpcheck.reference.deterministic.cycle_reduction import confirmed_moves
from mpcheck.reference.deterministic.events import LeadersDerandomised
from mpcheck.reference.deterministic.fields import Field
from mpcheck.reference.deterministic.hashing import AlmostIndependent
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.log_diameter.events import LoopStarted
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import PhaseStarted
from mpcheck.reference.runs.randomness import SeededRandomness

LABELLING = ["deterministic/connectivity", "deterministic/phased-connectivity"]
FORESTS = [f"deterministic/{name}" for name in ("spanning-forest", "msf", "bottleneck-forest")]
WITHOUT_COINS = [*LABELLING, *FORESTS, "deterministic/shrink"]
SMALL = {**LOOP_ONLY, "initial_budget": 3, "field_bits": 3, "total_factor": 1e9}


def generated():
    random = Random(0)
    shapes = [families.random_graph(300, m, random) for m in (150, 400, 1500)]
    shapes += [families.grid(60, 5), families.star(200), families.clique_chain([5] * 50)]
    return [families.weighted(families.shuffled(g, random), random, 5) for g in shapes]


@pytest.mark.parametrize("algorithm", [*LABELLING, "log-diameter/pram-connectivity"])
@sampled
def test_components_agree_with_networkx(algorithm, stride):
    small = {k: v for k, v in SMALL.items() if k != "field_bits" or algorithm in LABELLING}
    cases = [
        Case(algorithm, graph, small | {"budget_exponent": 1.5}) for graph in atlas()[::stride]
    ]
    for case in cases + [Case(algorithm, graph) for graph in generated()]:
        assert partition(case.run().answer.labels) == networkx_components(case.graph)


@pytest.mark.parametrize("algorithm", FORESTS)
@sampled
def test_forests_agree_with_networkx(algorithm, stride):
    random = Random(1)
    for graph in [families.weighted(graph, random, 3) for graph in atlas()[::stride]] + generated():
        settings = {"field_bits": 3} if graph.size < 30 else {}
        whole, result = to_networkx(graph), Case(algorithm, graph, settings).run()
        whole.add_weighted_edges_from(graph.weighted_edges())
        best = [w for *_, w in nx.minimum_spanning_tree(whole).edges(data="weight")]
        found = [whole.edges[edge]["weight"] for edge in result.answer.edges]
        spanned = nx.Graph(result.answer.edges)
        spanned.add_nodes_from(whole)
        assert len(found) == len(best)
        assert nx.number_connected_components(spanned) == nx.number_connected_components(whole)
        assert algorithm == FORESTS[0] or sorted(found) == sorted(best)
        assert algorithm != FORESTS[2] or result.summary.get("bottleneck") == max(
            best, default=None
        )


@pytest.mark.parametrize("algorithm", WITHOUT_COINS)
def test_no_random_number_is_drawn(algorithm, monkeypatch):
    case = Case(algorithm, generated()[1])
    expected = case.run()
    for name in ("coin", "draw"):
        monkeypatch.setattr(SeededRandomness, name, lambda *_: pytest.fail("a coin was drawn"))
    assert replace(case, seed=7).run() == expected
    with pytest.raises(pytest.fail.Exception):
        Case("log-diameter/connectivity", case.graph).run()


@pytest.mark.parametrize("algorithm", WITHOUT_COINS)
def test_the_bytes_do_not_depend_on_seed_hashing_or_the_order_of_edges(algorithm, tmp_path):
    rows, outputs = list(generated()[1].weighted_edges()), set()
    for seed in range(2):
        random = Random(seed)
        random.shuffle(rows)
        lines = ("v{} v{} {}\n".format(*random.sample([u, v], 2), w) for u, v, w in rows)
        (tmp_path / "g.txt").write_text("".join(lines))
        command = ["run", algorithm, "g.txt", "--seed", str(seed), "--out", "a.txt", "--no-check"]
        environment = {**os.environ, "PYTHONHASHSEED": str(seed)}
        subprocess.run(
            [sys.executable, "-m", "mpcheck", *command], cwd=tmp_path, env=environment, check=True
        )
        outputs.add((tmp_path / "a.txt").read_bytes())
    assert len(outputs) == 1


def test_leaders_are_derandomised_on_two_levels_at_once():
    graph = families.disjoint_union(map(families.clique_chain, ([35] * 7, [7] * 12)))
    case = Case(
        LABELLING[0], families.shuffled(graph, Random(0)), LOOP_ONLY | {"initial_budget": 32}
    )
    heard = []
    outcome = checked_run(case, heard.append)
    elections = [event for event in heard if isinstance(event, LeadersDerandomised)]
    assert [0, 1] in [sorted(level for level, _ in each.seeds) for each in elections]
    assert "deterministic/levels-elect-side-by-side" in outcome.findings.checked
    assert not outcome.findings.violated


def test_random_leaders_depend_on_the_seed_and_find_the_components():
    graph = families.grid(150, 4)
    case = Case(LABELLING[1], graph, {**LOOP_ONLY, "leaders": "random", "initial_budget": 8})
    results = [clean_run(replace(case, seed=seed)) for seed in range(3)]
    assert len({result.cost.rounds for result in results}) > 1


def test_a_phase_in_which_every_vertex_leads_still_ends():
    settings = {**SMALL, "initial_budget": 2, "leader_bits": 6}
    assert clean_run(Case(LABELLING[1], families.path(40), settings)).phases["shrink_steps"]


@pytest.mark.parametrize("backend", ["direct", "machines"])
def test_two_sets_that_nearly_fill_a_block_each_fit_one_machine(backend):
    # A machine has 128 words, and so 16 rows.
    settings = {"initial_budget": 15, "machine_factor": 128 / 36**0.5, "backend": backend}
    graph = families.clique_chain([18, 18])
    assert clean_run(Case(LABELLING[0], graph, LOOP_ONLY | settings)).phases["top_level"]


@pytest.mark.parametrize("algorithm", LABELLING)
def test_sets_too_small_for_the_premise_still_give_few_leaders(algorithm):
    settings = {**LOOP_ONLY, "machine_factor": 1, "field_bits": 4}
    heard = []
    outcome = checked_run(Case(algorithm, families.path(130), settings), heard.append)
    first = next(event for event in heard if isinstance(event, LeadersDerandomised))
    assert 2 * len(first.leaders) < len(first.members)
    assert not outcome.findings.violated


def test_budgets_grow_by_the_words_of_a_machine_whatever_the_number_of_edges():
    heard = []
    result = Case(LABELLING[0], families.clique_chain([20, 20])).run(heard.append)
    (start,) = (event for event in heard if isinstance(event, LoopStarted))
    assert start.schedule.growth_cap == result.cost.machine_words_cap


def test_a_doubling_of_nearly_full_sets_stays_within_a_few_times_its_space():
    # Each set has 33 vertices before the last doubling, and so that has nearly T walks.
    settings = {**LOOP_ONLY, "initial_budget": 34}
    result = clean_run(Case(LABELLING[1], families.cycle(200), settings))
    assert result.cost.peak_total_words < 4 * 200 * 34**2


def test_random_leaders_are_noted_where_they_have_no_effect():
    notes = Case(LABELLING[0], families.path(5), {"leaders": "random"}).run().notes
    assert any("leaders=random" in note for note in notes)


@pytest.mark.parametrize("other", [families.path, families.cycle])
def test_an_uncut_cycle_under_the_label_of_another_long_piece_is_not_confirmed(other):
    graph = families.disjoint_union([families.cycle(12), other(12), families.path(11)])
    mpc = Mpc(machine_words=640, total_words=10_000)
    labels = Map(mpc.load([(v, int(v >= 24)) for v in graph.vertices]))
    moves = confirmed_moves(StoredGraph.load(mpc, graph), labels, 10)
    assert dict(moves.peek()) == dict.fromkeys(range(24, 35), 24)


@pytest.mark.parametrize("count", [1, 2])
@pytest.mark.parametrize(
    ("paper", "settings"),
    [("log-diameter", {}), ("deterministic", {}), ("deterministic", {"black_box": "faulty"})],
)
def test_a_reduction_tells_one_cycle_from_two(paper, settings, count):
    graph = families.disjoint_union([families.cycle(600 // count)] * count)
    result = clean_run(Case(f"{paper}/cycle-reduction", graph, settings))
    assert result.summary["components"] == count
    assert result.phases["reductions"]


@pytest.mark.parametrize("bits", range(1, 7))
def test_every_nonzero_element_of_a_field_has_an_inverse(bits):
    for a in range(1, 1 << bits):
        assert sorted(Field(bits).multiply(a, b) for b in range(1 << bits)) == [*range(1 << bits)]


def test_the_planes_of_all_seeds_agree_with_one_seed_at_a_time():
    family = AlmostIndependent(size=9, k=4, output_bits=2, field_bits=4)
    for item in range(family.size):
        high, low = family.bit_planes(item)
        for seed in range(1 << family.seed_bits):
            assert family.value(seed, item) == 2 * (high >> seed & 1) + (low >> seed & 1)


def test_an_iteration_with_no_saturated_vertex_holds_no_election():
    heard = []
    result = Case(LABELLING[0], families.path(20)).run(heard.append)
    assert result.phases["iterations"]
    assert PhaseStarted("election") not in heard
