"""The steps that the paper does in O(1) rounds, measured in sorts of their data.

A seed takes a few sorts for each of its blocks. The blocks are counted from the parameters, and
never from the run.
"""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from mpcheck.invariants.common.runs import rounds_of_a_sort
from mpcheck.invariants.log_diameter.history import Iteration
from mpcheck.invariants.log_diameter.space import SORTS_PER_ITERATION
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.invariants.watching.monitor import RunEnded
from mpcheck.reference.deterministic.events import ElectionStarted, LeadersDerandomised
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.models.meter import Charged
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

SORTS_PER_BLOCK = 8
"""A block of a seed calls about 5 primitives that sort, and a few that do not."""

SORTS_AROUND_BLOCKS = 24
"""An election calls about 10 more."""

SORTS_PER_CONTRACTION, SORTS_PER_MATCHING_BLOCK = 40, 3
"""A contraction calls about 20, and a block of its seed 2."""

WORDS_PER_MEMBER = 32
"""A member of a set is a row of four words, of which an election holds a few copies."""


@dataclass(frozen=True)
class ElectionPaid(Event):
    case: Case
    set_sizes: list[int]
    rounds: int
    added_words: int


class ElectionMeter:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._words = self._start = self._peak = self._rounds = 0

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, Charged):
            self._words, self._peak = event.stored_words, max(self._peak, event.total_words)
            self._rounds += event.rounds
        elif isinstance(event, ElectionStarted):
            self._start, self._peak, self._rounds = self._words, self._words, 0
        elif isinstance(event, LeadersDerandomised):
            sizes = list(Counter(v for v, _ in event.sets).values())
            yield ElectionPaid(self._case, sizes, self._rounds, self._peak - self._start)


def _block_rows(case: Case) -> int:
    parameters = case.parameters()
    assert isinstance(parameters, DeterministicParameters)
    return parameters.layout(len(case.graph.vertices)).block


def _one_sort(case: Case, rows: int) -> int:
    """With the moves before and after it, which outweigh it where the rows fit one machine."""
    return rounds_of_a_sort(case, rows) + 2


def _sorts_of_an_election(case: Case, set_size: int) -> int:
    parameters = case.parameters()
    assert isinstance(parameters, DeterministicParameters)
    chi = min(parameters.block_bits, int(math.log2(set_size)))
    return SORTS_AROUND_BLOCKS + SORTS_PER_BLOCK * math.ceil(2 * parameters.field_bits / chi)


@invariant("deterministic/election-cost", ElectionPaid)
def election_cost(paid: ElectionPaid) -> bool:
    """All levels together take O(1) sorts for each block of the seed, and O(nb) words."""
    members = sum(paid.set_sizes)
    one_sort = _one_sort(paid.case, 2 * members)
    sorts = _sorts_of_an_election(paid.case, min(paid.set_sizes))
    at_most(paid.rounds, sorts * one_sort, "the rounds of an election")
    at_most(paid.added_words, WORDS_PER_MEMBER * members, "the space added by an election")
    return members > _block_rows(paid.case)


@invariant("deterministic/iteration-rounds", Iteration)
def iteration_rounds(step: Iteration) -> bool:
    """An iteration takes the rounds of one of `log-diameter`, and those of one election."""
    case = step.loop.case
    election = _sorts_of_an_election(case, min(step.loop.budget(0), _block_rows(case)))
    one_sort = _one_sort(case, step.peak_words)
    sorts = SORTS_PER_ITERATION + election
    at_most(step.rounds, sorts * one_sort, "the rounds of an iteration")
    return bool(step.saturated) and len(step.before.edges) > _block_rows(case)


@invariant("deterministic/contraction-rounds", RunEnded)
def contraction_rounds(end: RunEnded) -> bool:
    """One contraction takes O(1) sorts for each log S bits of an id, which is O(1/δ) in all."""
    graph, rows = end.case.graph, _block_rows(end.case)
    if end.result is None or not graph.edges:
        return False
    blocks = math.ceil((max(graph.vertices) + 1).bit_length() / int(math.log2(rows)))
    one_sort = _one_sort(end.case, 2 * graph.size)
    sorts = SORTS_PER_CONTRACTION + SORTS_PER_MATCHING_BLOCK * blocks
    at_most(end.result.cost.rounds, sorts * one_sort, "the rounds of a contraction")
    return len(graph.edges) > rows
