"""Three colours for paths, by Linial's colour reduction (section 6, "Coloring the Pivot Nodes")."""

from itertools import count
from typing import NamedTuple

from mpcheck.reference.forest.events import PathsColored
from mpcheck.reference.graphs.contraction import StoredGraph, selves
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step

COLORS = (1, 2, 3)


class Surroundings(NamedTuple):
    vertex: int
    color: int
    least: int
    """Of the colours beside it, or NONE."""
    greatest: int

    def least_free(self, also_taken: int = NONE) -> int:
        return next(c for c in COLORS if c not in (self.least, self.greatest, also_taken))


def surroundings(colors: Map, beside: Relation) -> Records[Surroundings]:
    """From each vertex's colour, and the at most two beside it."""
    ends = beside.extremes()
    return Records(Surroundings, colors.table.lookup(ends, lambda v, _: v, default=(NONE, NONE)))


def color_class(colors: Map, color: int) -> Set:
    return colors.whose(lambda own: own == color)


def color_paths(graph: StoredGraph, context: Context) -> Map:
    """Colours 1 to 3 for a graph of degree at most 2, in O(log* n) rounds."""
    with context.phase("path colouring"):
        arcs, colors = graph.edges.arcs(), selves(graph.vertices)
        for field in reduction_fields(colors.total(max) + 1):
            with context.phase("colour reduction"):
                colors = reduce_palette(surroundings(colors, arcs.then(colors)), field)
            context.emit(PathsColored(graph.peek(), colors.peek(), field**2))
        colors = colors.apply(lambda color: color + 1)
        highest = colors.total(max)
        # Each round removes the highest colour.
        for _ in range(highest):
            if highest <= max(COLORS):
                break
            with context.phase("recolouring"):
                colors = recolor_local_maxima(surroundings(colors, arcs.then(colors)))
                highest = colors.total(max)
        context.emit(PathsColored(graph.peek(), colors.peek(), len(COLORS)))
    return colors


@Step
def reduction_fields(palette: int) -> list[int]:
    """The field of each reduction. One over GF(q) leaves q² colours, and the last at most 25.

    >>> reduction_fields(10**6), reduction_fields(2**4096)
    ([11, 5], [853, 11, 5])
    """
    fields = []
    while (field := polynomial_field(palette)) ** 2 < palette:
        fields.append(field)
        palette = field**2
    return fields


def polynomial_field(palette: int) -> int:
    """The least prime q such that polynomials over GF(q) of degree below q/2 name all colours.

    >>> [polynomial_field(palette) for palette in (25, 125, 126, 10**6)]
    [5, 5, 7, 11]
    """
    primes = (q for q in count(3, 2) if all(q % factor for factor in range(3, q, 2)))
    return next(q for q in primes if pow(q, (q + 1) // 2) >= palette)


@Step
def reduce_palette(around: Records[Surroundings], field: int) -> Map:
    """A colour's digits are a polynomial. The new colour is a point of it that no neighbour's has.

    Two polynomials of degree below q/2 agree at fewer than q/2 points, so one is always left.
    """

    def new_color(own: Surroundings) -> int:
        _, color, least, greatest = own
        for point in range(field):
            value = _evaluate(color, point, field)
            if least == NONE or _evaluate(least, point, field) != value != _evaluate(
                greatest, point, field
            ):
                return point * field + value
        raise ValueError(f"vertex {own.vertex} has the colour of a neighbour")

    return around.to(new_color)


def _evaluate(color: int, point: int, field: int) -> int:
    value, power = 0, 1
    while color and power:
        color, digit = divmod(color, field)
        value, power = value + digit * power, power * point
    return value % field


@Step
def recolor_local_maxima(around: Records[Surroundings]) -> Map:
    """A vertex whose colour is above 3 and above its neighbours' takes the least free one."""
    return around.to(lambda v: v.least_free() if v.color > max(v.greatest, *COLORS) else v.color)
