"""ShrinkSmallCycles (Figure 1)."""

from collections.abc import Iterator
from itertools import islice

from mpcheck.reference.adaptive.cycles import Cycles, Marks, rewire, segments, walk
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.models.ampc import Machine
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.table import Table
from mpcheck.reference.optimal_space.events import SmallCyclesShrunk
from mpcheck.reference.runs.steps import Step

Changes = Table[int, int, int]


def shrink_small_cycles(
    cycles: Cycles, top: int, number: int, run: Run
) -> tuple[Cycles, list[Pairs]]:
    """One iteration, with B = `top`. Gives the unfinished cycles, and the moves of both steps."""
    tosses = run.context.fresh_draw("rank")
    ranks = cycles.map(lambda v, *_: (v, coin_game(tosses(v), top)))
    highest = highest_ranked(cycles, ranks, top, run)
    middle, first = rewire(cycles, segments(cycles, highest, run), run)
    after, second = rewire(middle, neighbourhoods(middle, top, run), run)
    left = unfinished(after)
    run.context.emit(
        SmallCyclesShrunk(
            number,
            top,
            cycles.peek(),
            ranks.peek(),
            highest.peek(),
            middle.peek(),
            after.peek(),
            left.peek(),
        )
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
def highest_ranked(cycles: Cycles, ranks: Pairs, top: int, run: Run) -> Table[int]:
    """Step 1: everyone stamps those it meets. A vertex with no higher stamp is highest."""
    ranked = cycles.lookup(ranks, lambda v, *_: v)
    marks = run.model.store(ranked)

    def stamp(
        machine: Machine, v: int, even: int, odd: int, rank: int
    ) -> Iterator[tuple[int, int]]:
        return ((u, rank) for link in (even, odd) for u in probe(machine, marks, v, link, rank))

    each = 8 * min(top, run.n.bit_length())
    stamps = run.model.round(ranked, stamp, queries_each=each, may_overrun=True).reduce_by_key(max)
    judged = ranks.lookup(stamps, lambda v, _: v, default=0)
    return judged.filter(lambda _, rank, stamped: rank >= stamped).map(lambda v, *_: (v,))


@Step
def neighbourhoods(cycles: Cycles, top: int, run: Run) -> Changes:
    """Step 2: the highest id within 16B hops takes its whole cycle, or else 4B hops each way."""
    marks = run.model.store(cycles.map(lambda v, even, odd: (v, even, odd, 0)))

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
    return run.model.round(cycles, claim, queries_each=each, may_overrun=True)


def _take(v: int, left: list[int], right: list[int], hops: int) -> Iterator[tuple[int, int, int]]:
    seen = {port >> 1 for port in left + right}
    if len(seen) < len(left) + len(right):  # The two sides have met, so this is the whole cycle.
        yield from ((u, v, NONE) for u in sorted(seen - {v}))
        yield from ((NONE, 2 * v, 2 * v + 1), (NONE, 2 * v + 1, 2 * v))
        return
    for port, side in ((2 * v, left), (2 * v + 1, right)):
        yield from ((entered >> 1, v, NONE) for entered in side[:hops])
        yield from ((NONE, port, side[hops]), (NONE, side[hops], port))


@Step
def unfinished(cycles: Cycles) -> Cycles:
    """A cycle of one vertex is done. If it still counted, Algorithm 1's loop might never end."""
    return cycles.filter(lambda v, even, _: even >> 1 != v)
