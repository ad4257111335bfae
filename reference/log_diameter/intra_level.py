"""RelabelIntraLevel (section 3.1): saturated vertices contract to leaders, which rise a level."""

from collections.abc import Callable
from dataclasses import replace
from operator import eq, sub

from mpcheck.reference.graphs.contraction import selves
from mpcheck.reference.log_diameter.events import IntraLevelRelabelled
from mpcheck.reference.log_diameter.parameters import Schedule, budget_at
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import Coin
from mpcheck.reference.runs.steps import Step

Election = Callable[[State, Set, Schedule, int, Context], Set]
"""Step 3: the leaders among the saturated vertices, in some iteration."""


def at_random(
    state: State, saturated: Set, schedule: Schedule, iteration: int, context: Context
) -> Set:
    coin = context.randomness.coin("leader", iteration)
    return sample_leaders(state.budget.leaving(saturated), schedule, coin)


def relabel_intra_level(
    state: State, schedule: Schedule, iteration: int, context: Context, elect: Election
) -> State:
    saturated = saturated_vertices(state)
    leaders = elect(state, saturated, schedule, iteration, context)
    leading = state.level.leaving(leaders)
    following = state.level.leaving(saturated & ~leaders)
    moves = find_leaders(state.edges, following, leading, context.chooser)
    state = contract_to_leaders(promote(state, leading, schedule), moves)
    context.emit(IntraLevelRelabelled(saturated.peek(), leaders.peek(), moves.peek(), state.peek()))
    return state


def active_peers(state: State) -> Relation:
    """Active neighbours of one level."""
    return state.edges.where(state.level.leaving(state.active), eq)


@Step
def saturated_vertices(state: State) -> Set:
    """Steps 1 and 2: active vertices that are full of active peers, and those peers."""
    peers = active_peers(state)
    full = full_vertices(state.budget, peers.degrees())
    return full | peers.entering(full).tails()


@Step
def full_vertices(budget: Map, peer_count: Map) -> Set:
    """Step 1, with "at least b(v)".

    As printed it is "more than", which Connect2Hops, filling to b(v), may never bring about.
    """
    return peer_count.combine(budget, sub).whose(lambda excess: excess >= 0)


@Step
def sample_leaders(budget: Map, schedule: Schedule, coin: Coin) -> Set:
    """Step 3, from the budgets of the saturated vertices."""
    return budget.keep(lambda v, b: coin(v, schedule.leader_probability(b))).tails()


@Step
def promote(state: State, leading: Map, schedule: Schedule) -> State:
    """Step 4, from the levels of the leaders."""
    risen = leading.apply(lambda level: level + 1)
    granted = risen.apply(lambda level: budget_at(schedule, level))
    return replace(state, level=state.level.updated(risen), budget=state.budget.updated(granted))


@Step
def find_leaders(edges: Edges, following: Map, leading: Map, chooser: Chooser) -> Map:
    """Step 5: each other saturated vertex picks a leader of its level within two hops.

    The maps hold the levels from before step 4; read after it, they never match. As in appendix
    A.3, every vertex first picks a leader from its closed neighbourhood, one for each level.
    """
    arcs = edges.arcs()
    near = arcs + selves(leading.tails())
    return arcs.relayed(near, following, leading, chooser("relayed leader")).pick(chooser("leader"))


@Step
def contract_to_leaders(state: State, moves: Map) -> State:
    """Steps 6 and 7. A saturated vertex that found no leader stays as it is."""
    staying = ~moves.tails()
    return state.moved(moves, staying, state.active & staying)
