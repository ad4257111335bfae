"""An input exactly as a target gets it, and the features that it may have."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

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
FEATURES = (*ON_BY_DEFAULT, "loops", "parallel")

SMALL_ID = 1_000_000
PLAIN_WEIGHT = 1_000_000


@dataclass(frozen=True)
class Input:
    vertices: tuple[int, ...]
    """In the order of the nodes of a networkx graph, which that of its edges follows."""
    edges: tuple[tuple[int, int], ...]
    """In any order and direction."""
    weights: tuple[float, ...] | None = None

    @property
    def size(self) -> int:
        return len(self.vertices) + len(self.edges)

    def rows(self) -> list[tuple[float, ...]]:
        if self.weights is None:
            return list(self.edges)
        return [(u, v, weight) for (u, v), weight in zip(self.edges, self.weights, strict=True)]

    def with_sorted_vertices(self) -> "Input":
        return replace(self, vertices=tuple(sorted(self.vertices)))

    def isolated(self) -> list[int]:
        return sorted(set(self.vertices).difference(*self.edges))

    def named(self) -> NamedGraph:
        return name_graph(self.edges, self.vertices, weights=self.weights, multigraph=True)

    def edge_list(self) -> str:
        """A loop is how an edge list mentions a vertex that has no edge."""
        weight = () if self.weights is None else (1,)
        rows = [*self.rows(), *((v, v, *weight) for v in self.isolated())]
        return "".join(" ".join(map(repr, row)) + "\n" for row in rows)

    def networkx(self, multigraph: bool) -> "networkx.Graph[int]":
        import networkx

        graph: networkx.Graph[int] = networkx.MultiGraph() if multigraph else networkx.Graph()
        graph.add_nodes_from(self.vertices)
        if self.weights is None:
            graph.add_edges_from(self.edges)
        else:
            pairs = zip(self.edges, self.weights, strict=True)
            graph.add_weighted_edges_from((u, v, weight) for (u, v), weight in pairs)
        return graph

    def features(self) -> set[str]:
        weights, n, last = self.weights or (), len(self.vertices), max(self.vertices, default=-1)
        present = {
            "empty": not n,
            "isolated": bool(self.isolated()),
            "id-gaps": last != n - 1,
            "large-ids": last >= SMALL_ID,
            "ties": len(set(weights)) < len(weights),
            "nonpositive-weights": any(weight <= 0 for weight in weights),
            "extreme-weights": any(w != int(w) or abs(w) > PLAIN_WEIGHT for w in weights),
            "loops": any(u == v for u, v in self.edges),
            "parallel": len(set(map(frozenset, self.edges))) < len(self.edges),
        }
        return {feature for feature, has in present.items() if has}


@dataclass(frozen=True)
class Domain:
    """The inputs that a target is meant to handle."""

    problem: Problem
    features: frozenset[str]
    max_vertices: int
    forests: bool

    def __post_init__(self) -> None:
        if self.max_vertices < 2:
            raise UsageError(f"max_vertices must be at least 2, not {self.max_vertices}")
        if self.problem.colors == 1 and "isolated" not in self.features:
            raise UsageError("only isolated vertices can have one colour, and they are ruled out")

    @property
    def only_forests(self) -> bool:
        return self.forests or self.problem.needs_forest

    def admits(self, given: Input) -> bool:
        if len(given.vertices) > self.max_vertices or not given.features() <= self.features:
            return False
        if not self.only_forests:
            return True
        edges = list({(min(edge), max(edge)) for edge in given.edges if edge[0] != edge[1]})
        allowed = 0 if self.problem.colors == 1 else len(truth.kruskal(given.vertices, edges))
        return len(edges) == allowed


def chosen_features(added: Iterable[str], removed: Iterable[str]) -> frozenset[str]:
    """Each of the two holds names, or lists of names with commas between them."""
    on, off = _names(added), _names(removed)
    if on & off:
        raise UsageError(f"the feature {min(on & off)} is both asked for and ruled out")
    if "id-gaps" in off:
        off.add("large-ids")
    return frozenset({*ON_BY_DEFAULT, *on} - off)


def _names(given: Iterable[str]) -> set[str]:
    lists = [given] if isinstance(given, str) else given
    names = {name.strip() for each in lists for name in each.split(",") if name.strip()}
    for name in sorted(names.difference(FEATURES)):
        raise unknown("feature", name, FEATURES)
    return names
