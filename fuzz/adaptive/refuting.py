"""Bugs that the proofs about the steps of `adaptive` have to notice."""

from collections.abc import Iterator

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.adaptive import list_ranking, mis, phases, shrink
from mpcheck.reference.adaptive.cycles import Marks, walk
from mpcheck.reference.models.ampc import Machine
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.choosers import Chooser


@swap("adaptive/search-goes-round", shrink.search_cycle, "lemma-8.2")
def search_goes_round(machine: Machine, marks: Marks, v: int, link: int, rank: int) -> list[int]:
    """A search does not stop at an earlier vertex, and so every vertex labels its whole cycle."""
    passed = []
    for entered, _ in walk(machine, marks, link):
        passed.append(entered >> 1)
        if entered >> 1 == v:
            break
    return passed


@swap("adaptive/leaders-from-anywhere", phases.choose_moves, "algorithm-7")
def leaders_from_anywhere(candidates: Relation, leaders: Set, budget: int, chooser: Chooser) -> Map:
    """Each vertex with a candidate joins the least such vertex, of whatever component."""
    alike = candidates.tails().to(lambda _: 0)
    return alike.then(alike.inverse().least())


@swap("adaptive/elements-weigh-one", list_ranking.stretch_weight, "lemma-8.5")
def elements_weigh_one(passed: list[tuple[int, int]]) -> int:
    """A stretch weighs as much as it has elements, whatever they stand for."""
    total = 0
    for _ in passed:
        total += 1
    return total


@swap("adaptive/ranks-count-from-one", list_ranking.rank_locally, "lemma-8.5")
def ranks_count_from_one(rows: list[tuple[int, int, int, int]]) -> Iterator[tuple[int, int, int]]:
    """Step 3 gives a head the rank 1."""
    cells = {row[1]: list_ranking.Cell(*row[1:]) for row in rows}
    for head in sorted(cells.keys() - {cell.successor for cell in cells.values()}):
        element, rank = head, 1
        while element != NONE:
            yield element, head, rank
            element, rank = cells[element].successor, rank + cells[element].weight


@swap("adaptive/joins-unasked", mis.joins, "algorithm-5")
def joins_unasked(vertex: mis.Ranked, next_neighbour: mis.Ranked | None) -> bool:
    """A vertex joins without asking its earlier neighbours."""
    return True
