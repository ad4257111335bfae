"""The two random choices of `log-diameter`, made without coins (section 4.2)."""

from operator import ne

from mpcheck.reference.deterministic.leaders import derandomised_leaders
from mpcheck.reference.deterministic.matching import match_paths
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.graphs.contraction import selves
from mpcheck.reference.log_diameter.connectivity import Choices
from mpcheck.reference.log_diameter.intra_level import active_peers, full_vertices
from mpcheck.reference.log_diameter.parameters import Schedule, budget_at
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


def without_coins(parameters: DeterministicParameters, n: int) -> Choices:
    block = parameters.layout(n).block

    def sample(paths: Map, context: Context) -> Map:
        return match_paths(paths, block.bit_length() - 1, context)

    def elect(
        state: State, saturated: Set, schedule: Schedule, _iteration: int, context: Context
    ) -> Set:
        if not saturated.count():
            return saturated
        sizes = state.budget.leaving(saturated).apply(lambda budget: min(budget, block))
        sets, levels = two_hop_sets(state, sizes, context), state.level.leaving(saturated)

        def size_at(level: int) -> int:
            return min(budget_at(schedule, level), block)

        return derandomised_leaders(levels, sets, sizes.total(min), parameters, context, size_at)

    return Choices(sample, elect)


@Step
def two_hop_sets(state: State, sizes: Map, context: Context) -> Relation:
    """For each saturated v, itself and enough peers of a full vertex that it is, or is beside."""
    rank, peers = context.chooser("leader set"), active_peers(state)
    full = full_vertices(state.budget, peers.degrees())
    anchors = selves(full) + peers.entering(full).leaving(~full).pick(rank)
    others = anchors.then(peers.leaving(full).pick_up_to(sizes, rank)).keep(ne)
    return others.pick_up_to(sizes.apply(lambda size: size - 1), rank) + selves(sizes.tails())
