"""Plausible bugs in the `forest` algorithms, each with the checks that must notice."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.common import runs
from mpcheck.invariants.forest import coloring as colors_are
from mpcheck.invariants.forest import decomposition as layers_are
from mpcheck.invariants.forest import probing as probes_are
from mpcheck.invariants.forest import progress
from mpcheck.invariants.forest import views as views_are
from mpcheck.reference.forest import (
    coloring,
    decomposition,
    exponentiation,
    layerings,
    linial,
    peeling,
    probing,
    subtrees,
    symmetry_breaking,
)
from mpcheck.reference.forest import views as knowledge
from mpcheck.reference.forest.coloring import Rule
from mpcheck.reference.forest.linial import Surroundings
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.subtrees import Sets
from mpcheck.reference.forest.views import Directions, Known, Tuples, Views
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Edge
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import pair_key
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.context import Context

Mirrored = tuple[Tuples, Directions]


@swap("forest/one-hop-too-far", exponentiation.exponentiate, views_are.views_stay_within_k)
def one_hop_too_far(queries: Tuples, tuples: Tuples, k: int) -> Tuples:
    """Exp reaches distance k + 1."""
    return exponentiation.exponentiate.original(queries, tuples, k + 1)


@swap("forest/short-distances", exponentiation.exponentiate, views_are.tuples_are_valid)
def short_distances(queries: Tuples, tuples: Tuples, k: int) -> Tuples:
    """A tuple of distance k is stored with distance k − 1."""
    found = exponentiation.exponentiate.original(queries, tuples, k)
    return Records(Known, found.each(lambda t: (t.out, t.back, t.distance - (t.distance == k > 2))))


@swap(
    "forest/asks-only-neighbours",
    exponentiation.exponentiate,
    progress.one_hop_progress,
    progress.important_become_knowledgeable,
    views_are.views_follow_algorithm,
    "algorithm-4",
)
def asks_only_neighbours(queries: Tuples, tuples: Tuples, k: int) -> Tuples:
    """Only a vertex's neighbours answer it."""
    return exponentiation.exponentiate.original(queries.keep(lambda t: t.distance == 1), tuples, k)


@swap("forest/answers-lead-back", exponentiation.exponentiate, "observation-8.2", "observation-8.5")
def answers_lead_back(queries: Tuples, tuples: Tuples, k: int) -> Tuples:
    """The asker keeps all that w knows, even what lies on its own side of w."""
    # No tuple has the direction from w to itself, so none is dropped.
    sideless = Records(Known, queries.each(lambda t: (t.out, pair_key(t.w, t.w), t.distance)))
    return exponentiation.exponentiate.original(sideless, tuples, k)


@swap(
    "forest/never-exponentiates",
    exponentiation.grow,
    progress.paths_shorten,
    progress.settled_after_j,
)
def never_exponentiates(views: Views, pursued: Directions, limits: Limits) -> Tuples:
    """Line 8 pursues the knowledgeable directions, and not the others."""
    return exponentiation.grow.original(views, views.complete, limits)


@swap("forest/drops-blocked", exponentiation.grow, views_are.views_only_grow)
def drops_blocked(views: Views, pursued: Directions, limits: Limits) -> Tuples:
    """A vertex frees what it has learnt in a direction that it blocks."""
    grown = exponentiation.grow.original(views, pursued, limits)
    near = grown.keep(lambda t: t.distance == 1)
    return near | grown.having(~views.blocked)


@swap(
    "forest/no-symmetry",
    exponentiation.mirror,
    views_are.views_are_symmetric,
    progress.small_directions_are_symmetric,
)
def no_symmetry(tuples: Tuples, active: Set, limits: Limits) -> Mirrored:
    """Lines 9 to 12 are skipped."""
    return tuples, active.emptied()


@swap(
    "forest/unbounded-symmetry",
    exponentiation.mirror,
    views_are.directions_stay_small,
    views_are.important_never_full,
)
def unbounded_symmetry(tuples: Tuples, active: Set, limits: Limits) -> Mirrored:
    """Line 10 is skipped, and a hub's leaves learn of all that ask beyond it."""
    around = exponentiation.exponentiate.original(tuples, tuples, min(limits.k, 2))
    return exponentiation.mirror.original(tuples | around, active, replace(limits, m=10**6))


@swap(
    "forest/uniform-exponentiation",
    probing.allowed_directions,
    probes_are.allowed_directions_are_affordable,
    views_are.other_views_fit,
    views_are.views_total,
)
def uniform_exponentiation(estimates: Map, blocked: Directions, chooser: Chooser) -> Directions:
    """Every direction is allowed."""
    return estimates.tails()


@swap(
    "forest/always-drops-largest",
    probing.allowed_directions,
    probes_are.important_skip_one_direction,
    progress.only_the_exit_is_blocked,
)
def always_drops_largest(estimates: Map, blocked: Directions, chooser: Chooser) -> Directions:
    """The largest direction that is not blocked is left out as well."""
    unblocked = estimates.leaving(~blocked)
    return probing.allowed_directions.original(unblocked, blocked.emptied(), chooser)


@swap("forest/blocks-at-the-limit", probing.too_large, probes_are.probing_follows_algorithm)
def blocks_at_the_limit(estimates: Map, limits: Limits) -> Directions:
    """A direction is blocked at U = k·m already."""
    return probing.too_large.original(estimates.apply(lambda size: size + 1), limits)


@swap("forest/hubs-count-as-one", probing.estimate, probes_are.hubs_block_directions)
def hubs_count_as_one(asking: Tuples, tuples: Tuples, degrees: Map, limits: Limits) -> Map:
    """A hub is not asked, and nothing is put in its place."""
    answering = tuples.having(degrees.whose(lambda degree: degree <= limits.m**3), lambda t: t.v)
    return probing.estimate.original(asking, answering, degrees.apply(lambda _: 1), limits)


@swap(
    "forest/doubled-estimates",
    probing.estimate,
    probes_are.estimates_are_close,
    probes_are.estimates_show_size,
)
def doubled_estimates(asking: Tuples, tuples: Tuples, degrees: Map, limits: Limits) -> Map:
    """Each answer is counted twice."""
    return probing.estimate.original(asking, tuples, degrees, limits).apply(lambda size: 2 * size)


@swap("forest/no-direction-spared", exponentiation.knowledgeable_vertices, "observation-8.25")
def no_direction_spared(active: Set, complete: Directions, degrees: Map) -> Set:
    """Line 14 waits for all of a vertex's directions, not for all but one."""
    one_more = degrees.apply(lambda degree: degree + 1)
    return exponentiation.knowledgeable_vertices.original(active, complete, one_more)


@swap("forest/gives-up-at-once", exponentiation.given_up, progress.blocked_directions_are_large)
def gives_up_at_once(late_tries: Map, complete: Directions) -> Directions:
    """Line 16 blocks after one try, not three."""
    return exponentiation.given_up.original(late_tries.apply(lambda tries: tries + 2), complete)


@swap("forest/never-gives-up", exponentiation.given_up, views_are.third_tries_block)
def never_gives_up(late_tries: Map, complete: Directions) -> Directions:
    """Line 16 is skipped."""
    return complete.emptied()


@swap("forest/outermost-edges-missed", knowledge.linked_tuples, views_are.views_give_their_edges)
def outermost_edges_missed(tuples: Tuples) -> Tuples:
    """No edge beyond distance 3 is read off a view."""
    return knowledge.linked_tuples.original(tuples).keep(lambda t: t.distance <= 3)


@swap("forest/content-too-early", knowledge.complete_directions, views_are.states_are_true)
def content_too_early(tuples: Tuples, linked: Tuples, degrees: Map, k: int) -> Directions:
    """A direction counts as knowledgeable once it is known to distance k − 1."""
    near = linked.keep(lambda t: t.distance < max(k, 2))
    return knowledge.complete_directions.original(tuples, near, degrees, max(k - 1, 1))


@swap("forest/sets-of-neighbours", subtrees.good_sets, layers_are.sets_are_good)
def sets_of_neighbours(views: Views) -> Sets:
    """U_v holds only what lies within two hops."""
    near = views.tuples.keep(lambda t: t.distance <= 2)
    return subtrees.good_sets.original(replace(views, tuples=near))


@swap("forest/max-for-min", layerings.minimum, layers_are.minimum_stays_strict, "claim-3.4")
def max_for_min(layerings: Relation) -> Map:
    """The sets' layerings are merged by their maximum."""
    return layerings.greatest()


@swap(
    "forest/outside-ignored",
    peeling.next_layer,
    layers_are.sets_peel_as_printed,
    "lemma-5.3",
    "lemma-5.5",
)
def outside_ignored(rest: peeling.Remainder) -> set[int]:
    """Conservative peeling takes F[U] for the whole forest."""
    thin = rest.whose(lambda inside, _: inside <= 2)
    pivots = thin & rest.whose(lambda inside, _: inside == 0, besides=thin)
    return pivots | rest.whose(lambda inside, _: inside <= 1, besides=pivots)


@swap(
    "forest/peeling-cut-short",
    peeling.conservative_peeling,
    layers_are.small_subtrees_get_layers,
    "lemma-5.4",
)
def peeling_cut_short(degrees: Mapping[int, int], edges: Iterable[Edge]) -> dict[int, int]:
    """Conservative peeling stops after one layer."""
    layers = peeling.conservative_peeling.original(degrees, edges)
    return {v: layer for v, layer in layers.items() if layer == 1}


@swap(
    "forest/plain-layers",
    layerings.strict_layer,
    layers_are.layers_stay_strict,
    layers_are.is_strict_decomposition,
)
def plain_layers(forest: StoredGraph) -> Set:
    """Lines 7 to 9 take every vertex of degree at most 2."""
    return layerings.thin_layer(forest)


@swap(
    "forest/rake-only",
    layerings.strict_layer,
    layers_are.freezing_shrinks,
    layers_are.iterations_shrink,
    "lemma-4.6",
    "corollary-4.7",
)
def rake_only(forest: StoredGraph) -> Set:
    """Lines 7 to 9 find no pivots, and take the isolated vertices and every other leaf."""
    return forest.degrees().keep(lambda v, degree: degree <= v % 2).tails()


@swap("forest/paths-are-thick", layerings.thin_layer, "claim-4.2", "lemma-4.3")
def paths_are_thick(forest: StoredGraph) -> Set:
    """A plain layer takes the degrees below 2, not those up to 2."""
    return forest.degrees().whose(lambda degree: degree < 2)


@swap("forest/no-offset", decomposition.layer_offset, layers_are.layers_stay_strict)
def no_offset(vertices: int) -> int:
    """The iterations' layers overlap."""
    return 1


@swap("forest/first-point", linial.reduce_palette, colors_are.paths_stay_colored)
def first_point(around: Records[Surroundings], field: int) -> Map:
    """Linial's step heeds only the least neighbouring colour."""
    one_sided = Records(Surroundings, around.each(lambda own: own._replace(greatest=own.least)))
    return linial.reduce_palette.original(one_sided, field)


@swap(
    "forest/one-forbidden-color",
    coloring.forbidden_colors,
    colors_are.few_forbidden_colors,
    runs.is_three_coloring,
)
def one_forbidden_color(vertices: Set, edges: Edges, colors: Map) -> Relation:
    """A vertex remembers only the least of its forbidden colours."""
    return coloring.forbidden_colors.original(vertices, edges, colors).least()


@swap("forest/single-steps", coloring.double, colors_are.directed_paths_are_short)
def single_steps(rules: Records[Rule]) -> Records[Rule]:
    """A vertex waits for its out-neighbour's final colour, and never doubles."""
    stuck = rules.having(rules.keep(lambda rule: rule.w >= 0).keys(), lambda rule: rule.w)
    return coloring.double.original(rules).having(~stuck.keys()) + stuck


@swap("forest/out-neighbour-ignored", coloring.greedy_rules, colors_are.colors_are_greedy)
def out_neighbour_ignored(vertices: Set, arcs: Map, forbidden: Relation) -> Records[Rule]:
    """A vertex avoids its forbidden colours only."""
    return coloring.greedy_rules.original(vertices, arcs.emptied(), forbidden)


@swap("forest/frozen-layers-apart", coloring.color_frozen, runs.is_three_coloring)
def frozen_layers_apart(
    forest: StoredGraph, frozen: Map, top_layer: int, colors: Map, context: Context
) -> Map:
    """The frozen layers are coloured as if the rest of the forest were not there."""
    own = coloring.color_frozen.original(forest, frozen, top_layer, colors.emptied(), context)
    return colors + own


@swap("forest/two-color-mis", symmetry_breaking.independent_set, runs.is_mis)
def two_color_mis(edges: Edges, colors: Map) -> Set:
    """The third colour never gets its turn."""
    return symmetry_breaking.independent_set.original(edges, colors.keep(lambda _, c: c < 3))


@swap("forest/one-proposal", symmetry_breaking.maximal_matching, runs.is_maximal_matching)
def one_proposal(edges: Edges, layers: Map, colors: Map) -> Relation:
    """Each vertex keeps one edge for its proposals, and the others are never tried."""
    kept = edges.arcs().least().undirected()
    return symmetry_breaking.maximal_matching.original(kept, layers, colors)
