"""Euler tours (Lemma 8.6), and the connectivity of forests through them (Theorem 5)."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from mpcheck.reference.adaptive.cycles import Cycles, Links, peek_graph
from mpcheck.reference.adaptive.events import TourBuilt
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import Shrunk, StoredGraph, compose_renamed
from mpcheck.reference.models.joins import number_arcs
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.vocabulary import Edges, Map
from mpcheck.reference.runs.steps import Step


class Arc(NamedTuple):
    number: int
    tail: int
    head: int
    opposite: int


class Span(NamedTuple):
    """The arcs out of one vertex."""

    vertex: int
    first: int
    degree: int

    def after(self, arc: int) -> int:
        """The next of them, round and round."""
        return self.first + (arc - self.first + 1) % self.degree


@dataclass(frozen=True)
class NumberedArcs:
    """Both directions of each edge, numbered so that each vertex's arcs are consecutive."""

    arcs: Records[Arc]
    spans: Records[Span]

    @classmethod
    def of(cls, edges: Edges) -> "NumberedArcs":
        arcs, spans = number_arcs(edges.arcs().table)
        return cls(Records(Arc, arcs), Records(Span, spans))

    def first_arcs(self) -> Map:
        return self.spans.to(lambda span: span.first)

    def tails(self) -> Map:
        return self.arcs.to(lambda arc: arc.tail)

    def at_heads(self, rule: Callable[[Arc, Span], int]) -> Map:
        """For each arc, a word from it and the arcs out of its head."""
        return Map(
            self.arcs.beside(self.spans, lambda a: a.head, lambda a, s: (a.number, rule(a, s)))
        )


@Step
def tour_successors(numbered: NumberedArcs) -> Map:
    """After the arc from u to v comes v's next arc after the one back to u."""
    return numbered.at_heads(lambda arc, span: span.after(arc.opposite))


def euler_tour(edges: Edges, run: Run) -> tuple[NumberedArcs, Map]:
    with run.context.phase("Euler tour"):
        numbered = NumberedArcs.of(edges)
        successors = tour_successors(numbered)
    run.context.emit(TourBuilt(edges.peek(), numbered.arcs.peek(), successors.peek()))
    return numbered, successors


@Step
def toured_part(forest: StoredGraph, places: Map) -> StoredGraph:
    """An isolated vertex has no tour. It is set aside, and is its own label."""
    return StoredGraph(places.tails(), forest.edges)


def tour_cycles(successors: Map) -> Cycles:
    """Each arc becomes a vertex, entered by its even port and left by its odd one."""
    rows = successors.table.lookup(successors.inverse().table, lambda arc, _: arc)
    return Records(Links, rows.map(lambda arc, after, before: (arc, 2 * before + 1, 2 * after)))


def through_cycles(forest: StoredGraph, label: Callable[[Cycles, Map], Map], run: Run) -> Map:
    """Label a forest by labelling its tours. `label` also gets each vertex's place on them."""
    with run.context.phase("reduction to cycles"):
        numbered, successors = euler_tour(forest.edges, run)
        cycles, places = tour_cycles(successors), numbered.first_arcs()
        toured = toured_part(forest, places)
        run.context.emit(Shrunk(toured.peek(), places.peek(), peek_graph(cycles)))
    return compose_renamed(label(cycles, places), places, numbered.tails(), run.context.emit)
