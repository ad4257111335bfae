"""Certificate checkers: each accepts every valid answer, and shows why another is wrong."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from mpcheck.invariants.answers.truth import components, disagreement
from mpcheck.invariants.watching.invariant import Violation
from mpcheck.reference.graphs.graph import Edge, Graph, ordered


@dataclass(frozen=True)
class Fault:
    """What is wrong with an answer, in a form that a person can confirm."""

    template: str
    """A sentence with one `{}` for each vertex."""
    vertices: tuple[int, ...]

    def reason(self, name: Callable[[int], object] = lambda v: v) -> str:
        return self.template.format(*map(name, self.vertices))


def reject(fault: Fault | None, prefix: str = "") -> None:
    """Turn a fault into the violation of an invariant."""
    if fault is not None:
        raise Violation(prefix + fault.reason())


def coverage_fault(vertices: Iterable[int], answered: Iterable[int]) -> Fault | None:
    expected, given = set(vertices), set(answered)
    if expected - given:
        return Fault("vertex {} is missing", (min(expected - given),))
    if given - expected:
        return Fault("vertex {} is not in the graph", (min(given - expected),))
    return None


def labelling_fault(
    vertices: Iterable[int], edges: Iterable[Edge], labels: Mapping[int, int]
) -> Fault | None:
    """Two vertices must share a label exactly when a path joins them.

    >>> labelling_fault([0, 1, 2], [(0, 1)], {0: 7, 1: 7, 2: 7}).reason()
    'vertices 0 and 2 share a label, but no path joins them'
    """
    vertices, edges = list(vertices), list(edges)
    if fault := coverage_fault(vertices, labels):
        return fault
    for u, v in edges:
        if labels[u] != labels[v]:
            return Fault("the ends of the edge {} {} have different labels", (u, v))
    if pair := disagreement(labels, components(vertices, edges)):
        return Fault("vertices {} and {} share a label, but no path joins them", pair)
    return None


def partition_fault(before: Mapping[int, int], after: Mapping[int, int]) -> Fault | None:
    """Two labellings of the same vertices by their components must group them alike."""
    if pair := disagreement(after, before):
        return Fault("the components of vertices {} and {} were merged", pair)
    if pair := disagreement(before, after):
        return Fault("vertices {} and {} were connected, and their images are not", pair)
    return None


def coloring_fault(graph: Graph, colors: Mapping[int, int]) -> Fault | None:
    if fault := coverage_fault(graph.vertices, colors):
        return fault
    for u, v in graph.edges:
        if colors[u] == colors[v]:
            return Fault("the ends of the edge {} {} have the same colour", (u, v))
    return None


def vertex_set_fault(graph: Graph, vertices: Sequence[int]) -> Fault | None:
    """Each must be in the graph, and be given once."""
    unused = set(graph.vertices)
    for v in vertices:
        if v not in unused:
            problem = "is given twice" if v in graph.vertices else "is not in the graph"
            return Fault(f"vertex {{}} {problem}", (v,))
        unused.remove(v)
    return None


def edge_set_fault(graph: Graph, edges: Sequence[Edge]) -> Fault | None:
    """Each must be in the graph, and be given once."""
    unused = set(graph.edges)
    for u, v in edges:
        if ordered(u, v) not in unused:
            problem = "is given twice" if ordered(u, v) in graph.edges else "is not in the graph"
            return Fault(f"the edge {{}} {{}} {problem}", (u, v))
        unused.remove(ordered(u, v))
    return None


def mis_fault(graph: Graph, vertices: Sequence[int]) -> Fault | None:
    if fault := vertex_set_fault(graph, vertices):
        return fault
    chosen = set(vertices)
    free = set(graph.vertices) - chosen
    for u, v in graph.edges:
        if u in chosen and v in chosen:
            return Fault("both ends of the edge {} {} are in the set", (u, v))
        if u in chosen or v in chosen:
            free -= {u, v}
    return Fault("vertex {} has no neighbour in the set", (min(free),)) if free else None


def matching_fault(graph: Graph, edges: Sequence[Edge]) -> Fault | None:
    if fault := edge_set_fault(graph, edges):
        return fault
    partner: dict[int, int] = {}
    for edge in edges:
        for v, other in (edge, edge[::-1]):
            if partner.setdefault(v, other) != other:
                return Fault("vertex {} is matched to both {} and {}", (v, partner[v], other))
    for u, v in graph.edges:
        if u not in partner and v not in partner:
            return Fault("neither end of the edge {} {} is matched", (u, v))
    return None
