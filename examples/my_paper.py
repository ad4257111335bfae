"""A paper of your own. Try: mpcheck verify mine --module examples/my_paper.py"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.extend import Event, about_cost, about_runs, algorithm, require
from mpcheck.models import Edges, Map, Mpc, Relation, Set, Table


@dataclass(frozen=True)
class Relabelled(Event):
    labels: Sequence[tuple[int, int]]


def relabel(arcs: Relation, labels: Map) -> Map:
    heard = (arcs.then(labels) | labels).least()
    return heard.then(heard)


@algorithm("mine/shortcuts", problem="components")
def shortcuts(mpc: Mpc, vertices: Table[int], edges: Table[int, int]) -> Map:
    """Each vertex takes the least label around it, and then the label of that label."""
    arcs, labels = Edges(edges).arcs(), Set(vertices).to(lambda v: v)
    while True:
        with mpc.phase("relabelling"):
            before, labels = labels, relabel(arcs, labels)
            mpc.emit(Relabelled(labels.peek()))
            if not (labels - before).count():
                return labels


@about_runs("mine/labels-point-down", "mine/shortcuts", Relabelled)
def labels_point_down(phase: Relabelled) -> bool:
    """No vertex ever has a label above its own id."""
    for v, label in phase.labels:
        require(label <= v, f"vertex {v} has the label {label}")
    return any(label < v for v, label in phase.labels)


@about_cost("mine/linear-in-d", "mine/shortcuts", cost="steps")
def linear_in_d(n: int, m: int, diameter: int) -> float:
    """It takes O(D) steps."""
    return 4 + 6 * (diameter + 1)


@about_cost("mine/logarithmic", "mine/shortcuts", cost="steps")
def logarithmic(n: int, m: int, diameter: int) -> float:
    """The shortcuts bring that down to O(log n) steps. (They do on a path with ids in order.)"""
    return 4 + 6 * (math.log2(n) + 2)
