"""Spanning forests without coins (Corollaries 1.1 and 1.2).

The paper points to the constructions of Andoni et al. This is the one behind the log n in its
bounds: Borůvka's algorithm, with Theorem 4.1's contraction on the lightest edges.
"""

from mpcheck.reference.adaptive.euler_tours import NumberedArcs, tour_successors
from mpcheck.reference.adaptive.events import EdgesCommitted
from mpcheck.reference.graphs.weighted import (
    as_graph,
    boruvka_step,
    contract_ranked,
    edges_of_ranks,
    rank_edges,
)
from mpcheck.reference.log_diameter.shrinking import Sampler
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


def minimum_forest(
    weighted: Table[int, int, int], sample: Sampler, context: Context
) -> tuple[Pairs, int]:
    """From rows (u, v, weight): the forest, and the steps taken."""
    ranked = edges = rank_edges(weighted)
    committed, steps = ranked.map(lambda rank, *_: (rank,)).emptied(), 0
    while edges.count():
        moves, taken = boruvka_step(edges, steps, context, sample)
        committed, steps = committed.concat(taken).distinct(), steps + 1
        context.emit(EdgesCommitted(ranked.peek(), committed.peek()))
        edges = contract_ranked(as_graph(edges), edges, moves, context.emit)
    return edges_of_ranks(committed, ranked), steps


@Step
def toward_roots(forest: Pairs) -> Pairs:
    """Each edge as (child, parent), toward the least vertex of its tree, by pointer doubling.

    Each arc learns how far along its Euler tour the least arc is. The way down an edge comes
    first from there, and so is the further from it.
    """
    numbered = NumberedArcs.of(forest)
    # (arc, the arc 2^i further on, the least arc before that one, the distance to it)
    jumps = tour_successors(numbered).map(lambda arc, following: (arc, following, arc, 0))
    for doubling in range(numbered.arcs.count().bit_length()):
        jumps = _doubled(jumps, 1 << doubling)
    until_start = jumps.map(
        lambda arc, _to, least, distance: (arc, -distance if arc != least else -(1 << 60))
    )
    timed = numbered.arcs.lookup(until_start, lambda arc, *_: arc).lookup(
        until_start, lambda _arc, _u, _v, opposite, _time: opposite
    )
    upward = timed.filter(lambda _arc, _u, _v, _opposite, time, back: time > back)
    return upward.map(lambda _arc, u, v, *_: (u, v))


def _doubled(jumps: Table[int, int, int, int], span: int) -> Table[int, int, int, int]:
    return jumps.lookup(jumps, lambda _arc, to, *_: to).map(
        lambda arc, _to, least, distance, beyond, later, further: (
            (arc, beyond, later, span + further)
            if later < least
            else (arc, beyond, least, distance)
        )
    )
