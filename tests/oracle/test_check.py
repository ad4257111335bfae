import json
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from random import Random

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from support import save, shared_file

import mpcheck
from mpcheck.formats.python_values import as_named_graph
from mpcheck.formats.reading import Reading
from mpcheck.formats.source import Source
from mpcheck.oracle import checking, judging, rows
from mpcheck.oracle.bulk.acceptance import accepts_fields
from mpcheck.oracle.problems import Problem
from mpcheck.oracle.vectors import solve

SMALL = [graph for graph in nx.graph_atlas_g() if len(graph) <= 4]


def subsets(items):
    items = list(items)
    return (chosen for size in range(len(items) + 1) for chosen in combinations(items, size))


def classes(graph):
    return set(map(frozenset, nx.connected_components(graph)))


def without(graph, edges=(), vertices=()):
    return nx.restricted_view(graph, vertices, edges)


def spans(graph, edges):
    rest = [edge for edge in graph.edges if edge not in edges]
    count = len(graph) - len(classes(graph))
    return len(edges) == count and classes(without(graph, rest)) == classes(graph)


def weight(graph, edges):
    return sum(graph.edges[edge]["weight"] for edge in edges)


@cache
def bridges(graph):
    return {e for e in graph.edges if classes(without(graph, [e])) != classes(graph)}


@cache
def two_edge_classes(graph):
    return classes(without(graph, bridges(graph)))


def groups(labels):
    return {frozenset(v for v in labels if labels[v] == label) for label in labels.values()}


BRUTE_FORCE = {
    "components": lambda g, a: groups(a) == classes(g),
    "two-edge-components": lambda g, a: groups(a) == two_edge_classes(g),
    "coloring": lambda g, a: all(a[u] != a[v] for u, v in g.edges),
    "h-decomposition": lambda g, a: all(sum(a[u] >= a[v] for u in g[v]) <= 2 for v in g),
    "spanning-forest": spans,
    "msf": lambda g, a: (
        spans(g, a) and all(weight(g, a) <= weight(g, b) for b in subsets(g.edges) if spans(g, b))
    ),
    "matching": lambda g, a: nx.is_maximal_matching(g, set(a)),
    "bridges": lambda g, a: set(a) == bridges(g),
    "mis": lambda g, a: all((v in a) != any(u in a for u in g[v]) for v in g),
    "articulation-points": lambda g, a: (
        set(a) == {v for v in g if len(classes(without(g, vertices=[v]))) > len(classes(g))}
    ),
}


def answers(problem, graph):
    if problem in ("mis", "articulation-points"):
        return subsets(graph)
    if problem in ("spanning-forest", "msf", "matching", "bridges"):
        return subsets(graph.edges)
    return (dict(enumerate(values)) for values in product(range(4), repeat=len(graph)))


def in_bulk(problem, graph, answer):
    fields = (x for row in rows.from_python(problem.shape, answer) for x in row)
    return accepts_fields(problem, as_named_graph(graph, multigraph=True), fields)


@pytest.mark.parametrize("problem", BRUTE_FORCE)
def test_every_small_answer_is_judged_as_brute_force_judges_it(problem):
    random, seen = Random(0), set()
    for graph in map(nx.Graph, SMALL):
        nx.set_edge_attributes(graph, {e: random.randint(-1, 1) for e in graph.edges}, "weight")
        for answer in answers(problem, graph):
            result = mpcheck.check(problem, graph, answer)
            assert result.ok == BRUTE_FORCE[problem](graph, answer), (graph.edges, answer)
            assert result.ok == in_bulk(Problem(problem), graph, answer)
            assert result.ok or set(result.witness) <= set(graph) != set()
            seen.add(result.ok)
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("algorithm", "problem", "options"),
    [
        ("log-diameter/connectivity", "components", []),
        ("adaptive/two-edge-components", "two-edge-components", []),
        ("forest/coloring", "coloring", ["--colors", 3]),
        ("forest/decomposition", "h-decomposition", ["--strict"]),
        ("deterministic/spanning-forest", "spanning-forest", []),
        ("adaptive/msf", "msf", []),
        ("forest/matching", "matching", []),
        ("adaptive/bridges", "bridges", []),
        ("adaptive/mis", "mis", []),
        ("adaptive/articulation-points", "articulation-points", []),
    ],
)
def test_a_reference_passes_and_fails_without_its_last_line(
    cli, tmp_path, algorithm, problem, options
):
    family = "forest" if algorithm.startswith("forest") else "cactus"
    assert cli("generate", family, "--weighted", "--shuffle", "--out", "g.txt").status == 0
    assert cli("run", algorithm, "g.txt", "--out", "a.txt").status == 0
    assert cli("check", problem, "g.txt", "a.txt", *options).status == 0
    lines = (tmp_path / "a.txt").read_text().splitlines(keepends=True)
    (tmp_path / "a.txt").write_text("".join(lines[:-1]))
    result = cli("check", problem, "g.txt", "a.txt", "--json")
    assert result.status == 1
    assert json.loads(result.out)["witness"]


@pytest.mark.parametrize(
    ("problem", "answer", "reason"),
    [
        ("components", {"a": 0, "b": 0}, "vertex {c} is missing"),
        ("components", [{"a", "b", "{c}", 7}], "vertex 7 is not in the graph"),
        ("components", [{"a", "b"}, {"b", "{c}"}], "vertex b is given twice"),
        ("components", None, "found None"),
        ("components", {"a": [], "b": [], "{c}": []}, "hashable label"),
        ("coloring", {"a": 1, "b": 2.5, "{c}": 1}, "vertex b is not given a whole number"),
        ("bridges", [("a", "b"), ("a", "{c}")], "the edge a {c} is not in the graph"),
        ("bridges", ["ab"], "expected an edge"),
        ("mis", [["b"]], "expected a vertex"),
    ],
)
def test_a_wrong_answer_is_explained_in_the_callers_names(problem, answer, reason):
    assert reason in mpcheck.check(problem, [("a", "b"), ("b", "{c}")], answer).reason


@pytest.mark.parametrize(
    ("problem", "answer", "ok"),
    [
        ("components", {0: 5, 1: 6}.items(), True),
        ("components", {0: 5, 1: 5}.keys(), False),
        ("components", np.array(3), False),
        ("coloring", np.zeros(2), True),
        ("coloring", dict(enumerate(np.ones(2, np.float32))), True),
        ("coloring", np.array([True, False]), True),
        ("coloring", np.array([0, 0.5]), False),
        ("coloring", np.array([0, np.nan]), False),
        ("mis", nx.empty_graph(2).nodes, True),
        ("mis", [False, True], False),
        ("mis", np.array([False, True]), False),
        ("msf", sparse.csr_array((2, 3)), False),
    ],
)
def test_views_and_arrays_are_read_for_what_they_hold(problem, answer, ok):
    assert mpcheck.check(problem, nx.empty_graph(2), answer).ok == ok


def test_weights_are_found_in_a_mapping_of_edges_and_a_forest_in_a_sparse_matrix():
    weights = {(0, 1): 1, (1, 2): 5, (0, 2): 2}
    graph = nx.Graph([(*edge, {"weight": w}) for edge, w in weights.items()])
    matrix = nx.to_scipy_sparse_array(graph)
    for given in (weights, graph.edges, nx.MultiGraph(graph).edges, matrix):
        assert mpcheck.check("msf", given, sparse.csgraph.minimum_spanning_tree(matrix))
        assert not mpcheck.check("msf", given, [(0, 1), (1, 2)])


def test_a_minimum_forest_without_weights_gets_a_note(cli, tmp_path, monkeypatch):
    graph = nx.Graph([(0, 1, {"length": 3})])
    for given in (graph, graph.edges):
        assert "no weights" in mpcheck.check("msf", given, [(0, 1)]).notes[0]
    (tmp_path / "g.txt").write_text("0 1\n")
    for limit in (0, 10**9):
        monkeypatch.setattr(checking, "LARGE_FILE_BYTES", limit)
        assert "no weights" in cli("check", "msf", "g.txt", "g.txt").err


@pytest.mark.parametrize(
    ("light", "step"),
    [(np.longdouble(1), np.finfo(np.longdouble).eps), (Fraction(10**400), Fraction(1, 3))],
)
def test_weights_beyond_a_float_stay_exact(light, step):
    graph = [(0, 1, light), (1, 2, light + step), (0, 2, light)]
    assert mpcheck.check("msf", graph, [(0, 1), (0, 2)])
    assert not mpcheck.check("msf", graph, [(0, 1), (1, 2)])


def test_weights_are_compared_exactly():
    graph = [(0, 1, 2**60), (1, 2, 2**60 + 1), (0, 2, 1e-300)]
    assert mpcheck.check("msf", graph, [(0, 1), (0, 2)])
    assert not mpcheck.check("msf", graph, [(1, 2), (0, 2)])


def test_colours_are_counted_whatever_their_numbers():
    assert mpcheck.check("coloring", nx.path_graph(3), [7, 0, 7], colors=2)
    assert not mpcheck.check("coloring", nx.path_graph(3), [1, 0, 2], colors=2)


def test_a_doubled_edge_is_no_bridge_in_a_multigraph_only():
    edges = [(0, 1), (1, 0), (1, 2)]
    assert mpcheck.check("bridges", edges, [(0, 1), (1, 2)])
    assert mpcheck.check("bridges", nx.MultiGraph(edges), [(1, 2)])
    assert "parallel" in mpcheck.check("bridges", edges, edges[1:], multigraph=True).reason
    assert mpcheck.check("two-edge-components", nx.MultiGraph(edges), [{0, 1}, {2}])


@pytest.mark.parametrize(
    ("first", "status"), [("vertex", 0), ("node_id", 0), ("Zoe", 1), ("Ann", 1)]
)
def test_an_unknown_vertex_does_not_pass_for_a_header(cli, tmp_path, first, status):
    (tmp_path / "g.txt").write_text("Ann Bob\nBob Cy\n")
    (tmp_path / "a.txt").write_text(f"{first}\nBob\n")
    assert cli("check", "mis", "g.txt", "a.txt").status == status


@pytest.mark.parametrize(
    ("problem", "graph", "answer", "status"),
    [
        ("articulation-points", "v1 v2\nv2 v3", "v0\nv2", 1),
        ("articulation-points", "v1 v2\nv2 v3", "v\nv2", 0),
        ("bridges", "a b", "u b\na b", 1),
        ("bridges", "1 2", "None None\n1 2", 1),
        ("bridges", "1 2", "v1 v2\n1 2", 0),
        ("bridges", "a,b", "start,end\na,b", 0),
        ("coloring", "1 100000", "1.000000000000000000e+00 0.0e+00\n1e+05 1e1", 0),
        ("coloring", "1 2", "1 1\n2 2.5", 1),
        ("mis", "1 2", "1.00000000000000000000000000000001", 1),
    ],
)
def test_the_rows_of_an_answer_file(cli, tmp_path, problem, graph, answer, status):
    (tmp_path / "g.txt").write_text(graph + "\n")
    (tmp_path / "a.txt").write_text(answer + "\n")
    assert cli("check", problem, "g.txt", "a.txt").status == status


def test_arrays_and_integer_files_are_judged_as_python_objects_are(cli, tmp_path, monkeypatch):
    random, seen = np.random.default_rng(0), set()
    for _ in range(150):
        edges, labels = random.integers(0, 5, (3, 2)), random.integers(0, 2, 5)
        graph = nx.Graph(edges.tolist())
        graph.add_nodes_from(range(5))
        expected = mpcheck.check("components", graph, labels.tolist()).ok
        matrix = sparse.coo_array((np.zeros(3), edges.T), shape=(5, 5))
        assert mpcheck.check("components", edges, labels).ok == expected
        assert mpcheck.check("components", matrix, labels).ok == expected
        scale, names = random.choice([1, -7, 10**12]), random.choice(5, random.integers(4, 6))
        names = np.unique(edges) if random.random() < 0.7 else names
        np.savetxt(tmp_path / "g.txt", edges * scale, "%d")
        np.savetxt(tmp_path / "a.txt", np.c_[names * scale, labels[names]], "%d")
        statuses = set()
        for limit in (0, 10**9):
            monkeypatch.setattr(checking, "LARGE_FILE_BYTES", limit)
            statuses.add(cli("check", "components", "g.txt", "a.txt").status)
        assert len(statuses) == 1
        seen.add((expected, *statuses))
    assert {(True, 0), (False, 1)} <= seen


@pytest.mark.parametrize(
    ("problem", "answer"),
    [("components", "1 1\n2 1\n"), ("components", "1 1\n2 1\n3 3\n"), ("mis", "1\n")],
)
def test_the_fast_path_notes_vertices_that_only_the_header_counts(
    cli, tmp_path, monkeypatch, problem, answer
):
    monkeypatch.setattr(checking, "LARGE_FILE_BYTES", 0)
    (tmp_path / "g.txt").write_text("# Nodes: 3 Edges: 1\n1 2\n")
    (tmp_path / "a.txt").write_text(answer)
    assert "declares 3 vertices, and names 2" in cli("check", problem, "g.txt", "a.txt").err


def damaged(items, n, random):
    """As it is, or with one item lost, repeated, changed or added."""
    items, width = list(items), len(items[0]) if items else 0
    fresh = tuple(random.randrange(n + 1) for _ in range(width))
    at = random.randrange(len(items)) if items else 0
    old = items[at : at + 1]
    changed = [(*item[:-1], random.choice(items)[-1]) for item in old]
    items[at : at + 1] = random.choice([old, old, [], old * 2, changed, changed, [*old, fresh]])
    return [item for item in items if item]


@pytest.mark.parametrize(
    "problem",
    [*map(Problem, BRUTE_FORCE), Problem("coloring", 2), Problem("h-decomposition", strict=True)],
    ids=str,
)
def test_large_inputs_are_judged_as_small_ones_are(problem, tmp_path, monkeypatch):
    random, seen = Random(0), set()
    graph, answer = tmp_path / "g.csv", tmp_path / "a.txt"
    for turn in range(120):
        n, multigraph = random.randint(2, 14), turn % 2 == 0
        edges = [(v, random.randint(0, v), random.randint(-2, 2)) for v in range(n)]
        extra = 0 if problem.needs_forest else random.randint(0, n)
        edges += [(*random.choices(range(n), k=2), random.randint(-2, 2)) for _ in range(extra)]
        named = as_named_graph(edges, multigraph=multigraph)
        items = damaged(solve(problem, named), n, random)
        expected = judging.judge(problem, named, items).ok
        assert accepts_fields(problem, named, (x for item in items for x in item)) == expected
        lines = ["source,target,weight"] * (turn % 3 == 0) + ["{},{},{}".format(*e) for e in edges]
        save(graph, "\n".join(lines) + "\n")
        save(answer, "".join(" ".join(map(str, item)) + "\n" for item in items))
        sources = Source(graph, Reading("edgelist")), Source(answer, Reading(of_answer=True))
        judged = []
        for limit in (0, 10**9):
            monkeypatch.setattr(checking, "LARGE_FILE_BYTES", limit)
            judged.append(checking.check_files(problem, *sources, multigraph=multigraph))
        assert judged[0].ok == judged[1].ok == expected
        assert judged[0] == judged[1] or problem.name == "components"
        seen.add(expected)
    assert seen == {True, False}


def test_a_large_graph_gets_its_witness_and_may_have_huge_colours(monkeypatch):
    monkeypatch.setattr(judging, "LARGE_GRAPH", 0)
    assert mpcheck.check("coloring", [(0, 1)], {0: 2**70, 1: 2**70 + 2**64})
    assert mpcheck.check("bridges", [(0, 1), (1, 2)], [(0, 1), (2, 1)])
    assert mpcheck.check("bridges", [(0, 1), (1, 2)], [(0, 1)]).witness == (1, 2)


def test_a_published_labelling_passes_and_fails_with_one_label_changed(cli, tmp_path):
    graph, labels = (shared_file(f"graphs/example-undirected{end}") for end in (".e", "-WCC"))
    assert cli("check", "components", graph, labels).status == 0
    first, *rest = labels.read_text().splitlines()
    (tmp_path / "a.txt").write_text("\n".join([f"{first.split()[0]} 999", *rest]))
    assert cli("check", "components", graph, "a.txt").status == 1


@pytest.mark.parametrize(
    "arguments",
    [["nope"], ["mis", "--colors", 2], ["coloring", "--colors", 0], ["mis", "--strict"]],
)
def test_bad_usage_is_refused_before_any_file_is_read(cli, arguments):
    result = cli("check", arguments[0], "g", "a", *arguments[1:])
    assert result.status == 2
    assert "cannot read" not in result.err
