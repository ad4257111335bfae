"""Plausible bugs in the `log-diameter` algorithms, each with the checks that must notice."""

import math
from dataclasses import replace
from fractions import Fraction
from operator import gt, lt, ne, neg

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.log_diameter import (
    path_argument,
    plans,
    progress,
    space,
    subroutines,
    vertex_shrinking,
)
from mpcheck.invariants.log_diameter.path_argument import Mask, Potentials, Walk
from mpcheck.reference.graphs import contraction
from mpcheck.reference.graphs.contraction import StoredGraph, selves
from mpcheck.reference.graphs.graph import ordered
from mpcheck.reference.log_diameter import (
    inter_level,
    intra_level,
    main_loop,
    parameters,
    shrinking,
    two_hops,
)
from mpcheck.reference.log_diameter.cycle_reduction import surviving_edges
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.randomness import Coin


@swap(
    "log-diameter/overspent-budgets",
    parameters.budget_at,
    space.squared_budgets_exact,
    space.squared_budgets,
    space.budgets_follow_levels,
)
def overspent_budgets(schedule: Schedule, level: int) -> int:
    """A leader's new budget is three times what its level allows."""
    return parameters.budget_at.original(schedule, level) * (3 if level else 1)


@swap("log-diameter/undivided-space", main_loop.initial_state, space.potential_space_starts_small)
def undivided_space(graph: StoredGraph, schedule: Schedule) -> State:
    """The first budget is √T, not √(T/n)."""
    generous = replace(schedule, initial_budget=math.sqrt(schedule.space))
    return main_loop.initial_state.original(graph, generous)


@swap(
    "log-diameter/overspent-picks",
    two_hops.remaining_budgets,
    space.potential_space,
    subroutines.two_hops_fill_budgets,
)
def overspent_picks(state: State) -> Map:
    """Connect2Hops adds b(v) edges, whatever the vertex has already."""
    return state.budget.leaving(state.active)


@swap(
    "log-diameter/merged-components",
    two_hops.pick_two_hops,
    progress.sets_form_components,
    runs.labels_components,
)
def merged_components(state: State, chooser: Chooser) -> Relation:
    """Connect2Hops also joins the least vertex to the greatest."""
    ids = selves(state.level.tails())
    least, greatest = ids.total(min), ids.total(max)
    extra = ids.keep(lambda v, _: v == least).apply(lambda _: greatest)
    return two_hops.pick_two_hops.original(state, chooser) | extra


@swap("log-diameter/overfilled-machine", shrinking.point_to_least_neighbour, runs.machine_cap)
def overfilled_machine(edges: Edges) -> Map:
    """A vertex finds its least neighbour by bringing all its neighbours to one machine."""
    return Map(edges.arcs().table.per_key(lambda arcs: arcs[:1]))


@swap(
    "log-diameter/whole-neighbour-lists",
    two_hops.two_hop_walks,
    space.iteration_words,
    runs.total_cap,
)
def whole_neighbour_lists(state: State, peers: Relation, room: Map, chooser: Chooser) -> Relation:
    """Every vertex copies its neighbours' whole lists, which is quadratic around a hub."""
    return peers.then(peers)


@swap(
    "log-diameter/idle-odd-vertices",
    two_hops.remaining_budgets,
    progress.four_iteration_progress,
    path_argument.masks_exist,
)
def idle_odd_vertices(state: State) -> Map:
    """Connect2Hops adds one edge for a vertex in an iteration, and none for most odd ids."""
    room = two_hops.remaining_budgets.original(state)
    return room.keep(lambda v, _: v % 2 == 0 or v % 7 == 0).apply(lambda _: 1)


@swap("log-diameter/local-doubling", two_hops.strangers, subroutines.loop_progresses)
def local_doubling(walks: Relation, peers: Relation) -> Relation:
    """Connect2Hops ignores candidates whose ids are far away."""
    return two_hops.strangers.original(walks, peers).keep(lambda v, u: abs(v - u) < 3)


@swap(
    "log-diameter/any-higher-neighbour",
    inter_level.highest_neighbours,
    progress.levels_spread,
    subroutines.relabels_to_highest,
)
def any_higher_neighbour(state: State, chooser: Chooser) -> Map:
    """RelabelInterLevel moves to the least of the higher neighbours, not the highest."""
    return state.edges.where(state.level, lt).pick(lambda _, u: u, highest=state.level.apply(neg))


@swap(
    "log-diameter/relabels-downward",
    inter_level.highest_neighbours,
    progress.levels_never_fall,
    subroutines.chains_lead_upward,
    "observation-3.10",
)
def relabels_downward(state: State, chooser: Chooser) -> Map:
    """RelabelInterLevel compares the levels the wrong way round."""
    return state.edges.where(state.level, gt).pick(chooser("highest neighbour"))


@swap("log-diameter/one-way-edges", inter_level.highest_neighbours, "observation-3.9")
def one_way_edges(state: State, chooser: Chooser) -> Map:
    """RelabelInterLevel reads an edge only as it is stored, from its smaller end."""
    return state.edges.where(state.level, lt).keep(lt).pick(lambda _, u: u, highest=state.level)


@swap("log-diameter/stays-active", inter_level.relabel, progress.active_never_moved)
def stays_active(state: State, moves: Map) -> State:
    """A vertex in the middle of a chain is not marked inactive."""
    after = inter_level.relabel.original(state, moves)
    return replace(after, active=after.level.tails())


@swap(
    "log-diameter/dropped-edges",
    intra_level.contract_to_leaders,
    progress.distances_never_grow,
    subroutines.contracts_to_leaders,
)
def dropped_edges(state: State, moves: Map) -> State:
    """Contraction loses the edges of which both ends move."""
    thinned = replace(state, edges=state.edges - state.edges.among(moves.tails()))
    return intra_level.contract_to_leaders.original(thinned, moves)


@swap("log-diameter/one-hop-leaders", intra_level.find_leaders, progress.saturated_vertices_rise)
def one_hop_leaders(edges: Edges, following: Map, leading: Map, chooser: Chooser) -> Map:
    """A saturated vertex joins a leader only if they are adjacent."""
    moves = intra_level.find_leaders.original(edges, following, leading, chooser)
    return moves - (moves - edges.arcs())


@swap("log-diameter/eager-saturation", intra_level.full_vertices, progress.levels_are_bounded)
def eager_saturation(budget: Map, peer_count: Map) -> Set:
    """Two peers saturate a vertex, whatever its budget."""
    return intra_level.full_vertices.original(budget.apply(lambda _: 2), peer_count)


@swap(
    "log-diameter/too-many-leaders", intra_level.sample_leaders, space.squared_budgets, "claim-3.20"
)
def too_many_leaders(budget: Map, schedule: Schedule, coin: Coin) -> Set:
    """The coin is read the wrong way round, so most saturated vertices lead."""
    chosen = intra_level.sample_leaders.original(budget, schedule, coin)
    return (budget.tails() - chosen) + chosen.keep(lambda v: v % 2)


@swap("log-diameter/too-few-leaders", intra_level.sample_leaders, "claim-3.7")
def too_few_leaders(budget: Map, schedule: Schedule, coin: Coin) -> Set:
    """Leaders are sampled at half the probability."""
    return intra_level.sample_leaders.original(budget, schedule, lambda v, p: coin(v, p / 2))


@swap("log-diameter/stops-at-stars", main_loop.all_cliques, subroutines.ends_in_cliques)
def stops_at_stars(edges: Edges) -> bool:
    """The loop ends as soon as each component has a vertex next to all the others."""
    return not edges.renamed(main_loop.least_around(edges)).count()


@swap("log-diameter/leader-percentage", intra_level.sample_leaders, "lemma-3.11", "lemma-3.16")
def leader_percentage(budget: Map, schedule: Schedule, coin: Coin) -> Set:
    """The leader probability is taken for a percentage."""
    return intra_level.sample_leaders.original(budget, schedule, lambda v, p: coin(v, p / 100))


@swap("log-diameter/plain-squaring", two_hops.pick_two_hops, space.potential_space_is_linear)
def plain_squaring(state: State, chooser: Chooser) -> Relation:
    """Connect2Hops joins every vertex to its whole 2-hop, whatever its budget."""
    arcs = state.edges.arcs()
    return two_hops.strangers(arcs.then(arcs), arcs)


@swap("log-diameter/inactive-dropped", inter_level.relabel, progress.sets_form_components)
def inactive_dropped(state: State, moves: Map) -> State:
    """A vertex in the middle of a chain is removed, although it still has edges."""
    active = state.active & ~moves.tails()
    return state.moved(moves, active, active)


@swap("log-diameter/loops-only-erased", path_argument.build_mask, "claim-3.12")
def loops_only_erased(walk: Walk) -> Mask:
    """The mask takes no care of P4."""
    return path_argument.build_mask.original(replace(walk, risen=[True] * len(walk.risen)))


@swap(
    "log-diameter/stingy-potentials", path_argument.pass_potentials, path_argument.potentials_grow
)
def stingy_potentials(potentials: Potentials, mask: Mask) -> Potentials:
    """A dropped vertex passes on a fifth of its potential, not a quarter."""
    scaled = [p if kept else p * Fraction(4, 5) for p, kept in zip(potentials, mask, strict=True)]
    return path_argument.pass_potentials.original(scaled, mask)


@swap(
    "log-diameter/lavish-potentials",
    path_argument.pass_potentials,
    path_argument.potential_is_conserved,
    "claim-3.14",
)
def lavish_potentials(potentials: Potentials, mask: Mask) -> Potentials:
    """A dropped vertex passes on half of its potential, not a quarter."""
    scaled = [p if kept else 2 * p for p, kept in zip(potentials, mask, strict=True)]
    return path_argument.pass_potentials.original(scaled, mask)


@swap("log-diameter/forgetful-potentials", path_argument.pass_potentials, "claim-3.13")
def forgetful_potentials(potentials: Potentials, mask: Mask) -> Potentials:
    """Every super-iteration starts again from potential 1."""
    return path_argument.pass_potentials.original([Fraction(1)] * len(mask), mask)


@swap("log-diameter/a-pass-for-each-pick", two_hops.pick_two_hops, plans.iteration_rounds)
def a_pass_for_each_pick(state: State, chooser: Chooser) -> Relation:
    """Connect2Hops sorts the edges again for each unit of the largest budget, squared."""
    for _ in range(min(state.budget.total(max) ** 2, 200)):
        state.edges.table.sort()
    return two_hops.pick_two_hops.original(state, chooser)


@swap("log-diameter/no-arc-survives", shrinking.sample_arcs, vertex_shrinking.shrinking_progresses)
def no_arc_survives(arcs: Map, coin: Coin) -> Map:
    """Algorithm 2 keeps an arc with probability 1 // 3."""
    return arcs.keep(lambda tail, _: coin(tail, 1 // 3))


@swap("log-diameter/biased-arc-coin", shrinking.sample_arcs, "lemma-4.1")
def biased_arc_coin(arcs: Map, coin: Coin) -> Map:
    """Algorithm 2 keeps an arc with probability 2/3, not 1/3."""
    return arcs.keep(lambda tail, _: coin(tail, 2 / 3))


@swap(
    "log-diameter/both-mutual-arcs-go",
    shrinking.break_mutual_pairs,
    vertex_shrinking.arcs_form_forest,
)
def both_mutual_arcs_go(arcs: Map, chooser: Chooser) -> Map:
    """Line 2 of Algorithm 2 removes both arcs of a mutual pair, if their ids sum to 1 mod 3."""
    kept = shrinking.break_mutual_pairs.original(arcs, chooser)
    return kept - (arcs - kept).inverse().keep(lambda u, v: (u + v) % 3 == 1)


@swap("log-diameter/uncut-hubs", shrinking.cut_below_hubs, vertex_shrinking.arcs_survive_pruning)
def uncut_hubs(arcs: Map) -> Map:
    """Line 3 of Algorithm 2 is skipped."""
    return arcs


@swap(
    "log-diameter/merges-all-sampled",
    shrinking.isolated_arcs,
    vertex_shrinking.merges_stars_and_isolated_arcs,
)
def merges_all_sampled(arcs: Map) -> Map:
    """Line 6 of Algorithm 2 merges every sampled arc, isolated or not."""
    return arcs


@swap(
    "log-diameter/repeats-kept", contraction.contract_edges, vertex_shrinking.edges_never_multiply
)
def repeats_kept(edges: Edges, moves: Map) -> Edges:
    """Contract keeps parallel edges."""
    half = edges.table.lookup(moves.table, lambda u, _: u, default=NONE)
    ends = half.lookup(moves.table, lambda _u, v, _: v, default=NONE)
    moved = ends.map(lambda u, v, a, b: ordered(u if a == NONE else a, v if b == NONE else b))
    return Edges(moved.filter(ne))


@swap("log-diameter/half-moved-edges", contraction.contract_edges, cc_shrinking.keeps_components)
def half_moved_edges(edges: Edges, moves: Map) -> Edges:
    """Contract loses each edge whose larger end moves."""
    return edges.arcs().keep(lt).entering(~moves.tails()).undirected().renamed(moves)


@swap("log-diameter/labels-not-pulled-back", contraction.pull_back, cc_shrinking.composes)
def labels_not_pulled_back(labels: Map, moves: Map) -> Map:
    """Compose labels a vertex by its image, not by its image's label."""
    return labels.leaving(~moves.tails()) + moves


@swap("log-diameter/rare-cuts", surviving_edges, "claim-5.2")
def rare_cuts(edges: Edges, probability: float, coin: Coin) -> Edges:
    """The probability of a cut lacks its factor log n."""
    return surviving_edges.original(edges, probability / 9, coin)


@swap("log-diameter/inverted-cuts", surviving_edges, "claim-5.3")
def inverted_cuts(edges: Edges, probability: float, coin: Coin) -> Edges:
    """The probability of a cut is taken for that of staying."""
    return surviving_edges.original(edges, 1 - probability, coin)
