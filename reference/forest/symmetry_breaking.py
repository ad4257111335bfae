"""A maximal independent set and a maximal matching from three colours (section 6.1)."""

from operator import eq, lt

from mpcheck.reference.forest.linial import COLORS, color_class
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.steps import Step


@Step
def independent_set(edges: Edges, colors: Map) -> Set:
    """Theorem 6.4: each colour in turn joins, except beside a vertex that has joined."""
    arcs, chosen = edges.arcs(), color_class(colors, COLORS[0])
    for color in COLORS[1:]:
        chosen += color_class(colors, color) - arcs.entering(chosen).tails()
    return chosen


@Step
def maximal_matching(edges: Edges, layers: Map, colors: Map) -> Relation:
    """Theorem 6.5: each colour in turn proposes to its at most two parents, one after the other."""
    parents = edges.where(layers, lt) + edges.where(layers, eq).keep(lt)
    first = parents.greatest()
    choices = first, (parents - first).greatest()
    matching = parents.emptied()
    for color in COLORS:
        own = color_class(colors, color)
        for choice in choices:
            matched = matching.tails() | matching.heads()
            matching += accept(choice.leaving(own - matched), matched)
    return matching


@Step
def accept(proposals: Map, matched: Set) -> Map:
    """Each vertex takes its proposer of highest id. A matched one refuses."""
    return proposals.entering(~matched).inverse().greatest()
