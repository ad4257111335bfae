"""Connectivity of general graphs in optimal space (section 4)."""

import math
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs
from mpcheck.fuzz.optimal_space.workloads import CONNECTIVITY, DEEP, ON_GRAPHS
from mpcheck.invariants.answers import truth
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.optimal_space import calls, general
from mpcheck.invariants.optimal_space.plans import steps_are_accounted
from mpcheck.proofs_checks.adaptive import costs
from mpcheck.proofs_checks.adaptive import schedules as adaptive_schedules
from mpcheck.proofs_checks.adaptive.arguments import (
    in_phases,
)
from mpcheck.proofs_checks.adaptive.connectivity import CONNECTIVITY_SERIES
from mpcheck.proofs_checks.adaptive.trials import (
    SCALED,
    runs_overrun,
    trials,
)
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, in_each
from mpcheck.proofs_checks.methods.flatness import flat_words
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.scaling import Sample, Scaling, Series
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.optimal_space import schedules
from mpcheck.proofs_checks.optimal_space.proofs import arithmetic
from mpcheck.proofs_checks.optimal_space.shrinking import expected_searches
from mpcheck.proofs_checks.optimal_space.trade_off import space_by_k
from mpcheck.proofs_checks.statements.arguments import Argument
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.optimal_space.general import components, has_room, reach_exponent
from mpcheck.reference.optimal_space.general_shrinking import rooted_connectivity
from mpcheck.reference.optimal_space.parameters import OptimalSpaceParameters
from mpcheck.reference.runs.cases import Case

_TIGHT = {**DEEP, "space_factor": 1, "total_factor": 1000}


@exhaustive(quick=6, thorough=7)
def every_graph(bound: int) -> Iterator[bool]:
    """Every graph of up to {} vertices, with so little space that it has to recurse."""
    cases = (Case(CONNECTIVITY, g, _TIGHT, seed=seed) for seed, g in enumerate(all_graphs(bound)))
    return in_each(cases, general.super_edges_lead_down, runs.labels_components)


def _roots_at_once(parents: Map, run: Run) -> Map:
    parent = dict(parents.peek())

    def root(v: int) -> int:
        return root(parent[v]) if v in parent else v

    return Map(run.model.load([(v, root(v)) for v in parent]))


def _most_two_levels_down(graph: StoredGraph, run: Run) -> int:
    """The vertices of those calls. What draws no coin that matters is done outside the model."""
    call, sizes = components.current, [0]

    def cut_short(
        graph: StoredGraph, depth: int, parameters: OptimalSpaceParameters, run: Run
    ) -> Map:
        edges = graph.edges.peek()
        ends = {v for edge in edges for v in edge}
        if depth < 2 and not has_room(len(ends), parameters, run):
            return call(graph, depth, parameters, run)
        sizes.append(len(ends) if depth == 2 else 0)
        return Map(run.model.load(list(truth.components(ends, edges).items())))

    with components.replaced_by(cut_short), rooted_connectivity.replaced_by(_roots_at_once):
        components(graph, 0, _TWO_LEVELS, run)
    return max(sizes)


_TWO_LEVELS = replace(SCALED, base_exponent=1, space_factor=3)


@rate_at_most(1 / 5)
def space_grows_too_slowly(random: Random) -> list[bool]:
    """On 80 vertices and 160 edges, with x = T/n = 9, a call two levels down has less than x²
    words for each vertex.
    """
    graph = families.random_graph(80, 160, random)
    return [81 * n > 720 for n in trials(_most_two_levels_down, graph, 170, random, _TWO_LEVELS)]


@rate_at_most(1 / 100)
def a_machine_overruns(random: Random) -> list[bool]:
    """In a run of Algorithm 2 on 100 vertices and 200 edges, a machine makes over S queries."""
    return runs_overrun(Case(CONNECTIVITY, families.random_graph(100, 200, random)), 30, random)


def _two_levels(x: int, _: Random) -> Sample:
    """log f(f(x)) for the reference's f, against the log of the next level's 2^x."""
    return {"n": x, "ratio": x / reach_exponent(math.pow(2, reach_exponent(x)))}


def _one_level(x: int, _: Random) -> Sample:
    return {"n": x, "ratio": x / math.sqrt(x)}


_XS = (400, 4000, 40_000, 400_000)

_LINEAR = costs.series(CONNECTIVITY, "random", "path", worked="recursive_calls")

_RECURSION = Argument(
    [
        runtime(
            ON_GRAPHS,
            calls.parts_are_sparser,
            calls.reach_grows,
            general.super_edges_lead_down,
            calls.recursion_ends_on_time,
        ),
        expected_searches,
    ],
    [schedules.GENERAL, *schedules.GENERAL_BY_K],
    [CodeProof(arithmetic.calls_turn_space_into_space), CodeProof(arithmetic.calls_are_few)],
    [runtime(ON_GRAPHS, steps_are_accounted)],
    "that two levels gain a whole logarithm, which is Observation 4.7 and Lemma 4.8, and that the "
    "base case takes O(1) rounds, which is Theorem 4.1.",
)

CLAIMS = [
    claim(
        "optimal-space/algorithm-2",
        "Labelling a sample of the edges, contracting by it and labelling the rest, each after "
        "ShrinkGeneral, labels the components.",
        every_graph,
        runtime(ON_GRAPHS, general.recursion_ends),
    ),
    cost_theorem(
        "optimal-space/theorem-1.2",
        "Components are labelled in 2^O(k) rounds and O(m + n log^(k) n) space on average: for "
        "k = log* n, in linear space.",
        _RECURSION,
        runtime(ON_GRAPHS, runs.labels_components, *costs.WITHIN_CAPS),
        flat_words(_LINEAR),
        costs.linear_space(120, _LINEAR),
        space_by_k(120, CONNECTIVITY, "random", "recursive_calls"),
        costs.machine_queries(_LINEAR),
        a_machine_overruns,
    ),
    cost_theorem(
        "optimal-space/theorem-4.1",
        "Algorithm 7 of `adaptive` takes O(log log_(T/n) n) rounds and O(T) space.",
        in_phases(adaptive_schedules.CONNECTIVITY),
        costs.linear_space(60, CONNECTIVITY_SERIES),
        costs.machine_queries(CONNECTIVITY_SERIES),
        runtime(ON_GRAPHS, *costs.WITHIN_CAPS),
    ),
    claim(
        "optimal-space/lemma-4.5",
        "Algorithm 2 gives a labelling of the components, since every step is CC-shrinking.",
        runtime(
            ON_GRAPHS, runs.labels_components, cc_shrinking.keeps_components, cc_shrinking.composes
        ),
    ),
    cost_theorem(
        "optimal-space/lemma-4.6",
        "Algorithm 2 makes 2^O(k) recursive calls on average.",
        _RECURSION,
    ),
    claim(
        "optimal-space/observation-4.7",
        "With f(x) = 2^√x, f(f(x)) outgrows 2^x. Here n stands for x.",
        Scaling(
            "ratio",
            "10/√x, for x / log f(f(x))",
            lambda x: 10 / math.sqrt(x["n"]),
            [Series("two-levels", _two_levels, _XS, _XS)],
            Series("one-level", _one_level, _XS, _XS),
        ),
    ),
    claim(
        "optimal-space/lemma-4.8",
        "With probability 4/5, every call two levels down has far more space for each vertex.",
        space_grows_too_slowly,
        runtime(ON_GRAPHS, calls.parts_are_sparser, calls.reach_grows),
    ),
    claim(
        "optimal-space/lemma-4.9",
        "A call takes O(1) rounds, without its recursive calls.",
        runtime(ON_GRAPHS, steps_are_accounted, calls.recursion_ends_on_time),
    ),
    claim(
        "optimal-space/lemma-4.10",
        "Algorithm 2 uses O(T) total space.",
        runtime(ON_GRAPHS, *costs.WITHIN_CAPS),
    ),
]
