"""Each subroutine of Algorithm 1 does what section 3.1 says, and the loop ends when it should."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping

from mpcheck.invariants.log_diameter.history import Iteration, LoopEnded, Snapshot
from mpcheck.invariants.watching.invariant import FatalViolation, Violation, invariant, require


@invariant("log-diameter/two-hops-fill-budgets", Iteration)
def two_hops_fill_budgets(step: Iteration) -> bool:
    """Each active v gains min{b(v) − d_v, |H(v)|} new neighbours from H(v), and no other edge."""
    graph = step.before
    level = graph.level
    peers = {v: {u for u in near if level[u] == level[v]} for v, near in graph.neighbours.items()}
    picks: dict[int, set[int]] = defaultdict(set)
    for v, u in step.picks:
        if u == v or u in peers[v] or peers[v].isdisjoint(peers[u]):
            raise Violation(f"{v} picked {u}, which is not a new vertex of H({v})")
        picks[v].add(u)
    for v in level:
        room = graph.room.get(v, 0)
        if len(picks[v]) > room:
            raise Violation(f"{v} picked {len(picks[v])} vertices with room for {room}")
        if len(picks[v]) < room:
            known = peers[v] | picks[v] | {v}
            if not all(peers[w] <= known for w in peers[v]):
                raise Violation(f"{v} has room left, and did not pick all of H({v})")
    wanted = {(u, v) if u < v else (v, u) for u, v in step.picks}.union(graph.edges)
    _require_edges(step.connected, wanted, "Connect2Hops")
    return bool(step.picks)


@invariant("log-diameter/relabels-to-highest", Iteration)
def relabels_to_highest(step: Iteration) -> bool:
    """A vertex below some neighbour goes inactive and moves one link, to a highest neighbour."""
    graph, moves, result = step.connected, step.inter_moves, step.relabelled
    level = graph.level
    for v, near in graph.neighbours.items():
        top = max(map(level.__getitem__, near), default=0)
        if top <= level[v]:
            require(v not in moves, f"{v} moved, and has no higher neighbour")
        elif moves.get(v) not in near or level[moves[v]] != top:
            raise Violation(f"{v} did not move to a neighbour of level {top}")
    _require_moved(graph, moves, result, "RelabelInterLevel")
    active = graph.active - moves.keys()
    require(result.active == active, "the active vertices are not those that never moved")
    staying = active.union(*result.edges)
    require(result.level == {v: level[v] for v in staying}, "the wrong vertices were removed")
    return bool(moves)


@invariant("log-diameter/chains-lead-upward", Iteration)
def chains_lead_upward(step: Iteration) -> bool:
    """An inactive vertex that outlives an iteration, in a chain, has a higher neighbour."""
    graph = step.after
    inactive = graph.level.keys() - graph.active
    for v in inactive:
        if all(graph.level[u] <= graph.level[v] for u in graph.neighbours[v]):
            raise Violation(f"{v} is inactive, and has no higher neighbour")
    return bool(inactive)


@invariant("log-diameter/contracts-to-leaders", Iteration)
def contracts_to_leaders(step: Iteration) -> bool:
    """The right vertices are saturated, and only they lead, or join a leader within two hops."""
    graph, moves = step.relabelled, step.intra_moves
    level, near = graph.level, graph.neighbours
    peers = {v: {u for u in near[v] & graph.active if level[u] == level[v]} for v in graph.active}
    full = {v for v in graph.active if len(peers[v]) >= graph.budget[v]}
    if wrong := step.saturated ^ full.union(*(peers[v] for v in full)):
        raise Violation(f"{min(wrong)} is wrongly marked, or not marked, as saturated")
    require(step.leaders <= step.saturated, "a leader is not saturated")
    require(moves.keys() <= step.saturated - step.leaders, "a leader or unsaturated vertex moved")
    for v, u in moves.items():
        close = u in near[v] or not near[v].isdisjoint(near[u])
        if not (close and u in step.leaders and level[u] == level[v]):
            raise Violation(f"{v} joined {u}, which is no leader of its level within two hops")
    _require_moved(graph, moves, step.after, "RelabelIntraLevel")
    risen = {v: level[v] + (v in step.leaders) for v in level if v not in moves}
    require(step.after.level == risen, "the levels are not the old ones, plus one for leaders")
    require(step.after.active == graph.active - moves.keys(), "an active flag changed")
    return bool(step.saturated)


@invariant("log-diameter/loop-progresses", Iteration)
def loop_progresses(step: Iteration) -> bool:
    """The loop never reaches a state that it cannot leave."""
    before, after = step.before, step.after
    # With no coin flipped and nothing changed, every later iteration is the same one.
    if not step.saturated and before.level == after.level and {*before.edges} == {*after.edges}:
        raise FatalViolation(f"iteration {step.number} changed nothing, and the loop goes on")
    if step.number > _iteration_limit(step):
        raise FatalViolation(f"the loop is still running after {step.number} iterations")
    return True


def _iteration_limit(step: Iteration) -> float:
    """Far beyond Lemma 3.11: it only stops a broken step that keeps flipping coins."""
    n, schedule = len(step.loop.start.level), step.loop.schedule
    levels = 1 + math.log(max(math.log2(n), 1), schedule.exponent)
    return 20 * (levels + math.log2(n)) / min(1, schedule.leaders_per_budget)


@invariant("log-diameter/ends-in-cliques", LoopEnded)
def ends_in_cliques(end: LoopEnded) -> bool:
    """The loop ends at the first moment when every component is a clique."""
    require(_all_cliques(end.last), "the loop ended with a component that is no clique")
    if end.iterations:
        require(not _all_cliques(end.iterations[-1].before), "the loop ran on among cliques")
    return bool(end.loop.start.edges)


def _all_cliques(graph: Snapshot) -> bool:
    sizes = Counter(graph.component.values()).values()
    return len(graph.edges) == sum(math.comb(size, 2) for size in sizes)


def _require_moved(graph: Snapshot, moves: Mapping[int, int], result: Snapshot, name: str) -> None:
    to = {v: moves.get(v, v) for v in graph.level}
    ends = ((to[u], to[v]) for u, v in graph.edges)
    _require_edges(result, {(u, v) if u < v else (v, u) for u, v in ends if u != v}, name)
    owners = {x: to[v] for x, v in graph.owner.items()}
    require(result.owner == owners, f"after {name}, the sets C did not follow their vertices")


def _require_edges(graph: Snapshot, wanted: set[tuple[int, int]], name: str) -> None:
    if wrong := wanted.symmetric_difference(graph.edges):
        raise Violation(f"after {name}, the edge {min(wrong)} is wrongly there or missing")
    require(len(graph.edges) == len(wanted), f"after {name}, an edge is repeated")
