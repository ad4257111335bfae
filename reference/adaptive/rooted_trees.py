"""Rooting a forest, with preorder numbers and subtree sizes (Theorem 7, Lemmas 8.7 and 8.8)."""

from dataclasses import dataclass
from typing import NamedTuple

from mpcheck.reference.adaptive.euler_tours import euler_tour, through_cycles
from mpcheck.reference.adaptive.list_ranking import Rank, rank_lists
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.shrink import cycle_connectivity
from mpcheck.reference.graphs.contraction import StoredGraph, images, selves
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.steps import Step

_LAST = 1 << 62


class Crossing(NamedTuple):
    """A tour's passage along one arc."""

    root: int
    time: int
    tail: int
    head: int
    down: int


class Visit(NamedTuple):
    """An entry of the Euler sequence: a vertex is entered, or left for good."""

    root: int
    time: int
    vertex: int
    entering: int


class Place(NamedTuple):
    """In the preorder. The trees follow one another from 0."""

    vertex: int
    number: int
    size: int


@dataclass(frozen=True)
class RootedForest:
    parents: Map
    """A root is its own."""
    places: Records[Place]

    def numbers(self) -> Map:
        return self.places.to(lambda place: place.number)

    def sizes(self) -> Map:
        return self.places.to(lambda place: place.size)

    def last_numbers(self) -> Map:
        return self.places.to(lambda place: place.number + place.size - 1)


def forest_connectivity(forest: StoredGraph, run: Run) -> Map:
    return through_cycles(forest, lambda cycles, _: cycle_connectivity(cycles, run), run)


def root_trees(forest: StoredGraph, labels: Map, run: Run) -> RootedForest:
    """Each tree is rooted at its least vertex. A vertex's parent is where the tour came from."""
    with run.context.phase("rooting"):
        roots = choose_roots(images(forest.vertices, labels))
        tour = tour_from(roots, forest.edges, run)
        parents = Map(tour.keep(lambda arc: arc.down).each(lambda arc: (arc.head, arc.tail)))
        visits = tour.each(lambda a: (a.root, a.time, a.head if a.down else a.tail, a.down))
        starts, ends = (
            roots.table.map(lambda r: (r, -1, r, 1)),
            roots.table.map(lambda r: (r, _LAST, r, 0)),
        )
        return RootedForest(
            parents + selves(roots), number(Records(Visit, visits.concat(starts).concat(ends)))
        )


@Step
def choose_roots(labels: Map) -> Set:
    return labels.inverse().least().heads()


def tour_from(roots: Set, edges: Edges, run: Run) -> Records[Crossing]:
    """Break each tour before its root's first arc, and rank it as a list."""
    numbered, successors = euler_tour(edges, run)
    root_at = Map(numbered.first_arcs().leaving(roots).inverse().table)
    ranks = rank_lists(successors.redirected(root_at.apply(lambda _: NONE)), run)
    # From here on a list is known by its root, and not by its first arc.
    ranks = Records(
        Rank, ranks.beside(root_at, lambda r: r.head, lambda r, v: (r.element, v, r.rank))
    )
    # The last word is the opposite arc, until that arc's time tells which way this one leads.
    timed = numbered.arcs.beside(
        ranks, None, lambda a, r: (r.head, r.rank, a.tail, a.head, a.opposite)
    )
    crossings = Records(Crossing, timed).beside(
        ranks.to(lambda r: r.rank),
        lambda arc: arc.down,
        lambda a, back: (a.root, a.time, a.tail, a.head, leads_down(a.time, back)),
    )
    return Records(Crossing, crossings)


@Step
def leads_down(time: int, time_back: int) -> int:
    """A tour goes down an edge before it comes back."""
    return int(time < time_back)


@Step
def number(visits: Records[Visit]) -> Records[Place]:
    """The entries before entering v are its number, and those until leaving it are its size."""
    counts = visits.running_sum(lambda visit: visit.entering, lambda visit, n: (visit.vertex, n))
    return Records(
        Place,
        Relation(counts, repeats=True)
        .extremes()
        .map(lambda v, first, end: (v, first, end - first)),
    )
