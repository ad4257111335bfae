"""The two random choices of `log-diameter`, made without coins (section 4.2)."""

from mpcheck.reference.deterministic.leaders import derandomised_leaders
from mpcheck.reference.deterministic.matching import match_paths
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.log_diameter.connectivity import Choices
from mpcheck.reference.log_diameter.intra_level import Marked, active_peers, full_vertices
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.relations import Pairs, follow, out_degrees, pick_one, pick_up_to
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


def without_coins(parameters: DeterministicParameters, n: int) -> Choices:
    block = parameters.layout(n).block

    def sample(paths: Pairs, context: Context) -> Pairs:
        return match_paths(paths, block.bit_length() - 1, context)

    def elect(
        state: State, saturated: Marked, _schedule: Schedule, _iteration: int, context: Context
    ) -> Marked:
        if not saturated.count():
            return saturated
        sizes = saturated.map(lambda v, _, budget: (v, min(budget, block)))
        sets = two_hop_sets(state, sizes, context)
        levels = saturated.map(lambda v, level, _: (v, level))
        smallest = sizes.aggregate(lambda _, size: size, min)
        leaders = derandomised_leaders(levels, sets, smallest, parameters, context)
        return saturated.having(leaders, lambda v, *_: v)

    return Choices(sample, elect)


@Step
def two_hop_sets(state: State, sizes: Pairs, context: Context) -> Pairs:
    """For each saturated v, itself and enough peers of a full vertex that it is, or is beside."""
    rank, peers = context.chooser("leader set"), active_peers(state)
    full = full_vertices(state.active_budgets(), out_degrees(peers))
    beside = peers.having(full, lambda _, u: u).lacking(full, lambda v, _: v)
    anchors = full.map(lambda v: (v, v)).concat(pick_one(beside, rank))
    offered = pick_up_to(peers.having(full, lambda v, _: v), sizes, rank)
    others = follow(anchors, offered).filter(lambda v, u: v != u)
    chosen = pick_up_to(others, sizes.map(lambda v, size: (v, size - 1)), rank)
    return chosen.concat(sizes.map(lambda v, _: (v, v)))
