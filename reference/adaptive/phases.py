"""What Algorithms 7 and 9 share: budgets, leaders, and who is contracted to whom."""

import math

from mpcheck.reference.adaptive.events import PhaseRan
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.steps import Step


@Step
def sparse_target(run: Run) -> int:
    """The vertices that Lemma 6.2's shrinking may leave."""
    parameters = run.parameters
    each = parameters.vertex_space or max(1, math.pow(math.log2(run.n), 2))
    return max(parameters.shrink_floor, int(run.space / each))


def budget_cap(run: Run) -> float:
    return run.parameters.budget_cap or run.power(1 / 3)


@Step
def machine_budget(run: Run) -> float:
    """A search makes up to d² queries, and a machine's load is even only if it runs several."""
    return math.sqrt(run.parameters.machine_words(run.n) / 16)


@Step
def next_budget(previous: float | None, vertices: int, run: Run) -> float:
    """d^1.4, up to the cap and to what a machine can take, and never below 2.

    It is also held to √(T/n) in every phase: as printed, n·d² outgrows T unless d ≥ log⁵ n.
    """
    grown = math.inf if previous is None else math.pow(previous, 1.4)
    return max(2, min(grown, budget_cap(run), machine_budget(run), math.sqrt(run.space / vertices)))


def contractions(
    graph: StoredGraph, found: Relation, candidates: Relation, budget: int, number: int, run: Run
) -> Map:
    """Sample the leaders, and move each vertex to one among its `candidates`."""
    leaders = sample_leaders(graph.vertices, budget, run)
    moves = choose_moves(candidates, leaders, budget, run.context.chooser)
    seen = found.peek(), leaders.peek(), moves.peek()
    run.context.emit(PhaseRan(number, run.space, budget, graph.peek(), *seen))
    run.tally("phases")
    return moves


@Step
def sample_leaders(vertices: Set, budget: int, run: Run) -> Set:
    """With probability Θ(log n / d), but at most 1/2, or else everyone might lead for ever."""
    size = budget if run.parameters.leaders_by_budget else run.n
    coin, probability = run.context.fresh_coin("leader"), min(1 / 2, math.log(size) / budget)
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
