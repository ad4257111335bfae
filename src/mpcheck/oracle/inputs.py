"""An input exactly as a target gets it, and the features that it may have."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import TYPE_CHECKING

from mpcheck.formats.fields import as_field
from mpcheck.invariants.answers import truth
from mpcheck.named_graph import NamedGraph, name_graph
from mpcheck.oracle.problems import Problem
from mpcheck.reference.runs.errors import UsageError, unknown

if TYPE_CHECKING:
    import networkx

ON_BY_DEFAULT = (
    "empty",
    "isolated",
    "id-gaps",
    "large-ids",
    "ties",
    "nonpositive-weights",
    "extreme-weights",
)
OTHER_IDS = ("negative-ids", "text-ids")
OFF_BY_DEFAULT = ("loops", "parallel", *OTHER_IDS)
FEATURES = (*ON_BY_DEFAULT, *OFF_BY_DEFAULT)

SMALL_ID = 1_000_000
PLAIN_WEIGHT = 1_000_000
MAX_VERTICES = 10_000_000
"""An input of this size takes about 10 GB in Python objects."""

Vertex = int | str
"""The vertices of one input are all of one type."""


@dataclass(frozen=True)
class Input:
    vertices: tuple[Vertex, ...]
    """In the order of the nodes of a networkx graph, which that of its edges follows."""
    edges: tuple[tuple[Vertex, Vertex], ...]
    """In any order and direction."""
    weights: tuple[float, ...] | None = None

    @property
    def size(self) -> int:
        return len(self.vertices) + len(self.edges)

    def rows(self) -> list[tuple[Vertex | float, ...]]:
        if self.weights is None:
            return list(self.edges)
        return [(u, v, weight) for (u, v), weight in zip(self.edges, self.weights, strict=True)]

    def with_sorted_vertices(self) -> "Input":
        return replace(self, vertices=tuple(sorted(self.vertices)))

    def with_edges(self, places: Iterable[int]) -> "Input":
        kept = list(places)
        weights = None if self.weights is None else tuple(self.weights[at] for at in kept)
        return Input(self.vertices, tuple(self.edges[at] for at in kept), weights)

    def renamed(self, names: Mapping[Vertex, Vertex]) -> "Input":
        edges = tuple((names[u], names[v]) for u, v in self.edges)
        return Input(tuple(dict.fromkeys(names[v] for v in self.vertices)), edges, self.weights)

    def compacted(self, first: int = 0) -> "Input":
        """With the ids `first`, `first` + 1 and so on, in the order of the old ones."""
        return self.renamed({v: at for at, v in enumerate(sorted(self.vertices), first)})

    def numbered_edges(self) -> list[tuple[int, int]]:
        """Each end by its place in `vertices`."""
        place = {v: at for at, v in enumerate(self.vertices)}
        return [(place[u], place[v]) for u, v in self.edges]

    def isolated(self) -> list[Vertex]:
        return sorted(set(self.vertices).difference(chain.from_iterable(self.edges)))

    def named(self) -> NamedGraph:
        return name_graph(self.edges, self.vertices, weights=self.weights, multigraph=True)

    def edge_list(self, *, with_isolated: bool = True) -> str:
        """A loop is how an edge list mentions a vertex that has no edge."""
        weight = () if self.weights is None else (1,)
        loops = [(v, v, *weight) for v in self.isolated()] if with_isolated else []
        return self._lines([*self.rows(), *loops])

    def vertex_list(self) -> str:
        return self._lines((v,) for v in sorted(self.vertices))

    def _lines(self, rows: Iterable[Iterable[object]]) -> str:
        field = as_field if _has_text(self) else str
        return "".join(" ".join(map(field, row)) + "\n" for row in rows)

    def networkx(self, multigraph: bool) -> "networkx.Graph[Vertex]":
        import networkx

        graph: networkx.Graph[Vertex] = networkx.MultiGraph() if multigraph else networkx.Graph()
        graph.add_nodes_from(self.vertices)
        if self.weights is None:
            graph.add_edges_from(self.edges)
        else:
            pairs = zip(self.edges, self.weights, strict=True)
            graph.add_edges_from((u, v, {"weight": weight}) for (u, v), weight in pairs)
        return graph

    def features(self) -> set[str]:
        return {name for name, has in _HAS.items() if has(self)}


def _has_text(given: Input) -> bool:
    return any(isinstance(v, str) for v in given.vertices[:1])


def _has_id(given: Input, test: Callable[[int], bool]) -> bool:
    """Whether the least or the greatest integer id passes the test."""
    ends = (min(given.vertices), max(given.vertices)) if given.vertices else ()
    return any(isinstance(v, int) and test(v) for v in ends)


def _has_extreme_weight(given: Input) -> bool:
    bound = max(PLAIN_WEIGHT, len(given.edges))
    return any(weight != int(weight) or abs(weight) > bound for weight in given.weights or ())


_HAS: dict[str, Callable[[Input], bool]] = {
    "empty": lambda g: not g.vertices,
    "isolated": lambda g: bool(g.isolated()),
    "id-gaps": lambda g: _has_id(g, lambda v: not 0 <= v < len(g.vertices)),
    "large-ids": lambda g: _has_id(g, lambda v: abs(v) >= max(SMALL_ID, len(g.vertices))),
    "negative-ids": lambda g: _has_id(g, lambda v: v < 0),
    "text-ids": _has_text,
    "ties": lambda g: len(set(g.weights or ())) < len(g.weights or ()),
    "nonpositive-weights": lambda g: min(g.weights or [1]) <= 0,
    "extreme-weights": _has_extreme_weight,
    "loops": lambda g: any(u == v for u, v in g.edges),
    "parallel": lambda g: len(set(map(frozenset, g.edges))) < len(g.edges),
}


@dataclass(frozen=True)
class Domain:
    """The inputs that a target is meant to handle."""

    problem: Problem
    features: frozenset[str]
    max_vertices: int
    forests: bool
    bare_names: bool = False
    """Text ids go into files, so they hold nothing that would need quotes."""

    def __post_init__(self) -> None:
        if self.max_vertices < 2:
            raise UsageError(f"max_vertices must be at least 2, not {self.max_vertices}")
        if self.max_vertices > MAX_VERTICES:
            raise UsageError(f"max_vertices must be at most {MAX_VERTICES:,}, to fit in memory")
        if self.problem.colors == 1 and "isolated" not in self.features:
            raise UsageError("only isolated vertices can have one colour, and they are ruled out")

    @property
    def only_forests(self) -> bool:
        return self.forests or self.problem.needs_forest

    def admits(self, given: Input) -> bool:
        ruled_out = (has for name, has in _HAS.items() if name not in self.features)
        if len(given.vertices) > self.max_vertices or any(has(given) for has in ruled_out):
            return False
        if not self.only_forests:
            return True
        edges = list({(min(edge), max(edge)) for edge in given.numbered_edges()})
        edges = [(u, v) for u, v in edges if u != v]
        if self.problem.colors == 1:
            return not edges
        return len(edges) == len(truth.kruskal(range(len(given.vertices)), edges))


def chosen_features(added: Iterable[str], removed: Iterable[str]) -> frozenset[str]:
    """Each of the two holds names, or lists of names with commas between them."""
    on, off = _names(added), _names(removed)
    if on & off:
        raise UsageError(f"the feature {min(on & off)} is both asked for and ruled out")
    if "id-gaps" in off:
        for name in on.intersection(OTHER_IDS):
            raise UsageError(f"the feature {name} needs id-gaps, which is ruled out")
        off.add("large-ids")
    return frozenset({*ON_BY_DEFAULT, *on} - off)


def _names(given: Iterable[str]) -> set[str]:
    lists = [given] if isinstance(given, str) else given
    names = {name.strip() for each in lists for name in each.split(",") if name.strip()}
    for name in sorted(names.difference(FEATURES)):
        raise unknown("feature", name, FEATURES)
    return names
