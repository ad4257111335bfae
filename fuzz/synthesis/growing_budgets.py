"""States in which an iteration of `log-diameter`'s Algorithm 1 raises Σb² (Lemma 3.21).

Each is the first state of a run, and so is one that the algorithm reaches. Every degree is at least
the budget: Connect2Hops adds nothing, and all vertices are saturated.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import combinations, count, pairwise
from random import Random

from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, small_budgets
from mpcheck.fuzz.search.workloads import Workload
from mpcheck.fuzz.synthesis.search import Cost, Sketch, cost_in, smallest_first, take
from mpcheck.fuzz.synthesis.shapes import small_graph_shape
from mpcheck.fuzz.synthesis.smt import Formula, all_of, any_of, at_most, flag, weighs_at_most
from mpcheck.fuzz.synthesis.solving import Solution
from mpcheck.fuzz.synthesis.unknowns import UnknownGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.log_diameter.events import IntraLevelRelabelled
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.choosers import CHOOSERS
from mpcheck.reference.runs.events import Event
from mpcheck.reference.runs.randomness import SeededRandomness


@dataclass(frozen=True)
class GrowingState:
    """Σb² grows although some vertex is contracted."""

    graph: Graph
    leaders: frozenset[int]
    budget: int
    exponent: float
    growth: int

    def shape(self) -> str:
        return small_graph_shape(self.graph, [(v in self.leaders,) for v in self.graph.vertices])

    def is_confirmed(self) -> bool:
        heard: list[Event] = []
        self.case().run(heard.append)
        step = next(event for event in heard if isinstance(event, IntraLevelRelabelled))
        after = sum(budget**2 for _, budget in step.state.budget)
        before = len(self.graph.vertices) * self.budget**2
        return bool(step.moves) and after - before == self.growth > 0

    def case(self, least_seed: int = 0, chooser: str = "lowest") -> Case:
        """A run with fair coins, whose seed elects just these leaders in the first iteration."""
        settings = small_budgets(self.budget, self.exponent, rate=self.budget / 2)
        seed = next(filter(self._elects_leaders, count(least_seed)))
        return Case(CONNECTIVITY, self.graph, settings, seed=seed, chooser=chooser)

    def _elects_leaders(self, seed: int) -> bool:
        coin = SeededRandomness(seed).coin("leader", 1)
        return all(coin(v, 1 / 2) == (v in self.leaders) for v in self.graph.vertices)


def _contracted(graph: UnknownGraph, leads: list[Formula]) -> list[Formula]:
    """Step 5 of RelabelIntraLevel: the others that have a leader within two hops."""

    def widened(marked: list[Formula]) -> list[Formula]:
        return [
            marked[v] | any_of(e & marked[w] for w, e in graph.around(v)) for v in graph.vertices
        ]

    return [near & ~leads[v] for v, near in enumerate(widened(widened(leads)))]


def _starts_saturated(graph: UnknownGraph, budget: int) -> Iterator[Formula]:
    yield from (~at_most(budget - 1, (e for _, e in graph.around(v))) for v in graph.vertices)
    # On cliques alone, the loop would not start.
    yield any_of(
        to_u & to_w & ~graph.edge(u, w)
        for v in graph.vertices
        for (u, to_u), (w, to_w) in combinations(graph.around(v), 2)
    )


def _in_order(graph: UnknownGraph, leads: list[Formula]) -> Iterator[Formula]:
    for u, v in pairwise(graph.vertices):
        yield leads[v].implies(leads[u])
        yield leads[u].iff(leads[v]).implies(graph.gains_nothing_by_swapping(u, v))


def _sketch(budget: int, exponent: float, n: int) -> Sketch[GrowingState]:
    graph, leads = UnknownGraph(n), [flag(f"leads {v}") for v in range(n)]
    contracted = _contracted(graph, leads)
    gain = math.floor(math.pow(budget, exponent)) ** 2 - budget**2
    growth: Cost = [*((v, gain) for v in leads), *((v, -(budget**2)) for v in contracted)]

    def decode(found: Solution) -> GrowingState:
        leaders = frozenset(v for v in graph.vertices if found.holds(leads[v]))
        return GrowingState(graph.decode(found), leaders, budget, exponent, cost_in(found, growth))

    grows = any_of(contracted) & ~weighs_at_most(0, growth)
    wanted = all_of([grows, *_starts_saturated(graph, budget), *_in_order(graph, leads)])
    return Sketch(wanted, [*graph.edges.values(), *leads], decode)


def growing_states(budget: int, exponent: float, max_vertices: int) -> Iterator[GrowingState]:
    return smallest_first(partial(_sketch, budget, exponent), range(1, max_vertices + 1))


@cache
def _smallest() -> tuple[GrowingState, ...]:
    """4 is the least budget that the paper's exponent raises. From 2, sparser graphs will do."""
    return take(8, growing_states(4, 1.25, 7)) + take(12, growing_states(2, 1.6, 6))


def _cases(random: Random) -> Iterator[Case]:
    return (state.case(random.getrandbits(16), random.choice(CHOOSERS)) for state in _smallest())


GROWING_BUDGETS = Workload("synthesis/growing-budgets", _cases)
