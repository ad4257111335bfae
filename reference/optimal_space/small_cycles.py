"""ShrinkSmallCycles (Figure 1)."""

from collections.abc import Iterator
from itertools import islice
from operator import ge

from mpcheck.reference.adaptive.cycles import (
    LINK,
    MERGE,
    Change,
    Changes,
    Cycles,
    Marks,
    marked,
    rewire,
    segments,
    walk,
)
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.models.ampc import Machine
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.optimal_space.events import SmallCyclesShrunk
from mpcheck.reference.runs.steps import Step


@Step
def shrink_small_cycles(
    cycles: Cycles, top: int, number: int, run: Run
) -> tuple[Cycles, list[Map]]:
    """One iteration, with B = `top`. Gives the unfinished cycles, and the moves of both steps."""
    tosses = run.context.fresh_draw("rank")
    ranks = cycles.to(lambda links: coin_game(tosses(links.vertex), top))
    highest = highest_ranked(cycles, ranks, top, run)
    middle, first = rewire(cycles, segments(cycles, highest, run), run)
    after, second = rewire(middle, neighbourhoods(middle, top, run), run)
    left = unfinished(after)
    stages = (each.peek() for each in (middle, after, left))
    run.context.emit(
        SmallCyclesShrunk(number, top, cycles.peek(), ranks.peek(), highest.peek(), *stages)
    )
    return left, [first, second]


@Step
def coin_game(tosses: int, top: int) -> int:
    """A rank from π_B, by Claim 3.11. The bits of `tosses` are the coin, the lowest first."""
    rank = 1
    while tosses & 1:
        rank, tosses = rank % top + 1, tosses >> 1
    return rank


@Step
def probe(machine: Machine, ranks: Marks, v: int, link: int, rank: int) -> Iterator[int]:
    """The vertices that v meets in one direction, up to itself or one of at least its rank."""
    for entered, other in walk(machine, ranks, link):
        yield entered >> 1
        if other >= rank:
            return


@Step
def highest_ranked(cycles: Cycles, ranks: Map, top: int, run: Run) -> Set:
    """Step 1: everyone stamps those it meets. A vertex with no higher stamp is highest."""
    ranked = cycles.beside(ranks, None, lambda links, rank: (*links, rank))
    marks = run.model.store(ranked)

    def stamp(
        machine: Machine, v: int, even: int, odd: int, rank: int
    ) -> Iterator[tuple[int, int]]:
        return ((u, rank) for link in (even, odd) for u in probe(machine, marks, v, link, rank))

    each = 8 * min(top, run.n.bit_length())
    stamps = run.model.round(ranked, stamp, queries_each=each, may_overrun=True)
    return ranks.combine(Relation(stamps, repeats=True).greatest(), ge, default=0).whose(bool)


@Step
def neighbourhoods(cycles: Cycles, top: int, run: Run) -> Changes:
    """Step 2: the highest id within 16B hops takes its whole cycle, or else 4B hops each way."""
    marks = marked(cycles, None, run)

    def claim(machine: Machine, v: int, even: int, odd: int) -> Iterator[tuple[int, int, int]]:
        sides: list[list[int]] = []
        for link in (even, odd):
            sides.append([])
            for entered, _ in islice(walk(machine, marks, link), 16 * top):
                if entered >> 1 > v:
                    return
                sides[-1].append(entered)
                if entered >> 1 == v:
                    break
        yield from _take(v, sides[0], sides[1], 4 * top)

    each = 8 + 2 * min(16 * top, cycles.count()) ** 0.5 + 8 * min(top, 4)
    return Records(
        Change, run.model.round(cycles.rows(), claim, queries_each=each, may_overrun=True)
    )


def _take(v: int, left: list[int], right: list[int], hops: int) -> Iterator[tuple[int, int, int]]:
    seen = {port >> 1 for port in left + right}
    if len(seen) < len(left) + len(right):  # The two sides have met, so this is the whole cycle.
        yield from ((MERGE, u, v) for u in sorted(seen - {v}))
        yield from ((LINK, 2 * v, 2 * v + 1), (LINK, 2 * v + 1, 2 * v))
        return
    for port, side in ((2 * v, left), (2 * v + 1, right)):
        yield from ((MERGE, entered >> 1, v) for entered in side[:hops])
        yield from ((LINK, port, side[hops]), (LINK, side[hops], port))


@Step
def unfinished(cycles: Cycles) -> Cycles:
    """A cycle of one vertex is done. If it still counted, Algorithm 1's loop might never end."""
    return cycles.keep(lambda links: links.even >> 1 != links.vertex)
