"""The final answers about spanning forests, bridges and articulation points, as invariants."""

from mpcheck.invariants.answers import connectivity_answers as faults
from mpcheck.invariants.answers.faults import Fault, coloring_fault, coverage_fault
from mpcheck.invariants.answers.layerings import layering_fault
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.invariants.common.runs import answer_invariant
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.results import EdgeSet, VertexLabels, VertexNumbers, VertexSet


@answer_invariant("answer/spanning-forest", EdgeSet)
def is_spanning_forest(graph: Graph, answer: EdgeSet) -> Fault | None:
    """The edges hold no cycle, and connect each component."""
    return faults.spanning_forest_fault(graph, answer.edges)


@answer_invariant("answer/msf", EdgeSet)
def is_minimum_forest(graph: Graph, answer: EdgeSet) -> Fault | None:
    """The edges are a spanning forest, and no other edge is lighter than one on its path."""
    return faults.minimum_forest_fault(graph, answer.edges)


@answer_invariant("answer/bridges", EdgeSet)
def are_bridges(graph: Graph, answer: EdgeSet) -> Fault | None:
    """The edges are exactly those on no cycle."""
    return faults.bridges_fault(graph, answer.edges)


@answer_invariant("answer/articulation-points", VertexSet)
def are_articulation_points(graph: Graph, answer: VertexSet) -> Fault | None:
    """The vertices are exactly those whose removal disconnects their component."""
    return faults.articulation_points_fault(graph, answer.vertices)


@answer_invariant("answer/two-edge-components", VertexLabels)
def labels_two_edge_components(graph: Graph, answer: VertexLabels) -> Fault | None:
    """Two vertices share a label exactly when no one edge separates them."""
    return faults.two_edge_components_fault(graph, answer.labels)


@answer_invariant("answer/coloring", VertexNumbers)
def is_coloring(graph: Graph, answer: VertexNumbers) -> Fault | None:
    """The ends of every edge differ in colour."""
    return coloring_fault(graph, answer.numbers)


@answer_invariant("answer/h-decomposition", VertexNumbers)
def is_decomposition(graph: Graph, answer: VertexNumbers) -> Fault | None:
    """Every vertex has a layer, and at most two neighbours in it or above."""
    return coverage_fault(graph.vertices, answer.numbers) or layering_fault(
        adjacency(graph.vertices, graph.edges), answer.numbers, strict=False
    )
