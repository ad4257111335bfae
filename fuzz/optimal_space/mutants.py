"""Plausible bugs in the `optimal-space` algorithms, each with the checks that must notice."""

import math
from collections.abc import Callable, Iterator
from itertools import islice

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.optimal_space import general as calls_are
from mpcheck.invariants.optimal_space import plans
from mpcheck.invariants.optimal_space import small_cycles as steps_are
from mpcheck.reference.adaptive import shrink
from mpcheck.reference.adaptive.cycles import MERGE, Change, Changes, Cycles, Marks, walk
from mpcheck.reference.adaptive.euler_tours import NumberedArcs
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import StoredGraph, selves
from mpcheck.reference.models.ampc import Machine
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.vocabulary import Edges, Map
from mpcheck.reference.optimal_space import forests, general, general_shrinking, small_cycles
from mpcheck.reference.optimal_space.parameters import MAX_RANK, OptimalSpaceParameters
from mpcheck.reference.runs.randomness import Coin


@swap("optimal-space/too-few-iterations", shrink.iterations_needed, "lemma-3.2")
def too_few_iterations(vertices: int, target: float) -> int:
    """Shrink runs (1 − δ)/δ iterations, half of what it needs."""
    return shrink.iterations_needed.original(vertices, target) // 2


@swap("optimal-space/game-sticks-at-b", small_cycles.coin_game, "claim-3.11")
def game_sticks_at_b(tosses: int, top: int) -> int:
    """The coin game stays at B instead of wrapping round."""
    return min(small_cycles.coin_game.original(tosses, 100), top)


@swap("optimal-space/game-never-wraps", small_cycles.coin_game, "claim-3.4")
def game_never_wraps(tosses: int, top: int) -> int:
    """The coin game runs past B, so rank i has the chance 2^−i without the factor C_B."""
    return small_cycles.coin_game.original(tosses, MAX_RANK)


@swap("optimal-space/one-rank", small_cycles.coin_game, "lemma-3.12")
def one_rank(tosses: int, top: int) -> int:
    """The coin game ends before its first toss."""
    return 1


@swap("optimal-space/passes-equal-ranks", small_cycles.probe, "lemma-3.6")
def passes_equal_ranks(
    machine: Machine, ranks: Marks, v: int, link: int, rank: int
) -> Iterator[int]:
    """A traversal stops only at a higher rank, or back at its start."""
    for entered, other in walk(machine, ranks, link):
        yield entered >> 1
        if other > rank or entered >> 1 == v:
            return


@swap("optimal-space/stamps-far", small_cycles.probe, "lemma-3.7")
def stamps_far(machine: Machine, ranks: Marks, v: int, link: int, rank: int) -> Iterator[int]:
    """Every traversal reads 16 vertices ahead before it starts."""
    list(islice(walk(machine, ranks, link), 16))
    return small_cycles.probe.original(machine, ranks, v, link, rank)


@swap(
    "optimal-space/stamps-only-neighbours",
    small_cycles.probe,
    steps_are.highest_ranks_remain,
    "claim-3.9",
    "lemma-3.10",
)
def stamps_only_neighbours(
    machine: Machine, ranks: Marks, v: int, link: int, rank: int
) -> Iterator[int]:
    """A vertex stamps only its neighbours, so a local maximum takes itself for highest."""
    return islice(small_cycles.probe.original(machine, ranks, v, link, rank), 1)


@swap(
    "optimal-space/second-step-ignores-b",
    small_cycles.neighbourhoods,
    steps_are.step_two_removes,
    "lemma-3.8",
)
def second_step_ignores_b(cycles: Cycles, top: int, run: Run) -> Changes:
    """Step 2 always uses B = 1."""
    return small_cycles.neighbourhoods.original(cycles, 1, run)


@swap("optimal-space/second-step-forgets-owners", small_cycles.neighbourhoods, "algorithm-1")
def second_step_forgets_owners(cycles: Cycles, top: int, run: Run) -> Changes:
    """Step 2 removes vertices without noting which vertex took them."""
    changes = small_cycles.neighbourhoods.original(cycles, top, run)
    return Records(Change, changes.each(lambda c: c._replace(to=c.of) if c.kind == MERGE else c))


@swap("optimal-space/second-step-takes-nothing", small_cycles.neighbourhoods, "lemma-3.12")
def second_step_takes_nothing(cycles: Cycles, top: int, run: Run) -> Changes:
    """Step 2 is skipped while more than 100 vertices are left."""
    if cycles.count() > 100:
        return Records(Change, cycles.table.emptied())
    return small_cycles.neighbourhoods.original(cycles, top, run)


@swap("optimal-space/second-step-looks-far", small_cycles.neighbourhoods, "lemma-3.7")
def second_step_looks_far(cycles: Cycles, top: int, run: Run) -> Changes:
    """Step 2 looks 64·2^B hops each way, not 16B."""
    return small_cycles.neighbourhoods.original(cycles, 2 ** (top + 2), run)


@swap("optimal-space/unlimited-ranks", forests.rank_limit, "theorem-1.1")
def unlimited_ranks(parameters: OptimalSpaceParameters, n: int) -> int:
    """B reaches log n although the cycles are still long."""
    return MAX_RANK


@swap(
    "optimal-space/rings-as-stars",
    general_shrinking.expand_to_degree_three,
    calls_are.expansion_has_degree_three,
)
def rings_as_stars(numbered: NumberedArcs) -> StoredGraph:
    """The new vertices of a hub are also all tied to the first."""
    graph = general_shrinking.expand_to_degree_three.original(numbered)
    hubs = numbered.spans.keep(lambda span: span.degree > 3).to(lambda span: span.first)
    return StoredGraph(graph.vertices, graph.edges | numbered.tails().then(hubs).undirected())


@swap(
    "optimal-space/short-searches",
    general_shrinking.super_edges,
    calls_are.super_edges_lead_down,
    "lemma-4.2",
    "claim-4.11",
)
def short_searches(graph: StoredGraph, ranks: Map, reach: int, run: Run) -> Map:
    """A search explores half of its t vertices."""
    return general_shrinking.super_edges.original(graph, ranks, max(reach // 2, 2), run)


@swap(
    "optimal-space/marks-stay-put",
    general_shrinking.walk_from_marks,
    calls_are.trees_find_their_roots,
)
def marks_stay_put(cycles: Cycles, marks: Map, run: Run) -> Map:
    """A tour is labelled by the vertex that bears its mark, not by the root."""
    return general_shrinking.walk_from_marks.original(cycles, selves(marks.heads()), run)


@swap("optimal-space/recursion-without-shrinking", general.shrink_part, calls_are.recursion_ends)
def recursion_without_shrinking(
    graph: StoredGraph, reach: int, label: Callable[[StoredGraph], Map], run: Run
) -> Map:
    """ShrinkRecurse recurses without shrinking."""
    return label(graph)


@swap("optimal-space/linear-reach", general.reach_exponent, "observation-4.7")
def linear_reach(space_per_vertex: float) -> float:
    """t is 2·√(T/n), as the line looks in the text used here."""
    return 1 + math.log2(space_per_vertex) / 2


@swap("optimal-space/tiny-reach", general.reach_exponent, "lemma-4.6", "lemma-4.8")
def tiny_reach(space_per_vertex: float) -> float:
    """t is always 4."""
    return 2


@swap("optimal-space/sorts-for-each-coin", general.sample_edges, plans.steps_are_accounted)
def sorts_for_each_coin(edges: Edges, probability: float, coin: Coin) -> Edges:
    """The edges are sorted again for each of the first 300 of them."""
    for _ in range(min(edges.count(), 300)):
        edges = Edges(edges.table.sort())
    return general.sample_edges.original(edges, probability, coin)


@swap("optimal-space/rare-edges", general.sample_edges, "theorem-4.3", "corollary-4.4")
def rare_edges(edges: Edges, probability: float, coin: Coin) -> Edges:
    """An edge is kept with probability p³."""
    return general.sample_edges.original(edges, probability**3, coin)
