"""Algorithm 1, FindConnectedComponents (section 3.1), in O(T) total space."""

from dataclasses import dataclass

from mpcheck.reference.graphs.contraction import StoredGraph, redirect
from mpcheck.reference.log_diameter.events import LoopFinished, LoopStarted
from mpcheck.reference.log_diameter.inter_level import relabel_inter_level
from mpcheck.reference.log_diameter.intra_level import Election, relabel_intra_level
from mpcheck.reference.log_diameter.parameters import Schedule, budget_at
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.log_diameter.two_hops import connect_two_hops
from mpcheck.reference.models.relations import Pairs, both_ways
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


@dataclass(frozen=True)
class LoopResult:
    labels: Pairs
    iterations: int
    top_level: int


def find_connected_components(
    graph: StoredGraph, schedule: Schedule, context: Context, elect: Election
) -> LoopResult:
    state = initial_state(graph, schedule)
    context.emit(LoopStarted(schedule, state.peek()))
    iterations = 0
    while not all_cliques(state.edges):
        iterations += 1
        state = connect_two_hops(state, context)
        state = relabel_inter_level(state, context)
        state = relabel_intra_level(state, schedule, iterations, context, elect)
    # Step 3: the least vertex of a clique is next to all the others.
    labels = redirect(state.owners, neighbourhoods(state.edges).map(lambda v, least, _: (v, least)))
    context.emit(LoopFinished(labels.peek()))
    return LoopResult(
        labels, iterations, state.vertices.aggregate(lambda _, level, *__: level, max)
    )


@Step
def initial_state(graph: StoredGraph, schedule: Schedule) -> State:
    """Step 1."""
    budget = budget_at(schedule, 0)
    return State(
        graph.vertices.map(lambda v: (v, 0, budget, 1)),
        graph.edges,
        graph.vertices.map(lambda v: (v, v)),
    )


def neighbourhoods(edges: Pairs) -> Table[int, int, int]:
    """(v, the least vertex of N[v], the degree of v), for each v that has an edge."""
    return (
        both_ways(edges)
        .map(lambda v, u: (v, u if u < v else v, 1))
        .reduce_by_key(lambda a, b: (a[0], a[1] if a[1] < b[1] else b[1], a[2] + b[2]))
    )


@Step
def all_cliques(edges: Pairs) -> bool:
    """The test of step 2, which the paper does not spell out.

    If the ends of every edge agree on their least neighbour, that vertex is next to its whole
    component. If they also agree on their degree, so is every other vertex.
    """
    views = neighbourhoods(edges)
    both_ends = edges.lookup(views, lambda u, _: u).lookup(views, lambda _u, v, *_: v)
    return not both_ends.aggregate(
        lambda _u, _v, least_u, degree_u, least_v, degree_v: (
            least_u != least_v or degree_u != degree_v
        )
    )
