"""Bugs that keep the answers of the `optimal-space` algorithms right, and spoil their cost."""

import math

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.optimal_space import calls, ranks
from mpcheck.invariants.optimal_space.general import super_edges_lead_down
from mpcheck.reference.adaptive.cycles import Cycles
from mpcheck.reference.adaptive.parameters import Run, Sizes
from mpcheck.reference.graphs.contraction import StoredGraph, images
from mpcheck.reference.models.vocabulary import Map, Set
from mpcheck.reference.optimal_space import forests, general, general_shrinking, small_cycles
from mpcheck.reference.optimal_space.parameters import OptimalSpaceParameters

_FIRST_VERTICES: dict[str, Set] = {}


@swap("optimal-space/frozen-ranks", forests.next_top_rank, ranks.ranks_grow, "theorem-1.1")
def frozen_ranks(top: int, parameters: OptimalSpaceParameters, n: int) -> int:
    """B never grows."""
    return top


@swap("optimal-space/doubling-ranks", forests.next_top_rank, "theorem-1.1")
def doubling_ranks(top: int, parameters: OptimalSpaceParameters, n: int) -> int:
    """B doubles, where it should become 2^B."""
    return min(2 * top, forests.next_top_rank.original(top, parameters, n))


@swap("optimal-space/unused-space", forests.first_top_rank, ranks.space_buys_ranks, "theorem-1.1")
def unused_space(parameters: OptimalSpaceParameters, n: int) -> int:
    """The first B ignores k."""
    return parameters.first_ranks


@swap("optimal-space/uniform-ranks", small_cycles.coin_game, ranks.top_ranks_are_few)
def uniform_ranks(tosses: int, top: int) -> int:
    """All ranks are equally likely."""
    return 1 + tosses % top


@swap("optimal-space/loop-runs-on", forests.few_vertices, ranks.loop_ends_on_time, "theorem-1.1")
def loop_runs_on(n: int) -> float:
    """The loop of Algorithm 1 goes on until no cycle is left."""
    return 0


@swap(
    "optimal-space/keeps-idle-moves", small_cycles.shrink_small_cycles, ranks.iterations_keep_little
)
def keeps_idle_moves(cycles: Cycles, top: int, number: int, run: Run) -> tuple[Cycles, list[Map]]:
    """The moves of each step are kept for all the first iteration's vertices: n·log* n words."""
    if number == 1:
        _FIRST_VERTICES["latest run"] = cycles.keys()
    left, moves = small_cycles.shrink_small_cycles.original(cycles, top, number, run)
    return left, [images(_FIRST_VERTICES["latest run"], each) for each in moves]


@swap("optimal-space/frozen-reach", general.search_reach, calls.reach_grows, "theorem-1.2")
def frozen_reach(vertices: float, parameters: OptimalSpaceParameters, sizes: Sizes) -> int:
    """t never exceeds 8."""
    return min(8, general.search_reach.original(vertices, parameters, sizes))


@swap(
    "optimal-space/root-of-reach",
    general_shrinking.super_edges,
    super_edges_lead_down,
    "theorem-1.2",
)
def root_of_reach(graph: StoredGraph, ranks: Map, reach: int, run: Run) -> Map:
    """A search explores about √t vertices."""
    return general_shrinking.super_edges.original(graph, ranks, math.isqrt(reach) + 1, run)


@swap("optimal-space/late-base-case", general.has_room, calls.recursion_ends_on_time, "theorem-1.2")
def late_base_case(vertices: float, parameters: OptimalSpaceParameters, sizes: Sizes) -> bool:
    """The recursion goes on until the graph is empty."""
    return vertices < 1


@swap("optimal-space/dense-sample", general.edge_spacing, calls.parts_are_sparser, "corollary-4.4")
def dense_sample(n: float, m: float) -> float:
    """Every edge is sampled."""
    return 1
