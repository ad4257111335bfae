"""Connect2Hops (section 3.1 and appendix A.3): each vertex fills its budget from its 2-hop."""

from dataclasses import replace

from mpcheck.reference.graphs.graph import ordered
from mpcheck.reference.log_diameter.events import TwoHopsConnected
from mpcheck.reference.log_diameter.state import LevelledArcs, State
from mpcheck.reference.models.relations import Pairs, follow, out_degrees, pick_up_to
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


def connect_two_hops(state: State, context: Context) -> State:
    picks = pick_two_hops(state, context.chooser)
    state = replace(state, edges=state.edges.concat(picks.map(ordered)).distinct())
    context.emit(TwoHopsConnected(picks.peek(), state.peek()))
    return state


@Step
def pick_two_hops(state: State, chooser: Chooser) -> Pairs:
    """Step 2: (v, u) for the min{b(v) − d_v, |H(v)|} vertices u that v connects to."""
    arcs = state.levelled_arcs()
    room = remaining_budgets(state, arcs)
    peers = arcs.filter(lambda _v, _u, of_v, of_u: of_v == of_u).map(lambda v, u, *_: (v, u))
    candidates = strangers(two_hop_walks(state, peers, room, chooser), peers)
    return pick_up_to(candidates, room, chooser("two-hop pick"))


@Step
def remaining_budgets(state: State, arcs: LevelledArcs) -> Pairs:
    """(v, b(v) − d_v) for each active v where that is positive."""
    upward = arcs.filter(lambda _v, _u, of_v, of_u: of_u >= of_v).map(lambda v, u, *_: (v, u))
    return (
        state.active_budgets()
        .lookup(out_degrees(upward), lambda v, _: v, default=0)
        .map(lambda v, budget, degree: (v, budget - degree))
        .filter(lambda _, room: room > 0)
    )


@Step
def two_hop_walks(state: State, peers: Pairs, room: Pairs, chooser: Chooser) -> Pairs:
    """Step 1: (v, u) for walks v, w, u within one level, from each v that has room.

    Each w offers at most b of its neighbours, which is enough to fill any v. So v handles fewer
    than b² walks however large w's degree is. This one rule covers both cases of appendix A.3.
    """
    budgets = state.vertices.map(lambda v, _level, budget, _active: (v, budget))
    offers = pick_up_to(peers, budgets, chooser("two-hop offer"))
    return follow(peers.having(room.map(lambda v, _: (v,)), lambda v, _: v), offers)


@Step
def strangers(walks: Pairs, peers: Pairs) -> Pairs:
    """H(v) without v and its neighbours.

    As printed, H(v) keeps them, and an arbitrary pick can then add nothing for ever.
    """
    return walks.distinct(excluding=peers).filter(lambda v, u: v != u)
