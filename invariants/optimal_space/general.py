"""ShrinkGeneral, and the recursion of Algorithm 2 (section 4)."""

from mpcheck.invariants.answers.truth import adjacency
from mpcheck.invariants.watching.invariant import FatalViolation, at_most, invariant, require
from mpcheck.reference.optimal_space.events import CallStarted, GeneralShrunk

DEPTH_LIMIT = 40


@invariant("optimal-space/expansion-has-degree-three", GeneralShrunk)
def expansion_has_degree_three(step: GeneralShrunk) -> bool:
    """G₃ has degree at most 3, at most 2m vertices and 3m edges. H has at most m + |V(H)| edges."""
    near, m = (
        adjacency((v for (v,) in step.expanded.vertices), step.expanded.edges),
        len(step.graph.edges),
    )
    at_most(max(map(len, near.values()), default=0), 3, "the degree")
    at_most(len(near), 2 * m, "the number of vertices")
    at_most(len(step.expanded.edges), 3 * m, "the number of edges")
    at_most(len(step.shrunk.edges), m + len(step.shrunk.vertices), "the number of edges of H")
    return len(near) > len(step.graph.vertices)


def _within(near: dict[int, set[int]], v: int, count: int) -> list[set[int]]:
    """The layers of a search from v, until they hold `count` vertices."""
    layers, seen = [{v}], {v}
    while layers[-1] and len(seen) < count:
        layers.append({u for w in layers[-1] for u in near[w]} - seen)
        seen |= layers[-1]
    return layers


@invariant("optimal-space/super-edges-lead-down", GeneralShrunk)
def super_edges_lead_down(step: GeneralShrunk) -> bool:
    """A search of t vertices stops at the first of lower rank, so super-edges form rooted trees."""
    near = adjacency((v for (v,) in step.expanded.vertices), step.expanded.edges)
    rank, parent = {v: (r, v) for v, r in step.ranks}, dict(step.parents)
    require(len(parent) == len(step.parents), "a vertex has two super-edges")
    for v in near:
        layers = _within(near, v, step.reach)
        lower = [at for at, layer in enumerate(layers) if any(rank[w] < rank[v] for w in layer)]
        if v in parent:
            is_first = lower and parent[v] in layers[lower[0]] and rank[parent[v]] < rank[v]
            require(is_first, f"the super-edge of {v} misses the nearest lower rank in reach")
        else:
            # The last layer may have been searched only in part.
            require(lower in ([], [len(layers) - 1]), f"{v} passed a lower rank")
    return bool(parent)


@invariant("optimal-space/trees-find-their-roots", GeneralShrunk)
def trees_find_their_roots(step: GeneralShrunk) -> bool:
    """Every vertex with a super-edge is labelled with the root of its tree."""
    parent, root = dict(step.parents), dict(step.roots)
    require(root.keys() == parent.keys(), "a root moves, or another vertex does not")
    for v, above in parent.items():
        require(root[v] == root.get(above, above), f"{v} has not the root of its parent")
    return any(above in parent for above in parent.values())


@invariant("optimal-space/recursion-ends", CallStarted)
def recursion_ends(call: CallStarted) -> bool:
    """The recursion stays shallow."""
    if call.depth > DEPTH_LIMIT:
        raise FatalViolation(f"the recursion is {call.depth} deep, at {call.vertices} vertices")
    return call.depth > 1
