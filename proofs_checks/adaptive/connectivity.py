"""Connectivity, spanning forests and 2-edge connectivity (sections 6, 7 and 9)."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from random import Random

from mpcheck.fuzz.adaptive import workloads as runs_of
from mpcheck.fuzz.adaptive.workloads import FOR_BLOCKS, IN_PHASES
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs, all_labellings
from mpcheck.fuzz.synthesis.hidden_bridges import HIDDEN_BRIDGES
from mpcheck.invariants.adaptive import budgets, phases, trees
from mpcheck.invariants.adaptive.plans import steps_are_accounted
from mpcheck.invariants.answers import general_answers as answers
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.log_diameter import vertex_shrinking
from mpcheck.proofs_checks.adaptive import costs, schedules
from mpcheck.proofs_checks.adaptive.arguments import (
    in_phases,
)
from mpcheck.proofs_checks.adaptive.proofs import arithmetic
from mpcheck.proofs_checks.adaptive.trials import (
    SCALED,
    overruns,
    trials,
)
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, in_each
from mpcheck.proofs_checks.methods.flatness import flat_words
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.statements.arguments import Argument
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.adaptive.connectivity import increase_degrees
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.phases import next_budget
from mpcheck.reference.adaptive.spanning_forest import grow_trees
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.graphs.weighted import rank_edges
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


_UNCAPPED = replace(SCALED, budget_factor=100, space_factor=100)
"""Only the size of a machine limits d."""


def _search(graph: StoredGraph, run: Run) -> None:
    increase_degrees(graph, int(next_budget(None, run.n, run)), run)


def _grow(graph: StoredGraph, run: Run) -> None:
    edges = rank_edges(graph.edges.table.map(lambda u, v: (u, v, 1)))
    grow_trees(graph.vertices, edges, int(next_budget(None, run.n, run)), run)


@rate_at_most(1 / 100)
def searches_overrun(random: Random) -> list[bool]:
    """At the largest d, in the searches of 25 cliques of 4 in a row, a machine makes more than S
    queries.
    """
    return list(trials(overruns(_search), families.clique_chain([4] * 25), 100, random, _UNCAPPED))


@rate_at_most(1 / 30)
def dense_searches_overrun(random: Random) -> list[bool]:
    """So it does in the searches of K30."""
    return list(trials(overruns(_search), families.clique(30), 150, random, _UNCAPPED))


@rate_at_most(1 / 30)
def trees_overrun(random: Random) -> list[bool]:
    """At the largest d, as the trees grow in K30, a machine makes more than S queries."""
    return list(trials(overruns(_grow), families.clique(30), 80, random, _UNCAPPED))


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
        runtime(
            IN_PHASES, phases.searches_find_their_budget, steps_are_accounted, *costs.WITHIN_CAPS
        ),
        searches_overrun,
        dense_searches_overrun,
    ),
    cost_theorem(
        "adaptive/lemma-6.2",
        "In O(log log n) rounds and linear space, a graph is shrunk to O(n / log² n) vertices with "
        "an edge, keeping its components and adding no edge.",
        Argument(
            [
                runtime(
                    IN_PHASES,
                    vertex_shrinking.merges_stars_and_isolated_arcs,
                    budgets.start_ends_on_time,
                )
            ],
            [schedules.SPARSE_START],
            [CodeProof(arithmetic.sparse_start_is_short)],
            [runtime(IN_PHASES, steps_are_accounted)],
            "the share that a step merges, which is Lemma 4.1 of `log-diameter`.",
        ),
        runtime(IN_PHASES, phases.sparse_start_shrinks, cc_shrinking.keeps_components),
        flat_words(_START),
        costs.linear_space(40, _START),
    ),
    cost_theorem(
        "adaptive/theorem-3",
        "With n·d² ≤ T in every phase, Algorithm 7 takes O(log log_(T/n) n + 1/ε) rounds and O(T) "
        "space.",
        in_phases(schedules.CONNECTIVITY),
        runtime(IN_PHASES, runs.labels_components, phases.squared_budgets, *costs.WITHIN_CAPS),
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
    cost_theorem(
        "adaptive/theorem-4",
        "Algorithm 9 takes O(log log_(T/n) n + 1/ε) rounds and O(T) space.",
        in_phases(schedules.MSF),
        costs.linear_space(60, _FORESTS),
        costs.machine_queries(_FORESTS),
        trees_overrun,
        runtime(IN_PHASES, phases.squared_budgets, *costs.WITHIN_CAPS),
    ),
    cost_theorem(
        "adaptive/corollary-7.2",
        "Any distinct weights give a spanning forest, at the cost of Theorem 4.",
        in_phases(schedules.SPANNING),
        runtime(IN_PHASES, answers.is_spanning_forest, *costs.WITHIN_CAPS),
    ),
    claim(
        "adaptive/algorithm-12",
        "Without the critical tree edges and the back edges, each component and its head are a "
        "biconnected component.",
        blocks_of_every_labelling,
        runtime([HIDDEN_BRIDGES], trees.labels_are_blocks, answers.are_bridges),
    ),
    cost_theorem(
        "adaptive/lemma-9.1",
        "The BC-labelling gives the biconnected components, bridges and articulation points, at "
        "the cost of Theorem 8.",
        in_phases(schedules.BRIDGES, schedules.POINTS, within=FOR_BLOCKS),
        runtime(
            FOR_BLOCKS,
            trees.labels_are_blocks,
            answers.are_bridges,
            answers.are_articulation_points,
            *costs.WITHIN_CAPS,
        ),
    ),
    cost_theorem(
        "adaptive/theorem-8",
        "The 2-edge-connected components are found in O(log log_(T/n) n) rounds and O(T) space.",
        in_phases(schedules.TWO_EDGE, within=FOR_BLOCKS),
        runtime(FOR_BLOCKS, answers.labels_two_edge_components, *costs.WITHIN_CAPS),
        costs.linear_space(60, _BLOCKS),
        costs.machine_queries(_BLOCKS),
    ),
]
