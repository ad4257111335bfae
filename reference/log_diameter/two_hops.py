"""Connect2Hops (section 3.1 and appendix A.3): each vertex fills its budget from its 2-hop."""

from dataclasses import replace
from operator import eq, le, ne, sub

from mpcheck.reference.log_diameter.events import TwoHopsConnected
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.vocabulary import Map, Relation
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


def connect_two_hops(state: State, context: Context) -> State:
    picks = pick_two_hops(state, context.chooser)
    state = replace(state, edges=state.edges | picks.undirected())
    context.emit(TwoHopsConnected(picks.peek(), state.peek()))
    return state


@Step
def pick_two_hops(state: State, chooser: Chooser) -> Relation:
    """Step 2: each active v picks min{b(v) − d_v, |H(v)|} vertices of H(v)."""
    room, peers = remaining_budgets(state), state.edges.where(state.level, eq)
    candidates = strangers(two_hop_walks(state, peers, room, chooser), peers)
    return candidates.pick_up_to(room, chooser("two-hop pick"))


@Step
def remaining_budgets(state: State) -> Map:
    """b(v) − d_v, for each active v where that is positive."""
    degree = state.edges.where(state.level, le).degrees()
    room = state.budget.leaving(state.active).combine(degree, sub, default=0)
    return room.keep(lambda _, left: left > 0)


@Step
def two_hop_walks(state: State, peers: Relation, room: Map, chooser: Chooser) -> Relation:
    """Step 1: walks v, w, u within one level, from each v that has room.

    Each w offers at most b of its neighbours, which is enough to fill any v. So v handles fewer
    than b² walks however large w's degree is. This one rule covers both cases of appendix A.3.
    """
    offers = peers.pick_up_to(state.budget, chooser("two-hop offer"))
    return peers.leaving(room.tails()).then(offers)


@Step
def strangers(walks: Relation, peers: Relation) -> Relation:
    """H(v) without v and its neighbours.

    As printed, H(v) keeps them, and an arbitrary pick can then add nothing for ever.
    """
    return (walks - peers).keep(ne)
