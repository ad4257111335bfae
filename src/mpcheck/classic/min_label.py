"""Min-label propagation: each vertex takes the least label around it, until none changes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.extend import Event, Graph, Step, about_cost, about_runs, algorithm, require, swap
from mpcheck.models import Edges, Map, Mpc, Relation, Set, Table


@dataclass(frozen=True)
class Propagated(Event):
    before: Sequence[tuple[int, int]]
    after: Sequence[tuple[int, int]]


@algorithm("classic/min-label", problem="components")
def min_label(mpc: Mpc, vertices: Table[int], edges: Table[int, int]) -> Map:
    """Components by min-label propagation, in O(D) steps."""
    arcs, labels = Edges(edges).arcs(), Set(vertices).to(lambda v: v)
    total, previous = labels.total(), None
    while total != previous:  # Labels only fall, so their sum tells whether any has changed.
        with mpc.phase("propagation"):
            before, labels = labels, least_around(arcs, labels)
            mpc.emit(Propagated(before.peek(), labels.peek()))
            total, previous = labels.total(), total
    return labels


@Step
def least_around(arcs: Relation, labels: Map) -> Map:
    return (arcs.then(labels) | labels).least()


@about_runs("classic/min-label-spreads", "classic/min-label", Propagated)
def labels_spread(phase: Propagated, graph: Graph) -> bool:
    """After a phase of min-label, no label is above the earlier label of a neighbour."""
    before, after = dict(phase.before), dict(phase.after)
    for u, v in graph.edges:
        require(after[u] <= before[v] and after[v] <= before[u], f"no label crossed {u} {v}")
    return before != after


@about_cost("classic/min-label-steps", "classic/min-label", cost="steps")
def steps(n: int, m: int, diameter: int) -> float:
    """Min-label takes O(D) steps: 4 to start, and 4 in each of at most D + 1 phases."""
    return 4 + 4 * (diameter + 1)


@about_cost("classic/min-label-is-not-logarithmic", "classic/min-label", refuted=True)
def logarithmic_steps(n: int, m: int, diameter: int) -> float:
    """On some graph, min-label takes more than 100 log n steps."""
    return 100 * math.log2(n)


@swap("classic/labels-move-one-way", least_around, "min-label-spreads", "min-label-steps")
def labels_move_one_way(arcs: Relation, labels: Map) -> Map:
    """A vertex hears only its lesser neighbours."""
    return least_around.original(arcs.keep(lambda v, u: u < v), labels)
