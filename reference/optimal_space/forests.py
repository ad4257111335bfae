"""Forest connectivity in optimal space (Algorithm 1)."""

import math

from mpcheck.reference.adaptive.cycles import Cycles
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.shrink import cycle_connectivity, shrink
from mpcheck.reference.graphs.contraction import compose_all
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.optimal_space.parameters import (
    EPSILON_SHARE,
    MAX_RANK,
    OptimalSpaceParameters,
    iterated_log,
)
from mpcheck.reference.optimal_space.small_cycles import shrink_small_cycles
from mpcheck.reference.runs.steps import Step


def label_cycles(cycles: Cycles, parameters: OptimalSpaceParameters, run: Run) -> Map:
    """Lines 3 to 8."""
    cycles, history = shrink(cycles, EPSILON_SHARE / 2, parameters.large_cycle_iterations, run)
    limit = rank_limit(parameters, run.n)
    top, number = min(first_top_rank(parameters, run.n), limit), 0
    while cycles.count() > run.n / math.log2(run.n):
        number += 1
        cycles, moves = shrink_small_cycles(cycles, top, number, run)
        history += moves
        run.phases["top_rank"] = top
        if number % 2 == 0:
            top = min(next_top_rank(top, parameters, run.n), limit)
    run.tally("small_cycle_iterations", number)
    return compose_all(cycle_connectivity(cycles, run), history, run.context.emit)


@Step
def rank_limit(parameters: OptimalSpaceParameters, n: int) -> int:
    """The highest B whose walks, of up to 2^B · log n hops and 4 queries a hop, fit a machine.

    ShrinkLargeCycles in full leaves only short cycles, and then any B will do.
    """
    if parameters.large_cycle_iterations is None:
        return MAX_RANK
    return max(2, int(math.log2(parameters.machine_words(n) / (4 * math.log2(n)))))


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
    cap = parameters.rank_cap or max(2, int(EPSILON_SHARE * parameters.delta * math.log2(n) / 100))
    return max(top, min(1 << top, cap))
