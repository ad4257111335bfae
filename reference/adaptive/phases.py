"""What Algorithms 7 and 9 share: budgets, leaders, and who is contracted to whom."""

import math

from mpcheck.reference.adaptive.events import PhaseRan
from mpcheck.reference.adaptive.parameters import Run, Sizes
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.magnitudes import over, power, times
from mpcheck.reference.runs.steps import Step


@Step
def sparse_target(sizes: Sizes) -> int:
    """The vertices that Lemma 6.2's shrinking may leave."""
    parameters = sizes.parameters
    each = parameters.vertex_space or max(1, math.pow(math.log2(sizes.n), 2))
    return max(parameters.shrink_floor, int(over(sizes.space, each)))


def budget_cap(sizes: Sizes) -> float:
    return sizes.parameters.budget_cap or times(sizes.parameters.budget_factor, sizes.power(1 / 3))


@Step
def machine_budget(sizes: Sizes) -> float:
    """A search makes up to d² queries, and a machine's load is even only if it runs several."""
    return power(over(sizes.parameters.machine_words(sizes.n), 16), 1 / 2)


@Step
def next_budget(previous: float | None, vertices: float, sizes: Sizes) -> float:
    """d^1.4, up to the cap and to what a machine can take, and never below 2.

    It is also held to √(T/n) in every phase: as printed, n·d² outgrows T unless d ≥ log⁵ n.
    """
    grown = math.inf if previous is None else power(previous, 1.4)
    affordable = power(over(sizes.space, vertices), 1 / 2)
    return max(2, min(grown, budget_cap(sizes), machine_budget(sizes), affordable))


@Step
def leaders_among(budget: int, sizes: Sizes) -> float:
    """Of d vertices, Θ(log n) lead on average, but at most half, or all might lead for ever."""
    return min(over(budget, 2), math.log(budget if sizes.parameters.leaders_by_budget else sizes.n))


def contractions(
    graph: StoredGraph, found: Relation, candidates: Relation, budget: int, number: int, run: Run
) -> Map:
    """Sample the leaders, and move each vertex to one among its `candidates`."""
    leaders = sample_leaders(graph.vertices, budget, run)
    moves = choose_moves(candidates, leaders, budget, run.context.chooser)
    seen = found.peek(), leaders.peek(), moves.peek()
    run.context.emit(PhaseRan(number, budget, graph.peek(), *seen))
    run.tally("phases")
    return moves


@Step
def sample_leaders(vertices: Set, budget: int, run: Run) -> Set:
    coin, probability = run.context.fresh_coin("leader"), leaders_among(budget, run) / budget
    return vertices.keep(lambda v: coin(v, probability))


@Step
def choose_moves(candidates: Relation, leaders: Set, budget: int, chooser: Chooser) -> Map:
    """Fewer than d candidates are a whole component. Any other vertex joins a leader, if it can."""
    few = candidates.degrees().whose(lambda count: count < budget)
    followers = candidates.leaving(~(few | leaders))
    return followers.entering(leaders).pick(chooser("leader")) + collapse(candidates.leaving(few))


@Step
def collapse(whole_components: Relation) -> Map:
    """All move to the least vertex. The printed "neighbour with lowest id" swaps two for ever."""
    return whole_components.least().keep(lambda v, least: least < v)
