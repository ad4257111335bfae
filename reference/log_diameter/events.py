"""What the `log-diameter` algorithms report while they run."""

from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.reference.graphs.contraction import GraphRows
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.log_diameter.state import StateRows
from mpcheck.reference.runs.events import Event

Arcs = Sequence[tuple[int, int]]


@dataclass(frozen=True)
class LoopStarted(Event):
    schedule: Schedule
    state: StateRows


@dataclass(frozen=True)
class TwoHopsConnected(Event):
    picks: Arcs
    state: StateRows


@dataclass(frozen=True)
class InterLevelRelabelled(Event):
    moves: Arcs
    state: StateRows


@dataclass(frozen=True)
class IntraLevelRelabelled(Event):
    """It ends an iteration."""

    saturated: Sequence[tuple[int]]
    leaders: Sequence[tuple[int]]
    moves: Arcs
    state: StateRows


@dataclass(frozen=True)
class LoopFinished(Event):
    labels: Arcs


@dataclass(frozen=True)
class MergesChosen(Event):
    """One call of Algorithm 2: the arcs after lines 1, 2, 3, 4 and 5, and what is merged."""

    repetition: int
    graph: GraphRows
    pointers: Arcs
    forest: Arcs
    pruned: Arcs
    paths: Arcs
    sampled: Arcs
    moves: Arcs


@dataclass(frozen=True)
class CyclesReduced(Event):
    """One pass of a lower-bound reduction: the edges that the black box saw, and its labels."""

    diameter: int
    before: GraphRows
    kept: Arcs
    labels: Arcs
    moves: Arcs
    after: GraphRows
