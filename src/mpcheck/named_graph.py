"""A user's graph, in the user's own vertex names."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain, pairwise
from numbers import Real
from typing import cast

from mpcheck.reference.graphs.graph import Edge, Graph, WeightedEdge, ordered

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
    reading: str = field(default="", compare=False)
    """How its file was read: the format, and any separator, header and columns."""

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
    named = {*vertices, *chain.from_iterable(edges)}
    alike = set(map(type, named)) in ({int}, {str})  # A key would cost time, and memory.
    names = sorted(
        named, key=cast("Callable[[Hashable], tuple[str, object]]", None if alike else _sort_key)
    )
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


def _sort_key(name: Hashable) -> tuple[str, object]:
    if isinstance(name, int | float | Real):
        return "", name
    if isinstance(name, str):
        return "str", name
    if isinstance(name, tuple | frozenset):
        parts = [_sort_key(part) for part in name]
        return type(name).__name__, parts if isinstance(name, tuple) else sorted(parts)
    return type(name).__name__, repr(name)
