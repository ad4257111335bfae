"""Z3's inputs against brute force, and the ways in which a search must refuse to pass."""

import os
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest
from support import ROOT, to_networkx

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs, all_labellings, all_trees, subsets
from mpcheck.fuzz.synthesis import solving
from mpcheck.fuzz.synthesis.changed_pivots import LayeringPair, layering_pairs
from mpcheck.fuzz.synthesis.deep_peeling import DeepTree, deep_trees
from mpcheck.fuzz.synthesis.growing_budgets import GrowingState, growing_states
from mpcheck.fuzz.synthesis.hidden_bridges import HiddenBridge, hidden_bridges
from mpcheck.fuzz.synthesis.least_shrinking import expected_merges, least_shrinking
from mpcheck.fuzz.synthesis.search import SynthesisError, take
from mpcheck.fuzz.synthesis.shapes import small_graph_shape, tree_shape
from mpcheck.invariants.answers.layerings import layering_fault
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.proofs_checks.campaigns.campaign import Campaign, run_campaign
from mpcheck.proofs_checks.forest import layerings as claims
from mpcheck.proofs_checks.registry import select_claims
from mpcheck.proofs_checks.statements.evidence import Budget, Results, Status
from mpcheck.reference.forest import layerings, peeling
from mpcheck.reference.graphs.graph import Graph


def assert_same_shapes(synthesized, candidates):
    """Z3 gives each candidate that the reference confirms once, and nothing else."""
    expected = {each.shape() for each in candidates if each.is_confirmed()}
    assert expected
    assert sorted(each.shape() for each in synthesized) == sorted(expected)


def python(code, **environment):
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, env=os.environ | environment, text=True)


def test_shapes_ignore_names_and_nothing_else():
    for shape, graphs in (
        (tree_shape, list(all_trees(6))),
        (lambda graph: small_graph_shape(graph, [()] * 4), list(all_graphs(4))),
    ):
        assert len(set(map(shape, graphs))) == len(graphs)
        assert set(map(shape, all_labellings(graphs))) == set(map(shape, graphs))


@pytest.mark.parametrize(("layers", "bound", "least"), [(2, 7, 4), (3, 11, 10)])
def test_deep_trees_are_all_found_smallest_first(layers, bound, least):
    found = list(deep_trees(layers, bound))
    sizes = [len(each.tree.vertices) for each in found]
    assert sizes == sorted(sizes) and sizes[0] == least
    rooted = (
        families.renamed(tree, tree.vertices[turn:] + tree.vertices[:turn])
        for tree in all_trees(bound)
        for turn in tree.vertices
    )
    assert_same_shapes(found, (DeepTree(tree, layers) for tree in rooted))


def strict_layerings(tree):
    near = adjacency(tree.vertices, tree.edges)
    for choice in product(range(3), repeat=len(near)):
        layers = {v: layer for v, layer in enumerate(choice) if layer}
        if layering_fault(near, layers) is None:
            yield layers


def test_layering_pairs_are_all_found():
    candidates = (
        LayeringPair(tree, *pair)
        for tree in all_trees(4)
        for pair in combinations(strict_layerings(tree), 2)
    )
    assert_same_shapes(layering_pairs(4), candidates)


def test_growing_states_are_all_found():
    # Budgets go from 2 to 3, and in these graphs any leader is within two hops of every vertex.
    candidates = (
        GrowingState(graph, frozenset(leaders), 2, 1.6, 9 * len(leaders) - 4 * len(graph.vertices))
        for graph in all_graphs(5)
        if graph.edges and min(degree for _, degree in to_networkx(graph).degree) >= 2
        if nx.density(to_networkx(graph)) < 1
        for leaders in subsets(graph.vertices)
    )
    assert_same_shapes(growing_states(2, 1.6, 5), {c.shape(): c for c in candidates}.values())


def test_hidden_bridges_are_all_found():
    connected = (g for g in all_graphs(5) if g.edges and nx.is_connected(to_networkx(g)))
    mixed = (g for g in connected if 0 < len([*nx.bridges(to_networkx(g))]) < len(g.edges))

    def with_its_tree(graph):
        ranked = nx.Graph((u, v, {"weight": rank}) for rank, (u, v) in enumerate(graph.edges))
        return HiddenBridge(graph, Graph.of(nx.minimum_spanning_tree(ranked).edges))

    one_of_each = {each.shape(): each for each in map(with_its_tree, all_labellings(mixed))}
    assert_same_shapes(hidden_bridges(5), one_of_each.values())


def test_no_graph_shrinks_less_than_the_tree_that_z3_finds():
    graphs = [g for g in all_graphs(4) if len({v for edge in g.edges for v in edge}) == 4]
    least = min(map(expected_merges, all_labellings(graphs)))
    assert least == least_shrinking(4, hubs=0).expected_merges == Fraction(16, 27)


def test_least_shrinking_is_the_optimum_for_each_number_of_hubs():
    best = {}
    for parents in product(*map(range, range(1, 7))):
        if list(parents) == sorted(parents):
            hubs = sum(parents.count(v) > 1 for v in range(7))
            merges = expected_merges(Graph.of(enumerate(parents, 1)))
            best[hubs] = min(merges, best.get(hubs, merges))
    assert {hubs: least_shrinking(7, hubs).expected_merges for hubs in range(4)} == best
    assert least_shrinking(7, hubs=4) is None


def test_a_wrong_prediction_is_not_confirmed():
    state, tree = next(growing_states(2, 1.6, 4)), least_shrinking(5, hubs=1)
    bridge = next(hidden_bridges(4))
    assert not replace(state, growth=state.growth + 1).is_confirmed()
    assert not replace(tree, expected_merges=tree.expected_merges / 2).is_confirmed()
    assert not replace(bridge, tree=families.path(4)).is_confirmed()


def test_a_solution_that_the_reference_rejects_is_an_error(monkeypatch):
    monkeypatch.setattr(DeepTree, "is_confirmed", lambda _: False)
    with pytest.raises(SynthesisError, match="does not confirm"):
        next(deep_trees(2, 4))


def test_too_few_solutions_are_an_error():
    with pytest.raises(SynthesisError, match="only 1 of 2"):
        take(2, deep_trees(2, 4))


def test_a_search_that_runs_out_is_never_a_pass(monkeypatch):
    monkeypatch.setattr(solving, "RESOURCE_LIMIT", 1)
    with pytest.raises(SynthesisError, match="resource limit"):
        least_shrinking(8, hubs=1)
    (claim,) = select_claims(["forest/claim-3.4"])
    alone = replace(claim, checks=(claims.changed_pivots_have_sources,))
    assert run_campaign([alone], Campaign()).claims[0].verdict == "unknown"


def test_a_mutant_gets_the_same_inputs():
    with peeling.next_layer.replaced_by(lambda rest: set(rest.inside)):
        mutated = list(deep_trees(2, 6))
    assert mutated == list(deep_trees(2, 6))


@pytest.mark.parametrize(
    "check", [claims.changed_pivots_stay_strict, claims.changed_pivots_have_sources]
)
def test_the_layering_pairs_catch_max_for_min(check):
    (job,) = check.jobs(Budget.QUICK)
    with layerings.minimum.replaced_by(lambda rows: rows.greatest()):
        results = Results({job.key: job.run(0)})
    assert check.judge(Budget.QUICK, results).status is Status.VIOLATED


SEARCHES = [
    lambda: list(deep_trees(2, 6)),
    lambda: list(layering_pairs(4)),
    lambda: take(12, growing_states(2, 1.6, 5)),
    lambda: take(6, hidden_bridges(5)),
    lambda: least_shrinking(8, hubs=2),
]


def test_the_inputs_depend_on_neither_the_process_nor_what_ran_before():
    code = f"import runpy\nfor s in runpy.run_path({__file__!r})['SEARCHES'][::-1]: print(s())"
    backwards = python(code, PYTHONHASHSEED="7", PYTHONPATH=str(ROOT / "tests"))
    assert backwards.splitlines()[::-1] == [str(search()) for search in SEARCHES]


def test_the_light_generators_do_not_load_z3():
    code = "import sys, mpcheck.fuzz.graphs.families, mpcheck.fuzz.search.shrinking"
    assert python(f"{code}; print('z3' in sys.modules)") == "False\n"
