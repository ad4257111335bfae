"""Plausible bugs in the `deterministic` algorithms and the primitives, with what must notice."""

import math
from functools import reduce

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.common import primitives
from mpcheck.invariants.common.determinism import is_deterministic
from mpcheck.invariants.deterministic import contraction
from mpcheck.invariants.deterministic import costs as paid
from mpcheck.invariants.deterministic import leaders as elections
from mpcheck.invariants.log_diameter import reductions
from mpcheck.reference.deterministic import (
    choices,
    cycle_reduction,
    hashing,
    leaders,
    matching,
    phased,
    seed_counts,
)
from mpcheck.reference.deterministic.fields import Field
from mpcheck.reference.deterministic.leaders import Extension
from mpcheck.reference.deterministic.seed_counts import Count, Member, Missed
from mpcheck.reference.graphs.contraction import StoredGraph, selves
from mpcheck.reference.log_diameter import shrinking
from mpcheck.reference.log_diameter.cycle_reduction import surviving_edges
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models import machines, network, sorting_network
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import Combine, Row
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import Coin


@swap("deterministic/unmended-merge", sorting_network.sorting_stages, primitives.sorts)
def unmended_merge(rows: int, block: int) -> list[sorting_network.Stage]:
    """The last merge lacks its pass of shifted windows."""
    stages = sorting_network.sorting_stages.original(rows, block)
    return stages[:-1] or stages


@swap("deterministic/local-scans", network.running, primitives.scans)
def local_scans(rows: list[Row], combine: Combine, before: Row | None) -> list[Row | None]:
    """A machine gives the prefix of the machines before it to its first row only."""
    wide = len(rows[0]) > 1
    return [before, *network.running.original(rows, combine, None if wide else before)[1:]]


@swap("deterministic/last-of-colour", machines.by_runs, primitives.sums_by_colour)
def last_of_colour(combine: Combine) -> Combine:
    """A colour's last row stands for its sum."""
    return lambda _, later: later


@swap("deterministic/all-powers", hashing.bch_column, "theorem-3.2")
def all_powers(a: int, field: Field, odd_powers: int) -> int:
    """A column holds a, a², a³, …, of which the even ones add no independence."""
    column, power = 0, a
    for place in range(odd_powers):
        column, power = column | power << (place * field.bits), field.multiply(power, a)
    return column


@swap("deterministic/one-column", hashing.bch_column, elections.expected_cost_is_low, "theorem-3.3")
def one_column(a: int, field: Field, odd_powers: int) -> int:
    """All items share their columns, so all lead or none does."""
    return 1 + a % 2


@swap("deterministic/zero-form", hashing.pairwise_form, "theorem-3.2")
def zero_form(item: int) -> int:
    """Item 0 has the form 0, and so always the same bit."""
    return item


@swap(
    "deterministic/worst-block",
    matching.best_choice,
    contraction.matches_a_quarter,
    contraction.shrinks_surely,
    "theorem-4.1",
)
def worst_block(gains: list[int]) -> int:
    """The matching's seed takes the least gain."""
    return gains.index(min(gains))


@swap(
    "deterministic/paths-run-into-stars",
    shrinking.split_off_stars,
    contraction.shrinks_surely,
    "theorem-4.1",
)
def paths_run_into_stars(arcs: Map) -> tuple[Map, Map]:
    """An arc into a star's leaf stays in the paths, so two contractions can share that leaf."""
    stars, _ = shrinking.split_off_stars.original(arcs)
    return stars, arcs - stars


@swap("deterministic/bit-by-bit", matching.match_paths, paid.contraction_rounds)
def bit_by_bit(arcs: Map, block: int, context: Context) -> Map:
    """The matching's seed is fixed a bit at a time, in Θ(log n) rounds."""
    return matching.match_paths.original(arcs, 1, context)


@swap("deterministic/shrinks-with-coins", matching.match_paths, is_deterministic)
def shrinks_with_coins(arcs: Map, block: int, context: Context) -> Map:
    """Shrinking flips coins, and searches for a seed only if they match nothing."""
    matched = shrinking.isolated_arcs(shrinking.by_coins(arcs, context))
    return matched if matched.count() else matching.match_paths.original(arcs, block, context)


@swap("deterministic/serial-extensions", seed_counts.conditional_counts, paid.election_cost)
def serial_extensions(
    members: Records[Member], prefixes: Map, missed: Missed, width: int, free: int
) -> Records[Count]:
    """Each extension of the seed is summed in rounds of its own."""

    def only(extension: int) -> Records[Count]:
        counts = seed_counts.conditional_counts.original(members, prefixes, missed, width, free)
        return counts.keep(lambda count: count.prefix % (1 << width) == extension)

    return reduce(lambda a, b: a + b, map(only, range(1 << width)))


@swap("deterministic/serial-sets", choices.two_hop_sets, paid.iteration_rounds)
def serial_sets(state: State, sizes: Map, context: Context) -> Relation:
    """The sets grow by one member at a time, in Θ(b) rounds."""

    def up_to(most: int) -> Relation:
        capped = sizes.apply(lambda size: min(size, most))
        return choices.two_hop_sets.original(state, capped, context)

    sets: Relation = sizes.emptied()
    for most in range(1, sizes.total(max) + 1):
        sets = up_to(most)
    return sets


@swap("deterministic/dearest-block", leaders.cheapest, elections.expectation_never_rises)
def dearest_block(costs: Records[Extension]) -> Map:
    """The seed is extended by its dearest block."""
    negated = costs.each(lambda longer: longer._replace(cost=-longer.cost))
    return leaders.cheapest.original(Records(Extension, negated))


@swap(
    "deterministic/rewarded-leaders",
    leaders.cost,
    elections.leaders_hit_every_set,
    elections.levels_elect_side_by_side,
)
def rewarded_leaders(n: int, missed_sets: int, leaders: int) -> int:
    """The leaders are subtracted from the cost."""
    return n * missed_sets - leaders


@swap("deterministic/unweighted-misses", leaders.cost, "claim-3.6")
def unweighted_misses(n: int, missed_sets: int, leaders: int) -> int:
    """A missed set costs 1, not n."""
    return missed_sets + leaders


@swap("deterministic/one-leader-a-set", phased.random_leaders, "theorem-3.8")
def one_leader_a_set(members: Set, budget: int, context: Context) -> Set:
    """Algorithm 1 samples with probability 1/b, without the factor 10 ln n."""
    coin = context.fresh_coin("leader")
    return members.keep(lambda v: coin(v, 1 / budget))


@swap("deterministic/half-lead", phased.random_leaders, "theorem-3.8")
def half_lead(members: Set, budget: int, context: Context) -> Set:
    """Algorithm 1 takes 1/2 for a floor of its probability, not for a cap."""
    probability = max(1 / 2, 10 * math.log(max(members.count(), 2)) / budget)
    coin = context.fresh_coin("leader")
    return members.keep(lambda v: coin(v, probability))


@swap("deterministic/room-of-one-vertex", phased.expand, paid.phase_steps)
def room_of_one_vertex(
    graph: StoredGraph, budget: int, room: int, context: Context
) -> tuple[Relation, int]:
    """A batch of walks gets one vertex's b² words, so the batches of a doubling grow with n."""
    return phased.expand.original(graph, budget, budget**2, context)


@swap("deterministic/no-expansion", phased.expand, contraction.phases_expand)
def no_expansion(
    graph: StoredGraph, budget: int, room: int, context: Context
) -> tuple[Relation, int]:
    """A vertex knows its neighbours only."""
    return graph.edges.arcs().pick_up_to(budget - 1, context.chooser("expansion")) + selves(
        graph.vertices
    ), 0


@swap(
    "deterministic/trusted-box",
    cycle_reduction.confirmed_moves,
    reductions.reduction_contracts_pieces,
    reductions.reduction_survives_errors,
)
def trusted_box(pieces: StoredGraph, labels: Map, diameter: int) -> Map:
    """Step 3 is skipped, and every class is contracted."""
    return labels.then(labels.inverse().least())


@swap("deterministic/rare-cuts", surviving_edges, "claim-5.4")
def rare_cuts(edges: Edges, probability: float, coin: Coin) -> Edges:
    """An edge is cut with probability 1/D, and not 1/√D."""
    return surviving_edges.original(edges, probability**2, coin)
