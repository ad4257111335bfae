"""The tuple plumbing behind the verbs that take more than a few primitives."""

from operator import itemgetter

from mpcheck.reference.models.rows import high, low, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.choosers import Ranking

Pairs = Table[int, int]
Triples = Table[int, int, int]


def spans(placed: Triples) -> Triples:
    """From rows (key, any word, position): (key, its first position, how many it has)."""
    counted = placed.map(lambda key, _, at: (key, at, 1))
    return counted.reduce_by_key(lambda a, b: (a[0], a[1] if a[1] < b[1] else b[1], a[2] + b[2]))


def follow(first: Pairs, second: Pairs) -> Pairs:
    """(a, c) for every (a, b) in `first` and (b, c) in `second`, repeats included."""
    listed = second.grouped().prefix_sum(lambda _b, _c: 1)
    starts = first.lookup(spans(listed), lambda _, b: b, default=(0, 0))
    places = (
        starts.map(lambda a, _, start, length: (a, start, length))
        .repeat(lambda _a, _start, length: length)
        ._local(lambda rows: [(a, start + offset) for a, start, _, offset in rows], whole=True)
    )
    del starts
    return places._local(
        lambda rows, heads: [(a, c) for (a, _), c in zip(rows, heads, strict=True)],
        by_head=listed.map(lambda _, c, at: (at, c)),
        whole=True,
    )


def first_ranked(pairs: Pairs, quota: Pairs | int, rank: Ranking, repeats: bool) -> Pairs:
    """Of each v's pairs (v, u), as many of lowest rank as its quota."""
    ranked = pairs.map(lambda v, u: (v, rank(v, u), u))
    placed = _numbered_once(ranked) if repeats else ranked.numbered_by_key()
    del ranked
    if isinstance(quota, int):
        return placed._local(lambda rows: [(v, u) for v, _, u, place in rows if place < quota])
    return placed._local(
        lambda rows, quotas: [
            (v, u)
            for (v, _, u, place), most in zip(rows, quotas, strict=True)
            if place < (most or 0)
        ],
        by_tail=quota,
    )


def _numbered_once(ranked: Triples) -> Table[int, int, int, int]:
    """Like `numbered_by_key`, without repeats. The one sort that orders the rows finds those."""
    return (
        ranked.sort()
        .predecessor(lambda v, _, u: pair_key(v, u))
        ._local(lambda rows: [(v, r, u) for v, r, u, last in rows if last != pair_key(v, u)])
        .prefix_sum(lambda v, _r, _u: pair_key(v, 1), _count_in_run)
        .map(lambda v, r, u, run: (v, r, u, low(run) if high(run) == v else 0))
    )


def _count_in_run(earlier: int, later: int) -> int:
    """Of keys (vertex, count)."""
    return earlier + low(later) if high(earlier) == high(later) else later


def number_arcs(arcs: Pairs) -> tuple[Table[int, int, int, int], Triples]:
    """Of symmetric arcs, in sorted order: (number, tail, head, the opposite one), and `spans`."""
    numbered = arcs.sort().prefix_sum(lambda _u, _v: 1)
    linked = numbered._local(
        lambda rows, backs: [(a, u, v, b) for (u, v, a), b in zip(rows, backs, strict=True)],
        by_tail=numbered._local(lambda rows: [(pair_key(u, v), a) for u, v, a in rows], whole=True),
        key=lambda row: pair_key(row[1], row[0]),
        whole=True,
    )
    return linked, spans(numbered)


def by_moved_ends(edges: Triples, images: Pairs) -> Pairs:
    """From rows (name, u, v): (the images of both ends as one key, name), without loops."""
    return edges._local(
        lambda rows, seconds, firsts: [
            (pair_key(u, v) if u < v else pair_key(v, u), row[0])
            for row, u, v in zip(rows, firsts, seconds, strict=True)
            if u != v
        ],
        by_tail=images,
        key=itemgetter(2),
        by_head=images,
    )
