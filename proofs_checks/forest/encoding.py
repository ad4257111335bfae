"""Layerings of a graph of any size, as formulas. ∞ is an unknown integer above every layer."""

from collections.abc import Callable, Mapping, Sequence
from itertools import combinations, product

from mpcheck.fuzz.synthesis import smt
from mpcheck.fuzz.synthesis.smt import Formula, Term, all_of, any_of, for_all
from mpcheck.reference.graphs.graph import Graph

Layer = Callable[[Term], Term]
Property = Callable[[Term], Formula]

edge = smt.vertex_relation("edge")
(TOP,) = smt.integers("infinity")
CONCRETE_TOP = 99


def every(holds: Property) -> Formula:
    return for_all(1, lambda v: holds(v[0]))


def is_graph() -> Formula:
    """Nothing here needs the graph to be a forest."""
    symmetric = for_all(2, lambda v: edge(v[0], v[1]).implies(edge(v[1], v[0])))
    return symmetric & every(lambda v: ~edge(v, v))


def at_most(count: int, v: Term, counts: Property) -> Formula:
    """No `count` + 1 different neighbours of v have the property."""

    def too_many(ws: Sequence[Term]) -> Formula:
        different = (a.differs(b) for a, b in combinations(ws, 2))
        return all_of([*different, *(edge(v, w) & counts(w) for w in ws)])

    return for_all(count + 1, lambda ws: ~too_many(ws))


def is_pivot(layer: Layer, v: Term) -> Formula:
    return (layer(v) < TOP) & at_most(0, v, lambda w: layer(w) > layer(v))


def meets_equation_1(layer: Layer, v: Term) -> Formula:
    return at_most(
        1, v, lambda w: (layer(w) > layer(v)) | (layer(w).equals(layer(v)) & ~is_pivot(layer, w))
    )


def is_strict_at(layer: Layer, v: Term) -> Formula:
    plain = at_most(2, v, lambda w: layer(w) >= layer(v))
    return (layer(v) < TOP).implies(plain & (is_pivot(layer, v) | meets_equation_1(layer, v)))


def is_in_range(layer: Layer) -> Formula:
    return every(lambda v: (layer(v) >= 1) & (layer(v) <= TOP))


def is_strict(layer: Layer) -> Formula:
    """Definitions 3.1 and 3.2."""
    return is_in_range(layer) & every(lambda v: is_strict_at(layer, v))


def exactly_these(count: int) -> tuple[list[Term], Formula]:
    """Names for vertices, and the fact that there are no others."""
    names = smt.vertices(" ".join(f"v{i}" for i in range(count)))
    different = all_of(a.differs(b) for a, b in combinations(names, 2))
    return names, different & every(lambda v: any_of(v.equals(name) for name in names))


def concrete(graph: Graph, layers: Mapping[Layer, Mapping[int, int]]) -> tuple[list[Term], Formula]:
    """The facts that fix a graph on 0, 1, 2, … and some layerings of it."""
    names, closed = exactly_these(len(graph.vertices))
    edges = (
        edge(names[u], names[v]).iff(smt.truth((min(u, v), max(u, v)) in graph.edges))
        for u, v in product(graph.vertices, repeat=2)
    )
    values = (
        layer(names[v]).equals(given.get(v, CONCRETE_TOP))
        for layer, given in layers.items()
        for v in graph.vertices
    )
    return names, all_of([closed, TOP.equals(CONCRETE_TOP), *edges, *values])
