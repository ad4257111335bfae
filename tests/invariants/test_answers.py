"""The certificate checkers against networkx, on every small answer."""

from itertools import product
from random import Random

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st
from support import atlas, to_networkx

from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.graphs.enumeration import all_forests, all_trees, subsets
from mpcheck.invariants.answers import connectivity_answers as faults
from mpcheck.invariants.answers.faults import coloring_fault, matching_fault, mis_fault
from mpcheck.invariants.answers.layerings import layering_fault
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.invariants.forest.trees import Forest


def test_independent_sets_matchings_and_colorings():
    for graph in atlas()[1:53]:
        g = to_networkx(graph)
        for chosen in subsets(graph.vertices):
            valid = nx.is_dominating_set(g, chosen) and not g.subgraph(chosen).edges
            assert (mis_fault(graph, list(chosen)) is None) == valid
        for edges in subsets(graph.edges):
            assert (matching_fault(graph, list(edges)) is None) == nx.is_maximal_matching(g, edges)
        for colors in product(range(2), repeat=len(g)):
            valid = all(colors[u] != colors[v] for u, v in g.edges)
            assert (coloring_fault(graph, dict(enumerate(colors))) is None) == valid


def test_unknown_and_repeated_items_are_named():
    path = families.path(3)
    assert mis_fault(path, [1, 1]).reason() == "vertex 1 is given twice"
    assert mis_fault(path, [7]).reason() == "vertex 7 is not in the graph"
    assert matching_fault(path, [(0, 1), (1, 0)]).reason() == "the edge 1 0 is given twice"
    assert matching_fault(path, [(0, 2)]).reason() == "the edge 0 2 is not in the graph"


def test_the_layering_checker_returns_the_offending_vertex():
    star, path = (adjacency(g.vertices, g.edges) for g in (families.star(4), families.path(4)))
    assert layering_fault(star, dict.fromkeys(star, 1), strict=False).vertices[0] == 0
    assert layering_fault(path, {0: 2, 1: 1, 2: 1, 3: 2}, strict=False) is None
    assert layering_fault(path, {0: 2, 1: 1, 2: 1, 3: 2}).vertices[0] == 1
    assert layering_fault(path, {0: 2, 1: 1, 2: 1, 3: 1}) is None


@given(st.data(), strategies.forests(max_tree=12))
def test_drawn_layerings_are_strict_and_so_is_their_minimum(data, forest):
    near = adjacency(forest.vertices, forest.edges)
    first, second = (data.draw(strategies.layerings(forest)) for _ in range(2))
    least = {v: min(first.get(v, 99), second.get(v, 99)) for v in first | second}
    assert [layering_fault(near, each) for each in (first, second, least)] == [None] * 3


@given(strategies.forests(max_tree=16))
def test_the_true_shape_of_a_forest(graph):
    g, forest = to_networkx(graph), Forest(graph.vertices, graph.edges)
    assert nx.is_forest(g)
    for v, x in graph.edges[:6]:
        beyond = nx.single_source_shortest_path_length(nx.restricted_view(g, [v], []), x)
        assert forest.toward(v, x) == len(beyond)
        assert forest.ball(3)[v, x] == sum(d < 3 for d in beyond.values())
        assert forest.path(v, max(beyond)) == nx.shortest_path(g, v, max(beyond))


def test_the_enumerations_are_complete():
    assert len(list(all_trees(11))) == 436
    assert len(list(all_forests(7))) == 1 + sum(nx.is_forest(to_networkx(g)) for g in atlas()[1:])


def test_forests_bridges_and_articulation_points():
    for seed, plain in enumerate(atlas()[1:53]):
        graph = families.weighted(plain, Random(seed), bound=1)
        g = to_networkx(graph)
        g.add_weighted_edges_from(graph.weighted_edges())
        best, bridges = nx.minimum_spanning_tree(g), {tuple(sorted(e)) for e in nx.bridges(g)}
        for edges in subsets(graph.edges):
            part = g.edge_subgraph(edges)
            spans = len(edges) == len(best.edges) and (not edges or nx.is_forest(part))
            least = spans and part.size("weight") == best.size("weight")
            assert (faults.spanning_forest_fault(graph, list(edges)) is None) == spans
            assert (faults.minimum_forest_fault(graph, list(edges)) is None) == least
            assert (faults.bridges_fault(graph, list(edges)) is None) == (edges == bridges)
        for chosen in subsets(graph.vertices):
            right = chosen == set(nx.articulation_points(g))
            assert (faults.articulation_points_fault(graph, list(chosen)) is None) == right
