import doctest
import importlib
import pkgutil

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from support import partition

import mpcheck

CONNECTIVITY = "log-diameter/connectivity"


def test_the_public_names():
    assert " ".join(mpcheck.__all__) == (
        "Judgement NamedGraph RunReport UsageError assert_conforms check read_graph run strategies "
        "verify"
    )
    assert all(getattr(mpcheck, name) for name in mpcheck.__all__)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_a_networkx_graph_is_answered_in_its_own_names(kind):
    graph = kind([("a", (1, 2)), ((1, 2), 3.5), (7, frozenset("xy")), (7, frozenset("xy"))])
    graph.add_node("alone")
    wanted = set(map(frozenset, nx.connected_components(graph.to_undirected())))
    assert partition(mpcheck.run(CONNECTIVITY, graph).answer) == wanted


def test_a_sparse_array_keeps_isolated_vertices_and_explicit_zeros():
    matrix = scipy.sparse.csr_array(([0.0, 2.0], ([0, 3], [1, 2])), shape=(5, 5))
    assert mpcheck.run(CONNECTIVITY, matrix).answer == {0: 0, 1: 0, 2: 2, 3: 2, 4: 4}


def test_edges_may_come_from_any_iterable():
    for edges in (np.array([[5, 6], [8, 9]]), iter([(5, 6, 1.5), [8, 9, 2.5]])):
        assert mpcheck.run(CONNECTIVITY, edges).answer == {5: 5, 6: 5, 8: 8, 9: 8}


def test_the_order_of_the_input_does_not_change_the_run():
    edges = [(f"v{u}", f"v{v}") for u, v in nx.gnm_random_graph(200, 260, seed=1).edges]
    flipped = [(v, u) for u, v in reversed(edges)]
    assert mpcheck.run(CONNECTIVITY, edges) == mpcheck.run(CONNECTIVITY, flipped)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ("graph.txt", "read_graph"),
        (5, "not int"),
        ([(1, 2), (3,)], "edge 1: expected"),
        (["ab"], "edge 0: expected"),
        (scipy.sparse.csr_array((2, 3)), "square"),
        (np.eye(4), "not 4; for an adjacency matrix, pass scipy"),
    ],
)
def test_what_is_no_graph_is_refused(graph, message):
    with pytest.raises(mpcheck.UsageError, match=message):
        mpcheck.run(CONNECTIVITY, graph)


def test_an_array_that_may_be_an_adjacency_matrix_gets_a_note():
    path = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    assert "read the square array as 3 edges" in mpcheck.check("mis", path, [0]).notes[0]
    assert not any("square" in note for note in mpcheck.check("mis", path[:2], [0]).notes)


def test_the_examples_in_docstrings():
    names = [module.name for module in pkgutil.walk_packages(mpcheck.__path__, "mpcheck.")]
    for folder in ("reference", "invariants", "fuzz", "proofs_checks"):
        package = importlib.import_module(f"mpcheck.{folder}")
        names += [m.name for m in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")]
    finder, runner = doctest.DocTestFinder(), doctest.DocTestRunner()
    found = (each for name in set(names) for each in finder.find(importlib.import_module(name)))
    results = [runner.run(each) for each in found if each.examples]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 15
