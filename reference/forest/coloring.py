"""Three colours from a strict H-decomposition (section 6), and for frozen layers (section 7)."""

from collections.abc import Callable

from mpcheck.reference.forest.events import ForestColored
from mpcheck.reference.forest.layerings import layered_arcs, pivots, upward_arcs
from mpcheck.reference.forest.linial import COLORS, color_paths, least_free
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.relations import Pairs, both_ways
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step

Rules = Table[int, int, int]
"""(v, w, rule): v's colour is `_apply(rule, w's colour)`. With w NONE, the rule is constant."""


def _rule(choice: Callable[[int], int]) -> int:
    """A function of the three colours, as one word."""
    return sum(choice(color) << 2 * color for color in COLORS)


def _apply(rule: int, color: int) -> int:
    return (rule >> 2 * color) & 3


def color_layers(forest: StoredGraph, layers: Pairs, context: Context) -> Pairs:
    """Theorem 6.1: the pivots by Linial's algorithm, and the rest greedily from the top down."""
    top = pivots(forest.edges, layers)
    rest = forest.without(top)
    pivot_colors = color_paths(forest.without(rest.vertices), context)
    forbidden = forbidden_colors(rest.vertices, forest.edges, pivot_colors)
    # Only a pivot has no higher neighbour, so strictness leaves no edge of `rest` within a layer.
    arcs = upward_arcs(rest.edges, layers)
    rules = greedy_rules(rest.vertices, arcs, forbidden)
    doublings = 0
    while rules.aggregate(lambda _v, w, _rule: w != NONE):
        rules, doublings = double(rules), doublings + 1
    colors = pivot_colors.concat(rules.map(lambda v, _, rule: (v, _apply(rule, 1))))
    context.emit(
        ForestColored(
            forest.peek(),
            layers.peek(),
            pivot_colors.peek(),
            forbidden.peek(),
            arcs.peek(),
            doublings,
            colors.peek(),
        )
    )
    return colors


@Step
def forbidden_colors(vertices: Table[int], edges: Pairs, colors: Pairs) -> Pairs:
    """(v, colour) for each colour that a neighbour of one of `vertices` has."""
    beside = both_ways(edges).having(vertices, lambda v, _: v)
    seen = beside.lookup(colors, lambda _, u: u, default=NONE)
    return seen.filter(lambda _v, _u, color: color != NONE).map(lambda v, _, c: (v, c)).distinct()


def _with_forbidden(vertices: Table[int], forbidden: Pairs) -> Table[int, int, int]:
    """Each vertex with its at most two forbidden colours (Lemma 6.2)."""
    ends = forbidden.map(lambda v, color: (v, color, color)).reduce_by_key(
        lambda a, b: (a[0], min(a[1], b[1]), max(a[2], b[2]))
    )
    return vertices.lookup(ends, lambda v: v, default=(NONE, NONE))


@Step
def greedy_rules(vertices: Table[int], arcs: Pairs, forbidden: Pairs) -> Rules:
    """Each vertex takes the least colour that is neither forbidden nor its out-neighbour's."""

    def rule(v: int, first: int, second: int, w: int) -> tuple[int, int, int]:
        return v, w, _rule(lambda color: least_free(first, second, NONE if w == NONE else color))

    return (
        _with_forbidden(vertices, forbidden).lookup(arcs, lambda v, *_: v, default=NONE).map(rule)
    )


@Step
def double(rules: Rules) -> Rules:
    """One exponentiation along the directed paths.

    The paper gathers each path. A vertex here keeps only what its stretch of path does to a
    colour, which gives the same colours in constant space.
    """

    def combined(v: int, w: int, own: int, beyond: int, onward: int) -> tuple[int, int, int]:
        return v, beyond, own if w == NONE else _rule(lambda c: _apply(own, _apply(onward, c)))

    return rules.lookup(rules, lambda _v, w, _rule: w, default=(NONE, NONE)).map(combined)


@Step
def color_frozen(
    forest: StoredGraph, frozen: Pairs, top_layer: int, colors: Pairs, context: Context
) -> Pairs:
    """Extend `colors` to the frozen layers, from the highest down.

    A layer induces paths, so Linial's algorithm first splits every layer, all at once, into three
    independent sets. Each set then picks colours together.
    """
    level_edges = layered_arcs(forest.edges, frozen).filter(
        lambda v, u, of_v, of_u: v < u and of_v == of_u <= top_layer
    )
    paths = StoredGraph(frozen.map(lambda v, _: (v,)), level_edges.map(lambda v, u, *_: (v, u)))
    turns = frozen.lookup(color_paths(paths, context), lambda v, _: v)
    for layer in range(top_layer, 0, -1):
        for turn in COLORS:
            due = _due(turns, layer, turn)
            choices = _with_forbidden(due, forbidden_colors(due, forest.edges, colors))
            colors = colors.concat(choices.map(lambda v, a, b: (v, least_free(a, b))))
    return colors


def _due(turns: Table[int, int, int], layer: int, turn: int) -> Table[int]:
    return turns.filter(lambda _, at, when: (at, when) == (layer, turn)).map(lambda v, *_: (v,))
