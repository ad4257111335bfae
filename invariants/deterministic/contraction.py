"""The deterministic contraction, and the phases that follow it (section 4)."""

from collections import Counter, defaultdict
from itertools import pairwise

from mpcheck.invariants.answers import truth
from mpcheck.invariants.answers.faults import Fault
from mpcheck.invariants.common.runs import answer_invariant
from mpcheck.invariants.watching.invariant import FatalViolation, at_most, invariant, require
from mpcheck.reference.deterministic.events import PathsMatched, PhaseExpanded
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.log_diameter.events import MergesChosen
from mpcheck.reference.runs.results import EdgeSet


@invariant("deterministic/matches-a-quarter", PathsMatched)
def matches_a_quarter(step: PathsMatched) -> bool:
    """The expected size never falls, so a quarter of the arcs or more are matched."""
    ends = [v for arc in step.matching for v in arc]
    require(
        set(step.matching) <= set(step.arcs) and len(set(ends)) == len(ends), "it is no matching"
    )
    require(all(a <= b for a, b in pairwise(step.gains)), "the expected size fell")
    require(step.gains[-1] == 4 * len(step.matching), "the matching has not its expected size")
    at_most(len(step.arcs), 4 * len(step.matching), "the arcs, against four times the matching,")
    return len(step.arcs) > 1


@invariant("deterministic/shrinks-surely", MergesChosen)
def shrinks_surely(call: MergesChosen) -> bool:
    """Independent contractions of edges leave at most 99/100 of the vertices that have an edge."""
    edges, n = set(call.graph.edges), len({v for edge in call.graph.edges for v in edge})
    require(all((min(move), max(move)) in edges for move in call.moves), "a merge follows no edge")
    targets = dict(call.moves)
    require(len(targets) == len(call.moves), "a vertex is merged twice")
    require(targets.keys().isdisjoint(targets.values()), "two contractions overlap")
    if n and not call.moves:
        raise FatalViolation("nothing was merged, and nothing will be the next time")
    at_most(100 * (n - len(call.moves)), 99 * n, "100 times the vertices left")
    return n > 0


@invariant("deterministic/phases-expand", PhaseExpanded)
def phases_expand(phase: PhaseExpanded) -> bool:
    """In O(log b) doublings each vertex learns b vertices of its component, or all of it. Then
    it joins a leader among them, or the least.
    """
    component = truth.components((v for (v,) in phase.graph.vertices), phase.graph.edges)
    sizes = Counter(component.values())
    known: dict[int, set[int]] = defaultdict(set)
    for v, u in phase.known:
        require(component[v] == component[u], f"{v} knows {u}, of another component")
        known[v].add(u)
    for v, least in component.items():
        require(
            len(known[v]) == min(phase.budget, sizes[least]), f"{v} knows {len(known[v])} vertices"
        )
    at_most(phase.doublings, phase.budget.bit_length() + 1, "the number of doublings")
    require(
        dict(phase.moves).keys().isdisjoint(to for _, to in phase.moves), "two contractions overlap"
    )
    staying, leaders = component.keys() - dict(phase.moves).keys(), {v for (v,) in phase.leaders}
    for v in staying - leaders:
        led = not leaders.isdisjoint(known[v])
        finished = len(known[v]) < phase.budget and v != min(known[v])
        require(not led and not finished, f"{v} stays, although it has a vertex to join")
    return max(sizes.values()) > phase.budget


@answer_invariant("answer/rooted-edges", EdgeSet)
def edges_lead_to_roots(graph: Graph, answer: EdgeSet) -> Fault | None:
    """Each edge is given as (child, parent), toward the least vertex of its tree."""
    parents = truth.rooted(truth.adjacency(graph.vertices, answer.edges))
    wrong = (edge for edge in answer.edges if parents[edge[0]] != edge[1])
    return next((Fault("the edge {} {} leads away from its root", edge) for edge in wrong), None)
