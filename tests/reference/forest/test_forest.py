import json
from random import Random

import networkx as nx
import pytest
from support import clean_run, sampled, to_networkx

import mpcheck
from mpcheck.fuzz.forest import printed
from mpcheck.fuzz.forest.workloads import (
    COLORING,
    DECOMPOSITION,
    LATE_BLOCK,
    MATCHING,
    MIS,
    VIEWS,
    limits,
)
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_trees
from mpcheck.invariants.forest.history import Exponentiated
from mpcheck.invariants.suites import checked_run
from mpcheck.reference.forest.algorithms import matching
from mpcheck.reference.forest.parameters import PROFILES
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.choosers import named_chooser
from mpcheck.reference.runs.context import Context

ANSWERS = (DECOMPOSITION, COLORING, MIS, MATCHING)


def is_valid(algorithm, graph, answer):
    """By networkx or by the definition, without the project's own checkers."""
    g = to_networkx(graph)
    if algorithm == MIS:
        return nx.is_dominating_set(g, answer.vertices) and not g.subgraph(answer.vertices).edges
    if algorithm == MATCHING:
        return nx.is_maximal_matching(g, set(answer.edges))
    value = answer.numbers
    if algorithm == COLORING:
        return all(value[u] != value[v] for u, v in g.edges) and {value[v] for v in g} <= {1, 2, 3}
    pivots = {v for v in g if all(value[w] <= value[v] for w in g[v])}
    above = {v: {w for w in g[v] if value[w] >= value[v]} for v in g}
    level_pivots = {v: {w for w in above[v] & pivots if value[w] == value[v]} for v in g}
    return all(
        len(above[v]) <= 2 and (v in pivots or len(above[v] - level_pivots[v]) <= 1) for v in g
    )


@pytest.mark.parametrize("algorithm", ANSWERS)
@sampled
def test_every_tree_up_to_eleven_vertices(algorithm, stride):
    for index, tree in list(enumerate(all_trees(11)))[::stride]:
        for settings in ({}, limits(2, 2, index % 2)):
            result = clean_run(Case(algorithm, families.shuffled(tree, Random(index)), settings))
            assert is_valid(algorithm, families.shuffled(tree, Random(index)), result.answer)


@pytest.mark.parametrize("algorithm", ANSWERS)
@pytest.mark.parametrize("profile", ["scaled", "paper"])
def test_random_forests_give_one_valid_answer_for_every_seed(algorithm, profile):
    random = Random(algorithm)
    for _ in range(3):
        trees = [families.random_tree(random.choice([1, 2, 9, 150]), random) for _ in range(6)]
        forest = families.shuffled(families.disjoint_union(trees), random)
        result = clean_run(Case(algorithm, forest, profile=profile))
        assert is_valid(algorithm, forest, result.answer)
        assert result == Case(algorithm, forest, profile=profile, seed=random.getrandbits(20)).run()


def test_no_coin_is_flipped():
    context = Context(None, named_chooser("lowest", 0))
    assert matching.run(families.complete_tree(100), "scaled", {}, context).summary["size"] > 20


@pytest.mark.parametrize("algorithm", [*ANSWERS, VIEWS])
def test_the_empty_graph(algorithm):
    assert mpcheck.run(algorithm, []).answer in ({}, [])


@pytest.mark.parametrize("algorithm", [DECOMPOSITION, MATCHING])
def test_the_back_ends_agree(algorithm):
    tree = families.shuffled(families.complete_tree(150), Random(0))
    settings = {**limits(3, 3, 1), "machine_factor": 8}
    sharded = Case(algorithm, tree, {**settings, "backend": "machines"}).run()
    assert sharded == Case(algorithm, tree, settings).run()
    assert sharded.cost.peak_machines > 50


def test_a_large_star_stays_within_the_cap():
    result = clean_run(Case(COLORING, families.star(2500)))
    assert result.cost.machine_words_cap < 2499


def test_a_cycle_is_refused_and_shown_in_the_files_names(cli, tmp_path):
    (tmp_path / "graph.txt").write_text("a b\nb {c}\n{c} d\nd b\nx y\n")
    for algorithm in (*ANSWERS, VIEWS):
        done = cli("run", algorithm, "graph.txt")
        assert done.status == 2
        assert done.err.endswith("needs a forest, and this graph has the cycle b - d - {c} - b\n")


def test_a_long_cycle_is_shown_in_part():
    with pytest.raises(mpcheck.UsageError, match=r"cycle 0 - 4999 - .* - \(4,988 more\) - 0$"):
        mpcheck.run(COLORING, nx.cycle_graph(5000))


def test_a_radius_beyond_m_is_refused():
    with pytest.raises(mpcheck.UsageError, match="k must be at most m"):
        mpcheck.run(COLORING, [(0, 1)], settings={"k": 9, "m": 8})


def test_m_and_k_grow_and_a_set_radius_still_fits():
    sizes = (100, 10**5, 2**64, 2**4096)
    found = [(x.k, x.m) for x in map(PROFILES["scaled"].limits, sizes)]
    assert found == [(5, 5), (8, 8), (64, 64), (4096, 2**258)]
    assert mpcheck.run(VIEWS, [(0, 1)], settings={"k": 8}).phases["k"] == 8


def test_the_sizes_from_which_the_constants_apply():
    scaled, paper = ([PROFILES[p].limits(2**b) for b in range(1, 999)] for p in ("scaled", "paper"))
    short = [b for b, x in enumerate(scaled, 1) if x.k <= 3 * x.largest_view.bit_length()]
    assert (max(short), max(b for b, x in enumerate(paper, 1) if x.k < 100 * b)) == (49, 232)


@pytest.mark.parametrize(
    ("algorithm", "options", "least", "most"),
    [
        *((algorithm, (), 1, 4) for algorithm in (*ANSWERS, VIEWS)),
        (COLORING, ("--set", "m=8"), 50, 70),
        (DECOMPOSITION, ("--mutant", "forest/frozen-limits"), 50, 70),
        (DECOMPOSITION, ("--mutant", "forest/peels-everything"), 50, 70),
    ],
)
def test_the_schedule_is_short_unless_a_law_is_broken(cli, algorithm, options, least, most):
    rows = json.loads(cli("growth", algorithm, "--json", *options).out)["rows"]
    phases = {row["log2_n"]: row["phases"] for row in rows}
    assert least < phases[4096] / phases[64] <= most


def iterations(case):
    heard = []
    clean_run(case, heard.append)
    return [event for event in heard if isinstance(event, Exponentiated)]


def test_directions_get_blocked_and_vertices_full():
    first, *_ = iterations(Case(VIEWS, families.caterpillar([0, 0, 9, 0, 3]), limits(2, 2)))
    assert {v for (v,) in first.was.active} - first.active == {2}
    assert {(1, 2), (3, 2)} <= first.blocked


def test_line_16_blocks_when_it_starts_counting_early():
    heard = []
    with printed.printed_j.applied():
        checked_run(LATE_BLOCK, heard.append)
    assert (5, 6) in [e for e in heard if isinstance(e, Exponentiated)][2].blocked


def test_algorithm_1_takes_three_iterations_and_gets_vertices_from_section_7():
    for algorithm in (DECOMPOSITION, COLORING):
        phases = clean_run(Case(algorithm, families.complete_tree(1023), limits(2, 2, 1))).phases
        assert phases["frozen_layers"] == 1
        assert phases["vertices_left"] > 200
        assert phases["iterations"] >= 3


@pytest.mark.parametrize("tree", [families.path(1000), families.random_tree(1000, Random(0))])
def test_by_default_balanced_exponentiation_does_real_work(tree):
    steps = iterations(Case(COLORING, tree))
    assert len(steps) >= 3
    assert len(steps[2].after.tuples) > 3 * len(steps[0].before.tuples)
    assert max(distance for _, _, distance in steps[2].after.tuples) == 6


def test_the_paper_profile_says_what_it_leaves_idle():
    binary = families.complete_tree(1023)
    assert "m = 1" in Case(COLORING, binary, {"peeling_rounds": 1}, "paper").run().notes[0]
    assert "left no vertex" in Case(COLORING, families.path(99), profile="paper").run().notes[0]
