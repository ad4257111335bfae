"""List ranking (Algorithm 11), for any number of lists at once."""

from collections.abc import Iterator
from typing import NamedTuple

from mpcheck.reference.adaptive.euler_tours import NumberedArcs
from mpcheck.reference.adaptive.events import ListContracted, ListsRanked
from mpcheck.reference.adaptive.parameters import Run, Sizes
from mpcheck.reference.models.ampc import Machine, Store
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.vocabulary import Edges, Map, Set
from mpcheck.reference.runs.steps import Step


class Cell(NamedTuple):
    element: int
    successor: int
    """Or NONE."""
    weight: int
    """The number of input elements that it stands for."""


class Rank(NamedTuple):
    element: int
    head: int
    rank: int


Lists = Records[Cell]
Ranks = Records[Rank]
StoredLists = Store[int, int, int]
"""Under each element: its successor, its weight, and whether it is sampled."""


def rank_lists(successors: Map, run: Run) -> Ranks:
    """Every head is always sampled, so the loop ends when few other elements are left."""
    with run.context.phase("list ranking"):
        lists = Records(Cell, successors.table.map(lambda element, after: (element, after, 1)))
        heads = successors.tails() - successors.heads()
        stack: list[tuple[StoredLists, float]] = []
        size, most = lists.count(), heads.count() + few_elements(run)
        while size > most:
            with run.context.phase("list contraction"):
                samples = sample_elements(lists.keys(), heads, run)
                stack.append((_flagged(lists, samples, run), 2 + 2 * size / samples.count()))
                shorter = _contract(samples, *stack[-1], run)
                run.context.emit(ListContracted(lists.peek(), shorter.peek()))
                lists, size = shorter, shorter.count()
        run.tally("list_contractions", len(stack))
        ranks = rank_few(lists, heads)
        while stack:
            with run.context.phase("list expansion"):
                ranks = _expand(ranks, *stack.pop(), run)
    run.context.emit(ListsRanked(successors.peek(), ranks.peek()))
    return ranks


@Step
def few_elements(sizes: Sizes) -> float:
    """So many fit one machine."""
    return sizes.power(1)


@Step
def element_spacing(sizes: Sizes) -> float:
    """One element in so many is sampled."""
    return sizes.power(1 / 2)


def _flagged(lists: Lists, samples: Set, run: Run) -> StoredLists:
    flags = samples.to(lambda _: 1)
    return run.model.store(lists.beside(flags, None, lambda cell, flag: (*cell, flag), 0))


@Step
def sample_elements(elements: Set, heads: Set, run: Run) -> Set:
    coin, probability = run.context.fresh_coin("list sample"), 1 / element_spacing(run)
    return heads | elements.keep(lambda element: coin(element, probability))


@Step
def stretch(machine: Machine, lists: StoredLists, sample: int) -> tuple[list[tuple[int, int]], int]:
    """The elements from a sample up to the next, with their weights, and that next one or NONE."""
    following, weight, _ = machine.get(lists, sample)
    passed = [(sample, weight)]
    while following != NONE:
        after, weight, is_sample = machine.get(lists, following)
        if is_sample:
            break
        passed.append((following, weight))
        following = after
    return passed, following


@Step
def stretch_weight(passed: list[tuple[int, int]]) -> int:
    """Step 2(b) adds weights. As printed it adds a count, which is right only the first time."""
    total = 0
    for _, weight in passed:
        total += weight
    return total


def _contract(samples: Set, lists: StoredLists, each: float, run: Run) -> Lists:
    def traverse_list(machine: Machine, sample: int) -> Iterator[tuple[int, int, int]]:
        passed, following = stretch(machine, lists, sample)
        yield sample, following, stretch_weight(passed)

    cells = run.model.round(samples.table, traverse_list, queries_each=each, may_overrun=True)
    return Records(Cell, cells)


@Step
def rank_few(lists: Lists, heads: Set) -> Ranks:
    """Step 3, by prefix sums. A list that is down to its head need not go to the one machine."""
    alone = lists.having(heads).keep(lambda cell: cell.successor == NONE)
    rest = (lists - alone).each(lambda cell: (0, *cell)).per_key(rank_locally.current)
    return Records(Rank, alone.each(lambda cell: (cell.element, cell.element, 0)).concat(rest))


@Step
def rank_locally(rows: list[tuple[int, int, int, int]]) -> Iterator[tuple[int, int, int]]:
    cells = {element: Cell(element, successor, weight) for _, element, successor, weight in rows}
    for head in sorted(cells.keys() - {cell.successor for cell in cells.values()}):
        element, rank = head, 0
        while element != NONE:
            yield element, head, rank
            element, rank = cells[element].successor, rank + cells[element].weight


def _expand(ranks: Ranks, lists: StoredLists, each: float, run: Run) -> Ranks:
    """Step 4, again by weights."""

    def fill_in(
        machine: Machine, sample: int, head: int, rank: int
    ) -> Iterator[tuple[int, int, int]]:
        for element, weight in stretch(machine, lists, sample)[0]:
            yield element, head, rank
            rank += weight

    return Records(
        Rank, run.model.round(ranks.rows(), fill_in, queries_each=each, may_overrun=True)
    )


def rank_paths(edges: Edges, run: Run) -> Map:
    """Each vertex with an edge, and its distance from the lesser end of its path.

    A path is two lists of arcs, one from each end. Both are ranked.
    """
    with run.context.phase("path ranking"):
        numbered = NumberedArcs.of(edges)
        onward = numbered.at_heads(
            lambda arc, span: span.after(arc.opposite) if span.degree == 2 else NONE
        )
        ranks = rank_lists(onward, run)
        leaving = numbered.arcs.beside(ranks, None, lambda arc, r: (arc.tail, r.head, r.rank))
        entering = numbered.arcs.beside(ranks, None, lambda arc, r: (arc.head, r.head, r.rank + 1))
        return Records(Rank, leaving.concat(entering).least_by_key()).to(lambda r: r.rank)
