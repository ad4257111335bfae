"""ShrinkGeneral (Lemma 4.2, section 4.3)."""

import math
from collections.abc import Callable, Iterator
from itertools import islice
from operator import ne
from typing import NamedTuple

from mpcheck.reference.adaptive.connectivity import breadth_first
from mpcheck.reference.adaptive.cycles import Cycles, marked, walk
from mpcheck.reference.adaptive.euler_tours import Arc, NumberedArcs, Span, through_cycles
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.shrink import shrink
from mpcheck.reference.graphs.contraction import (
    Shrunk,
    StoredGraph,
    compose,
    compose_all,
    compose_renamed,
    contract,
    selves,
)
from mpcheck.reference.models.ampc import Machine
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.vocabulary import Edges, Map, Relation
from mpcheck.reference.optimal_space.events import GeneralShrunk
from mpcheck.reference.runs.steps import Step


def shrink_general(
    graph: StoredGraph, reach: int, label: Callable[[StoredGraph], Map], run: Run
) -> Map:
    """Shrink a graph without isolated vertices, have `label` label the result, and Compose."""
    emit = run.context.emit
    with run.context.phase("general shrinking"):
        numbered = NumberedArcs.of(graph.edges)
        expanded, places = expand_to_degree_three(numbered), numbered.first_arcs()
        emit(Shrunk(graph.peek(), places.peek(), expanded.peek()))
        ranks = expanded.vertices.to(run.context.fresh_draw("search rank"))
        parents = super_edges(expanded, ranks, reach, run)
        roots = rooted_connectivity(parents, run)
        shrunk = contract(expanded, roots, emit)
        seen = ranks.peek(), parents.peek(), roots.peek()
        emit(GeneralShrunk(reach, graph.peek(), expanded.peek(), *seen, shrunk.peek()))
        origins = numbered.tails()
    del numbered, expanded, ranks, parents, seen  # The recursion should not have to carry them.
    return compose_renamed(compose(label(shrunk), roots, emit), places, origins, emit)


class Seat(NamedTuple):
    """An arc's vertex of G₃, and the next one on its ring. Without a ring they are the same."""

    arc: int
    node: int
    neighbour: int


def _seat(arc: Arc, span: Span) -> tuple[int, int, int]:
    if span.degree > 3:
        return arc.number, arc.number, span.after(arc.number)
    return arc.number, span.first, span.first


@Step
def expand_to_degree_three(numbered: NumberedArcs) -> StoredGraph:
    """A vertex of degree above 3 becomes a ring, with one of its edges at each vertex."""
    seats = Records(Seat, numbered.arcs.beside(numbered.spans, lambda arc: arc.tail, _seat))
    node = seats.to(lambda seat: seat.node)
    rings = Relation(seats.each(lambda seat: (seat.node, seat.neighbour))).undirected()
    forward = numbered.arcs.keep(lambda arc: arc.tail < arc.head)
    edges = Edges(forward.each(lambda arc: (arc.number, arc.opposite))).renamed(node)
    return StoredGraph(node.heads(), edges + rings)


@Step
def super_edges(graph: StoredGraph, ranks: Map, reach: int, run: Run) -> Map:
    """From each v to the first w of lower rank among the `reach` vertices of a search from v."""
    neighbours, rank_of = run.model.store(graph.edges.arcs().table), run.model.store(ranks.table)

    def search_lower(machine: Machine, v: int, rank: int) -> Iterator[tuple[int, int]]:
        for w in islice(breadth_first(machine, neighbours, v), reach - 1):
            if (*machine.get(rank_of, w), w) < (rank, v):
                yield v, w
                return

    each = 2 + 4 * math.log(reach + 1)
    return Map(run.model.round(ranks.table, search_lower, queries_each=each, may_overrun=True))


@Step
def rooted_connectivity(parents: Map, run: Run) -> Map:
    """Claim 4.12: the root of each vertex with a parent. The root's mark walks its short tour."""

    def label(cycles: Cycles, places: Map) -> Map:
        marks = selves(places.leaving(roots).heads())
        cycles, history = shrink(cycles, 1, run.parameters.shrink_iterations, run)
        for moves in history:
            with run.context.phase("moving marks"):
                marks = marks.redirected(moves)
        return compose_all(walk_from_marks(cycles, marks, run), history, run.context.emit)

    with run.context.phase("rooted forest"):
        roots = parents.heads() - parents.tails()
        forest = StoredGraph(parents.tails() + roots, parents.undirected())
        return through_cycles(forest, label, run).keep(ne)


@Step
def walk_from_marks(cycles: Cycles, marks: Map, run: Run) -> Map:
    """From each cycle's label to the vertex that bears it: every vertex's label."""
    links = marked(cycles, None, run)

    def tour(machine: Machine, label: int, start: int) -> Iterator[tuple[int, int]]:
        for step, (entered, _) in enumerate(walk(machine, links, 2 * start)):
            if step and entered >> 1 == start:
                return
            yield entered >> 1, label

    each = 1 + 2 * cycles.count() / max(marks.count(), 1)
    return Map(run.model.round(marks.table, tour, queries_each=each, may_overrun=True))
