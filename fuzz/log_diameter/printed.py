"""Steps of Algorithm 1 as printed in the text used here."""

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.log_diameter import intra_level, two_hops
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.choosers import Chooser


@swap("log-diameter/printed-saturation", intra_level.full_vertices)
def more_than_budget(budget: Map, peer_count: Map) -> Set:
    """A vertex is saturated only with more than b(v) active neighbours of its level."""
    return intra_level.full_vertices.original(budget.apply(lambda b: b + 1), peer_count)


@swap("log-diameter/printed-two-hop-set", two_hops.strangers)
def known_vertices_count(walks: Relation, peers: Relation) -> Relation:
    """H(v) holds v and any of its neighbours that two hops reach, and they may be picked."""
    return Relation(walks.table)


@swap("log-diameter/printed-leader-level", intra_level.find_leaders)
def levels_after_rising(edges: Edges, following: Map, leading: Map, chooser: Chooser) -> Map:
    """Step 5 compares levels after step 4 has raised the leaders'."""
    risen = leading.apply(lambda level: level + 1)
    return intra_level.find_leaders.original(edges, following, risen, chooser)
