"""ShrinkGeneral (Lemma 4.2, section 4.3)."""

import math
from collections.abc import Callable, Iterator
from itertools import islice

from mpcheck.reference.adaptive.connectivity import breadth_first
from mpcheck.reference.adaptive.cycles import Cycles, walk
from mpcheck.reference.adaptive.euler_tours import NumberedArcs, through_cycles
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.shrink import shrink
from mpcheck.reference.graphs.contraction import (
    Shrunk,
    StoredGraph,
    compose,
    compose_all,
    compose_renamed,
    contract,
    images,
    redirect,
)
from mpcheck.reference.graphs.graph import ordered
from mpcheck.reference.models.ampc import Machine
from mpcheck.reference.models.relations import Pairs, both_ways, tails
from mpcheck.reference.optimal_space.events import GeneralShrunk
from mpcheck.reference.runs.steps import Step


def shrink_general(
    graph: StoredGraph, reach: int, label: Callable[[StoredGraph], Pairs], run: Run
) -> Pairs:
    """Shrink a graph without isolated vertices, have `label` label the result, and Compose."""
    emit = run.context.emit
    numbered = NumberedArcs.of(graph.edges)
    expanded, places = expand_to_degree_three(numbered), numbered.first_arcs()
    emit(Shrunk(graph.peek(), places.peek(), expanded.peek()))
    draw = run.context.fresh_draw("search rank")
    ranks = expanded.vertices.map(lambda v: (v, draw(v)))
    parents = super_edges(expanded, ranks, reach, run)
    roots = rooted_connectivity(parents, run)
    shrunk = contract(expanded, roots, emit)
    emit(
        GeneralShrunk(
            reach,
            graph.peek(),
            expanded.peek(),
            ranks.peek(),
            parents.peek(),
            roots.peek(),
            shrunk.peek(),
        )
    )
    origins = numbered.tails()
    del numbered, expanded, ranks, parents  # The recursion should not have to carry them.
    return compose_renamed(compose(label(shrunk), roots, emit), places, origins, emit)


@Step
def expand_to_degree_three(numbered: NumberedArcs) -> StoredGraph:
    """A vertex of degree above 3 becomes a cycle, with one of its edges at each vertex."""
    placed = numbered.arcs.lookup(numbered.spans, lambda _arc, tail, *_: tail)
    nodes = placed.map(
        lambda arc, _u, _v, _back, first, degree: (arc, arc if degree > 3 else first)
    )
    rings = placed.filter(lambda _arc, _u, _v, _back, _first, degree: degree > 3).map(
        lambda arc, _u, _v, _back, first, degree: ordered(arc, first + (arc - first + 1) % degree)
    )
    forward = numbered.arcs.filter(lambda _arc, u, v, _back: u < v)
    ends = redirect(forward.map(lambda arc, _u, _v, back: (arc, back)), nodes)
    edges = redirect(ends.map(lambda arc, node: (node, arc)), nodes).map(ordered)
    return StoredGraph(nodes.map(lambda _, node: (node,)).distinct(), edges.concat(rings))


@Step
def super_edges(graph: StoredGraph, ranks: Pairs, reach: int, run: Run) -> Pairs:
    """(v, w) for the first w of lower rank among the `reach` vertices of a search from v."""
    neighbours, rank_of = run.model.store(both_ways(graph.edges)), run.model.store(ranks)

    def search_lower(machine: Machine, v: int, rank: int) -> Iterator[tuple[int, int]]:
        for w in islice(breadth_first(machine, neighbours, v), reach - 1):
            if (*machine.get(rank_of, w), w) < (rank, v):
                yield v, w
                return

    each = 2 + 4 * math.log(reach + 1)
    return run.model.round(ranks, search_lower, queries_each=each, may_overrun=True)


def rooted_connectivity(parents: Pairs, run: Run) -> Pairs:
    """Claim 4.12: (v, its root), for each v with a parent. The root's mark walks its short tour."""
    forest = StoredGraph(tails(both_ways(parents)), parents.map(ordered))
    roots = forest.vertices.distinct(excluding=parents.map(lambda v, _: (v,)))

    def label(cycles: Cycles, places: Pairs) -> Pairs:
        marks = places.having(roots, lambda v, _: v).map(lambda _, arc: (arc, arc))
        cycles, history = shrink(cycles, 1, run.parameters.shrink_iterations, run)
        for moves in history:
            marks = redirect(marks, moves)
        return compose_all(walk_from_marks(cycles, marks, run), history, run.context.emit)

    labels = images(forest.vertices, through_cycles(forest, label, run))
    return labels.filter(lambda v, root: v != root)


@Step
def walk_from_marks(cycles: Cycles, marks: Pairs, run: Run) -> Pairs:
    """From rows (label, the vertex that bears it), one for each cycle: every vertex's label."""
    links = run.model.store(cycles.map(lambda v, even, odd: (v, even, odd, 0)))

    def tour(machine: Machine, label: int, start: int) -> Iterator[tuple[int, int]]:
        for step, (entered, _) in enumerate(walk(machine, links, 2 * start)):
            if step and entered >> 1 == start:
                return
            yield entered >> 1, label

    each = 1 + 2 * cycles.count() / max(marks.count(), 1)
    return run.model.round(marks, tour, queries_each=each, may_overrun=True)
