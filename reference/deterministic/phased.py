"""Connectivity in phases, in the manner of Andoni, Song, Stein, Wang and Zhong (section 4.1)."""

import math
from collections.abc import Iterator

from mpcheck.reference.deterministic.events import PhaseExpanded
from mpcheck.reference.deterministic.leaders import derandomised_leaders
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.graphs.contraction import StoredGraph, contract
from mpcheck.reference.models.relations import (
    Pairs,
    both_ways,
    follow,
    out_degrees,
    pick_one,
)
from mpcheck.reference.models.rows import high, low, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.choosers import Ranking
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step

MAX_BATCHES = 8
"""A doubling has up to n·b² = T walks, and each takes several words while it is sorted."""


def run_phase(
    graph: StoredGraph,
    budget: int,
    space: float,
    parameters: DeterministicParameters,
    context: Context,
) -> tuple[StoredGraph, Pairs]:
    """Expand each vertex to b others, or its whole component, and contract. Gives the moves too."""
    known, doublings = expand(
        graph, budget, math.ceil(space / MAX_BATCHES), context.chooser("expansion")
    )
    small = _below(known, budget)
    sets = known.lacking(small, lambda v, _: v)
    leaders = _leaders(
        graph.vertices.lacking(small, lambda v: v), sets, budget, parameters, context
    )
    followers = sets.having(leaders, lambda _, u: u).lacking(leaders, lambda v, _: v)
    finished = known.having(small, lambda v, _: v) if small.count() else known.emptied()
    to_least = finished.least_by_key().filter(lambda v, u: v != u)
    moves = pick_one(followers, context.chooser("leader")).concat(to_least)
    context.emit(PhaseExpanded(budget, doublings, graph.peek(), known.peek(), moves.peek()))
    return contract(graph, moves, context.emit).without_isolated(), moves


@Step
def expand(graph: StoredGraph, budget: int, room: int, rank: Ranking) -> tuple[Pairs, int]:
    """S_v takes in the sets of its members until it has b vertices, or stops growing."""
    others = _keep(both_ways(graph.edges), budget - 1, rank)
    doublings, size = 0, 0
    while size != (size := others.count()):
        doublings += 1
        others = _doubled(others, budget - 1, room, rank)
    return others.concat(graph.vertices.map(lambda v: (v, v))), doublings


def _doubled(others: Pairs, quota: int, room: int, rank: Ranking) -> Pairs:
    sizes = out_degrees(others)
    if not sizes.aggregate(lambda _, size: size < quota):
        return others
    sized = others.lookup(sizes, lambda v, _: v)
    full = sized.filter(lambda _v, _u, size: size == quota).map(lambda v, u, _: (v, u))
    grown = short = sized.filter(lambda _v, _u, size: size < quota).map(lambda v, u, _: (v, u))
    del sized  # A table counts as stored for as long as it is held.
    for batch in [short] if short.count() * quota <= room else _batches(short, sizes, room):
        grown = _keep(grown.concat(follow(batch, others)), quota, rank)
    return full.concat(grown)


def _keep(candidates: Pairs, quota: int, rank: Ranking) -> Pairs:
    """Each vertex's other candidates of lowest rank. One sort orders them and finds repeats."""
    return (
        candidates.map(lambda v, u: (v, rank(v, u), u))
        .sort()
        .predecessor(lambda v, _, u: pair_key(v, u))
        .filter(lambda v, _, u, last: v != u and last != pair_key(v, u))
        .prefix_sum(lambda v, *_: pair_key(v, 1), _count_in_run)
        .filter(lambda v, _rank, _u, _last, run: high(run) != v or low(run) < quota)
        .map(lambda v, _rank, u, *_: (v, u))
    )


def _count_in_run(earlier: int, later: int) -> int:
    """Of keys (vertex, count)."""
    return earlier + low(later) if high(earlier) == high(later) else later


def _batches(arcs: Pairs, sizes: Pairs, room: int) -> Iterator[Pairs]:
    """Parts of `arcs`, the sets at whose heads have about `room` members in all."""
    placed = arcs.lookup(sizes, lambda _, u: u).prefix_sum(lambda _v, _u, size: size)

    def part(number: int) -> Pairs:
        chosen = placed.filter(lambda _v, _u, _size, before: before // room == number)
        return chosen.map(lambda v, u, *_: (v, u))

    count = placed.aggregate(lambda _v, _u, _size, before: before // room + 1, max)
    return map(part, range(count))


def _below(known: Pairs, budget: int) -> Table[int]:
    return out_degrees(known).filter(lambda _, size: size < budget).map(lambda v, _: (v,))


def _leaders(
    members: Table[int],
    sets: Pairs,
    budget: int,
    parameters: DeterministicParameters,
    context: Context,
) -> Table[int]:
    if parameters.leaders == "derandomised":
        return derandomised_leaders(
            members.map(lambda v: (v, 0)), sets, budget, parameters, context
        )
    return random_leaders(members, budget, context)


@Step
def random_leaders(members: Table[int], budget: int, context: Context) -> Table[int]:
    """Algorithm 1, with p = 10 ln n / b, but at most 1/2. A vertex whose set is missed waits."""
    probability = min(1 / 2, 10 * math.log(max(members.count(), 2)) / budget)
    coin = context.fresh_coin("leader")
    return members.filter(lambda v: coin(v, probability))
