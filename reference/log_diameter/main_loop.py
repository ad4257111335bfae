"""Algorithm 1, FindConnectedComponents (section 3.1), in O(T) total space."""

from operator import lt

from mpcheck.reference.graphs.contraction import StoredGraph, selves
from mpcheck.reference.log_diameter.events import LoopFinished, LoopStarted
from mpcheck.reference.log_diameter.inter_level import relabel_inter_level
from mpcheck.reference.log_diameter.intra_level import Election, relabel_intra_level
from mpcheck.reference.log_diameter.parameters import Schedule, budget_at
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.log_diameter.two_hops import connect_two_hops
from mpcheck.reference.models.vocabulary import Edges, Map
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


def find_connected_components(
    graph: StoredGraph, schedule: Schedule, context: Context, elect: Election
) -> tuple[Map, dict[str, int]]:
    """The labels, and the work done."""
    state = initial_state(graph, schedule)
    context.emit(LoopStarted(schedule, state.peek()))
    iterations, finished = 0, all_cliques(state.edges)
    while not finished:
        iterations += 1
        with context.phase("iteration"):
            state = iterate(state, schedule, iterations, context, elect)
            finished = all_cliques(state.edges)
    labels = state.owner.redirected(least_around(state.edges))  # Step 3.
    context.emit(LoopFinished(labels.peek()))
    return labels, {"iterations": iterations, "top_level": state.level.total(max)}


def iterate(
    state: State, schedule: Schedule, iteration: int, context: Context, elect: Election
) -> State:
    """Step 2."""
    state = connect_two_hops(state, context)
    state = relabel_inter_level(state, context)
    return relabel_intra_level(state, schedule, iteration, context, elect)


@Step
def initial_state(graph: StoredGraph, schedule: Schedule) -> State:
    """Step 1."""
    vertices, budget = graph.vertices, budget_at(schedule, 0)
    level, budgets = vertices.to(lambda _: 0), vertices.to(lambda _: budget)
    return State(graph.edges, level, budgets, vertices, selves(vertices))


def least_around(edges: Edges) -> Map:
    """The least neighbour of each vertex that has a lesser one."""
    return edges.arcs().least().keep(lambda v, least: least < v)


@Step
def all_cliques(edges: Edges) -> bool:
    """The test of step 2, which the paper does not spell out.

    If the ends of every edge agree on the least vertex around them, that vertex is next to its
    whole component. If they also agree on their degree, so is every other vertex.
    """
    uneven = edges.where(edges.arcs().degrees(), lt)
    return not (uneven.count() or edges.renamed(least_around(edges)).count())
