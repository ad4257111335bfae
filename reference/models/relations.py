"""Operations on tables of vertex pairs, built from the primitives."""

from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.choosers import Ranking

Pairs = Table[int, int]


def both_ways(edges: Pairs) -> Pairs:
    """Each edge as two arcs."""
    return edges.concat(edges.map(lambda u, v: (v, u)))


def out_degrees(arcs: Pairs) -> Pairs:
    """(v, the number of arcs from v), for each v that has one."""
    return arcs.map(lambda v, _: (v, 1)).coloured_sum()


def tails(arcs: Pairs) -> Table[int]:
    """The vertices from which an arc leads."""
    return arcs.map(lambda v, _: (v,)).distinct()


def follow(first: Pairs, second: Pairs) -> Pairs:
    """(a, c) for every (a, b) in `first` and (b, c) in `second`, repeats included."""
    listed = second.grouped().prefix_sum(lambda _b, _c: 1)
    spans = listed.map(lambda b, _, at: (b, at, 1)).reduce_by_key(
        lambda x, y: (x[0], min(x[1], y[1]), x[2] + y[2])
    )
    return (
        first.lookup(spans, lambda _, b: b, default=(0, 0))
        .map(lambda a, _, start, length: (a, start, length))
        .repeat(lambda _a, _start, length: length)
        .map(lambda a, start, _, offset: (a, start + offset))
        .lookup(listed.map(lambda _, c, at: (at, c)), lambda _, at: at)
        .map(lambda a, _, c: (a, c))
    )


def pick_one(candidates: Pairs, rank: Ranking) -> Pairs:
    """From rows (v, candidate), each v's candidate of lowest rank."""
    return (
        candidates.map(lambda v, u: (v, rank(v, u), u)).least_by_key().map(lambda v, _, u: (v, u))
    )


def pick_up_to(candidates: Pairs, quotas: Pairs, rank: Ranking) -> Pairs:
    """From rows (v, candidate) and (v, quota), that many of v's candidates of lowest rank."""
    return (
        candidates.map(lambda v, u: (v, rank(v, u), u))
        .numbered_by_key()
        .lookup(quotas, lambda v, _rank, _u, _place: v, default=0)
        .filter(lambda _v, _rank, _u, place, quota: place < quota)
        .map(lambda v, _rank, u, _place, _quota: (v, u))
    )
