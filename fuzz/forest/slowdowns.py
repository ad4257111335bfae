"""Bugs that leave the answers of the `forest` algorithms right, and spoil what they cost."""

from dataclasses import replace

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.common.determinism import is_deterministic
from mpcheck.invariants.forest import coloring as colors_are
from mpcheck.invariants.forest import costs
from mpcheck.invariants.forest import decomposition as layers_are
from mpcheck.reference.forest import (
    coloring,
    decomposition,
    layerings,
    linial,
    subtrees,
    symmetry_breaking,
)
from mpcheck.reference.forest.coloring import Rule
from mpcheck.reference.forest.parameters import (
    ForestParameters,
    Limits,
    freezing_rounds,
    limits_for,
)
from mpcheck.reference.graphs.contraction import StoredGraph, nothing
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.context import Context


@swap(
    "forest/peels-everything",
    freezing_rounds,
    costs.freezing_leaves_few,
    costs.steps_are_counted,
    "theorem-1.2",
)
def peels_everything(parameters: ForestParameters, n: int) -> int:
    """Section 7 peels log n layers, so Algorithm 1 never runs."""
    return (3 * n).bit_length()


@swap("forest/freezes-nothing", freezing_rounds, costs.freezing_leaves_few)
def freezes_nothing(parameters: ForestParameters, n: int) -> int:
    """Section 7 peels no layer, so the space is n log² n."""
    return 0


@swap("forest/frozen-limits", limits_for, costs.limits_grow_with_n, "theorem-4.8")
def frozen_limits(parameters: ForestParameters, n: int) -> Limits:
    """m, x and k stop growing at n = 256."""
    return limits_for.original(parameters, min(n, 256))


@swap(
    "forest/colours-layer-by-layer",
    coloring.follow_paths,
    colors_are.directed_paths_are_short,
    costs.steps_are_counted,
)
def colours_layer_by_layer(rules: Records[Rule], layers: Map, context: Context) -> Map:
    """The colouring takes one pass for each layer, from the highest down."""
    colors, layer = layers.emptied(), layers.total(max)
    while layer:
        due = rules.having(linial.color_class(layers, layer))
        colors += Map(due.beside(colors, lambda r: r.w, lambda r, c: (r.vertex, r.given(c)), 1))
        layers = layers.leaving(~linial.color_class(layers, layer))
        layer = layers.total(max)
    return colors


@swap("forest/skips-linial", linial.reduction_fields, costs.steps_are_counted, "theorem-6.1")
def skips_linial(palette: int) -> list[int]:
    """The ids are not reduced, so a path of rising ids is recoloured one vertex at a time."""
    return []


@swap("forest/matches-layer-by-layer", symmetry_breaking.maximal_matching, costs.steps_are_counted)
def matches_layer_by_layer(edges: Edges, layers: Map, colors: Map) -> Relation:
    """The colours take their turns in each layer anew."""
    matching, waiting = layers.emptied() | layers.emptied(), layers
    while layer := waiting.total(max):
        waiting = waiting.leaving(~linial.color_class(waiting, layer))
        free = edges.among(~(matching.tails() | matching.heads() | waiting.tails()))
        matching += symmetry_breaking.maximal_matching.original(free, layers, colors)
    return matching


@swap("forest/wide-offset", decomposition.layer_offset, costs.layers_are_few)
def wide_offset(vertices: int) -> int:
    """Each iteration leaves room for n layers, not for log n."""
    return vertices + 1


@swap("forest/degrees-by-two-hops", layerings.thin_layer, costs.words_follow_the_core)
def degrees_by_two_hops(forest: StoredGraph) -> Set:
    """Section 7 lists the walks of two edges, which are quadratically many at a hub."""
    arcs = forest.edges.arcs()
    return layerings.thin_layer.original(forest) | (arcs.then(arcs).tails() - forest.vertices)


@swap("forest/rakes-once", subtrees.subtree_rake_and_compress, layers_are.iterations_shrink)
def rakes_once(forest: StoredGraph, limits: Limits, context: Context) -> tuple[Map, int]:
    """SubtreeRC is skipped once few vertices are left, and plain peeling does the rest."""
    if forest.vertices.count() < 64:
        return nothing(forest), 0
    return subtrees.subtree_rake_and_compress.original(forest, limits, context)


@swap("forest/breaks-ties-by-coins", subtrees.subtree_rake_and_compress, is_deterministic)
def breaks_ties_by_coins(forest: StoredGraph, limits: Limits, context: Context) -> tuple[Map, int]:
    """Probing draws lots for the largest direction."""
    draw = context.fresh_draw("largest direction")
    by_lot = replace(context, chooser=lambda _: lambda _v, x: draw(x))
    return subtrees.subtree_rake_and_compress.original(forest, limits, by_lot)
