"""Bugs that the proofs about the steps of `log-diameter` have to notice."""

from dataclasses import replace

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.log_diameter import main_loop
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.log_diameter.state import State


@swap("log-diameter/starts-inactive", main_loop.initial_state, "claim-3.4")
def starts_inactive(graph: StoredGraph, schedule: Schedule) -> State:
    """A vertex without an edge starts inactive."""
    state = main_loop.initial_state.original(graph, schedule)
    return replace(state, active=graph.edges.arcs().tails())
