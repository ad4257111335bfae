"""An event in words."""

import re

from mpcheck.reference.runs.events import Event
from mpcheck.report.event_fields import is_of_a_paper

_MEANINGS = {
    "Shrunk": "The graph gives way to one with the same components. A vertex with an arrow "
    "has merged into another, and its edges have followed.",
    "Composed": "A contraction is undone: each vertex takes the label of the one it merged into.",
    "LoopStarted": "Every vertex starts at level 0. Its budget limits the edges that it may add.",
    "TwoHopsConnected": "Within its budget, each vertex adds edges to its level two hops away.",
    "InterLevelRelabelled": "A vertex with a neighbour of a higher level moves to it.",
    "IntraLevelRelabelled": "A saturated vertex has filled its budget. Some of those become "
    "leaders and rise a level, with a larger budget, and others move to a leader nearby.",
    "LoopFinished": "Every component is a clique, and takes its least vertex as its label.",
    "MergesChosen": "Each vertex points at a neighbour, and some of the pointers become merges.",
    "CyclesReduced": "Edges are dropped, a black box labels the pieces, and those are contracted.",
    "MissesPriced": "A seed of the hash function pays for each set that it leaves leaderless.",
    "SeedBlockFixed": "The next bits of the seed are those with the least average cost.",
    "LeadersDerandomised": "The seed is fixed, and the vertices that hash to 0 are leaders.",
    "PathsMatched": "A matching is chosen on paths of pointers, without randomness.",
    "PhaseExpanded": "Each vertex learns of others up to its budget, and moves to a leader.",
    "ExponentiationStarted": "Each vertex knows its neighbours, and is about to learn further.",
    "Probed": "Each vertex estimates what lies in each direction, and blocks one that is large.",
    "ViewsUpdated": "In the open directions, each vertex learns what those in its view know.",
    "ExponentiationEnded": "No view will grow further.",
    "SubtreesLayered": "Each subtree that is known whole is peeled on one machine.",
    "DecompositionStarted": "The forest is to be peeled into layers.",
    "DecompositionAdvanced": "These are all the layers so far. A pivot has no neighbour in a "
    "higher layer, and none that is still without a layer.",
    "LayerFrozen": "One layer is peeled off and set aside.",
    "PathsColored": "The paths of pivots get a colouring with a smaller palette.",
    "ForestColored": "Pivots are coloured first, and the rest from the highest layer down.",
    "CyclesContracted": "Stretches of each cycle merge into single vertices.",
    "CyclesSampled": "Each sampled vertex has walked along its cycle to the next sample.",
    "MisQueried": "Each vertex asks whether a neighbour of a lower rank joins the set.",
    "PhaseRan": "Each vertex searches until it has found its budget, and moves to a leader.",
    "EdgesCommitted": "The edges with these ranks by weight join the spanning forest.",
    "TourBuilt": "Each edge becomes two arcs, which are linked into a tour around each tree.",
    "ListContracted": "Sampled elements of each list absorb those up to the next sample.",
    "ListsRanked": "Each element knows its position in its list.",
    "RangesQueried": "The least value is found in each of some ranges of positions.",
    "BcLabelled": "The arrows are a rooted spanning forest. The edge above a vertex is reported "
    "as a bridge if no other vertex has its label.",
    "SmallCyclesShrunk": "Vertices draw ranks, and those of the highest rank absorb the rest.",
    "GeneralShrunk": "Each vertex searches for one of a lower rank, and those trees contract.",
}


def title_of(event: Event) -> str:
    words = re.sub(r"(?<=[a-z\d])(?=[A-Z])", " ", type(event).__name__).capitalize()
    return re.sub(r"^(Bc|Mis)\b", lambda short: short[0].upper(), words)


def meaning_of(event: Event) -> str:
    """A user's event is described by its docstring, unless `dataclass` made that up."""
    name, own = type(event).__name__, type(event).__doc__ or ""
    own = "" if own.startswith(f"{name}(") else " ".join(own.split("\n\n")[0].split())
    return _MEANINGS.get(name, own) if is_of_a_paper(event) else own
