"""Forest connectivity in optimal space (Algorithm 1)."""

import math
from collections.abc import Iterator

from mpcheck.reference.adaptive.cycles import Cycles
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.shrink import cycle_connectivity, shrink
from mpcheck.reference.graphs.contraction import compose_all
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.optimal_space.events import FewVerticesLeft
from mpcheck.reference.optimal_space.parameters import (
    EPSILON_SHARE,
    MAX_RANK,
    OptimalSpaceParameters,
    iterated_log,
)
from mpcheck.reference.optimal_space.small_cycles import shrink_small_cycles
from mpcheck.reference.runs.magnitudes import over
from mpcheck.reference.runs.steps import Step


def label_cycles(cycles: Cycles, parameters: OptimalSpaceParameters, run: Run) -> Map:
    """Lines 3 to 8."""
    cycles, history = shrink(cycles, EPSILON_SHARE / 2, parameters.large_cycle_iterations, run)
    number, left, tops = 0, cycles.count(), top_ranks(parameters, run.n)
    while left > few_vertices(run.n):
        number, run.phases["top_rank"] = number + 1, (top := next(tops))
        with run.context.phase("small-cycle iteration"):
            cycles, moves = shrink_small_cycles(cycles, top, number, run)
            left = cycles.count()
        history += moves
    run.tally("small_cycle_iterations", number)
    run.context.emit(FewVerticesLeft(cycles.peek()))
    return compose_all(cycle_connectivity(cycles, run), history, run.context.emit)


@Step
def few_vertices(n: int) -> float:
    """Line 5: so many have the log n words each that the standard algorithm needs."""
    return over(n, math.log2(n))


def top_ranks(parameters: OptimalSpaceParameters, n: int) -> Iterator[int]:
    """B in each iteration. It grows in every second one."""
    limit = rank_limit(parameters, n)
    top = min(first_top_rank(parameters, n), limit)
    while True:
        yield from (top, top)
        top = min(next_top_rank(top, parameters, n), limit)


@Step
def rank_limit(parameters: OptimalSpaceParameters, n: int) -> int:
    """The highest B whose walks, of up to 2^B · log n hops and 4 queries a hop, fit a machine.

    ShrinkLargeCycles in full leaves only short cycles, and then any B will do.
    """
    if parameters.large_cycle_iterations is None:
        return MAX_RANK
    return max(2, int(math.log2(over(parameters.machine_words(n), 4 * math.log2(n)))))


@Step
def first_top_rank(parameters: OptimalSpaceParameters, n: int) -> int:
    """With n·log^(k) n words, B can start at log^(k) n: the proof's tower of height log* n − k."""
    if parameters.k is None:
        return parameters.first_ranks
    return max(parameters.first_ranks, math.ceil(iterated_log(n, parameters.k)))


@Step
def next_top_rank(top: int, parameters: OptimalSpaceParameters, n: int) -> int:
    """Line 7, which as printed assigns to T. B never falls, and its cap is at least 2: with one
    rank, step 1 removes nothing.
    """
    share = parameters.rank_factor * EPSILON_SHARE * parameters.delta
    cap = parameters.rank_cap or max(2, int(share * math.log2(n)))
    return max(top, min(1 << top, cap))
