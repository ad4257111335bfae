"""Bugs that keep the answers of `log-diameter` right, and spoil its cost."""

import math

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.log_diameter import plans, reductions, space, subroutines
from mpcheck.invariants.log_diameter.handover import shrinks_to_its_target
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.log_diameter import intra_level, parameters, shrinking, two_hops
from mpcheck.reference.log_diameter.cycle_reduction import surviving_edges
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.log_diameter.shrinking import Sampler, by_coins
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.vocabulary import Edges, Map, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import Coin


@swap(
    "log-diameter/geometric-budgets",
    parameters.budget_at,
    space.budgets_follow_levels,
    "lemma-3.15",
    "theorem-1",
)
def geometric_budgets(schedule: Schedule, level: int) -> int:
    """A budget doubles at each level, so there are Θ(log n) levels."""
    return min(math.floor(schedule.initial_budget) << level, 1 << schedule.word_bits)


@swap(
    "log-diameter/sparing-two-hops", two_hops.remaining_budgets, subroutines.two_hops_fill_budgets
)
def sparing_two_hops(state: State) -> Map:
    """Connect2Hops adds one edge for each vertex, however much room it has."""
    return two_hops.remaining_budgets.original(state).apply(lambda _: 1)


@swap("log-diameter/shrinks-to-the-end", shrinking.shrink_down, shrinks_to_its_target)
def shrinks_to_the_end(
    graph: StoredGraph, target: int, context: Context, sample: Sampler = by_coins
) -> tuple[StoredGraph, list[Map]]:
    """Algorithm 2 repeats until a handful of vertices are left, which takes Θ(log n) calls."""
    return shrinking.shrink_down.original(graph, min(target, 24), context, sample)


@swap("log-diameter/even-odds-leaders", intra_level.sample_leaders, space.leaders_follow_budgets)
def even_odds_leaders(budget: Map, schedule: Schedule, coin: Coin) -> Set:
    """A saturated vertex leads with probability 1/2, whatever its budget."""
    return intra_level.sample_leaders.original(budget, schedule, lambda v, _: coin(v, 1 / 2))


@swap("log-diameter/arcs-sampled-bit-by-bit", shrinking.sample_arcs, plans.shrinking_steps)
def arcs_sampled_bit_by_bit(arcs: Map, coin: Coin) -> Map:
    """Line 5 of Algorithm 2 takes a sort for each bit of the number of arcs."""
    for _ in range(arcs.count().bit_length() * 2):
        arcs.table.sort()
    return shrinking.sample_arcs.original(arcs, coin)


@swap("log-diameter/doubled-cuts", surviving_edges, reductions.cuts_follow_the_diameter)
def doubled_cuts(edges: Edges, probability: float, coin: Coin) -> Edges:
    """An edge is cut unless it survives two coins, so the reduction takes more passes."""
    return surviving_edges.original(edges, min(0.9, 1 - (1 - probability) ** 2), coin)
