"""ShrinkGeneral (Lemma 4.2, and Claims 4.11 and 4.12)."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import permutations
from operator import gt
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs
from mpcheck.fuzz.optimal_space.workloads import ON_GRAPHS
from mpcheck.invariants.answers.truth import adjacency, components
from mpcheck.invariants.common import cc_shrinking
from mpcheck.invariants.optimal_space import general
from mpcheck.invariants.optimal_space.plans import steps_are_accounted
from mpcheck.invariants.watching.invariant import at_most, require
from mpcheck.proofs_checks.adaptive import costs
from mpcheck.proofs_checks.adaptive.arguments import (
    SHRINK,
    in_constant_rounds,
)
from mpcheck.proofs_checks.adaptive.trials import (
    SCALED,
    lone_run,
    trials,
)
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.flatness import flat_words
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.scaling import Sample, Scaling, Series
from mpcheck.proofs_checks.methods.statistical import rate_at_most, rate_exactly
from mpcheck.proofs_checks.optimal_space import schedules
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.adaptive.connectivity import increase_degrees
from mpcheck.reference.adaptive.euler_tours import NumberedArcs
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import StoredGraph, nothing
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.optimal_space.events import GeneralShrunk
from mpcheck.reference.optimal_space.general_shrinking import (
    expand_to_degree_three,
    rooted_connectivity,
    shrink_general,
    super_edges,
)
from mpcheck.reference.runs.events import Event

_ROOMY = replace(SCALED, machine_factor=1000, total_factor=1000)
"""A machine has room for every t that is tried."""


@exhaustive(quick=5, thorough=6)
def expected_searches(bound: int) -> Iterator[bool]:
    """Every connected graph of degree at most 3 on up to {} vertices, under every order of ranks,
    for t from 2 to its size. A vertex is a root with probability exactly 1/t, and reads at most
    5·H_t pairs on average.
    """
    for graph in all_graphs(bound):
        n, near = len(graph.vertices), adjacency(graph.vertices, graph.edges)
        if (
            len(set(components(near, graph.edges).values())) != 1
            or max(map(len, near.values())) > 3
        ):
            continue
        orders = list(permutations(range(n)))
        copies = families.disjoint_union([graph] * len(orders))
        for t in range(2, n + 1):
            run = lone_run(copies, Random(0), _ROOMY)
            ranks = Map(run.model.load(list(enumerate(r for order in orders for r in order))))
            parents = super_edges(StoredGraph.load(run.model, copies), ranks, t, run).peek()
            moving = Counter(v % n for v, _ in parents)
            for v in range(n):
                chance = 1 - Fraction(moving[v], len(orders))
                require(chance * t == 1, f"with t = {t}, a vertex is a root with chance {chance}")
            reads = (run.model.cost().queries - len(parents)) / len(copies.vertices)
            at_most(
                reads, 5 * sum(1 / i for i in range(1, t + 1)), f"with t = {t}, the mean of reads"
            )
            yield True


def _are_roots(part: Graph, t: int, runs: int, random: Random) -> list[bool]:
    """Of one vertex of G₃ in each of 40 copies of `part`. Their ranks are independent."""
    graph, outcomes = families.disjoint_union([part] * 40), list[bool]()
    for _ in range(runs):
        heard: list[Event] = []
        run = lone_run(graph, random, _ROOMY, heard.append)
        shrink_general(StoredGraph.load(run.model, graph), t, nothing, run)
        step = next(event for event in heard if isinstance(event, GeneralShrunk))
        vertices, parent = sorted(step.expanded.vertices), dict(step.parents)
        outcomes += (v not in parent for (v,) in vertices[:: len(vertices) // 40])
    return outcomes


@rate_exactly(1 / 8)
def vertex_is_a_root(random: Random) -> list[bool]:
    """With t = 8, a vertex of a cycle of 10 is a root: 1/t."""
    return _are_roots(families.cycle(10), 8, 20, random)


@rate_exactly(1 / 5)
def vertex_of_a_ring_is_a_root(random: Random) -> list[bool]:
    """With t = 5, a vertex of the ring that stands for a hub is a root: 1/t."""
    return _are_roots(families.star(5), 5, 10, random)


def _search_reads(graph: StoredGraph, run: Run) -> int:
    parents = super_edges(graph, graph.vertices.to(run.context.fresh_draw("rank")), 8, run)
    return run.model.cost().queries - parents.count()


@rate_at_most(1 / 400)
def searches_cost_otherwise(random: Random) -> list[bool]:
    """With t = 8, on 40 cycles of 10, the reads miss their mean of O(n log t) by over a fifth."""
    # The i-th other vertex is looked at with probability 1/i. On a cycle, finding it takes 1 read
    # for i ≤ 2, and on average 3 after that: 2 or 3 in its finder's list, and the end of another.
    looks = [1 / i for i in range(1, 8)]
    mean = 400 * (sum(looks) + sum(looks[:2]) + 3 * sum(looks[2:]))
    graph = families.disjoint_union([families.cycle(10)] * 40)
    return [abs(reads / mean - 1) > 0.2 for reads in trials(_search_reads, graph, 50, random)]


def _shrunk(t: int, size: int, random: Random) -> Sample:
    graph, left = costs.FAMILIES["random"](size, random), []

    def label(shrunk: StoredGraph) -> Map:
        left.append(shrunk.without_isolated().vertices.count())
        return nothing(shrunk)

    def step(stored: StoredGraph, run: Run) -> None:
        shrink_general(stored.without_isolated(), t, label, run)

    sample = costs.step_sample(step, graph, lone_run(graph, random, _ROOMY))
    return {**sample, "t": t, "vertices_left": left[0]}


def _never_stopping(size: int, random: Random) -> Sample:
    """Every search takes all of its t vertices, and nothing is contracted."""

    def step(stored: StoredGraph, run: Run) -> None:
        increase_degrees(expand_to_degree_three(NumberedArcs.of(stored.edges)), 128, run)

    graph = costs.FAMILIES["random"](size, random)
    sample = costs.step_sample(step, graph, lone_run(graph, random, _ROOMY))
    return {**sample, "t": 128, "vertices_left": size}


_BY_T = [
    Series(
        f"shrink_general(t={t}) on random",
        partial(_shrunk, t),
        (400,),
        (200, 2000) if t > 8 else costs.SIZES[1],
    )
    for t in (2, 8, 64)
]
_NEVER_STOPPING = Series("searches-that-never-stop", _never_stopping, (50,), (200,))


def _m_log_t(cost: str, constant: int) -> Scaling:
    return Scaling(
        cost,
        f"{constant} m (1 + log t)",
        lambda x: constant * x["m"] * (1 + math.log2(x["t"])),
        _BY_T,
        _NEVER_STOPPING,
    )


def _shrink_general(graph: StoredGraph, run: Run) -> None:
    shrink_general(graph.without_isolated(), 8, nothing, run)


def _rooted_connectivity(tree: StoredGraph, run: Run) -> None:
    """Each vertex points to its least lower neighbour."""
    rooted_connectivity(tree.edges.arcs().keep(gt).least(), run)


_SHRINKING = costs.step_series(_shrink_general, "random")
_ROOTING = costs.step_series(_rooted_connectivity, "tree")

CLAIMS = [
    cost_theorem(
        "optimal-space/lemma-4.2",
        "For any t up to √S, ShrinkGeneral keeps the components, and leaves O(m) edges and, on "
        "average, O(m/t) vertices that have one. It takes O(1) rounds and, on average, O(m log t) "
        "space.",
        in_constant_rounds(
            ON_GRAPHS, SHRINK, schedules.ROOTED_FOREST, _SHRINKING, steps_are_accounted
        ),
        runtime(
            ON_GRAPHS,
            general.expansion_has_degree_three,
            general.super_edges_lead_down,
            cc_shrinking.keeps_components,
        ),
        expected_searches,
        vertex_is_a_root,
        vertex_of_a_ring_is_a_root,
        Scaling("vertices_left", "4m/t", lambda x: 4 * x["m"] / x["t"], _BY_T, _NEVER_STOPPING),
        _m_log_t("words", 50),
        _m_log_t("queries", 16),
        flat_words(_SHRINKING),
    ),
    claim(
        "optimal-space/claim-4.11",
        "The searches of ShrinkGeneral make O(m log t) queries on average.",
        expected_searches,
        searches_cost_otherwise,
    ),
    cost_theorem(
        "optimal-space/claim-4.12",
        "A rooted forest is labelled by its roots, in O(1) rounds and linear space.",
        in_constant_rounds(
            ON_GRAPHS, SHRINK, schedules.ROOTED_FOREST, _ROOTING, steps_are_accounted
        ),
        runtime(ON_GRAPHS, general.trees_find_their_roots, *costs.WITHIN_CAPS),
        flat_words(_ROOTING),
        costs.linear_space(60, _ROOTING),
    ),
]
