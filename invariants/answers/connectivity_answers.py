"""Certificate checkers for spanning forests, bridges and articulation points."""

from collections.abc import Mapping, Sequence

from mpcheck.invariants.answers import truth
from mpcheck.invariants.answers.faults import (
    Fault,
    coverage_fault,
    edge_set_fault,
    labelling_fault,
    vertex_set_fault,
)
from mpcheck.reference.graphs.graph import Edge, Graph, ordered


def _forest_path(graph: Graph, forest: Sequence[Edge], u: int, v: int) -> list[int]:
    return truth.path_to_source(truth.search_tree(truth.adjacency(graph.vertices, forest), v), u)


def _route(path: Sequence[int]) -> str:
    """A long one is cut short in the sentence, and stays whole in the fault's vertices."""
    shown = " - ".join("{}" for _ in path[:12])
    return shown if len(path) <= 12 else f"{shown} - … ({len(path) - 1:,} edges)"


def spanning_forest_fault(graph: Graph, edges: Sequence[Edge]) -> Fault | None:
    if fault := edge_set_fault(graph, edges):
        return fault
    acyclic = truth.kruskal(graph.vertices, edges)
    if len(acyclic) < len(edges):
        u, v = min(set(edges).difference(acyclic))
        cycle = [*_forest_path(graph, acyclic, u, v), u]
        return Fault(f"the edges hold the cycle {_route(cycle)}", tuple(cycle))
    tree = truth.components(graph.vertices, edges)
    for u, v in graph.edges:
        if tree[u] != tree[v]:
            return Fault("the edge {} {} joins two of the trees", (u, v))
    return None


def minimum_forest_fault(graph: Graph, edges: Sequence[Edge]) -> Fault | None:
    """Any minimum forest passes, since among ties Kruskal's algorithm tries the answer first."""
    if fault := spanning_forest_fault(graph, edges):
        return fault
    chosen = {ordered(u, v) for u, v in edges}
    weight = {(u, v): w for u, v, w in graph.weighted_edges()}
    in_order = sorted(graph.edges, key=lambda edge: (weight[edge], edge not in chosen))
    for u, v in truth.kruskal(graph.vertices, in_order):
        if (u, v) not in chosen:
            path = _forest_path(graph, edges, u, v)
            heavier = max(map(ordered, path, path[1:]), key=weight.__getitem__)
            template = f"the edge {{}} {{}} is lighter than {{}} {{}} on the path {_route(path)}"
            return Fault(template, (u, v, *heavier, *path))
    return None


def bridges_fault(
    graph: Graph, edges: Sequence[Edge], doubled: frozenset[Edge] = frozenset()
) -> Fault | None:
    """`doubled` are the edges that have a parallel copy."""
    if fault := edge_set_fault(graph, edges):
        return fault
    given = {ordered(u, v) for u, v in edges}
    if given & doubled:
        return Fault("the edge {} {} is no bridge: it has a parallel edge", min(given & doubled))
    right = truth.bridges(truth.adjacency(graph.vertices, graph.edges)) - doubled
    if given - right:
        u, v = min(given - right)
        path = _forest_path(graph, [edge for edge in graph.edges if edge != (u, v)], u, v)
        return Fault(
            f"the edge {{}} {{}} is no bridge: there is also {_route(path)}", (u, v, *path)
        )
    return Fault("the bridge {} {} is missing", min(right - given)) if right - given else None


def articulation_points_fault(graph: Graph, vertices: Sequence[int]) -> Fault | None:
    if fault := vertex_set_fault(graph, vertices):
        return fault
    right = truth.articulation_points(truth.adjacency(graph.vertices, graph.edges))
    if extra := set(vertices) - right:
        return Fault("vertex {} is given, and removing it disconnects nothing", (min(extra),))
    missing = right.difference(vertices)
    return Fault("the articulation point {} is missing", (min(missing),)) if missing else None


def two_edge_components_fault(
    graph: Graph, labels: Mapping[int, int], doubled: frozenset[Edge] = frozenset()
) -> Fault | None:
    if fault := coverage_fault(graph.vertices, labels):
        return fault
    cut = truth.bridges(truth.adjacency(graph.vertices, graph.edges)) - doubled
    fault = labelling_fault(graph.vertices, (e for e in graph.edges if e not in cut), labels)
    return fault and Fault(f"with the bridges removed, {fault.template}", fault.vertices)
