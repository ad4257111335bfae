"""The maximal independent set (section 5)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations
from random import Random

from mpcheck.fuzz.adaptive.workloads import FOR_MIS, MIS
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs, all_labellings
from mpcheck.invariants.adaptive import mis
from mpcheck.invariants.adaptive.plans import steps_are_accounted
from mpcheck.invariants.answers.truth import Adjacency, adjacency
from mpcheck.invariants.common import runs
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.adaptive import costs, schedules
from mpcheck.proofs_checks.adaptive.proofs import arithmetic
from mpcheck.proofs_checks.adaptive.trials import (
    overruns,
    trials,
)
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, in_each, on_each
from mpcheck.proofs_checks.methods.flatness import flat_words
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.statements.arguments import Argument
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.adaptive.mis import Ranked, maximal_independent_set, truncated_query
from mpcheck.reference.adaptive.parameters import PROFILES
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case


def _in_order(graph: Graph, capacity: int) -> Case:
    return Case(MIS, graph, {"order": "by-id", "capacity": capacity})


@exhaustive(quick=4, thorough=5)
def every_order(bound: int) -> Iterator[bool]:
    """Every graph of up to {} vertices, in every order, with capacities 1 to 4."""
    cases = (_in_order(g, c) for g in all_labellings(all_graphs(bound)) for c in range(1, 5))
    return in_each(cases, mis.queries_follow_algorithm, mis.settles_the_first_mis, runs.is_mis)


def _total_calls(near: Adjacency, order: tuple[int, ...]) -> int:
    """With no limit, each call of the reference's query settles one vertex."""
    ranked = {v: sorted((order[u], u) for u in near[v]) for v in near}

    def neighbour(v: int, index: int) -> Ranked | None:
        return ranked[v][index] if index < len(ranked[v]) else None

    return sum(len(truncated_query((order[v], v), 10**9, neighbour)) for v in near)


@exhaustive(quick=5, thorough=6)
def expected_calls(bound: int) -> Iterator[bool]:
    """Every graph of up to {} vertices, with the exact mean over all permutations."""

    def holds(graph: Graph) -> bool:
        near = adjacency(graph.vertices, graph.edges)
        totals = [_total_calls(near, order) for order in permutations(graph.vertices)]
        mean = Fraction(sum(totals), len(totals))
        require(mean <= graph.size, f"the mean number of calls is {mean}, above n + m")
        return bool(graph.edges)

    return on_each(all_graphs(bound), holds)


@rate_at_most(1 / 100)
def queries_overrun(random: Random) -> list[bool]:
    """With capacity n^ε, on 150 vertices and 750 edges, a machine makes more than S queries."""
    graph = families.random_graph(150, 750, random)
    return list(trials(overruns(maximal_independent_set), graph, 40, random, PROFILES["paper"]))


_SERIES = [*costs.series(MIS, "random"), *costs.series(MIS, "cycle", profile="paper")]

CLAIMS = [
    claim(
        "adaptive/algorithm-5",
        "A truncated query settles vertices as the lexicographically first MIS does, within its "
        "capacity.",
        every_order,
        runtime(FOR_MIS, mis.queries_follow_algorithm),
    ),
    cost_theorem(
        "adaptive/theorem-2",
        "The lexicographically first MIS of a random order is found in O(1) rounds and linear "
        "space, except with a small constant probability, here 1/100.",
        Argument(
            [runtime(FOR_MIS, mis.queries_follow_algorithm, mis.cheap_vertices_settle)],
            [schedules.MIS],
            [CodeProof(arithmetic.queries_settle_soon)],
            [runtime(FOR_MIS, steps_are_accounted)],
            "Lemma 5.2 and Proposition 5.1 beyond the graphs that were run.",
        ),
        runtime(FOR_MIS, runs.is_mis, mis.settles_the_first_mis, *costs.WITHIN_CAPS),
        queries_overrun,
        flat_words(_SERIES),
        costs.linear_space(40, _SERIES),
        costs.machine_queries(_SERIES),
    ),
    claim(
        "adaptive/proposition-5.1",
        "Over a random permutation, the queries of all vertices make at most n + m calls on "
        "average.",
        expected_calls,
    ),
    claim(
        "adaptive/lemma-5.2",
        "Iteration i of Algorithm 4 settles every vertex whose full query makes at most c^(i/2) "
        "calls, where c is the capacity, n^ε in the paper.",
        runtime(FOR_MIS, mis.cheap_vertices_settle),
    ),
    claim(
        "adaptive/claim-5.3",
        "If a query of depth D stays open in iteration r, any D + 1 of its calls in a row include "
        "one that settles, with no further call, a vertex with q_π ≥ c^((r − 1)/2).",
        runtime(FOR_MIS, mis.long_queries_save_work),
    ),
]
