"""Why Algorithm 1 takes few iterations: B grows as a tower, and the loop ends on time."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from mpcheck.invariants.adaptive.promises import Promises, promised
from mpcheck.invariants.adaptive.sampling import coins_are_fair
from mpcheck.invariants.watching.invariant import at_most, invariant, require
from mpcheck.reference.models.meter import Charged
from mpcheck.reference.optimal_space.events import FewVerticesLeft, SmallCyclesShrunk
from mpcheck.reference.optimal_space.parameters import (
    MAX_RANK,
    OptimalSpaceParameters,
    iterated_log,
)
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event, PhaseStarted
from mpcheck.reference.runs.magnitudes import over

_ITERATION = PhaseStarted("small-cycle iteration")


def given(due: Promises) -> OptimalSpaceParameters:
    assert isinstance(due.given, OptimalSpaceParameters)
    return due.given


def promised_tops(due: Promises) -> Iterator[int]:
    """B in each iteration."""
    constants, bits, limit = given(due), math.log2(due.n), MAX_RANK
    if constants.large_cycle_iterations is not None:
        limit = max(2, int(math.log2(over(constants.machine_words(due.n), 4 * bits))))
    cap = constants.rank_cap or max(2, int(constants.rank_factor / 10 * constants.delta * bits))
    roomy = math.ceil(iterated_log(due.n, constants.k)) if constants.k else 0
    top = min(max(constants.first_ranks, roomy), limit)
    for number in count(1):
        yield top
        if number % 2 == 0:
            top = max(top, min(2**top, cap, limit))


@dataclass(frozen=True)
class RankedIteration(Event):
    step: SmallCyclesShrunk
    tops: tuple[int, ...]
    """As promised, up to this iteration."""
    due: Promises


@dataclass(frozen=True)
class LoopTested(Event):
    vertices: int
    goes_on: bool
    due: Promises


@dataclass(frozen=True)
class WordsKept(Event):
    """By one iteration on so many vertices, beyond those that were stored before it."""

    vertices: int
    words: int


class RankTracker:
    def __init__(self, case: Case) -> None:
        self._due = promised(case)
        self._coming = promised_tops(self._due)
        self._tops: tuple[int, ...] = ()
        self._stored = self._stored_before = self._vertices = 0

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, Charged):
            self._stored = event.stored_words
        elif event == _ITERATION or isinstance(event, FewVerticesLeft):
            if self._vertices:
                yield WordsKept(self._vertices, self._stored - self._stored_before)
            self._stored_before, self._vertices = self._stored, 0
        if isinstance(event, SmallCyclesShrunk):
            self._vertices = len(event.before)
            self._tops += (next(self._coming),)
            yield LoopTested(len(event.before), True, self._due)
            yield RankedIteration(event, self._tops, self._due)
        elif isinstance(event, FewVerticesLeft):
            yield LoopTested(len(event.cycles), False, self._due)


def _require_due_top(iteration: RankedIteration) -> None:
    top, tops = iteration.step.highest_rank, iteration.tops
    require(top == tops[-1], f"iteration {len(tops)} has B = {top}, where {tops[-1]} is due")


@invariant("optimal-space/space-buys-ranks", RankedIteration)
def space_buys_ranks(iteration: RankedIteration) -> bool:
    """With n·log^(k) n words, B starts at log^(k) n, as far as a machine allows."""
    if len(iteration.tops) == 1:
        _require_due_top(iteration)
    return iteration.tops[0] > given(iteration.due).first_ranks and len(iteration.tops) == 1


@invariant("optimal-space/ranks-grow", RankedIteration)
def ranks_grow(iteration: RankedIteration) -> bool:
    """After every second iteration, B becomes 2^B, as far as its cap and a machine allow."""
    _require_due_top(iteration)
    return iteration.tops[-1] > iteration.tops[0]


@invariant("optimal-space/top-ranks-are-few", RankedIteration)
def top_ranks_are_few(iteration: RankedIteration) -> bool:
    """A vertex draws the rank B with probability 1/(2^B − 1)."""
    top, ranks = iteration.tops[-1], [rank for _, rank in iteration.step.ranks]
    counts = ranks.count(top), len(ranks)
    return coins_are_fair(*counts, 1 / (2**top - 1), f"draw the rank {top}", iteration.due)


@invariant("optimal-space/iterations-keep-little", WordsKept)
def iterations_keep_little(kept: WordsKept) -> bool:
    """An iteration keeps at most a row for each vertex that it began with: its links, or its move.

    These vertices fall geometrically, so the space is O(n). No size that runs could tell that from
    n·log* n by the total alone.
    """
    at_most(kept.words, 3 * kept.vertices, f"what an iteration on {kept.vertices} vertices keeps")
    return True


@invariant("optimal-space/loop-ends-on-time", LoopTested)
def loop_ends_on_time(test: LoopTested) -> bool:
    """The loop of Algorithm 1 goes on exactly while more than n / log n vertices are left."""
    few, deed = test.due.n / math.log2(test.due.n), "goes on" if test.goes_on else "ends"
    message = f"the loop {deed} at {test.vertices} vertices, where n / log n is {few:.1f}"
    require((test.vertices > few) == test.goes_on, message)
    return test.goes_on
