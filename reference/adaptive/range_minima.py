"""Subtree minima and maxima, by range queries over the preorder (Lemma 8.9).

The paper cites its structure. This one is a tree of fan-out n^(ε/2), and so of constant height.
Each cell has its value and the minima of its block up to it and from it on: O(n) words in all.
"""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate
from operator import neg
from typing import NamedTuple

from mpcheck.reference.adaptive.events import RangesQueried
from mpcheck.reference.adaptive.parameters import Run, Sizes
from mpcheck.reference.adaptive.rooted_trees import RootedForest
from mpcheck.reference.models.ampc import Machine, Store
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.table import Table
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.steps import Step


class Entry(NamedTuple):
    position: int
    value: int
    from_start: int
    """The minimum of its block up to it."""
    to_end: int


Cell = tuple[int, int, int]
"""An entry as a store gives it, without its position."""


def subtree_minima(rooted: RootedForest, values: Map, run: Run) -> Map:
    """From a value for every vertex, the least in each vertex's subtree."""
    with run.context.phase("range minima"):
        in_order = Map(rooted.places.beside(values, None, lambda place, x: (place.number, x)))
        ranges = Map(
            rooted.places.each(lambda place: (place.number, place.number + place.size - 1))
        )
        minima = range_minima(in_order, ranges, run)
        return rooted.numbers().then(minima)


def subtree_maxima(rooted: RootedForest, values: Map, run: Run) -> Map:
    return subtree_minima(rooted, values.apply(neg), run).apply(neg)


def range_minima(values: Map, ranges: Map, run: Run) -> Map:
    """For the positions 0, 1, 2, …, each of which starts one range."""
    fan = fan_out(run)
    levels, cells = _build(values, fan, run)
    last_of = run.model.store(ranges.table)

    def answer_block(machine: Machine, block: int) -> Iterator[tuple[int, int]]:
        cell = cell_reader(machine, levels)
        for first in range(block * fan, (block + 1) * fan):
            if (last := machine.read(last_of, first)) is not None:
                yield first, query(cell, first, last[0], fan)

    each = fan * (3 + 2 * len(levels))
    blocks = _blocks(values, fan)
    minima = Map(run.model.round(blocks, answer_block, queries_each=each, may_overrun=True))
    run.context.emit(RangesQueried(values.peek(), ranges.peek(), minima.peek(), cells))
    return minima


@Step
def cell_reader(machine: Machine, levels: list[Store[int, int, int]]) -> Callable[[int, int], Cell]:
    """The ranges that start in one block share most cells. Reading each once keeps all to O(n)."""
    return cache(lambda level, position: machine.get(levels[level], position))


@Step
def fan_out(sizes: Sizes) -> int:
    return max(2, round(sizes.power(1 / 2)))


@Step
def query(cell: Callable[[int, int], Cell], first: int, last: int, fan: int) -> int:
    """Two cells at each level, until what is left of the range lies in one block."""
    found, level = [], 0
    while first <= last and first // fan != last // fan:
        found += [cell(level, first)[2], cell(level, last)[1]]
        first, last, level = first // fan + 1, last // fan - 1, level + 1
    return min([*found, *(cell(level, position)[0] for position in range(first, last + 1))])


def _blocks(values: Map, fan: int) -> Table[int]:
    return values.tails().keep(lambda at: at % fan == 0).table.map(lambda at: (at // fan,))


def _build(values: Map, fan: int, run: Run) -> tuple[list[Store[int, int, int]], int]:
    levels, cells, size = [], 0, values.count()
    while size:
        with run.context.phase("range level"):
            level = Records(Entry, _summarise(values, fan, run))
            levels.append(run.model.store(level.rows()))
            cells += size
            starts = level.keep(lambda entry: entry.position % fan == 0)
            values = Map(starts.each(lambda entry: (entry.position // fan, entry.to_end)))
            size = values.count() if size > fan else 0
    return levels, cells


def _summarise(values: Map, fan: int, run: Run) -> Table[int, int, int, int]:
    stored = run.model.store(values.table)

    def scan_block(machine: Machine, block: int) -> Iterator[tuple[int, int, int, int]]:
        positions = range(block * fan, (block + 1) * fan)
        found = [value[0] for at in positions if (value := machine.read(stored, at)) is not None]
        to_end = list(accumulate(reversed(found), min))[::-1]
        return zip(positions, found, accumulate(found, min), to_end, strict=False)

    return run.model.round(_blocks(values, fan), scan_block, queries_each=2 * fan, may_overrun=True)
