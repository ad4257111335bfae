"""RelabelIntraLevel (section 3.1): saturated vertices contract to leaders, which rise a level."""

from collections.abc import Callable

from mpcheck.reference.graphs.contraction import contract_edges, redirect
from mpcheck.reference.log_diameter.events import IntraLevelRelabelled
from mpcheck.reference.log_diameter.parameters import Schedule, budget_at
from mpcheck.reference.log_diameter.state import State, Vertices
from mpcheck.reference.models.relations import Pairs, both_ways, out_degrees
from mpcheck.reference.models.rows import NONE, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import Coin
from mpcheck.reference.runs.steps import Step

Marked = Table[int, int, int]
"""(vertex, level, budget)."""


Election = Callable[[State, Marked, Schedule, int, Context], Marked]
"""Step 3: the leaders among the saturated vertices, in some iteration."""


def at_random(
    state: State, saturated: Marked, schedule: Schedule, iteration: int, context: Context
) -> Marked:
    return sample_leaders(saturated, schedule, context.randomness.coin("leader", iteration))


def relabel_intra_level(
    state: State, schedule: Schedule, iteration: int, context: Context, elect: Election
) -> State:
    saturated = saturated_vertices(state)
    leaders = elect(state, saturated, schedule, iteration, context)
    moves = find_leaders(state.edges, saturated, leaders, context.chooser)
    state = contract_to_leaders(state, promote(state.vertices, leaders, schedule), moves)
    context.emit(IntraLevelRelabelled(saturated.peek(), leaders.peek(), moves.peek(), state.peek()))
    return state


def active_peers(state: State) -> Pairs:
    """Both directions of each edge between active vertices of one level."""
    levels = state.vertices.filter(lambda _v, _level, _budget, active: active).map(
        lambda v, level, *_: (v, level)
    )
    return both_ways(
        state.edges.lookup(levels, lambda u, _: u, default=NONE)
        .lookup(levels, lambda _u, v, _: v, default=NONE)
        .filter(lambda _u, _v, of_u, of_v: of_u == of_v != NONE)
        .map(lambda u, v, *_: (u, v))
    )


@Step
def saturated_vertices(state: State) -> Marked:
    """Steps 1 and 2: active vertices that are full of active peers, and those peers."""
    peers = active_peers(state)
    full = full_vertices(state.active_budgets(), out_degrees(peers))
    beside_full = peers.having(full, lambda _, u: u)
    marked = full.concat(beside_full.map(lambda v, *_: (v,))).distinct()
    return marked.lookup(
        state.vertices.map(lambda v, level, budget, _: (v, level, budget)), lambda v: v
    )


@Step
def full_vertices(budgets: Pairs, peer_counts: Pairs) -> Table[int]:
    """Step 1, with "at least b(v)".

    As printed it is "more than", which Connect2Hops, filling to b(v), may never bring about.
    """
    return (
        budgets.lookup(peer_counts, lambda v, _: v, default=0)
        .filter(lambda _, budget, count: count >= budget)
        .map(lambda v, *_: (v,))
    )


@Step
def sample_leaders(saturated: Marked, schedule: Schedule, coin: Coin) -> Marked:
    """Step 3."""
    return saturated.filter(lambda v, _, budget: coin(v, schedule.leader_probability(budget)))


@Step
def promote(vertices: Vertices, leaders: Marked, schedule: Schedule) -> Vertices:
    """Step 4."""
    return vertices.lookup(leaders.map(lambda v, *_: (v, 1)), lambda v, *_: v, default=0).map(
        lambda v, level, budget, active, leads: (
            (v, level + 1, budget_at(schedule, level + 1), active)
            if leads
            else (v, level, budget, active)
        )
    )


@Step
def find_leaders(edges: Pairs, saturated: Marked, leaders: Marked, chooser: Chooser) -> Pairs:
    """Step 5: (v, leader) for each other saturated v with a leader of its level within two hops.

    Levels are those from before step 4; read after it, they never match. As in appendix A.3,
    every vertex first picks a leader from its closed neighbourhood, one for each level.
    """
    arcs = both_ways(edges)
    relay_rank, final_rank = chooser("relayed leader"), chooser("leader")
    leader_levels = leaders.map(lambda v, level, _: (v, level))
    relays = (
        arcs.lookup(leader_levels, lambda _, u: u, default=NONE)
        .filter(lambda _w, _u, level: level != NONE)
        .concat(leader_levels.map(lambda u, level: (u, u, level)))
        .map(lambda w, u, level: (pair_key(level, w), relay_rank(w, u), u))
        .least_by_key()
        .map(lambda key, _, u: (key, u))
    )
    followers = saturated.map(lambda v, level, _: (v, level)).lookup(
        leader_levels, lambda v, _: v, default=NONE
    )
    follower_levels = followers.filter(lambda _v, _, leads: leads == NONE).map(
        lambda v, level, _: (v, level)
    )
    return (
        arcs.lookup(follower_levels, lambda v, _: v, default=NONE)
        .filter(lambda _v, _w, level: level != NONE)
        .lookup(relays, lambda _, w, level: pair_key(level, w), default=NONE)
        .filter(lambda _v, _w, _level, leader: leader != NONE)
        .map(lambda v, _w, _level, leader: (v, final_rank(v, leader), leader))
        .least_by_key()
        .map(lambda v, _, leader: (v, leader))
    )


@Step
def contract_to_leaders(state: State, promoted: Vertices, moves: Pairs) -> State:
    """Steps 6 and 7. A saturated vertex that found no leader stays as it is."""
    staying = promoted.lacking(moves.map(lambda v, _: (v,)), lambda v, *_: v)
    return State(staying, contract_edges(state.edges, moves), redirect(state.owners, moves))
