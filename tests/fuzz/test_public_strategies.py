"""Each public strategy keeps its promise, reaches its corners, and shrinks to the least case."""

from random import Random

import networkx as nx
import pytest
from hypothesis import find, given
from hypothesis import strategies as st

import mpcheck
from mpcheck import strategies
from mpcheck.fuzz.graphs import measured
from mpcheck.fuzz.search.sampling import examples
from mpcheck.reference.forest.events import Probed
from mpcheck.reference.runs.cases import Case


def degrees(graph):
    return {degree for _, degree in graph.degree}


def test_the_public_names():
    assert " ".join(strategies.__all__) == (
        "clique_chains connected_graphs cycles forests graphs graphs_around_degree "
        "graphs_with_components graphs_with_density graphs_with_diameter graphs_with_max_degree "
        "lists lopsided_trees trees two_cycle_instances with_adversarial_ids"
    )


@given(st.data(), st.integers(0, 7), st.floats(0, 1))
def test_a_measure_is_as_asked(data, k, share):
    def drawn(strategy, argument):
        graph = data.draw(strategy(argument, max_vertices=12))
        assert len(graph) <= 12
        return graph

    assert nx.number_connected_components(drawn(strategies.graphs_with_components, k)) == k
    assert nx.diameter(drawn(strategies.graphs_with_diameter, k)) == k
    assert max(degrees(drawn(strategies.graphs_with_max_degree, k))) <= k
    assert degrees(drawn(strategies.graphs_around_degree, k + 1)) <= {k, k + 1, k + 2}
    dense = drawn(strategies.graphs_with_density, share)
    assert dense.size() == round(share * (len(dense) * (len(dense) - 1) // 2))


@given(
    strategies.trees(max_vertices=9),
    strategies.forests(max_vertices=9),
    strategies.connected_graphs(max_vertices=9, weighted=True),
    strategies.graphs(max_vertices=9),
    strategies.two_cycle_instances(max_vertices=9),
    strategies.with_adversarial_ids(strategies.cycles(max_vertices=9)),
    strategies.lists(max_vertices=9),
    strategies.clique_chains(max_cliques=3, max_size=3),
)
def test_a_shape_is_as_asked(tree, forest, connected, graph, cycles, cycle, paths, chain):
    assert nx.is_tree(tree)
    assert not nx.cycle_basis(forest)
    assert nx.is_connected(connected)
    assert all(weight is not None for *_, weight in connected.edges(data="weight"))
    assert degrees(cycles) == degrees(cycle) == {2}
    assert nx.is_connected(cycle)
    assert degrees(paths) <= {0, 1, 2}
    assert not nx.cycle_basis(paths)
    assert nx.is_connected(chain)
    assert all(nx.density(chain.subgraph(block)) == 1 for block in nx.biconnected_components(chain))
    assert max(map(len, (tree, forest, connected, graph, cycles, cycle, paths, chain))) <= 9


@pytest.mark.parametrize(
    ("strategy", "wanted", "vertices"),
    [
        (strategies.connected_graphs(), nx.cycle_basis, 3),
        (strategies.graphs_with_components(3), nx.number_of_edges, 4),
        (strategies.graphs_with_diameter(4), nx.cycle_basis, 6),
        (strategies.graphs_with_max_degree(3), lambda g: 3 in degrees(g), 4),
        (strategies.graphs_around_degree(4), lambda g: degrees(g) >= {3, 5}, 6),
        (strategies.graphs_with_density(0.9), nx.cycle_basis, 3),
        (strategies.clique_chains(), lambda g: nx.has_bridges(g) and nx.cycle_basis(g), 4),
        (strategies.two_cycle_instances(), lambda g: not nx.is_connected(g), 6),
        (strategies.lists(), lambda g: 2 in degrees(g), 3),
        (strategies.with_adversarial_ids(strategies.trees()), lambda g: max(g) >= 2**53, 1),
    ],
)
def test_it_finds_and_shrinks(strategy, wanted, vertices):
    assert len(find(strategy, wanted)) == vertices


def test_lopsided_trees_block_directions_and_fill_vertices():
    blocked = full = 0
    for tree in examples(measured.lopsided_trees(3), 20, Random(0)):
        heard = []
        Case("forest/balanced-exponentiation", tree, {"k": 3, "m": 3}).run(heard.append)
        first = next(event for event in heard if isinstance(event, Probed))
        blocked += bool(first.blocked)
        full += len(first.active) < len(tree.vertices)
    assert min(blocked, full) >= 5


@pytest.mark.parametrize(
    "make",
    [
        lambda: strategies.trees(max_vertices=0),
        lambda: strategies.graphs_with_diameter(40),
        lambda: strategies.graphs_with_density(1.5),
        lambda: strategies.graphs_with_components(-1),
    ],
)
def test_an_impossible_request_is_refused_at_once(make):
    with pytest.raises(mpcheck.UsageError, match="must be"):
        make()
