"""The ten problems, and what makes an answer to each wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from numbers import Real

from mpcheck.invariants.answers import connectivity_answers, truth
from mpcheck.invariants.answers import faults as answers
from mpcheck.invariants.answers.faults import Fault
from mpcheck.invariants.answers.layerings import layering_fault
from mpcheck.named_graph import NamedGraph
from mpcheck.reference.graphs.graph import Edge, Graph
from mpcheck.reference.runs.errors import UsageError, unknown


class Shape(Enum):
    """What one item of an answer is."""

    LABELS = "a vertex and its label"
    NUMBERS = "a vertex and its number"
    EDGES = "the two ends of an edge"
    VERTICES = "one vertex"

    @property
    def width(self) -> int:
        return 1 if self is Shape.VERTICES else 2


SHAPES = {
    "components": Shape.LABELS,
    "two-edge-components": Shape.LABELS,
    "coloring": Shape.NUMBERS,
    "h-decomposition": Shape.NUMBERS,
    "spanning-forest": Shape.EDGES,
    "msf": Shape.EDGES,
    "matching": Shape.EDGES,
    "bridges": Shape.EDGES,
    "mis": Shape.VERTICES,
    "articulation-points": Shape.VERTICES,
}


@dataclass(frozen=True)
class Problem:
    name: str
    colors: int | None = None
    """The most colours that a colouring may use."""
    strict: bool = False
    """An H-decomposition has to be strict."""

    def __post_init__(self) -> None:
        if self.name not in SHAPES:
            raise unknown("problem", self.name, SHAPES)
        if self.colors is not None and self.name != "coloring":
            raise UsageError(f"colors bounds a coloring, and does not apply to {self.name}")
        if self.colors is not None and not (isinstance(self.colors, Real) and self.colors >= 1):
            raise UsageError(f"colors must be at least 1, not {self.colors!r}")
        if self.strict and self.name != "h-decomposition":
            raise UsageError(f"strict applies to an h-decomposition, and not to {self.name}")

    @property
    def shape(self) -> Shape:
        return SHAPES[self.name]

    @property
    def weighted(self) -> bool:
        return self.name == "msf"

    @property
    def needs_forest(self) -> bool:
        """Other graphs may have no valid answer."""
        return self.name == "h-decomposition" or self.colors is not None

    def mapping_fault(self, named: NamedGraph, values: Mapping[int, int]) -> Fault | None:
        graph = named.numbered
        match self.name:
            case "components":
                return answers.labelling_fault(graph.vertices, graph.edges, values)
            case "two-edge-components":
                return connectivity_answers.two_edge_components_fault(
                    graph, values, _doubled(named)
                )
            case "coloring":
                return answers.coloring_fault(graph, values) or self._too_many_colors(values)
            case _:
                return answers.coverage_fault(graph.vertices, values) or layering_fault(
                    truth.adjacency(graph.vertices, graph.edges), values, strict=self.strict
                )

    def edges_fault(self, named: NamedGraph, edges: Sequence[Edge]) -> Fault | None:
        match self.name:
            case "spanning-forest":
                return connectivity_answers.spanning_forest_fault(named.numbered, edges)
            case "msf":
                return connectivity_answers.minimum_forest_fault(named.numbered, edges)
            case "matching":
                return answers.matching_fault(named.numbered, edges)
            case _:
                return connectivity_answers.bridges_fault(named.numbered, edges, _doubled(named))

    def vertices_fault(self, graph: Graph, vertices: Sequence[int]) -> Fault | None:
        if self.name == "mis":
            return answers.mis_fault(graph, vertices)
        return connectivity_answers.articulation_points_fault(graph, vertices)

    def _too_many_colors(self, colors: Mapping[int, int]) -> Fault | None:
        examples = list({color: v for v, color in sorted(colors.items())}.values())
        if self.colors is None or len(examples) <= self.colors:
            return None
        shown = ", ".join("{}" for _ in examples[: min(self.colors + 1, 12)])
        template = f"{len(examples)} colours are used, not {self.colors}: {shown} all differ"
        return Fault(template, tuple(examples[: self.colors + 1]))


def _doubled(named: NamedGraph) -> frozenset[Edge]:
    return frozenset((u, v) for u, v, _ in named.parallel)
