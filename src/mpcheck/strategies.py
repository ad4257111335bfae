"""Hypothesis strategies of networkx graphs, which shrink toward few vertices and small ids.

With `weighted`, each edge has an integer `weight`: tied, zero, negative or huge.
"""

from typing import TypeAlias, cast

import networkx as nx
from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families, measured
from mpcheck.fuzz.graphs import strategies as internal
from mpcheck.oracle.inputs import Input
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.errors import UsageError

__all__ = [
    "clique_chains",
    "connected_graphs",
    "cycles",
    "forests",
    "graphs",
    "graphs_around_degree",
    "graphs_with_components",
    "graphs_with_density",
    "graphs_with_diameter",
    "graphs_with_max_degree",
    "lists",
    "lopsided_trees",
    "trees",
    "two_cycle_instances",
    "with_adversarial_ids",
]

Graphs: TypeAlias = "st.SearchStrategy[nx.Graph[int]]"

_ID_BOUNDARIES = (0, 2**8, 2**16, 2**24, 2**31, 2**32, 2**53, 2**62)


def graphs(*, max_vertices: int = 40, weighted: bool = False) -> Graphs:
    """Any number of components of many shapes, with gaps in the ids."""
    return _as_networkx(_first(max_vertices, internal.graphs()), weighted)


def connected_graphs(*, max_vertices: int = 40, weighted: bool = False) -> Graphs:
    _at_least(1, max_vertices=max_vertices)
    return _as_networkx(measured.connected(max_vertices), weighted)


def graphs_with_components(count: int, *, max_vertices: int = 40, weighted: bool = False) -> Graphs:
    """Exactly `count` components."""
    _at_least(0, count=count)
    _at_least(count, max_vertices=max_vertices)
    return _as_networkx(measured.with_components(count, max_vertices), weighted)


def graphs_with_diameter(
    diameter: int, *, max_vertices: int = 40, weighted: bool = False
) -> Graphs:
    """Connected, and of exactly this diameter in edges."""
    _at_least(0, diameter=diameter)
    _at_least(diameter + 1, max_vertices=max_vertices)
    return _as_networkx(measured.with_diameter(diameter, max_vertices), weighted)


def graphs_with_max_degree(
    degree: int, *, max_vertices: int = 40, weighted: bool = False
) -> Graphs:
    """No vertex has more than `degree` neighbours."""
    _at_least(0, degree=degree)
    _at_least(1, max_vertices=max_vertices)
    return _as_networkx(measured.with_max_degree(degree, max_vertices), weighted)


def graphs_around_degree(degree: int, *, max_vertices: int = 40, weighted: bool = False) -> Graphs:
    """Each vertex has `degree` neighbours, one fewer or one more: both sides of a budget."""
    _at_least(1, degree=degree)
    _at_least(degree + 1, max_vertices=max_vertices)
    return _as_networkx(measured.around_degree(degree, max_vertices), weighted)


def graphs_with_density(
    density: float, *, max_vertices: int = 40, weighted: bool = False
) -> Graphs:
    """This share of all pairs, rounded, are edges."""
    if not 0 <= density <= 1:
        raise UsageError(f"density must be from 0 to 1, not {density}")
    _at_least(1, max_vertices=max_vertices)
    return _as_networkx(measured.with_density(density, max_vertices), weighted)


def clique_chains(*, max_cliques: int = 12, max_size: int = 10, weighted: bool = False) -> Graphs:
    """Cliques of uneven size in a row, each tied to the next by a bridge."""
    _at_least(1, max_cliques=max_cliques, max_size=max_size)
    return _as_networkx(
        internal.clique_chains(max_cliques=max_cliques, max_size=max_size), weighted
    )


def forests(*, max_vertices: int = 40, weighted: bool = False) -> Graphs:
    return _as_networkx(_first(max_vertices, internal.forests()), weighted)


def trees(*, max_vertices: int = 40, weighted: bool = False) -> Graphs:
    _at_least(1, max_vertices=max_vertices)
    return _as_networkx(internal.trees(max_vertices=max_vertices), weighted)


def lopsided_trees(threshold: int, *, weighted: bool = False) -> Graphs:
    """Up to three hubs on a path, each of about `threshold`, its square or its cube leaves."""
    _at_least(1, threshold=threshold)
    return _as_networkx(measured.lopsided_trees(threshold), weighted)


def lists(*, max_vertices: int = 200) -> Graphs:
    """Disjoint paths, with their ids in any order."""
    return _as_networkx(_first(max_vertices, internal.lists()))


def cycles(*, max_vertices: int = 200) -> Graphs:
    """One cycle, with its ids in any order."""
    _at_least(3, max_vertices=max_vertices)
    return _as_networkx(internal.with_any_ids(st.integers(3, max_vertices).map(families.cycle)))


def two_cycle_instances(*, max_vertices: int = 200) -> Graphs:
    """One cycle, or two of equal length."""
    _at_least(6, max_vertices=max_vertices)
    return _as_networkx(internal.two_cycle_instances(max_vertices=max_vertices))


def with_adversarial_ids(source: Graphs) -> Graphs:
    """The same graphs, with ids in any order, around 2⁸, 2¹⁶, 2²⁴, 2³¹, 2³², 2⁵³ or 2⁶²."""
    return _relabelled(source)


@st.composite
def _relabelled(draw: st.DrawFn, source: Graphs) -> "nx.Graph[int]":
    """Small ids stay beside the large ones, so that a truncated id meets another."""
    graph = draw(source)
    n, boundary = len(graph), draw(st.sampled_from(_ID_BOUNDARIES))
    small, below = draw(st.integers(0, n)), draw(st.integers(0, n))
    start = max(small, boundary - below)
    ids = draw(st.permutations([*range(small), *range(start, start + n - small)]))
    return nx.relabel_nodes(graph, dict(zip(graph, ids, strict=True)))


def _at_least(least: int, **arguments: int) -> None:
    for name, value in arguments.items():
        if value < least:
            raise UsageError(f"{name} must be at least {least}, not {value}")


def _first(max_vertices: int, source: internal.Graphs) -> internal.Graphs:
    def cut(graph: Graph) -> Graph:
        kept = set(graph.vertices[:max_vertices])
        return Graph.of(filter(kept.issuperset, graph.edges), kept)

    _at_least(0, max_vertices=max_vertices)
    return source.map(cut)


def _as_networkx(source: internal.Graphs, weighted: bool = False) -> Graphs:
    chosen = internal.with_weights(source) if weighted else source
    inputs = chosen.map(lambda g: Input(g.vertices, g.edges, g.weights))
    return inputs.map(lambda given: cast("nx.Graph[int]", given.networkx(multigraph=False)))
