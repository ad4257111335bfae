"""Roots for a forest that was found by contractions, without a walk along any of its long paths.

The contractions are undone from the last. A vertex's exit is the edge to its parent. The tree that
was contracted to a vertex hangs from that vertex's exit, so only the path from there to its leader
has to be turned round.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.reference.graphs.contraction import compose_all, selves
from mpcheck.reference.graphs.weighted import RankedEdge, RankedEdges
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


@dataclass(frozen=True)
class Merges:
    """One contraction. Its keys are the vertices that moved."""

    leader: Map
    edge: Map
    """The rank of the first edge toward the leader."""


@Step
def toward_roots(forest: RankedEdges, history: Sequence[Merges], context: Context) -> Relation:
    """Each edge as (child, parent), toward the least vertex of its tree."""
    left = forest + _above_roots(forest, history, context)
    nearby = []
    for merges in history:
        with context.phase("replay"):
            # Only the edges at merged vertices are kept, so that all of these take linear space.
            merged = merges.leader.tails() | merges.leader.heads()
            nearby.append(left.having(merged, lambda e: e.u) | left.having(merged, lambda e: e.v))
            left = _moved(left.having(~merges.edge.heads()), merges.leader)
    exits = Map(left.each(lambda edge: (edge.u, edge.rank)))
    for merges in reversed(history):
        with context.phase("unfolding"):
            exits = _unfolded(exits, merges, nearby.pop(), context)
    return _other_ends(exits.keep(lambda _, rank: rank >= 0), forest)


def _above_roots(forest: RankedEdges, history: Sequence[Merges], context: Context) -> RankedEdges:
    """An edge of negative rank from the least vertex of each tree, to nowhere."""
    moves = [merges.leader for merges in history]
    labels = compose_all(selves(forest.keys().emptied()), moves, context.emit)
    roots = (labels.inverse() | selves(labels.heads())).least()
    return Records(RankedEdge, roots.table.map(lambda _, root: (-1 - root, root, NONE)))


def _moved(edges: RankedEdges, moves: Map) -> RankedEdges:
    half = edges.beside(moves, lambda e: e.u, lambda e, u: (e.rank, _or(u, e.u), e.v), NONE)
    whole = Records(RankedEdge, half).beside(
        moves, lambda e: e.v, lambda e, v: (e.rank, e.u, _or(v, e.v)), NONE
    )
    return Records(RankedEdge, whole)


def _or(moved: int, unmoved: int) -> int:
    return unmoved if moved == NONE else moved


def _other_ends(exits: Map, edges: RankedEdges) -> Map:
    ends = exits.table.lookup(edges.rows(), lambda _, rank: rank)
    return Map(ends.map(lambda own, _, u, v: (own, u + v - own)))


def _unfolded(exits: Map, merges: Merges, edges: RankedEdges, context: Context) -> Map:
    """From the exits after a contraction, those before it."""
    leaders = merges.leader.heads()
    ends = exits.leaving(leaders).table.lookup(edges.rows(), lambda _, rank: rank)
    placed = ends.lookup(merges.leader.table, lambda _leader, _rank, u, _v: u, default=NONE)
    outer = Map(placed.map(lambda leader, rank, u, v, to: (u if _or(to, u) == leader else v, rank)))
    parents = _other_ends(merges.edge, edges)
    path = ancestors(outer.tails(), parents, context)
    turned = parents.leaving(path).inverse().then(merges.edge)
    return exits.leaving(~leaders) + merges.edge.leaving(~path) + Map(turned.table) + outer


@Step
def ancestors(starts: Set, parents: Map, context: Context) -> Set:
    """With the starts themselves, by pointer doubling."""
    found, jumps = starts, parents
    further = jumps.leaving(found).heads()
    going = further.count()
    while going:
        with context.phase("jump"):
            found, jumps = found | further, jumps.then(jumps)
            further = jumps.leaving(found).heads()
            going = further.count()
    return found
