"""List ranking (Algorithm 11), for any number of lists at once."""

from collections.abc import Iterator

from mpcheck.reference.adaptive.euler_tours import NumberedArcs
from mpcheck.reference.adaptive.events import ListContracted, ListsRanked
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.models.ampc import Machine, Store
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.steps import Step

Lists = Table[int, int, int]
"""(element, its successor or NONE, the number of input elements that it stands for)."""

Ranks = Table[int, int, int]
"""(element, the head of its list, its distance from there)."""

Links = Store[int, int, int]
"""Under each element: its successor, its weight, and whether it is sampled."""


def rank_lists(successors: Pairs, run: Run) -> Ranks:
    """Every head is always sampled, so the loop ends when few other elements are left."""
    lists = successors.map(lambda element, following: (element, following, 1))
    followers = successors.map(lambda _, following: (following,))
    heads = successors.map(lambda element, _: (element,)).distinct(excluding=followers)
    stack: list[tuple[Links, float]] = []
    while (size := lists.count()) - heads.count() > run.power(1):
        samples = sample_elements(lists, heads, run)
        flags = samples.map(lambda element: (element, 1))
        links = run.model.store(lists.lookup(flags, lambda element, *_: element, default=0))
        stack.append((links, 2 + 2 * size / samples.count()))
        shorter = _contract(samples, *stack[-1], run)
        run.context.emit(ListContracted(lists.peek(), shorter.peek()))
        lists = shorter
    run.tally("list_contractions", len(stack))
    ranks = _rank_few(lists, heads)
    while stack:
        ranks = _expand(ranks, *stack.pop(), run)
    run.context.emit(ListsRanked(successors.peek(), ranks.peek()))
    return ranks


@Step
def sample_elements(lists: Lists, heads: Table[int], run: Run) -> Table[int]:
    coin, probability = run.context.fresh_coin("list sample"), run.power(-1 / 2)
    drawn = lists.filter(lambda element, *_: coin(element, probability))
    return heads.concat(drawn.map(lambda element, *_: (element,))).distinct()


@Step
def stretch(machine: Machine, links: Links, sample: int) -> tuple[list[tuple[int, int]], int]:
    """The elements from a sample up to the next, with their weights, and that next one or NONE."""
    following, weight, _ = machine.get(links, sample)
    passed = [(sample, weight)]
    while following != NONE:
        after, weight, is_sample = machine.get(links, following)
        if is_sample:
            break
        passed.append((following, weight))
        following = after
    return passed, following


@Step
def stretch_weight(passed: list[tuple[int, int]]) -> int:
    """Step 2(b) adds weights. As printed it adds a count, which is right only the first time."""
    return sum(weight for _, weight in passed)


def _contract(samples: Table[int], links: Links, queries: float, run: Run) -> Lists:
    def traverse_list(machine: Machine, sample: int) -> Iterator[tuple[int, int, int]]:
        passed, following = stretch(machine, links, sample)
        yield sample, following, stretch_weight(passed)

    return run.model.round(samples, traverse_list, queries_each=queries, may_overrun=True)


def _rank_few(lists: Lists, heads: Table[int]) -> Ranks:
    """Step 3, by prefix sums. A list that is down to its head need not go to the one machine."""
    alone = lists.having(heads, lambda element, *_: element).filter(lambda _, to, __: to == NONE)
    rest = lists.distinct(excluding=alone).map(lambda element, to, weight: (0, element, to, weight))
    return alone.map(lambda head, *_: (head, head, 0)).concat(rest.per_key(_rank_locally))


def _rank_locally(rows: list[tuple[int, int, int, int]]) -> Iterator[tuple[int, int, int]]:
    links = {element: (following, weight) for _, element, following, weight in rows}
    for head in sorted(links.keys() - {following for following, _ in links.values()}):
        element, rank = head, 0
        while element != NONE:
            yield element, head, rank
            element, rank = links[element][0], rank + links[element][1]


def _expand(ranks: Ranks, links: Links, queries: float, run: Run) -> Ranks:
    """Step 4, again by weights."""

    def fill_in(
        machine: Machine, sample: int, head: int, rank: int
    ) -> Iterator[tuple[int, int, int]]:
        for element, weight in stretch(machine, links, sample)[0]:
            yield element, head, rank
            rank += weight

    return run.model.round(ranks, fill_in, queries_each=queries, may_overrun=True)


def rank_paths(edges: Pairs, run: Run) -> Pairs:
    """Each vertex with an edge, and its distance from the lesser end of its path.

    A path is two lists of arcs, one from each end. Both are ranked.
    """
    numbered = NumberedArcs.of(edges)
    successors = numbered.arcs.lookup(numbered.spans, lambda _a, _u, v, _b: v).map(
        lambda arc, _u, _v, back, first, degree: (
            arc,
            2 * first + 1 - back if degree == 2 else NONE,
        )
    )
    ranked = numbered.arcs.lookup(rank_lists(successors, run), lambda arc, *_: arc)
    leaving = ranked.map(lambda _a, u, _v, _b, head, rank: (u, head, rank))
    entering = ranked.map(lambda _a, _u, v, _b, head, rank: (v, head, rank + 1))
    return leaving.concat(entering).least_by_key().map(lambda v, _, rank: (v, rank))
