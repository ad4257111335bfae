"""A maximal independent set and a maximal matching from three colours (section 6.1)."""

from mpcheck.reference.forest.layerings import layered_arcs
from mpcheck.reference.forest.linial import COLORS
from mpcheck.reference.models.relations import Pairs, both_ways, tails
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.steps import Step


def color_class(colors: Pairs, color: int) -> Table[int]:
    return colors.filter(lambda _, own: own == color).map(lambda v, _: (v,))


@Step
def independent_set(edges: Pairs, colors: Pairs) -> Table[int]:
    """Theorem 6.4: each colour in turn joins, except beside a vertex that has joined."""
    arcs = both_ways(edges)
    chosen = tails(edges.emptied())
    for color in COLORS:
        removed = tails(arcs.having(chosen, lambda _, u: u))
        chosen = chosen.concat(color_class(colors, color).distinct(excluding=removed))
    return chosen


@Step
def maximal_matching(edges: Pairs, layers: Pairs, colors: Pairs) -> Pairs:
    """Theorem 6.5: each colour in turn proposes to its at most two parents, one after the other."""
    oriented = layered_arcs(edges, layers).filter(lambda v, u, of_v, of_u: (of_u, u) > (of_v, v))
    parents = oriented.map(lambda v, u, *_: (v, -u)).numbered_by_key()
    matching = edges.emptied()
    for color in COLORS:
        own = parents.having(color_class(colors, color), lambda v, *_: v)
        for attempt in range(2):
            matched = tails(both_ways(matching))
            proposals = _choice(own, attempt).lacking(matched, lambda v, _: v)
            matching = matching.concat(accept(proposals, matched))
    return matching


def _choice(parents: Table[int, int, int], attempt: int) -> Pairs:
    return parents.filter(lambda _v, _u, place: place == attempt).map(lambda v, u, _: (v, -u))


@Step
def accept(proposals: Pairs, matched: Table[int]) -> Pairs:
    """Each vertex takes its proposer of highest id. A matched one refuses."""
    heard = proposals.lacking(matched, lambda _, u: u)
    return heard.map(lambda v, u: (u, v)).reduce_by_key(max)
