"""Euler tours (Lemma 8.6), and the connectivity of forests through them (Theorem 5)."""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.reference.adaptive.cycles import Cycles, from_links, peek_graph
from mpcheck.reference.adaptive.events import TourBuilt
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import Shrunk, StoredGraph, compose_renamed
from mpcheck.reference.models.relations import Pairs, both_ways
from mpcheck.reference.models.rows import pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.steps import Step


@dataclass(frozen=True)
class NumberedArcs:
    """Both directions of each edge, numbered so that each vertex's arcs are consecutive."""

    arcs: Table[int, int, int, int]
    """(arc, tail, head, the opposite arc)."""
    spans: Table[int, int, int]
    """(v, its first arc, its degree)."""

    @classmethod
    def of(cls, edges: Pairs) -> "NumberedArcs":
        numbered = both_ways(edges).sort().prefix_sum(lambda *_: 1)
        by_ends = numbered.map(lambda u, v, arc: (pair_key(u, v), arc))
        arcs = numbered.lookup(by_ends, lambda u, v, _: pair_key(v, u))
        spans = numbered.map(lambda u, _, arc: (u, arc, 1)).reduce_by_key(
            lambda a, b: (a[0], min(a[1], b[1]), a[2] + b[2])
        )
        return cls(arcs.map(lambda u, v, arc, opposite: (arc, u, v, opposite)), spans)

    def first_arcs(self) -> Pairs:
        return self.spans.map(lambda v, first, _: (v, first))

    def tails(self) -> Pairs:
        return self.arcs.map(lambda arc, tail, *_: (arc, tail))


@Step
def tour_successors(numbered: NumberedArcs) -> Pairs:
    """After the arc from u to v comes v's next arc after the one back to u."""
    return numbered.arcs.lookup(numbered.spans, lambda _a, _u, v, _b: v).map(
        lambda arc, _u, _v, back, first, degree: (arc, first + (back - first + 1) % degree)
    )


def euler_tour(edges: Pairs, run: Run) -> tuple[NumberedArcs, Pairs]:
    numbered = NumberedArcs.of(edges)
    successors = tour_successors(numbered)
    run.context.emit(TourBuilt(edges.peek(), numbered.arcs.peek(), successors.peek()))
    return numbered, successors


@Step
def toured_part(forest: StoredGraph) -> StoredGraph:
    """An isolated vertex has no tour. It is set aside, and is its own label."""
    return forest.without_isolated()


def through_cycles(forest: StoredGraph, label: Callable[[Cycles, Pairs], Pairs], run: Run) -> Pairs:
    """Label a forest by labelling its tours. `label` also gets each vertex's place on them."""
    forest = toured_part(forest)
    numbered, successors = euler_tour(forest.edges, run)
    links = successors.map(lambda arc, following: (2 * arc + 1, 2 * following))
    cycles, places = from_links(both_ways(links)), numbered.first_arcs()
    run.context.emit(Shrunk(forest.peek(), places.peek(), peek_graph(cycles)))
    return compose_renamed(label(cycles, places), places, numbered.tails(), run.context.emit)
