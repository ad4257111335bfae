"""The CC-shrinking invariant, for any step that reports `Shrunk` and is undone by Compose."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from mpcheck.invariants.answers.faults import (
    Fault,
    coverage_fault,
    labelling_fault,
    partition_fault,
    reject,
)
from mpcheck.invariants.answers.truth import components
from mpcheck.invariants.watching.invariant import invariant, require
from mpcheck.invariants.watching.monitor import Suite
from mpcheck.reference.graphs.contraction import Composed, GraphRows, Shrunk
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event


def shrinking_fault(
    before: GraphRows, mapping: Mapping[int, int], after: GraphRows
) -> Fault | None:
    """The mapping must neither merge nor split components."""
    if fault := coverage_fault((v for (v,) in before.vertices), mapping):
        return fault
    shrunk = {v for (v,) in after.vertices}
    if stray := {*mapping.values(), *(v for edge in after.edges for v in edge)} - shrunk:
        return Fault("vertex {} is used, but is not in the shrunk graph", (min(stray),))
    was = components(mapping, before.edges)
    of_image = components(shrunk, after.edges)
    now = {v: of_image[image] for v, image in mapping.items()}
    return partition_fault(was, now)


@dataclass(frozen=True)
class Undone(Event):
    shrinking: Shrunk
    composition: Composed


class ShrinkingTracker:
    """Pairs each Compose with the shrinking that it undoes."""

    def __init__(self, case: Case) -> None:
        self._pending: list[Shrunk] = []

    def __call__(self, event: Event) -> Iterable[Event]:
        if isinstance(event, Shrunk):
            self._pending.append(event)
        elif isinstance(event, Composed):
            yield Undone(self._pending.pop(), event)


@invariant("cc-shrinking/keeps-components", Shrunk)
def keeps_components(step: Shrunk) -> bool:
    """A shrinking step's mapping neither merges nor splits components."""
    mapping = dict(step.mapping)
    require(len(mapping) == len(step.mapping), "a vertex has two images")
    reject(shrinking_fault(step.before, mapping, step.after))
    return len(set(mapping.values())) < len(mapping)


@invariant("cc-shrinking/composes", Undone)
def composes(undone: Undone) -> bool:
    """Compose gives a component labelling of the graph that was shrunk."""
    graph, given = undone.shrinking.before, dict(undone.composition.labels)
    labels = {v: given.get(v, v) for (v,) in graph.vertices}
    reject(labelling_fault(labels, graph.edges, labels), "after Compose, ")
    return bool(graph.edges)


CC_SHRINKING = Suite((keeps_components, composes), (ShrinkingTracker,))
