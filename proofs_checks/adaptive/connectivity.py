"""Connectivity, spanning forests and 2-edge connectivity (sections 6, 7 and 9)."""

from collections.abc import Iterator
from itertools import product
from random import Random

from mpcheck.fuzz.adaptive import workloads as runs_of
from mpcheck.fuzz.adaptive.workloads import FOR_BLOCKS, IN_PHASES, PHASES_ONLY
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs, all_labellings
from mpcheck.fuzz.synthesis.hidden_bridges import HIDDEN_BRIDGES
from mpcheck.invariants.adaptive import phases, trees
from mpcheck.invariants.answers import general_answers as answers
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.proofs_checks.adaptive import costs
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, in_each
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case


@exhaustive(quick=6, thorough=7)
def connectivity_of_every_graph(bound: int) -> Iterator[bool]:
    """Every graph of up to {} vertices, with two seeds."""
    cases = (
        Case(runs_of.CONNECTIVITY, g, seed=seed) for g in all_graphs(bound) for seed in range(2)
    )
    return in_each(cases, phases.contractions_do_not_overlap, runs.labels_components)


@exhaustive(quick=4, thorough=5)
def forest_of_every_weighting(bound: int) -> Iterator[bool]:
    """Every graph of up to {} vertices and 8 edges, with each weight −2 or 1."""
    weighted = (
        Graph(graph.vertices, graph.edges, weights)
        for graph in all_graphs(bound)
        if len(graph.edges) <= 8
        for weights in product((-2, 1), repeat=len(graph.edges))
    )
    cases = (Case(runs_of.MSF, graph, seed=seed) for seed, graph in enumerate(weighted))
    return in_each(cases, answers.is_minimum_forest, phases.commits_only_minimum_edges)


@exhaustive(quick=4, thorough=5)
def blocks_of_every_labelling(bound: int) -> Iterator[bool]:
    """Every graph of up to {} vertices with every order of ids, which varies the tree and its
    root, and every graph with one vertex more.
    """
    graphs = [*all_labellings(all_graphs(bound)), *all_graphs(bound + 1)]
    return in_each(
        (Case(runs_of.BRIDGES, g) for g in graphs), answers.are_bridges, trees.labels_are_blocks
    )


@rate_at_most(1 / 600)
def searches_overrun(random: Random) -> list[bool]:
    """In a run of Algorithm 7 on 100 cliques of 6 in a row, a machine makes more than S queries."""
    case = Case(runs_of.CONNECTIVITY, families.clique_chain([6] * 100), PHASES_ONLY)
    return costs.overruns(case, 10, random)


@rate_at_most(1 / 60)
def dense_searches_overrun(random: Random) -> list[bool]:
    """In a run of Algorithm 7 on K60, a machine makes more than S queries."""
    return costs.overruns(Case(runs_of.CONNECTIVITY, families.clique(60)), 70, random)


@rate_at_most(1 / 60)
def trees_overrun(random: Random) -> list[bool]:
    """In a run of Algorithm 9 on K60, a machine makes more than S queries."""
    return costs.overruns(Case(runs_of.MSF, families.clique(60)), 30, random)


CONNECTIVITY_SERIES = costs.series(runs_of.CONNECTIVITY, "path", "random", worked="phases")
_START = costs.series(runs_of.CONNECTIVITY, "path", profile="paper", worked="sparse_steps")
_FORESTS = costs.series(runs_of.MSF, "cycle", "random", worked="phases")
_BLOCKS = costs.series(runs_of.TWO_EDGE, "random")

CLAIMS = [
    claim(
        "adaptive/algorithm-7",
        "Searching for d vertices and contracting to leaders, until no edge is left, labels the "
        "components.",
        connectivity_of_every_graph,
        runtime(
            IN_PHASES,
            phases.contractions_do_not_overlap,
            cc_shrinking.keeps_components,
            cc_shrinking.composes,
        ),
    ),
    claim(
        "adaptive/lemma-6.1",
        "One round gives each vertex d neighbours, or its whole component, with O(n·d²) queries in "
        "all and, with high probability, O(n^ε) on a machine.",
        runtime(IN_PHASES, phases.searches_find_their_budget, *costs.WITHIN_CAPS),
        searches_overrun,
        dense_searches_overrun,
    ),
    claim(
        "adaptive/lemma-6.2",
        "In O(log log n) rounds and linear space, a graph is shrunk to O(n / log² n) vertices with "
        "an edge, keeping its components and adding no edge.",
        runtime(IN_PHASES, phases.sparse_start_shrinks, cc_shrinking.keeps_components),
        costs.log_log_rounds(2000, _START),
        costs.linear_space(40, _START),
    ),
    claim(
        "adaptive/theorem-3",
        "With n·d² ≤ T in every phase, Algorithm 7 takes O(log log_(T/n) n + 1/ε) rounds and O(T) "
        "space.",
        runtime(IN_PHASES, runs.labels_components, phases.squared_budgets, *costs.WITHIN_CAPS),
        costs.log_log_rounds(1500, CONNECTIVITY_SERIES),
        costs.linear_space(60, CONNECTIVITY_SERIES),
        costs.machine_queries(CONNECTIVITY_SERIES),
    ),
    claim(
        "adaptive/algorithm-9",
        "Growing a tree of d vertices by Prim's rule and contracting to leaders, until no edge is "
        "left, commits a minimum spanning forest.",
        forest_of_every_weighting,
    ),
    claim(
        "adaptive/lemma-7.1",
        "Every committed edge lies in the minimum spanning forest, and all of them are found.",
        runtime(IN_PHASES, phases.commits_only_minimum_edges, answers.is_minimum_forest),
    ),
    claim(
        "adaptive/theorem-4",
        "Algorithm 9 takes O(log log_(T/n) n + 1/ε) rounds and O(T) space.",
        costs.log_log_rounds(1500, _FORESTS),
        costs.linear_space(60, _FORESTS),
        costs.machine_queries(_FORESTS),
        trees_overrun,
        runtime(IN_PHASES, phases.squared_budgets, *costs.WITHIN_CAPS),
    ),
    claim(
        "adaptive/corollary-7.2",
        "Any distinct weights give a spanning forest, at the cost of Theorem 4.",
        runtime(IN_PHASES, answers.is_spanning_forest, *costs.WITHIN_CAPS),
    ),
    claim(
        "adaptive/algorithm-12",
        "Without the critical tree edges and the back edges, each component and its head are a "
        "biconnected component.",
        blocks_of_every_labelling,
        runtime([HIDDEN_BRIDGES], trees.labels_are_blocks, answers.are_bridges),
    ),
    claim(
        "adaptive/lemma-9.1",
        "The BC-labelling gives the biconnected components, bridges and articulation points, at "
        "the cost of Theorem 8.",
        runtime(
            FOR_BLOCKS,
            trees.labels_are_blocks,
            answers.are_bridges,
            answers.are_articulation_points,
            *costs.WITHIN_CAPS,
        ),
    ),
    claim(
        "adaptive/theorem-8",
        "The 2-edge-connected components are found in O(log log_(T/n) n) rounds and O(T) space.",
        runtime(FOR_BLOCKS, answers.labels_two_edge_components, *costs.WITHIN_CAPS),
        costs.log_log_rounds(3500, _BLOCKS),
        costs.linear_space(60, _BLOCKS),
        costs.machine_queries(_BLOCKS),
    ),
]
