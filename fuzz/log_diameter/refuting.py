"""Bugs that the proofs about the steps of `log-diameter` have to notice."""

from dataclasses import replace
from operator import add

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.log_diameter import intra_level, main_loop, two_hops
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.vocabulary import Map, Set


@swap("log-diameter/starts-inactive", main_loop.initial_state, "claim-3.4")
def starts_inactive(graph: StoredGraph, schedule: Schedule) -> State:
    """A vertex without an edge starts inactive."""
    state = main_loop.initial_state.original(graph, schedule)
    return replace(state, active=graph.edges.arcs().tails())


@swap("log-diameter/half-filled-budgets", two_hops.remaining_budgets, "lemma-3.8")
def half_filled_budgets(state: State) -> Map:
    """A vertex with room for just one or two more edges does not use it."""
    return two_hops.remaining_budgets.original(state).keep(lambda _, left: left > 2)


@swap("log-diameter/degrees-add-room", two_hops.remaining_budgets, "observation-3.18")
def degrees_add_room(state: State) -> Map:
    """A vertex's degree is added to its budget, not taken from it."""
    return state.budget.leaving(state.active).combine(state.edges.arcs().degrees(), add, default=0)


@swap("log-diameter/always-full", intra_level.full_vertices, "lemma-3.15")
def always_full(budget: Map, peer_count: Map) -> Set:
    """One peer saturates a vertex, whatever its budget."""
    return peer_count.tails()


@swap("log-diameter/double-promotion", intra_level.promote, "lemma-3.21")
def double_promotion(state: State, leading: Map, schedule: Schedule) -> State:
    """A leader rises by two levels."""
    return intra_level.promote.original(state, leading.apply(lambda level: level + 1), schedule)
