"""Three colours for paths, by Linial's colour reduction (section 6, "Coloring the Pivot Nodes")."""

from itertools import count

from mpcheck.reference.forest.events import PathsColored
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.relations import Pairs, both_ways
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step

COLORS = (1, 2, 3)


def color_paths(graph: StoredGraph, context: Context) -> Pairs:
    """Colours 1 to 3 for a graph of degree at most 2, in O(log* n) rounds."""
    arcs = both_ways(graph.edges)
    colors = graph.vertices.map(lambda v: (v, v))
    palette = graph.vertices.aggregate(lambda v: v, max) + 1
    while (field := polynomial_field(palette)) ** 2 < palette:
        colors, palette = reduce_palette(_with_neighbours(colors, arcs), field), field**2
        context.emit(PathsColored(graph.peek(), colors.peek(), palette))
    colors = colors.map(lambda v, color: (v, color + 1))
    # Each round removes the highest of at most 25 colours.
    for _ in range(palette):
        if colors.aggregate(lambda _, color: color, max) <= max(COLORS):
            break
        colors = recolor_local_maxima(_with_neighbours(colors, arcs))
    context.emit(PathsColored(graph.peek(), colors.peek(), len(COLORS)))
    return colors


def polynomial_field(palette: int) -> int:
    """The least prime q such that polynomials over GF(q) of degree below q/2 name all colours.

    >>> [polynomial_field(palette) for palette in (25, 125, 126, 10**6)]
    [5, 5, 7, 11]
    """
    primes = (q for q in count(3, 2) if all(q % factor for factor in range(3, q, 2)))
    return next(q for q in primes if pow(q, (q + 1) // 2) >= palette)


Surroundings = Table[int, int, int, int]
"""(v, its colour, the least and the greatest colour beside it, or NONE)."""


def _with_neighbours(colors: Pairs, arcs: Pairs) -> Surroundings:
    beside = (
        arcs.lookup(colors, lambda _, u: u)
        .map(lambda v, _, color: (v, color, color))
        .reduce_by_key(lambda a, b: (a[0], min(a[1], b[1]), max(a[2], b[2])))
    )
    return colors.lookup(beside, lambda v, _: v, default=(NONE, NONE))


@Step
def reduce_palette(surroundings: Surroundings, field: int) -> Pairs:
    """A colour's digits are a polynomial. The new colour is a point of it that no neighbour's has.

    Two polynomials of degree below q/2 agree at fewer than q/2 points, so one is always left.
    """

    def new_color(v: int, color: int, *beside: int) -> tuple[int, int]:
        others = [other for other in beside if other != NONE]
        for point in range(field):
            value = _evaluate(color, point, field)
            if all(_evaluate(other, point, field) != value for other in others):
                return v, point * field + value
        raise ValueError(f"vertex {v} has the colour of a neighbour")

    return surroundings.map(new_color)


def _evaluate(color: int, point: int, field: int) -> int:
    value, power = 0, 1
    while color:
        color, digit = divmod(color, field)
        value, power = value + digit * power, power * point
    return value % field


def least_free(*taken: int) -> int:
    return next(color for color in COLORS if color not in taken)


@Step
def recolor_local_maxima(surroundings: Surroundings) -> Pairs:
    """A vertex whose colour is above 3 and above its neighbours' takes the least free one."""
    return surroundings.map(
        lambda v, color, least, greatest: (
            v,
            least_free(least, greatest) if color > max(greatest, *COLORS) else color,
        )
    )
