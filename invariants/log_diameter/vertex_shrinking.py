"""The counting in the proof of Lemma 4.1, at each call of Algorithm 2."""

from collections import Counter

from mpcheck.invariants.answers.truth import adjacency, components
from mpcheck.invariants.watching.invariant import FatalViolation, at_most, invariant, require
from mpcheck.reference.graphs.contraction import Shrunk
from mpcheck.reference.log_diameter.events import MergesChosen

CALL_LIMIT = 1000
"""A call merges each component with probability at least 4/27, so no sound run comes near it."""


@invariant("log-diameter/shrinking-progresses", MergesChosen)
def shrinking_progresses(call: MergesChosen) -> bool:
    """Repeating Algorithm 2 reaches its target."""
    if call.repetition >= CALL_LIMIT:
        raise FatalViolation(f"Algorithm 2 is still being repeated after {CALL_LIMIT} calls")
    return call.repetition > 0


@invariant("log-diameter/arcs-form-forest", MergesChosen)
def arcs_form_forest(call: MergesChosen) -> bool:
    """Lines 1 and 2 point each vertex at its least neighbour, and keep a forest of n/2 arcs."""
    near = adjacency((v for (v,) in call.graph.vertices), call.graph.edges)
    pointers = {(v, min(others)) for v, others in near.items() if others}
    require(sorted(call.pointers) == sorted(pointers), "an arc misses the least neighbour")
    require(pointers.issuperset(call.forest), "line 2 added an arc")
    both_ways = {*call.forest, *((v, u) for u, v in call.forest)}
    require(pointers <= both_ways, "line 2 removed an arc and left none in its place")
    trees = len(set(components(near, call.forest).values()))
    require(len(call.forest) == len(near) - trees, "the arcs after line 2 hold a cycle")
    at_most(len(pointers), 2 * len(call.forest), "n, against twice the arcs after line 2,")
    return bool(pointers)


@invariant("log-diameter/arcs-survive-pruning", MergesChosen)
def arcs_survive_pruning(call: MergesChosen) -> bool:
    """Line 3 cuts exactly the arcs out of vertices with several incoming, and half survive."""
    incoming = Counter(v for _, v in call.forest)
    wanted = {(u, v) for u, v in call.forest if incoming[u] <= 1}
    require(set(call.pruned) == wanted, "line 3 cut the wrong arcs")
    at_most(len(call.forest), 2 * len(call.pruned), "the forest, against twice what line 3 left,")
    return len(call.pruned) < len(call.forest)


@invariant("log-diameter/merges-stars-and-isolated-arcs", MergesChosen)
def merges_stars_and_isolated_arcs(call: MergesChosen) -> bool:
    """Line 4 merges the stars and leaves paths, and line 6 merges the isolated sampled arcs."""
    incoming = Counter(v for _, v in call.pruned)
    stars = {u: v for u, v in call.pruned if incoming[v] > 1}
    paths = {(u, v) for u, v in call.pruned if u not in stars and v not in stars}
    require(set(call.paths) == paths, "line 4 left the wrong arcs")
    at_most(len(call.pruned) - len(paths), 2 * len(stars), "the number of arcs that line 4 removed")
    require(paths.issuperset(call.sampled), "line 5 added an arc")
    touching = Counter(v for arc in call.sampled for v in arc)
    isolated = [(u, v) for u, v in call.sampled if touching[u] == touching[v] == 1]
    require(sorted(call.moves) == sorted([*stars.items(), *isolated]), "the wrong arcs were merged")
    require(dict(call.moves).keys().isdisjoint(v for _, v in call.moves), "two merges overlap")
    return bool(call.moves)


@invariant("log-diameter/edges-never-multiply", Shrunk)
def edges_never_multiply(step: Shrunk) -> bool:
    """The shrunk graph is simple, and has no more edges than its input."""
    edges = step.after.edges
    require(len({(u, v) for u, v in edges if u < v}) == len(edges), "a loop or a repeat is left")
    at_most(len(edges), len(step.before.edges), "the number of edges")
    return len(step.after.vertices) < len(step.before.vertices)
