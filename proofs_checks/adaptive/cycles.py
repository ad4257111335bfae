"""The store, Shrink, and the algorithms on cycles (sections 2, 4 and 8)."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations
from random import Random

from mpcheck.fuzz.adaptive.workloads import CYCLES, ON_CYCLES, TWO_CYCLE
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.adaptive import cycles
from mpcheck.invariants.adaptive.suites import GUARD
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.adaptive import costs
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most, rate_exactly, reruns
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.adaptive.cycles import Marks
from mpcheck.reference.adaptive.events import CyclesSampled, CyclesShrunk
from mpcheck.reference.adaptive.shrink import search_cycle
from mpcheck.reference.models.ampc import Ampc, Machine, Queried
from mpcheck.reference.runs.cases import Case

_N = 1000
_ONE_CYCLE = Case(TWO_CYCLE, families.cycle(_N))
_MANY = Case(CYCLES, families.disjoint_union(map(families.cycle, (600, 200, *[10] * 20))))


@rate_at_most(1 / 4000)
def a_server_is_overloaded(random: Random) -> list[bool]:
    """On C4000, in a round of Shrink, some server answers more than S/2 queries: twice the plan."""
    heard = (
        events for _, events in reruns(Case(TWO_CYCLE, families.cycle(4000)), 6, random, GUARD)
    )
    firsts = (next(e for e in events if isinstance(e, Queried)) for events in heard)
    return [2 * max(first.server_loads) > first.cap for first in firsts]


def _first_iterations(random: Random, count: int) -> Iterator[CyclesSampled]:
    for _, heard in reruns(_ONE_CYCLE, count, random, GUARD):
        yield next(event for event in heard if isinstance(event, CyclesSampled))


@rate_at_most(1 / _N)
def shrinks_by_less_than_half(random: Random) -> list[bool]:
    """One iteration shrinks C1000 by a factor below n^(ε/2) / 2."""
    return [len(step.after) > 2 * _N**0.75 for step in _first_iterations(random, 12)]


@rate_exactly(_N**-0.25)
def vertex_is_sampled(random: Random) -> list[bool]:
    """A vertex of C1000 is sampled, at n^(−ε/2)."""
    samples = [set(step.samples) for step in _first_iterations(random, 5)]
    return [(v,) in chosen for chosen in samples for v in range(_N)]


@rate_at_most(1 / _N)
def shrink_overruns(random: Random) -> list[bool]:
    """In a run of 2-Cycle on C1000, some machine makes more than S queries."""
    return costs.overruns(_ONE_CYCLE, 16, random)


@rate_at_most(1 / _N)
def search_overruns(random: Random) -> list[bool]:
    """In a run of Algorithm 10 on 1,000 vertices, some machine makes more than S queries."""
    return costs.overruns(_MANY, 16, random)


def longest_after_shrink(case: Case, count: int, random: Random) -> Iterator[int]:
    for _, heard in reruns(case, count, random, GUARD):
        first = next(event for event in heard if isinstance(event, CyclesShrunk))
        yield max(cycles.lengths(first.after).values())


@rate_at_most(1 / _N)
def a_cycle_stays_long(random: Random) -> list[bool]:
    """Shrink with δ = ε/2 leaves one of 22 cycles, on 1,000 vertices, longer than 4·n^(ε/2)."""
    return [length > 4 * _N**0.25 for length in longest_after_shrink(_MANY, 12, random)]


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
    case = Case(CYCLES, families.cycle(300), {"shrink_iterations": 0})
    return [r.cost.queries > 2 * 300 * math.log(300) for r, _ in reruns(case, 40, random, GUARD)]


_TWO_CYCLE = costs.series(TWO_CYCLE, "cycle", "two-cycles")

CLAIMS = [
    claim(
        "adaptive/lemma-2.1",
        "With the pairs placed on servers at random, each server answers O(S) queries, with high "
        "probability.",
        a_server_is_overloaded,
    ),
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
    claim(
        "adaptive/theorem-1",
        "One cycle is told from two in O(1/ε) rounds, with O(n) total space.",
        costs.constant_rounds(1000, _TWO_CYCLE),
        costs.adaptive_rounds(3, _TWO_CYCLE),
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
