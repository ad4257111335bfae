"""Each vertex's tree of shortest paths to its b nearest vertices, by doubling.

The edge of rank r has the length 2^r, so no two paths are equally long, and a shortest path lies in
the minimum spanning forest. To go by hops, every edge is made longer by more than all of those.

If u is among the b nearest to v, it is so to every vertex on the way. So a tree that is right for
h hops, with the trees of its members, gives one that is right for 2h.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from mpcheck.reference.graphs.weighted import RankedEdges, ranked_arcs
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


class Branch(NamedTuple):
    """A vertex in the tree of `owner`. Edges are given by rank."""

    owner: int
    place: int
    """How many others are nearer."""
    vertex: int
    first: int
    """Of the path from the owner."""
    last: int


Trees = Records[Branch]


def local_trees(edges: RankedEdges, size: int, by_hops: bool, context: Context) -> Trees:
    """`size` vertices in each, with its owner, or else the whole component."""
    lightest = ranked_arcs(edges).numbered_by_key().filter(lambda _v, _rank, _u, at: at < size - 1)
    trees = Records(Branch, lightest.map(lambda v, rank, u, place: (v, place, u, rank, rank)))
    del lightest
    changed = True
    while changed:
        with context.phase("doubling"):
            trees, before = doubled(trees, edges, size, by_hops), trees
            changed = (trees - before).count() > 0
    return trees


def members(trees: Trees) -> Relation:
    """From each owner to the other vertices of its tree."""
    return Relation(trees.each(lambda branch: (branch.owner, branch.vertex)))


@Step
def doubled(trees: Trees, edges: RankedEdges, size: int, by_hops: bool) -> Trees:
    """One machine searches the at most b² edges in the trees of a vertex and of its members."""
    own = Relation(trees.each(lambda branch: (branch.owner, branch.last)))
    return searched(own | members(trees).then(own), edges, size, by_hops)


def searched(known: Relation, edges: RankedEdges, size: int, by_hops: bool) -> Trees:
    """From each owner to the ranks of some edges: its tree among those."""
    rows = known.table.lookup(edges.rows(), lambda _, rank: rank)
    return Records(Branch, rows.per_key(lambda group: nearest(group, size, by_hops)))


def nearest(
    rows: Sequence[tuple[int, int, int, int]], size: int, by_hops: bool
) -> Iterator[tuple[int, int, int, int, int]]:
    """Dijkstra's algorithm on rows (owner, rank, u, v), by rank. Only the ranks' order matters.

    >>> triangle = [(0, 5, 0, 1), (0, 6, 1, 2), (0, 9, 0, 2)]
    >>> [[branch[2:] for branch in nearest(triangle, 3, by_hops)] for by_hops in (False, True)]
    [[(1, 5, 5), (2, 5, 6)], [(1, 5, 5), (2, 9, 9)]]
    """
    owner, hop = rows[0][0], by_hops << len(rows)
    near: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
    for order, (_, rank, u, v) in enumerate(rows):
        near[u].append((hop + (1 << order), v, rank))
        near[v].append((hop + (1 << order), u, rank))
    reached, frontier = {owner}, [(length, v, rank, rank) for length, v, rank in near[owner]]
    while frontier and len(reached) < size:
        distance, u, first, last = heappop(frontier)
        if u not in reached:
            yield owner, len(reached) - 1, u, first, last
            reached.add(u)
            for length, v, rank in near[u]:
                heappush(frontier, (distance + length, v, first, rank))


@Step
def toward_leaders(trees: Trees, leaders: Set) -> tuple[Map, Map]:
    """For each other vertex, its nearest leader and the first edge of the way there.

    That edge's other end has the same nearest leader, so the edges form a tree around each.
    """
    ways = trees.having(~leaders).having(leaders, lambda branch: branch.vertex)
    shortest = Records(Branch, ways.rows().least_by_key())
    return shortest.to(lambda way: way.vertex), shortest.to(lambda way: way.first)
