"""Steps of Algorithm 1 as printed in the text used here."""

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.log_diameter import intra_level, two_hops
from mpcheck.reference.log_diameter.intra_level import Marked
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.choosers import Chooser


@swap("log-diameter/printed-saturation", intra_level.full_vertices)
def more_than_budget(budgets: Pairs, peer_counts: Pairs) -> Table[int]:
    """A vertex is saturated only with more than b(v) active neighbours of its level."""
    return intra_level.full_vertices.original(budgets.map(lambda v, b: (v, b + 1)), peer_counts)


@swap("log-diameter/printed-two-hop-set", two_hops.strangers)
def known_vertices_count(walks: Pairs, peers: Pairs) -> Pairs:
    """H(v) holds v and any of its neighbours that two hops reach, and they may be picked."""
    return walks.distinct()


@swap("log-diameter/printed-leader-level", intra_level.find_leaders)
def levels_after_rising(
    edges: Pairs, saturated: Marked, leaders: Marked, chooser: Chooser
) -> Pairs:
    """Step 5 compares levels after step 4 has raised the leaders'."""
    risen = leaders.map(lambda v, level, budget: (v, level + 1, budget))
    return intra_level.find_leaders.original(edges, saturated, risen, chooser)
