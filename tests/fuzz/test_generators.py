from random import Random

import networkx as nx
import pytest
from hypothesis import find, given
from support import to_networkx

from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.search.sampling import examples
from mpcheck.fuzz.search.shrinking import shrink_graph


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (families.path(6), nx.path_graph(6)),
        (families.cycle(6), nx.cycle_graph(6)),
        (families.star(6), nx.star_graph(5)),
        (families.clique(6), nx.complete_graph(6)),
        (families.grid(3, 4), nx.grid_2d_graph(3, 4)),
        (families.complete_tree(13, 3), nx.balanced_tree(3, 2)),
        (families.clique_chain([4, 1, 4]), nx.barbell_graph(4, 1)),
        (families.shuffled(families.path(9), Random(0)), nx.path_graph(9)),
        (families.random_graph(4, 99, Random(0)), nx.complete_graph(4)),
    ],
)
def test_a_family_has_its_shape(ours, theirs):
    assert nx.is_isomorphic(to_networkx(ours), theirs)


@given(strategies.trees())
def test_trees_are_trees(graph):
    assert nx.is_tree(to_networkx(graph))


@given(strategies.connected_graphs(max_vertices=30))
def test_connected_graphs_are_connected_and_small(graph):
    assert nx.is_connected(to_networkx(graph))
    assert len(graph.vertices) <= 30


def test_graphs_shrink_to_a_triangle_when_a_cycle_is_wanted():
    assert find(strategies.graphs(), lambda g: nx.cycle_basis(to_networkx(g))) == families.cycle(3)


def test_seeded_examples_repeat_and_cover_the_shapes():
    drawn = examples(strategies.graphs(), 200, Random(0))
    assert drawn == examples(strategies.graphs(), 200, Random(0))
    assert drawn != examples(strategies.graphs(), 200, Random(1))
    shapes = [to_networkx(graph) for graph in drawn]
    assert any(len(g) == 0 for g in shapes)
    assert any(nx.number_of_isolates(g) for g in shapes)
    assert any(nx.number_connected_components(g) >= 3 and len(g) > 40 for g in shapes)
    assert any(len(g) > 20 and nx.is_connected(g) and nx.diameter(g) > 15 for g in shapes)
    assert any(max(g, default=0) > len(g) for g in shapes)


def test_shrinking_reaches_the_least_graph_and_respects_its_effort():
    start = families.shuffled(families.grid(6, 6), Random(0))

    def has_cycle(graph):
        return bool(nx.cycle_basis(to_networkx(graph)))

    assert shrink_graph(start, has_cycle, effort=10**6) == families.cycle(3)
    assert shrink_graph(start, has_cycle, effort=0) == start
