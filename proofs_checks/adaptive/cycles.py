"""Shrink, and the algorithms on cycles (sections 4 and 8)."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations
from random import Random

from mpcheck.fuzz.adaptive.workloads import ON_CYCLES, TWO_CYCLE
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.adaptive import cycles
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.adaptive import costs, schedules
from mpcheck.proofs_checks.adaptive.arguments import (
    SHRINK,
    in_constant_rounds,
)
from mpcheck.proofs_checks.adaptive.trials import (
    LoneStep,
    overruns,
    trials,
)
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.flatness import flat_words
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most, rate_exactly
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.adaptive.cycles import Marks, from_edges
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.shrink import (
    cycle_connectivity,
    few_cycles,
    search_cycle,
    search_cycles,
    shrink,
)
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.ampc import Ampc, Machine

_N = 300
_ONE_CYCLE = families.cycle(_N)
_MANY = families.disjoint_union(map(families.cycle, (200, 60, *[10] * 4)))


def _one_iteration(graph: StoredGraph, run: Run) -> set[int]:
    return {v for v, *_ in shrink(from_edges(graph.edges), 1, 1, run)[0].peek()}


@rate_at_most(1 / _N)
def shrinks_by_less_than_half(random: Random) -> list[bool]:
    """One iteration shrinks C300 by a factor below n^(ε/2) / 2."""
    return [len(left) > 2 * _N**0.75 for left in trials(_one_iteration, _ONE_CYCLE, 50, random)]


@rate_exactly(_N**-0.25)
def vertex_is_sampled(random: Random) -> list[bool]:
    """A vertex of C300 is sampled, at n^(−ε/2)."""
    samples = trials(_one_iteration, _ONE_CYCLE, 16, random)
    return [v in chosen for chosen in samples for v in range(_N)]


@rate_at_most(1 / _N)
def shrink_overruns(random: Random) -> list[bool]:
    """In Algorithm 2 on C300, some machine makes more than S queries."""
    step = overruns(lambda graph, run: few_cycles(from_edges(graph.edges), run))
    return list(trials(step, _ONE_CYCLE, 40, random))


@rate_at_most(1 / _N)
def search_overruns(random: Random) -> list[bool]:
    """In Algorithm 10 on 6 cycles with 300 vertices, some machine makes more than S queries."""
    step = overruns(lambda graph, run: cycle_connectivity(from_edges(graph.edges), run))
    return list(trials(step, _MANY, 30, random))


def longest_after_shrink(share: float) -> LoneStep[int]:
    def longest(graph: StoredGraph, run: Run) -> int:
        left, _ = shrink(from_edges(graph.edges), share, None, run)
        return max(cycles.lengths(left.peek()).values())

    return longest


@rate_at_most(1 / 10_000)
def a_cycle_stays_long(random: Random) -> list[bool]:
    """With n = 10,000, Shrink with δ = ε/2 leaves one of those cycles longer than 4·n^(ε/2)."""
    among_many = Graph.of(_MANY.edges, range(10_000))
    return [k > 4 * 10 for k in trials(longest_after_shrink(1 / 2), among_many, 30, random)]


def stored_cycle(ampc: Ampc, words: tuple[int, ...]) -> Marks:
    """The cycle 0, 1, 2, …, with a word at each vertex."""
    k = len(words)
    return ampc.store(
        ampc.load([(v, 2 * ((v - 1) % k) + 1, 2 * ((v + 1) % k), words[v]) for v in range(k)])
    )


def _search_reads(ranks: tuple[int, ...]) -> int:
    """Of vertex 0."""
    ampc = Ampc(10**4, 10**9)
    marks = stored_cycle(ampc, ranks)

    def search(machine: Machine, v: int) -> list[tuple[int]]:
        search_cycle(machine, marks, v, 2, ranks[v])
        return []

    ampc.round(ampc.load([(0,)]), search, queries_each=1)
    return ampc.cost().queries


@exhaustive(quick=6, thorough=8)
def expected_search(bound: int) -> Iterator[bool]:
    """Every permutation of a cycle of 2 to {} vertices: the mean is exactly H_k."""
    for k in range(2, bound + 1):
        reads = [_search_reads(ranks) for ranks in permutations(range(k))]
        harmonic = sum(Fraction(1, i) for i in range(1, k + 1))
        mean = Fraction(sum(reads), len(reads))
        require(mean == harmonic, f"on C{k}, a vertex makes {mean} queries on average")
        yield from (True for _ in reads)


@rate_at_most(1 / 300)
def a_cycle_costs_too_much(random: Random) -> list[bool]:
    """Step 3 of Algorithm 10 makes more than 2k ln k queries on a cycle of k = 300."""

    def queries(graph: StoredGraph, run: Run) -> int:
        search_cycles(from_edges(graph.edges), run)
        return run.model.cost().queries

    return [total > 2 * _N * math.log(_N) for total in trials(queries, _ONE_CYCLE, 50, random)]


_TWO_CYCLE = costs.series(TWO_CYCLE, "cycle", "two-cycles")

CLAIMS = [
    claim(
        "adaptive/lemma-4.1",
        "One iteration of Shrink shrinks a long cycle by a factor of at least n^(ε/2) / 2, with "
        "high probability.",
        shrinks_by_less_than_half,
        vertex_is_sampled,
    ),
    claim(
        "adaptive/lemma-4.2",
        "Shrink only contracts edges, and leaves every cycle with O(n^ε) vertices.",
        runtime(
            ON_CYCLES,
            cycles.cycles_contract_along_edges,
            cycles.samples_survive,
            cycles.cycles_end_short,
        ),
    ),
    claim(
        "adaptive/lemma-4.3",
        "In each round of Shrink, every machine makes O(n^ε) queries, with high probability.",
        shrink_overruns,
        runtime(ON_CYCLES, *costs.WITHIN_CAPS),
    ),
    cost_theorem(
        "adaptive/theorem-1",
        "One cycle is told from two in O(1/ε) rounds, with O(n) total space.",
        in_constant_rounds(ON_CYCLES, SHRINK, schedules.TWO_CYCLE, _TWO_CYCLE),
        flat_words(_TWO_CYCLE),
        costs.linear_space(40, _TWO_CYCLE),
        costs.machine_queries(_TWO_CYCLE),
        runtime(ON_CYCLES, runs.labels_components, *costs.WITHIN_CAPS),
    ),
    claim(
        "adaptive/algorithm-10",
        "Shrink, and then a search from each vertex for an earlier one, labels disjoint cycles.",
        runtime(
            ON_CYCLES, runs.labels_components, cc_shrinking.keeps_components, cc_shrinking.composes
        ),
    ),
    claim(
        "adaptive/corollary-8.1",
        "Shrink with δ = ε/2 leaves no cycle longer than O(n^(ε/2)), with high probability.",
        a_cycle_stays_long,
    ),
    claim(
        "adaptive/lemma-8.2",
        "On a cycle of k, a vertex makes H_k = O(log k) queries on average. The proof's H_k − 1 "
        "leaves out the one vertex that goes all the way round.",
        expected_search,
    ),
    claim(
        "adaptive/lemma-8.3",
        "The searches on a cycle of k make O(k log k) queries in all, with high probability.",
        a_cycle_costs_too_much,
    ),
    claim(
        "adaptive/lemma-8.4",
        "In Algorithm 10, every machine makes O(n^ε) queries, with high probability.",
        search_overruns,
    ),
]
