"""Both AMPC papers against networkx."""

import json
from fractions import Fraction
from random import Random

import networkx as nx
import pytest
from support import atlas, clean_run, networkx_components, partition, sampled, to_networkx

import mpcheck
from mpcheck.fuzz.graphs import families
from mpcheck.reference.adaptive.events import MisQueried
from mpcheck.reference.algorithms import ALGORITHMS
from mpcheck.reference.optimal_space.events import CallEnded, CallStarted, SmallCyclesShrunk
from mpcheck.reference.optimal_space.forests import next_top_rank
from mpcheck.reference.optimal_space.parameters import PROFILES
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import WrongClass

NAMES = [name for name in ALGORITHMS if name.startswith(("adaptive/", "optimal-space/"))]
ON_TREES = ("root-forest", "subtree-sizes", "preorder", "subtree-extrema")


def takes(name, g):
    degrees = {degree for _, degree in g.degree}
    is_forest = not g or nx.is_forest(g)
    sizes = [len(part) for part in nx.connected_components(g)]
    if name == "two-cycle":
        return degrees == {2} and len(sizes) <= 2 and len(set(sizes)) == 1
    if name == "cycle-connectivity":
        return degrees <= {2}
    if name == "list-ranking":
        return is_forest and degrees <= {0, 1, 2}
    return is_forest or name not in (*ON_TREES, "forest-connectivity")


def rooted(g):
    trees = [nx.bfs_tree(g, min(part)) for part in nx.connected_components(g)]
    return nx.union_all(trees) if trees else nx.DiGraph()


def check_tree_answer(name, g, answer):
    tree = rooted(g)
    below = {}
    for v in reversed(list(nx.topological_sort(tree))):
        parts = [(1, v, v), *(below[child] for child in tree[v])]
        below[v] = sum(p[0] for p in parts), min(p[1] for p in parts), max(p[2] for p in parts)
    if name == "root-forest":
        assert answer.labels == {v: next(tree.predecessors(v), v) for v in g}
    elif name == "subtree-sizes":
        assert answer.numbers == {v: below[v][0] for v in g}
    elif name == "subtree-extrema":
        assert answer.ranges == {v: below[v][1:] for v in g}
    else:
        order = sorted(g, key=answer.numbers.get)
        visited, stack = [], [v for v in reversed(order) if not tree.in_degree(v)]
        while stack:
            visited.append(stack.pop())
            stack += sorted(tree[visited[-1]], key=answer.numbers.get, reverse=True)
        assert {v: at for at, v in enumerate(visited)} == answer.numbers


def check_answer(name, graph, answer):
    g = to_networkx(graph)
    if name in ON_TREES:
        check_tree_answer(name, g, answer)
    elif name == "list-ranking":
        ends = [min(v for v in part if g.degree(v) < 2) for part in nx.connected_components(g)]
        assert answer.numbers == (nx.multi_source_dijkstra_path_length(g, ends) if ends else {})
    elif name == "mis":
        assert nx.is_dominating_set(g, answer.vertices)
        assert not g.subgraph(answer.vertices).edges
    elif name in ("msf", "spanning-forest"):
        g.add_weighted_edges_from(graph.weighted_edges())
        best = nx.minimum_spanning_tree(g)
        chosen = g.edge_subgraph(answer.edges)
        assert len(answer.edges) == len(chosen.edges) == len(best.edges)
        assert not chosen or nx.is_forest(chosen)
        assert name != "msf" or chosen.size("weight") == best.size("weight")
    elif name == "bridges":
        assert sorted(answer.edges) == sorted(tuple(sorted(edge)) for edge in nx.bridges(g))
    elif name == "articulation-points":
        assert sorted(answer.vertices) == sorted(nx.articulation_points(g))
    elif name == "two-edge-components":
        assert partition(answer.labels) == set(map(frozenset, nx.k_edge_components(g, 2)))
    else:
        assert partition(answer.labels) == networkx_components(graph)


@pytest.mark.parametrize("algorithm", NAMES)
@sampled
def test_the_atlas(algorithm, stride):
    """Each graph gets its own seed and weights; one of a narrow class gets several."""
    name = algorithm.partition("/")[2]
    accepted = [graph for graph in atlas() if takes(name, to_networkx(graph))]
    for at, graph in list(enumerate(accepted * (1 if len(accepted) > 1000 else 4)))[::stride]:
        weighted = families.weighted(graph, Random(at), bound=2)
        profile = "paper" if at % 5 == 0 else "scaled"
        check_answer(name, weighted, Case(algorithm, weighted, {}, profile, at).run().answer)
    for graph in set(atlas()[:210]) - set(accepted):
        with pytest.raises(WrongClass, match="needs"):
            Case(algorithm, graph).run()


@pytest.mark.parametrize("algorithm", NAMES)
@pytest.mark.parametrize("n", [2000, pytest.param(10_000, marks=pytest.mark.sweep)])
def test_thousands_of_vertices(algorithm, n):
    name, random = algorithm.partition("/")[2], Random(algorithm)
    candidates = (
        lambda: families.weighted(families.random_graph(n, n * 6 // 5, random), random),
        lambda: families.random_tree(n, random),
        lambda: families.shuffled(families.path(n), random),
        lambda: families.shuffled(families.disjoint_union([families.cycle(n // 2)] * 2), random),
    )
    graph = next(g for make in candidates if takes(name, to_networkx(g := make())))
    result = Case(algorithm, graph).run()
    check_answer(name, graph, result.answer)
    assert result.cost.overruns == ()


@pytest.mark.parametrize(
    "algorithm", ["adaptive/two-edge-components", "optimal-space/connectivity"]
)
def test_the_back_ends_agree(algorithm):
    graph = families.random_graph(120, 150, Random(0))
    assert Case(algorithm, graph, {"backend": "machines"}).run() == Case(algorithm, graph).run()


@pytest.mark.parametrize(
    "algorithm", ["adaptive/msf", "adaptive/mis", "adaptive/bridges", "optimal-space/connectivity"]
)
def test_a_large_star_stays_within_the_caps(algorithm):
    cost = clean_run(Case(algorithm, families.star(3000), {"shrink_floor": 3000})).cost
    assert cost.peak_machine_queries <= cost.machine_words_cap < 2999


def test_the_mis_is_the_greedy_one_of_its_permutation_and_takes_three_iterations():
    graph, heard = families.random_graph(1000, 6000, Random(0)), []
    result = clean_run(Case("adaptive/mis", graph), heard.append)
    rank = dict(next(event for event in heard if isinstance(event, MisQueried)).ranks)
    colors = nx.greedy_color(to_networkx(graph), lambda g, _: sorted(g, key=rank.get))
    assert set(result.answer.vertices) == {v for v, color in colors.items() if color == 0}
    assert result.phases["iterations"] >= 3


def test_five_phases_and_two_list_contractions():
    path = families.shuffled(families.path(3000), Random(0))
    for algorithm in ("adaptive/connectivity", "adaptive/msf"):
        phases = clean_run(Case(algorithm, path)).phases
        assert phases["sparse_steps"] >= 1
        assert phases["phases"] >= 5
    assert clean_run(Case("adaptive/list-ranking", path)).phases["list_contractions"] >= 2


def test_b_grows_and_more_space_saves_iterations():
    heard, path = [], families.path(4000)
    clean_run(Case("optimal-space/forest-connectivity", path), heard.append)
    assert [e.highest_rank for e in heard if isinstance(e, SmallCyclesShrunk)] == [2, 2, 4]
    roomy = clean_run(Case("optimal-space/forest-connectivity", path, {"k": 1}))
    assert roomy.phases["small_cycle_iterations"] == 1


@pytest.mark.parametrize("settings", [{"k": 1}, {"first_ranks": 100}])
def test_a_high_b_keeps_the_walks_of_a_long_tour_within_a_machine(settings):
    for seed in range(3):
        case = Case("optimal-space/forest-connectivity", families.path(8000), settings, seed=seed)
        assert case.run().cost.overruns == ()


@pytest.mark.parametrize(
    ("profile", "settings", "ranks"),
    [("scaled", {"first_ranks": 3, "rank_cap": 2}, 3), ("paper", {"first_ranks": 1}, 2)],
)
def test_b_never_falls_and_does_not_stay_at_one(profile, settings, ranks):
    parameters = PROFILES[profile].with_settings(settings)
    assert next_top_rank(parameters.first_ranks, parameters, 1000) == ranks


def test_a_cap_of_one_rank_is_refused():
    with pytest.raises(mpcheck.UsageError, match="rank_cap must be from 2"):
        PROFILES["scaled"].with_settings({"rank_cap": 1})


def test_the_least_space_raises_no_false_alarm():
    graph = families.random_graph(500, 1500, Random(0))
    clean_run(Case("optimal-space/connectivity", graph, {"space_factor": 1}, seed=3))


@pytest.mark.parametrize("algorithm", ["adaptive/connectivity", "adaptive/msf"])
def test_searches_in_a_small_dense_graph_fit_the_machines(algorithm):
    for seed in range(20):
        assert Case(algorithm, families.clique(60), seed=seed).run().cost.overruns == ()


def test_both_recursive_calls_do_work():
    heard, graph = [], families.clique_chain([5] * 500)
    settings = {"base_exponent": 1, "reach_cap": 8}
    clean_run(Case("optimal-space/connectivity", graph, settings), heard.append)
    children = [e for e in heard if isinstance(e, CallStarted) and e.depth == 1]
    assert [call.is_base for call in children] == [False, False]
    assert sum(isinstance(event, CallEnded) for event in heard) > 7


@pytest.mark.parametrize(
    ("algorithm", "edges", "reason"),
    [
        ("adaptive/two-cycle", "a b\nb c\n", "vertex a has degree 1"),
        ("adaptive/two-cycle", "1 2\n2 3\n3 1\n4 5\n5 6\n6 7\n7 4\n", "not of 3 and 4 vertices"),
        ("adaptive/list-ranking", "a b\na c\na d\n", "vertex a has degree 3"),
        ("adaptive/preorder", "a b\nb c\nc a\n", "the cycle a - b - c - a"),
        ("optimal-space/forest-connectivity", "a b\nb c\nc a\n", "needs a forest"),
        ("adaptive/msf", "a b 1\nb c heavy\n", "line 2: expected a weight, found 'heavy'"),
        ("adaptive/msf", "a b 1\nb c\n", "line 2: expected a weight"),
        ("adaptive/msf", "a;b;1,200\nb;c;7\n", "decimal comma or a thousands separator"),
    ],
)
def test_an_input_of_the_wrong_class_gets_its_reason(cli, tmp_path, algorithm, edges, reason):
    (tmp_path / "graph.txt").write_text(edges)
    done = cli("run", algorithm, "graph.txt")
    assert done.status == 2
    assert reason in done.err


def test_weights_are_read_and_compared_exactly(cli, tmp_path):
    lines = "to,from,cost\na,b,0.30000000000000000001\nb,c,0.3\na,c,-2.5\nc,d,0\nd,c,7\n"
    (tmp_path / "graph.csv").write_text(lines)
    done = cli("run", "adaptive/msf", "graph.csv", "--json", "--out", "forest.txt")
    assert json.loads(done.out)["summary"] == {"size": 3, "components": 1, "weight": -2.2}
    assert (tmp_path / "forest.txt").read_text() == "a c\nb c\nc d\n"
    assert "kept the lightest" in done.err


def test_weights_from_python():
    edges = [(0, 1, Fraction(1, 3)), (1, 2, 1 / 3), (0, 2, 0)]
    assert mpcheck.run("adaptive/msf", edges).answer == [(0, 2), (1, 2)]
    assert mpcheck.run("adaptive/connectivity", [(0, 1, float("nan"))]).ok
    with pytest.raises(mpcheck.UsageError, match="finite number"):
        mpcheck.run("adaptive/msf", [(0, 1, float("nan"))])
