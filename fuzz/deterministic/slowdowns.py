"""Bugs that keep the answers of `deterministic` right, and spoil its cost."""

from collections.abc import Callable
from operator import ne

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.common import runs
from mpcheck.invariants.common.determinism import is_deterministic
from mpcheck.invariants.deterministic import costs, promotions
from mpcheck.invariants.log_diameter import reductions
from mpcheck.reference.deterministic import choices, cycle_reduction, leaders, phased
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.graphs.contraction import StoredGraph, selves
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.log_diameter.shrinking import Sampler, shrink_down
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.context import Context


@swap(
    "deterministic/frozen-phase-budget",
    phased.phase_budget,
    promotions.budget_follows_vertices,
    "theorem-4.3",
)
def frozen_phase_budget(schedule: Schedule, vertices: int, block: int) -> int:
    """Every phase has the budget of the first."""
    return max(2, min(block, int(schedule.initial_budget)))


@swap("deterministic/expands-by-one-hop", phased.expand, costs.phase_steps)
def expands_by_one_hop(
    graph: StoredGraph, budget: int, room: int, context: Context
) -> tuple[Relation, int]:
    """A set takes in its members' neighbours, and not their sets. It reports few doublings."""
    rank = context.chooser("expansion")
    near = others = graph.edges.arcs().pick_up_to(budget - 1, rank)
    hops, size = 0, 0
    while size != (size := others.count()):
        with context.phase("doubling"):
            others = (others | others.then(near)).keep(ne).pick_up_to(budget - 1, rank)
        hops += 1
    return others + selves(graph.vertices), hops.bit_length()


@swap(
    "deterministic/extra-leaders",
    leaders.derandomised_leaders,
    promotions.elected_leaders_are_used,
    promotions.few_vertices_lead,
)
def extra_leaders(
    instances: Map,
    sets: Relation,
    set_size: int,
    parameters: DeterministicParameters,
    context: Context,
    size_at: Callable[[int], int] | None = None,
) -> Set:
    """Every odd vertex leads, besides those who were elected."""
    elect = leaders.derandomised_leaders.original
    elected = elect(instances, sets, set_size, parameters, context, size_at)
    return elected | instances.tails().keep(lambda v: v % 2)


@swap(
    "deterministic/one-p-for-all",
    leaders.derandomised_leaders,
    promotions.levels_have_their_own_p,
    promotions.sets_follow_budgets,
)
def one_p_for_all(
    instances: Map,
    sets: Relation,
    set_size: int,
    parameters: DeterministicParameters,
    context: Context,
    size_at: Callable[[int], int] | None = None,
) -> Set:
    """The levels that elect together share the p of the lowest."""
    return leaders.derandomised_leaders.original(instances, sets, set_size, parameters, context)


@swap(
    "deterministic/confirms-by-walking", cycle_reduction.confirmed_moves, reductions.reduction_steps
)
def confirms_by_walking(pieces: StoredGraph, labels: Map, diameter: int) -> Map:
    """Step 3 passes the labels along each piece, in Θ(D) rounds."""
    for _ in range(diameter):
        pieces.edges.arcs().then(labels).least()
    return cycle_reduction.confirmed_moves.original(pieces, labels, diameter)


@swap("deterministic/coins-after-a-stall", phased.end_stall, is_deterministic)
def coins_after_a_stall(
    graph: StoredGraph, left: int, context: Context, sample: Sampler
) -> tuple[StoredGraph, list[Map]]:
    """The contraction after a phase without progress gets the default sampler, which has coins."""
    return shrink_down(graph, left - 1, context)


@swap("deterministic/sets-outgrow-machines", choices.two_hop_sets, runs.machine_cap)
def sets_outgrow_machines(state: State, sizes: Map, context: Context) -> Relation:
    """A set has b vertices, even where that is more than a machine holds."""
    return choices.two_hop_sets.original(state, state.budget.leaving(sizes.tails()), context)
