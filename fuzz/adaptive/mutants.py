"""Plausible bugs in the AMPC model and the `adaptive` algorithms, with the checks that notice."""

import sys
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from operator import eq, ne

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.adaptive import cycles as cycles_are
from mpcheck.invariants.adaptive import mis as queries_are
from mpcheck.invariants.adaptive import model
from mpcheck.invariants.adaptive import phases as phases_are
from mpcheck.invariants.adaptive import trees as trees_are
from mpcheck.invariants.answers import general_answers as answers
from mpcheck.invariants.common import runs
from mpcheck.reference.adaptive import (
    biconnectivity,
    connectivity,
    euler_tours,
    list_ranking,
    mis,
    phases,
    range_minima,
    rooted_trees,
    shrink,
)
from mpcheck.reference.adaptive import cycles as ports
from mpcheck.reference.adaptive.biconnectivity import BcLabelling
from mpcheck.reference.adaptive.cycles import MERGE, Change, Changes, Cycles, Marks
from mpcheck.reference.adaptive.euler_tours import NumberedArcs
from mpcheck.reference.adaptive.mis import Neighbours, Ranked
from mpcheck.reference.adaptive.parameters import Run, Sizes
from mpcheck.reference.adaptive.range_minima import Cell
from mpcheck.reference.adaptive.rooted_trees import Place, RootedForest, Visit
from mpcheck.reference.graphs import weighted as ranked_graphs
from mpcheck.reference.graphs.contraction import StoredGraph, selves
from mpcheck.reference.graphs.weighted import RankedEdges
from mpcheck.reference.models import ampc
from mpcheck.reference.models.ampc import Machine
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.table import Table
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.magnitudes import over
from mpcheck.reference.runs.randomness import Coin, Draw


@swap("adaptive/servers-by-range", ampc.addresses, "lemma-2.1")
def servers_by_range(pairs: int, draw: Draw) -> Sequence[int]:
    """Pairs are placed in blocks of 256 neighbouring keys, and not one by one at random."""
    return [draw(at >> 8) for at in range(pairs)]


@swap("adaptive/uncounted-reads", ports.walk, "lemma-8.2")
def uncounted_reads(machine: Machine, marks: Marks, link: int) -> Iterator[tuple[int, int]]:
    """A traversal reads through a machine of its own, which no round charges for."""
    return ports.walk.original(Machine(sys.maxsize, RuntimeError), marks, link)


@swap(
    "adaptive/dense-samples",
    shrink.sample,
    cycles_are.cycles_end_short,
    "corollary-8.1",
)
def dense_samples(vertices: Set, probability: float, coin: Coin) -> Set:
    """Shrink samples with probability 1 − p."""
    return shrink.sample.original(vertices, 1 - probability, coin)


@swap(
    "adaptive/repeated-reads",
    ports.segments,
    model.queries_fit_the_machines,
    "lemma-4.3",
    "lemma-8.4",
)
def repeated_reads(cycles: Cycles, kept: Set, run: Run) -> Changes:
    """Each step of a traversal reads its vertex eight times."""

    def wasteful(machine: Machine, marks: Marks, link: int) -> Iterator[tuple[int, int]]:
        for step in ports.walk.original(machine, marks, link):
            for _ in range(7):
                machine.read(marks, step[0] >> 1)
            yield step

    with ports.walk.replaced_by(wasteful):
        return ports.segments.original(cycles, kept, run)


@swap("adaptive/generous-samples", shrink.sample, "lemma-4.1")
def generous_samples(vertices: Set, probability: float, coin: Coin) -> Set:
    """Shrink samples half as many again as it should."""
    return shrink.sample.original(vertices, 1.5 * probability, coin)


@swap("adaptive/wrong-owner", ports.segments, cycles_are.cycles_contract_along_edges)
def wrong_owner(cycles: Cycles, kept: Set, run: Run) -> Changes:
    """A vertex between two samples is handed to the least sample of all."""
    least, changes = selves(kept).total(min), ports.segments.original(cycles, kept, run)
    return Records(Change, changes.each(lambda c: c._replace(to=least) if c.kind == MERGE else c))


@swap("adaptive/lost-samples", shrink.contract_to_samples, cycles_are.samples_survive)
def lost_samples(cycles: Cycles, samples: Set, run: Run) -> tuple[Cycles, Map]:
    """Sample 0 is taken for no sample."""
    return shrink.contract_to_samples.original(cycles, samples.keep(lambda v: v), run)


@swap("adaptive/search-runs-on", shrink.search_cycle, "lemma-8.2", "lemma-8.3")
def search_runs_on(machine: Machine, marks: Marks, v: int, link: int, rank: int) -> list[int]:
    """A search goes round, for up to 60 steps, before it looks at the ranks."""
    for entered, _ in islice(ports.walk(machine, marks, link), 60):
        if entered >> 1 == v:
            break
    return shrink.search_cycle.original(machine, marks, v, link, rank)


@swap(
    "adaptive/one-call-more",
    mis.truncated_query,
    queries_are.queries_follow_algorithm,
    "algorithm-5",
)
def one_call_more(start: Ranked, capacity: int, neighbour: Neighbours) -> list[tuple[int, bool]]:
    """A query may make one call beyond its capacity."""
    return mis.truncated_query.original(start, capacity + 1, neighbour)


@swap("adaptive/asks-twice", mis.truncated_query, "proposition-5.1")
def asks_twice(start: Ranked, capacity: int, neighbour: Neighbours) -> list[tuple[int, bool]]:
    """Every query is run again, to confirm it."""
    first = mis.truncated_query.original(start, capacity, neighbour)
    return first + mis.truncated_query.original(start, capacity, neighbour)


@swap("adaptive/later-vertices-join", mis.joins, queries_are.settles_the_first_mis)
def later_vertices_join(vertex: Ranked, next_neighbour: Ranked | None) -> bool:
    """A vertex joins if its id, and not its rank, is below its neighbour's."""
    return next_neighbour is None or vertex < next_neighbour or vertex[1] < next_neighbour[1]


@swap(
    "adaptive/slow-removal",
    mis.remove_settled,
    queries_are.cheap_vertices_settle,
    queries_are.long_queries_save_work,
)
def slow_removal(graph: StoredGraph, joined: Set) -> StoredGraph:
    """Only the lower half of the vertices that joined are removed, with their neighbours."""
    middle = selves(joined).total() / max(joined.count(), 1)
    return mis.remove_settled.original(graph, joined.keep(lambda v: v <= middle))


@swap("adaptive/short-search", connectivity.increase_degrees, phases_are.searches_find_their_budget)
def short_search(graph: StoredGraph, budget: int, run: Run) -> Relation:
    """A search counts its own start among the d vertices."""
    return connectivity.increase_degrees.original(graph, max(budget - 1, 2), run)


@swap("adaptive/squared-budget", phases.next_budget, phases_are.squared_budgets)
def squared_budget(previous: float | None, vertices: float, sizes: Sizes) -> float:
    """The budget is held to T/n, not to its root."""
    return phases.next_budget.original(previous, 1, sizes)


@swap("adaptive/logarithmic-shrink", shrink.iterations_needed, "theorem-1")
def logarithmic_shrink(vertices: int, target: float) -> int:
    """Shrink runs as often as if each iteration only halved a cycle."""
    return int(over(vertices, target)).bit_length()


@swap("adaptive/budget-ignores-s", phases.machine_budget, "lemma-6.1", "theorem-4")
def budget_ignores_s(sizes: Sizes) -> float:
    """The budget grows to its cap, however small the machines are."""
    return sizes.n


@swap(
    "adaptive/leaders-move-too",
    phases.choose_moves,
    phases_are.contractions_do_not_overlap,
    "algorithm-7",
)
def leaders_move_too(candidates: Relation, leaders: Set, budget: int, chooser: Chooser) -> Map:
    """A leader beside another leader is contracted to it."""
    among = candidates.leaving(leaders).entering(leaders).pick(chooser("leader"))
    return (phases.choose_moves.original(candidates, leaders, budget, chooser) | among).least()


@swap("adaptive/lax-start", phases.sparse_target, phases_are.sparse_start_shrinks)
def lax_start(sizes: Sizes) -> int:
    """The start aims at four times too many vertices."""
    return 4 * phases.sparse_target.original(sizes)


@swap(
    "adaptive/heavier-parallel-edge",
    ranked_graphs.lightest_of_parallel,
    phases_are.commits_only_minimum_edges,
    answers.is_minimum_forest,
    answers.is_spanning_forest,
)
def heavier_parallel_edge(ranks: Relation) -> Map:
    """Contraction keeps the heaviest of parallel edges."""
    return ranks.greatest()


@swap(
    "adaptive/unsigned-weights", ranked_graphs.rank_edges, answers.is_minimum_forest, "algorithm-9"
)
def unsigned_weights(weighted: Table[int, int, int]) -> RankedEdges:
    """Weights are compared by their absolute value."""
    return ranked_graphs.rank_edges.original(weighted.map(lambda u, v, w: (u, v, abs(w))))


@swap("adaptive/tour-skips-arcs", euler_tours.tour_successors, trees_are.tours_cover_their_trees)
def tour_skips_arcs(numbered: NumberedArcs) -> Map:
    """A tour skips one arc at each vertex."""
    once = euler_tours.tour_successors.original(numbered)
    return once.then(numbered.arcs.to(lambda arc: arc.opposite)).then(once)


@swap(
    "adaptive/own-weight-dropped",
    list_ranking.stretch_weight,
    trees_are.contraction_keeps_ranks,
    trees_are.lists_are_ranked,
    trees_are.are_list_ranks,
    "algorithm-11",
)
def own_weight_dropped(passed: list[tuple[int, int]]) -> int:
    """A sample's own weight counts as 1."""
    return 1 + list_ranking.stretch_weight.original(passed[1:])


@swap("adaptive/greatest-roots", rooted_trees.choose_roots, trees_are.are_parents)
def greatest_roots(labels: Map) -> Set:
    """Each tree is rooted at its greatest vertex."""
    return labels.inverse().greatest().heads()


@swap("adaptive/arcs-lead-up", rooted_trees.leads_down, runs.finishes)
def arcs_lead_up(time: int, time_back: int) -> int:
    """An edge to a leaf is oriented the wrong way."""
    return int((time < time_back) != (abs(time - time_back) == 1))


@swap("adaptive/proper-descendants", rooted_trees.number, trees_are.are_subtree_sizes)
def proper_descendants(visits: Records[Visit]) -> Records[Place]:
    """A subtree's size leaves out its root."""
    places = rooted_trees.number.original(visits)
    return Records(Place, places.each(lambda place: place._replace(size=place.size - 1)))


@swap("adaptive/postorder", rooted_trees.number, trees_are.is_preorder)
def postorder(visits: Records[Visit]) -> Records[Place]:
    """Vertices are counted on leaving."""
    turned = visits.each(lambda visit: visit._replace(entering=1 - visit.entering))
    return rooted_trees.number.original(Records(Visit, turned))


@swap(
    "adaptive/half-open-ranges",
    range_minima.query,
    trees_are.ranges_get_their_minima,
    trees_are.are_subtree_extrema,
)
def half_open_ranges(cell: Callable[[int, int], Cell], first: int, last: int, fan: int) -> int:
    """A range leaves out its last position."""
    return range_minima.query.original(cell, first, max(first, last - 1), fan)


@swap(
    "adaptive/no-cross-edges",
    biconnectivity.cross_edges,
    trees_are.labels_are_blocks,
    answers.are_bridges,
    "algorithm-12",
)
def no_cross_edges(others: Edges, rooted: RootedForest) -> Edges:
    """Step 5 drops every edge outside the tree."""
    return others.emptied()


@swap(
    "adaptive/roots-always-cut",
    biconnectivity.find_articulation_points,
    answers.are_articulation_points,
)
def roots_always_cut(labelling: BcLabelling) -> Set:
    """A root is an articulation point as soon as it heads one component."""
    roots, heads = labelling.parents.keep(eq).tails(), labelling.parents.keep(ne).heads()
    return biconnectivity.find_articulation_points.original(labelling) | (heads & roots)


@swap("adaptive/bridges-kept", biconnectivity.without_bridges, answers.labels_two_edge_components)
def bridges_kept(graph: StoredGraph, bridges: Edges) -> StoredGraph:
    """The bridges are looked for with their ends in the wrong order, and so stay."""
    backward = Edges(bridges.table.map(lambda u, v: (v, u)))
    return biconnectivity.without_bridges.original(graph, backward)


@swap("adaptive/ranges-overshoot", range_minima.query, runs.finishes)
def ranges_overshoot(cell: Callable[[int, int], Cell], first: int, last: int, fan: int) -> int:
    """A range takes one position more, which for the last one is not in the store."""
    return range_minima.query.original(cell, first, last + 1, fan)
