"""Subtree minima and maxima, by range queries over the preorder (Lemma 8.9).

The paper cites its structure. This one is a tree of fan-out n^(ε/2), and so of constant height.
Each cell has its value and the minima of its block up to it and from it on: O(n) words in all.
"""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate

from mpcheck.reference.adaptive.events import RangesQueried
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.rooted_trees import RootedForest
from mpcheck.reference.models.ampc import Machine, Store
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.steps import Step

Cell = tuple[int, int, int]
"""(value, the minimum from the block's start, the minimum to the block's end)."""


def subtree_minima(rooted: RootedForest, values: Pairs, run: Run) -> Pairs:
    """From a value for every vertex, the least in each vertex's subtree."""
    placed = rooted.places.lookup(values, lambda v, *_: v)
    in_order = placed.map(lambda _v, at, _size, value: (at, value))
    ranges = rooted.places.map(lambda _, at, size: (at, at + size - 1))
    minima = range_minima(in_order, ranges, run)
    return rooted.places.lookup(minima, lambda _v, at, _size: at).map(lambda v, _a, _s, x: (v, x))


def subtree_maxima(rooted: RootedForest, values: Pairs, run: Run) -> Pairs:
    return subtree_minima(rooted, values.map(_negated), run).map(_negated)


def _negated(v: int, value: int) -> tuple[int, int]:
    return v, -value


def range_minima(values: Pairs, ranges: Pairs, run: Run) -> Pairs:
    """For the positions 0, 1, 2, …, each of which starts one range."""
    fan = max(2, round(run.power(1 / 2)))
    levels, cells = _build(values, fan, run)
    last_of = run.model.store(ranges)

    def answer_block(machine: Machine, block: int) -> Iterator[tuple[int, int]]:
        # The ranges that start in one block share most cells, which keeps all reads to O(n).
        @cache
        def cell(level: int, position: int) -> Cell:
            return machine.get(levels[level], position)

        for first in range(block * fan, (block + 1) * fan):
            if (last := machine.read(last_of, first)) is not None:
                yield first, query(cell, first, last[0], fan)

    each = fan * (3 + 2 * len(levels))
    minima = run.model.round(
        _blocks(values, fan), answer_block, queries_each=each, may_overrun=True
    )
    run.context.emit(RangesQueried(values.peek(), ranges.peek(), minima.peek(), cells))
    return minima


@Step
def query(cell: Callable[[int, int], Cell], first: int, last: int, fan: int) -> int:
    """Two cells at each level, until what is left of the range lies in one block."""
    found, level = [], 0
    while first <= last and first // fan != last // fan:
        found += [cell(level, first)[2], cell(level, last)[1]]
        first, last, level = first // fan + 1, last // fan - 1, level + 1
    return min([*found, *(cell(level, position)[0] for position in range(first, last + 1))])


def _blocks(values: Pairs, fan: int) -> Table[int]:
    return values.filter(lambda at, _: at % fan == 0).map(lambda at, _: (at // fan,))


def _build(values: Pairs, fan: int, run: Run) -> tuple[list[Store[int, int, int]], int]:
    levels, cells = [], 0
    while size := values.count():
        level = _summarise(values, fan, run)
        levels.append(run.model.store(level))
        cells += size
        starts = level.filter(lambda at, *_: at % fan == 0)
        values = starts.map(lambda at, _value, _before, after: (at // fan, after))
        if size <= fan:
            break
    return levels, cells


def _summarise(values: Pairs, fan: int, run: Run) -> Table[int, int, int, int]:
    stored = run.model.store(values)

    def scan_block(machine: Machine, block: int) -> Iterator[tuple[int, int, int, int]]:
        positions = range(block * fan, (block + 1) * fan)
        found = [value[0] for at in positions if (value := machine.read(stored, at)) is not None]
        to_end = list(accumulate(reversed(found), min))[::-1]
        return zip(positions, found, accumulate(found, min), to_end, strict=False)

    return run.model.round(_blocks(values, fan), scan_block, queries_each=2 * fan, may_overrun=True)
