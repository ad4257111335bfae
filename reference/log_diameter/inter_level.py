"""RelabelInterLevel (section 3.1): a vertex with a higher neighbour takes its label."""

from mpcheck.reference.graphs.contraction import contract_edges, redirect
from mpcheck.reference.log_diameter.events import InterLevelRelabelled
from mpcheck.reference.log_diameter.state import State, Vertices
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


def relabel_inter_level(state: State, context: Context) -> State:
    moves = highest_neighbours(state, context.chooser)
    state = relabel(state, moves)
    context.emit(InterLevelRelabelled(moves.peek(), state.peek()))
    return state


@Step
def highest_neighbours(state: State, chooser: Chooser) -> Pairs:
    """Step 1: (v, h(v)) for each v, active or not, whose highest neighbour is above it."""
    rank = chooser("highest neighbour")
    return (
        state.levelled_arcs()
        .filter(lambda _v, _u, of_v, of_u: of_u > of_v)
        .map(lambda v, u, _, of_u: (v, -of_u, rank(v, u), u))
        .least_by_key()
        .map(lambda v, _level, _rank, u: (v, u))
    )


@Step
def relabel(state: State, moves: Pairs) -> State:
    """Steps 2 to 6. Each label moves one link along its chain, and no further."""
    return State(
        retire(state.vertices, moves),
        contract_edges(state.edges, moves),
        redirect(state.owners, moves),
    )


@Step
def retire(vertices: Vertices, moves: Pairs) -> Vertices:
    """Steps 1(b) and 6: a vertex that moves becomes inactive, and goes if it is left isolated.

    It keeps an edge exactly when another vertex moves to it: their edge becomes {v, h(v)}.
    """
    targets = moves.map(lambda _, target: (target, 1)).distinct()
    return (
        vertices.lookup(moves, lambda v, *_: v, default=NONE)
        .map(lambda v, level, budget, active, to: (v, level, budget, int(active and to == NONE)))
        .lookup(targets, lambda v, *_: v, default=0)
        .filter(lambda _v, _level, _budget, active, is_target: active or is_target)
        .map(lambda v, level, budget, active, _: (v, level, budget, active))
    )
