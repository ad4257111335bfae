"""Rooting a forest, with preorder numbers and subtree sizes (Theorem 7, Lemmas 8.7 and 8.8)."""

from dataclasses import dataclass

from mpcheck.reference.adaptive.euler_tours import euler_tour, through_cycles
from mpcheck.reference.adaptive.list_ranking import rank_lists
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.shrink import cycle_connectivity
from mpcheck.reference.graphs.contraction import StoredGraph, images
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.steps import Step

_LAST = 1 << 62

Visits = Table[int, int, int, int]
"""The Euler sequence: (root, time, vertex, 1 on entering it and 0 on leaving it)."""


@dataclass(frozen=True)
class RootedForest:
    parents: Pairs
    """A root is its own."""
    places: Table[int, int, int]
    """(v, its preorder number, the size of its subtree). The trees follow one another from 0."""


def forest_connectivity(forest: StoredGraph, run: Run) -> Pairs:
    return through_cycles(forest, lambda cycles, _: cycle_connectivity(cycles, run), run)


def root_trees(forest: StoredGraph, labels: Pairs, run: Run) -> RootedForest:
    """Each tree is rooted at its least vertex, by breaking its tour there and ranking it."""
    members = images(forest.vertices, labels)
    roots = members.map(lambda v, label: (label, v)).least_by_key().map(lambda _, root: (root,))
    numbered, successors = euler_tour(forest.edges, run)
    first_arcs = numbered.first_arcs().having(roots, lambda v, _: v).map(lambda v, arc: (arc, v))
    broken = successors.lookup(first_arcs, lambda _, following: following, default=NONE).map(
        lambda arc, following, root: (arc, following if root == NONE else NONE)
    )
    ranks = rank_lists(broken, run).lookup(first_arcs, lambda _arc, head, _rank: head)
    times = ranks.map(lambda arc, _head, rank, root: (arc, root, rank))
    arcs = (
        numbered.arcs.lookup(times, lambda arc, *_: arc)
        .map(lambda _arc, u, v, opposite, root, time: (u, v, opposite, root, time))
        .lookup(times.map(lambda arc, _, time: (arc, time)), lambda _u, _v, opposite, *_: opposite)
        .map(lambda u, v, _, root, time, back: (root, time, u, v, leads_down(time, back)))
    )
    parents = arcs.filter(lambda _r, _t, _u, _v, down: down).map(lambda _r, _t, u, v, _: (v, u))
    visits = arcs.map(lambda root, time, u, v, down: (root, time, v if down else u, down))
    ends = roots.map(lambda r: (r, -1, r, 1)).concat(roots.map(lambda r: (r, _LAST, r, 0)))
    return RootedForest(parents.concat(roots.map(lambda r: (r, r))), number(visits.concat(ends)))


@Step
def leads_down(time: int, time_back: int) -> int:
    """A tour goes down an edge before it comes back."""
    return int(time < time_back)


@Step
def number(visits: Visits) -> Table[int, int, int]:
    """The entries before entering v are its number, and those until leaving it are its size."""
    counted = visits.sort().prefix_sum(lambda _root, _time, _v, entering: entering)
    spans = counted.map(lambda _root, _time, v, _entering, before: (v, before, before))
    return spans.reduce_by_key(lambda a, b: (a[0], min(a[1], b[1]), max(a[2], b[2]))).map(
        lambda v, first, end: (v, first, end - first)
    )
