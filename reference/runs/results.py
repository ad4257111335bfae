"""What a reference algorithm returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.meter import Cost
from mpcheck.reference.models.rows import Row


@dataclass(frozen=True)
class VertexLabels:
    """Each vertex with another: the one that stands for its group, or its parent."""

    labels: Mapping[int, int]


@dataclass(frozen=True)
class VertexNumbers:
    numbers: Mapping[int, int]


@dataclass(frozen=True)
class VertexSet:
    vertices: Sequence[int]


@dataclass(frozen=True)
class EdgeSet:
    """Pairs of vertices, which are edges of the graph unless the algorithm says otherwise."""

    edges: Sequence[tuple[int, int]]


@dataclass(frozen=True)
class VertexRanges:
    """Each vertex with two vertices."""

    ranges: Mapping[int, tuple[int, int]]


Answer = VertexLabels | VertexNumbers | VertexRanges | VertexSet | EdgeSet


@dataclass(frozen=True)
class Result:
    answer: Answer
    cost: Cost
    summary: Mapping[str, int]
    """The answer in a few numbers."""
    phases: Mapping[str, int] = field(default_factory=dict)
    """How much work each phase had."""
    notes: tuple[str, ...] = ()
    """Names the phases that the parameters left idle."""


Form = Callable[[Graph, Sequence[Row]], tuple[Answer, dict[str, int]]]
"""Reads an algorithm's last rows as its answer, with a summary. `forms` has them."""
