"""A user's graph, in the user's own vertex names."""

import math
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from numbers import Integral, Real
from typing import TYPE_CHECKING, TypeGuard, cast

from mpcheck.reference.errors import UsageError
from mpcheck.reference.graph import Edge, Graph, WeightedEdge, ordered

if TYPE_CHECKING:
    import networkx
    import scipy.sparse

NamedEdge = tuple[Hashable, Hashable]
Weight = int | float | Fraction


@dataclass(frozen=True)
class NamedGraph:
    """An undirected graph. Vertex i of `numbered` has the name `vertices[i]`."""

    vertices: tuple[Hashable, ...]
    numbered: Graph
    notes: tuple[str, ...] = ()
    """What was dropped or assumed on the way in."""
    weights: tuple[Weight, ...] = ()
    """The distinct weights in order. `numbered` has their positions here, and so exact ties."""
    weight_problem: str | None = None
    """Why the weights cannot be used. Only an algorithm that needs them is refused."""
    parallel: tuple[WeightedEdge, ...] = ()
    """Of a multigraph: each further copy of an edge of `numbered`, which has the lightest."""

    @property
    def edges(self) -> list[NamedEdge]:
        return [(self.vertices[u], self.vertices[v]) for u, v in self.numbered.edges]

    def all_edges(self) -> list[WeightedEdge]:
        """`numbered.weighted_edges()` and the parallel copies, in increasing order."""
        return sorted([*self.numbered.weighted_edges(), *self.parallel])

    def total_weight(self, edges: Iterable[Edge]) -> int | float:
        """Summed exactly, and rounded once."""
        position = {(u, v): at for u, v, at in self.numbered.weighted_edges()}
        chosen = [position[ordered(u, v)] for u, v in edges]
        exact = (Fraction(self.weights[at] if self.weights else 1) for at in chosen)
        return plain_number(sum(exact, Fraction(0)))


def plain_number(weight: Weight) -> int | float:
    exact = Fraction(weight)
    return int(exact) if exact.denominator == 1 or abs(exact) > 10**300 else float(exact)


def name_graph(
    edges: Sequence[NamedEdge],
    vertices: Iterable[Hashable] = (),
    notes: Iterable[str] = (),
    weights: Sequence[Weight] | str | None = None,
    *,
    multigraph: bool = False,
) -> NamedGraph:
    """Number the names in sorted order, so that the order of the input does not matter.

    `weights` has one for each edge, or says why they are unusable.
    """
    names = sorted({*vertices, *(end for edge in edges for end in edge)}, key=_sort_key)
    number = {name: i for i, name in enumerate(names)}
    pairs = [(number[u], number[v]) for u, v in edges]
    distinct: list[Weight] = []
    if weights is None or isinstance(weights, str):
        ranks = [1] * len(pairs)
        graph = Graph.of(pairs, range(len(names)))
    else:
        distinct = sorted(set(weights))
        position = {weight: at for at, weight in enumerate(distinct)}
        ranks = [position[weight] for weight in weights]
        weighted = ((u, v, rank) for (u, v), rank in zip(pairs, ranks, strict=True))
        graph = Graph.weighted(weighted, range(len(names)))
    parallel = _further_copies(pairs, ranks) if multigraph else ()
    loops = sum(u == v for u, v in pairs)
    repeats = len(pairs) - loops - len(graph.edges) - len(parallel)
    said = drop_notes(loops, repeats, weighted=bool(distinct))
    problem = weights if isinstance(weights, str) else None
    return NamedGraph(tuple(names), graph, (*notes, *said), tuple(distinct), problem, parallel)


def _further_copies(pairs: list[Edge], ranks: list[int]) -> tuple[WeightedEdge, ...]:
    edges = sorted((*ordered(u, v), at) for (u, v), at in zip(pairs, ranks, strict=True) if u != v)
    return tuple(edge for before, edge in pairwise(edges) if before[:2] == edge[:2])


def drop_notes(loops: int, repeats: int, *, weighted: bool) -> tuple[str, ...]:
    dropped = {"loop": loops, "repeated edge": repeats}
    said = [f"dropped {n:,} {what}{'s' * (n > 1)}" for what, n in dropped.items() if n]
    if weighted and repeats:
        said[-1] += ", and kept the lightest"
    return tuple(said)


def given_weights(given: Sequence[object]) -> list[Weight] | str | None:
    """As in networkx, an edge without a weight weighs 1."""
    if all(weight is None for weight in given):
        return None
    values = [value.get("weight") if isinstance(value, Mapping) else value for value in given]
    weights: list[Weight] = []
    for value in values:
        if (weight := 1 if value is None else _exact(value)) is None:
            return f"expected a finite number as a weight, not {value!r}"
        weights.append(weight)
    return None if all(value is None for value in values) else weights


def _exact(value: object) -> Weight | None:
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if not isinstance(value, Decimal | Real):
        return None
    # A long double, a fraction or a decimal may be finer, or larger, than any float.
    ratio = getattr(value, "as_integer_ratio", None) or float(value).as_integer_ratio
    try:
        return Fraction(*ratio())
    except (OverflowError, ValueError):
        return None


def _sort_key(name: Hashable) -> tuple[str, object]:
    if isinstance(name, int | float | Real):
        return "", name
    if isinstance(name, str):
        return "str", name
    if isinstance(name, tuple | frozenset):
        parts = [_sort_key(part) for part in name]
        return type(name).__name__, parts if isinstance(name, tuple) else sorted(parts)
    return type(name).__name__, repr(name)


def as_named_graph(graph: object, *, multigraph: bool = False) -> NamedGraph:
    """From a networkx graph, a square SciPy sparse array, or an iterable of edges."""
    if isinstance(graph, NamedGraph):
        return graph
    # A caller who has not imported a library cannot be passing one of its objects.
    if "networkx" in sys.modules and isinstance(graph, sys.modules["networkx"].Graph):
        given = cast("networkx.Graph[Hashable]", graph)
        return _from_triples(list(given.edges(data="weight")), given.nodes, multigraph)
    if is_sparse(graph):
        return _from_sparse(cast("scipy.sparse.csr_array", graph))
    if not holds_items(graph):
        raise UsageError(
            "expected a networkx graph, a SciPy sparse array, a list of edges or the result of "
            f"read_graph, not {type(graph).__name__}"
        )
    edges = [_edge(item, index) for index, item in enumerate(graph)]
    if isinstance(graph, Mapping):  # Such as networkx's view of the edges.
        pairs = zip(edges, graph.values(), strict=True)
        edges = [edge if value is None else (*edge[:2], value) for edge, value in pairs]
    return _from_triples(edges, (), multigraph)


def is_sparse(value: object) -> bool:
    return "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value)


def holds_items(value: object) -> TypeGuard[Iterable[object]]:
    """Text and an array without dimensions only look iterable."""
    if isinstance(value, str | bytes):
        return False
    return isinstance(value, Iterable) and getattr(value, "ndim", None) != 0


def _from_triples(
    edges: Sequence[tuple[Hashable, Hashable, object]],
    vertices: Iterable[Hashable],
    multigraph: bool = False,
) -> NamedGraph:
    weights = given_weights([weight for _, _, weight in edges])
    return name_graph(
        [(u, v) for u, v, _ in edges], vertices, weights=weights, multigraph=multigraph
    )


def _from_sparse(matrix: "scipy.sparse.csr_array") -> NamedGraph:
    """Every stored entry is an edge, an explicit zero too, as in `scipy.sparse.csgraph`."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise UsageError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    entries = matrix.tocoo()
    stored = zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist(), strict=True)
    # A symmetric matrix holds each edge twice, which is no repeat worth a note.
    edges = {(min(u, v), max(u, v), weight) for u, v, weight in stored}
    return _from_triples(list(edges), range(matrix.shape[0]))


def _edge(item: object, index: int) -> tuple[Hashable, Hashable, object]:
    parts = list(item) if holds_items(item) else []
    if len(parts) not in (2, 3) or not all(isinstance(end, Hashable) for end in parts[:2]):
        raise UsageError(f"edge {index}: expected (u, v) or (u, v, weight), not {item!r}")
    return parts[0], parts[1], parts[2] if len(parts) == 3 else None
