"""Spanning forests without coins (Corollaries 1.1 and 1.2).

The paper points to the constructions of Andoni et al. This is the one behind the log n in its
bounds: Borůvka's algorithm, with Theorem 4.1's contraction on the lightest edges.
"""

from operator import lt
from typing import NamedTuple

from mpcheck.reference.adaptive.euler_tours import NumberedArcs, tour_successors
from mpcheck.reference.adaptive.events import EdgesCommitted
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.weighted import (
    boruvka_step,
    contract_ranked,
    edges_of_ranks,
    rank_edges,
    unranked,
)
from mpcheck.reference.log_diameter.shrinking import Sampler
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.table import Table
from mpcheck.reference.models.vocabulary import Edges, Relation
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


def minimum_forest(
    weighted: Table[int, int, int], sample: Sampler, context: Context
) -> tuple[Edges, int]:
    """From rows (u, v, weight): the forest, and the steps taken."""
    ranked = edges = rank_edges(weighted)
    committed, steps = ranked.keys().emptied(), 0
    while edges.count():
        moves, taken = boruvka_step(edges, steps, context, sample)
        committed, steps = committed | taken, steps + 1
        context.emit(EdgesCommitted(ranked.peek(), committed.peek()))
        edges = contract_ranked(StoredGraph.of(unranked(edges)), edges, moves, context.emit)
    return edges_of_ranks(committed, ranked), steps


class Jump(NamedTuple):
    """A stretch of a tour, from an arc up to another."""

    arc: int
    to: int
    least: int
    """The least arc on it."""
    distance: int
    """From its start to that one."""


@Step
def toward_roots(forest: Edges) -> Relation:
    """Each edge as (child, parent), toward the least vertex of its tree, by pointer doubling.

    Each arc learns how far along its Euler tour the least arc is. The way down an edge comes
    first from there, and so is the further from it.
    """
    numbered = NumberedArcs.of(forest)
    jumps = Records(Jump, tour_successors(numbered).table.map(lambda arc, to: (arc, to, arc, 0)))
    for doubling in range(numbered.arcs.count().bit_length()):
        jumps = _doubled(jumps, 1 << doubling)
    ahead = jumps.to(lambda jump: jump.distance or 1 << 60)
    upward = numbered.arcs.to(lambda arc: arc.opposite).where(ahead, lt).tails()
    return Relation(numbered.arcs.having(upward).each(lambda arc: (arc.tail, arc.head)))


def _doubled(jumps: Records[Jump], length: int) -> Records[Jump]:
    def joined(first: Jump, second: Jump) -> tuple[int, int, int, int]:
        if second.least < first.least:
            return first.arc, second.to, second.least, length + second.distance
        return first.arc, second.to, first.least, first.distance

    return Records(Jump, jumps.beside(jumps, lambda jump: jump.to, joined))
