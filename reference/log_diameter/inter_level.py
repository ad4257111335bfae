"""RelabelInterLevel (section 3.1): a vertex with a higher neighbour takes its label."""

from mpcheck.reference.log_diameter.events import InterLevelRelabelled
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


def relabel_inter_level(state: State, context: Context) -> State:
    moves = highest_neighbours(state, context.chooser)
    state = relabel(state, moves)
    context.emit(InterLevelRelabelled(moves.peek(), state.peek()))
    return state


@Step
def highest_neighbours(state: State, chooser: Chooser) -> Map:
    """Step 1: h(v) for each v, active or not, whose highest neighbour is above it."""
    upward = state.edges.where(state.level, lambda own, other: other > own)
    return upward.pick(chooser("highest neighbour"), highest=state.level)


@Step
def relabel(state: State, moves: Map) -> State:
    """Steps 2 to 6. Each label moves one link along its chain, and no further.

    An inactive vertex goes if it is left isolated, which is when no other vertex moves to it.
    """
    active = state.active & ~moves.tails()
    return state.moved(moves, staying=active | moves.heads(), active=active)
