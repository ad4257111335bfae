import json
from random import Random

import networkx as nx
import pytest
from support import clean_run, to_networkx

import mpcheck
from mpcheck.fuzz.deterministic.workloads import BOTTLENECK, MSF, SPANNING
from mpcheck.fuzz.graphs import families
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.parameters import FIRST_SCALED

QUICK = {"field_bits": 3}


@pytest.mark.parametrize("algorithm", [SPANNING, MSF])
def test_the_back_ends_agree_on_the_least_machines(algorithm):
    random = Random(0)
    graph = families.weighted(families.shuffled(families.grid(12, 4), random), random, 2)
    settings = {**QUICK, "machine_factor": 0.01, "shrink_floor": 24}
    sharded = clean_run(Case(algorithm, graph, {**settings, "backend": "machines"}))
    assert sharded == Case(algorithm, graph, settings).run()
    assert min(sharded.phases.values()) > 0


def test_a_smaller_diameter_saves_steps_at_the_same_size():
    settings = {**QUICK, "vertex_space": 40**4, "machine_factor": 4000}
    star, path = (Case(SPANNING, f(30), settings).run() for f in (families.star, families.path))
    assert star.phases == path.phases == {"shrink_steps": 0, "phases": 1}
    assert star.cost.steps + 3 * 18 <= path.cost.steps


def test_the_first_profile_keeps_the_forest_that_is_least_in_the_order_of_the_edges():
    graph = families.shuffled(families.grid(10, 10), Random(0))
    ranked = to_networkx(graph)
    ranked.add_weighted_edges_from((u, v, rank) for rank, (u, v) in enumerate(sorted(graph.edges)))
    wanted = set(nx.bfs_predecessors(nx.minimum_spanning_tree(ranked), 0))
    assert set(clean_run(Case(SPANNING, graph, QUICK, FIRST_SCALED)).answer.edges) == wanted


def test_an_unknown_measure_of_paths_is_refused():
    with pytest.raises(mpcheck.UsageError, match="measure of paths"):
        mpcheck.run(SPANNING, [(0, 1)], settings={"paths": "miles"})


@pytest.mark.parametrize(
    ("algorithm", "options", "least", "most"),
    [
        *((algorithm, (), 1, 4) for algorithm in (SPANNING, MSF, BOTTLENECK)),
        (MSF, ("--mutant", "deterministic/frozen-trees"), 40, 70),
    ],
)
def test_the_schedule_is_short_unless_the_trees_are_frozen(cli, algorithm, options, least, most):
    rows = json.loads(cli("growth", algorithm, "--json", *options).out)["rows"]
    phases = {row["log2_n"]: row["phases"] for row in rows}
    assert least < phases[4096] / phases[64] <= most
