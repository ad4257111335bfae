"""Three colours from a strict H-decomposition (section 6), and for frozen layers (section 7)."""

from collections.abc import Callable
from operator import eq, lt
from typing import NamedTuple

from mpcheck.reference.forest.events import ForestColored
from mpcheck.reference.forest.layerings import pivots, upward_arcs
from mpcheck.reference.forest.linial import (
    COLORS,
    Surroundings,
    color_class,
    color_paths,
    surroundings,
)
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import NONE, pair_key
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


class Rule(NamedTuple):
    """How a vertex's colour follows from that of w. With w NONE, it is constant."""

    vertex: int
    w: int
    choices: int
    """One for each colour of w, as one word."""

    def given(self, color: int) -> int:
        return (self.choices >> 2 * color) & 3


def _choices(choice: Callable[[int], int]) -> int:
    return sum(choice(color) << 2 * color for color in COLORS)


def color_layers(forest: StoredGraph, layers: Map, context: Context) -> Map:
    """Theorem 6.1: the pivots by Linial's algorithm, and the rest greedily from the top down."""
    rest = forest.without(pivots(forest, layers))
    pivot_colors = color_paths(forest.without(rest.vertices), context)
    with context.phase("greedy colouring"):
        forbidden = forbidden_colors(rest.vertices, forest.edges, pivot_colors)
        # Only a pivot has no higher neighbour, so no edge of `rest` lies within a strict layer.
        arcs = Map(upward_arcs(rest, layers).table)
        rules = greedy_rules(rest.vertices, arcs, forbidden)
        colors = pivot_colors + follow_paths(rules, layers, context)
    seen = layers.peek(), pivot_colors.peek(), forbidden.peek(), arcs.peek()
    context.emit(ForestColored(forest.peek(), *seen, colors.peek()))
    return colors


@Step
def follow_paths(rules: Records[Rule], layers: Map, context: Context) -> Map:
    """Each vertex's colour. Doubling spares it a pass for each of the `layers`."""
    waiting = _waiting(rules)
    while waiting:
        with context.phase("doubling"):
            rules = double(rules)
            waiting = _waiting(rules)
    return rules.to(lambda rule: rule.given(1))


def _waiting(rules: Records[Rule]) -> int:
    return rules.keep(lambda rule: rule.w != NONE).count()


@Step
def forbidden_colors(vertices: Set, edges: Edges, colors: Map) -> Relation:
    """From each of `vertices` to the colours of its neighbours: at most two (Lemma 6.2)."""
    return edges.arcs().leaving(vertices).then(colors)


@Step
def greedy_rules(vertices: Set, arcs: Map, forbidden: Relation) -> Records[Rule]:
    """Each vertex takes the least colour that is neither forbidden nor its out-neighbour's."""

    def rule(own: Surroundings, w: int) -> tuple[int, int, int]:
        choices = _choices(lambda color: own.least_free(NONE if w == NONE else color))
        return own.vertex, w, choices

    uncolored = surroundings(vertices.to(lambda _: NONE), forbidden)
    return Records(Rule, uncolored.beside(arcs, None, rule, NONE))


@Step
def double(rules: Records[Rule]) -> Records[Rule]:
    """One exponentiation along the directed paths.

    The paper gathers each path. A vertex here keeps only what its stretch of path does to a
    colour, which gives the same colours in constant space.
    """

    def combined(own: Rule, onward: Rule) -> tuple[int, int, int]:
        if own.w == NONE:
            return own
        return own.vertex, onward.w, _choices(lambda color: own.given(onward.given(color)))

    return Records(Rule, rules.beside(rules, lambda rule: rule.w, combined, Rule(NONE, NONE, 0)))


@Step
def color_frozen(
    forest: StoredGraph, frozen: Map, top_layer: int, colors: Map, context: Context
) -> Map:
    """Extend `colors` to the frozen layers, from the highest down.

    A layer induces paths, so Linial's algorithm first splits every layer, all at once, into three
    independent sets. Each set then picks colours together.
    """
    paths = StoredGraph(frozen.tails(), forest.edges.where(frozen, eq).keep(lt).undirected())
    turns = frozen.combine(color_paths(paths, context), pair_key)
    for layer in range(top_layer, 0, -1):
        with context.phase("thawing"):
            for turn in COLORS:
                due = color_class(turns, pair_key(layer, turn))
                taken = forbidden_colors(due, forest.edges, colors)
                colors += surroundings(due.to(lambda _: NONE), taken).to(Surroundings.least_free)
    return colors
