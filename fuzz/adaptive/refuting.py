"""Bugs that the proofs about the steps of `adaptive` have to notice."""

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.adaptive import phases, shrink
from mpcheck.reference.adaptive.cycles import Marks, walk
from mpcheck.reference.models.ampc import Machine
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
