"""Connectivity in phases, in the manner of Andoni, Song, Stein, Wang and Zhong (section 4.1)."""

import math
from collections.abc import Iterator
from operator import ne

from mpcheck.reference.deterministic.choices import without_coins
from mpcheck.reference.deterministic.events import PhaseExpanded
from mpcheck.reference.deterministic.leaders import derandomised_leaders
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.graphs.contraction import (
    StoredGraph,
    compose_all,
    contract,
    images,
    nothing,
    selves,
)
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.log_diameter.shrinking import Sampler, shrink_down
from mpcheck.reference.models.rows import high, low, pair_key
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.algorithm import Input
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.magnitudes import over
from mpcheck.reference.runs.steps import Step

MAX_BATCHES = 8
"""A doubling has up to n·b² = T walks, and each takes several words while it is sorted."""


def label_in_phases(
    whole: StoredGraph, given: Input, parameters: DeterministicParameters, context: Context
) -> tuple[Map, dict[str, int]]:
    """Theorems 4.3 and 4.4."""
    n, m, sample = given.n, given.m, without_coins(parameters, given.n).sample
    graph, history = shrink_down(whole, parameters.shrink_target(n, m), context, sample)
    phases = {"shrink_steps": len(history), "phases": 0}
    left, block = graph.vertices.count(), parameters.layout(n).block
    schedule = parameters.schedule(left, m, n + m)
    while before := left:
        with context.phase("phase"):
            budget = phase_budget(schedule, left, block)
            graph, moves = run_phase(graph, budget, schedule.space, parameters, context)
            history.append(moves)
            phases["phases"] += 1
            if (left := graph.vertices.count()) == before:  # Under too small a b, all may lead.
                graph, steps = end_stall(graph, left, context, sample)
                history += steps
                phases["shrink_steps"] += len(steps)
                left = graph.vertices.count()
    return images(whole.vertices, compose_all(nothing(graph), history, context.emit)), phases


@Step
def end_stall(
    graph: StoredGraph, left: int, context: Context, sample: Sampler
) -> tuple[StoredGraph, list[Map]]:
    """Theorem 4.1's contraction, after a phase that contracted none of the `left` vertices."""
    return shrink_down(graph, left - 1, context, sample)


@Step
def phase_budget(schedule: Schedule, vertices: int, block: int) -> int:
    """b = √(T/n_i), but no more than fits a machine."""
    return max(2, min(block, math.isqrt(int(over(schedule.space, vertices)))))


def run_phase(
    graph: StoredGraph,
    budget: int,
    space: float,
    parameters: DeterministicParameters,
    context: Context,
) -> tuple[StoredGraph, Map]:
    """Expand each vertex to b others, or its whole component, and contract. Gives the moves too."""
    room = math.ceil(space / MAX_BATCHES)
    known, doublings = expand(graph, budget, room, context)
    small = known.degrees().whose(lambda size: size < budget)
    sets, members = known.leaving(~small), graph.vertices & ~small
    if parameters.leaders == "derandomised":
        leaders = derandomised_leaders(members.to(lambda _: 0), sets, budget, parameters, context)
    else:
        leaders = random_leaders(members, budget, context)
    finished = known.leaving(small) if small.count() else known.emptied()
    following = sets.entering(leaders).leaving(~leaders).pick(context.chooser("leader"))
    moves = following + finished.least().keep(ne)
    seen = graph.peek(), known.peek(), leaders.peek(), moves.peek()
    context.emit(PhaseExpanded(budget, doublings, *seen))
    return contract(graph, moves, context.emit).without_isolated(), moves


@Step
def expand(graph: StoredGraph, budget: int, room: int, context: Context) -> tuple[Relation, int]:
    """S_v takes in the sets of its members until it has b vertices, or stops growing."""
    others = graph.edges.arcs().pick_up_to(budget - 1, context.chooser("expansion"))
    doublings, size, grown = 0, 0, others.count()
    while size != grown:
        with context.phase("doubling"):
            others = _doubled(others, budget - 1, room, context)
            doublings, size, grown = doublings + 1, grown, others.count()
    return others + selves(graph.vertices), doublings


def _doubled(others: Relation, quota: int, room: int, context: Context) -> Relation:
    sizes, rank = others.degrees(), context.chooser("expansion")
    if sizes.total(min, quota) == quota:
        return others
    grown = short = others.leaving(sizes.whose(lambda size: size < quota))
    for batch in [short] if short.count() * quota <= room else _batches(short, sizes, room):
        with context.phase("batch"):
            grown = (grown | batch.then(others)).keep(ne).pick_up_to(quota, rank)
    return others.leaving(sizes.whose(lambda size: size == quota)) + grown


def _batches(arcs: Relation, sizes: Map, room: int) -> Iterator[Relation]:
    """Parts of `arcs`, the sets at whose heads have about `room` members in all."""
    placed = arcs.table.lookup(sizes.table, lambda _, u: u).prefix_sum(lambda _v, _u, size: size)
    batch_of = Map(placed.map(lambda v, u, _size, before: (pair_key(v, u), before // room)))

    def part(number: int) -> Relation:
        return Relation(
            batch_of.whose(lambda at: at == number).table.map(lambda arc: (high(arc), low(arc)))
        )

    return map(part, range(batch_of.total(max) + 1))


@Step
def random_leaders(members: Set, budget: int, context: Context) -> Set:
    """Algorithm 1, with p = 10 ln n / b, but at most 1/2. A vertex whose set is missed waits."""
    probability = min(1 / 2, 10 * math.log(max(members.count(), 2)) / budget)
    coin = context.fresh_coin("leader")
    return members.keep(lambda v: coin(v, probability))
