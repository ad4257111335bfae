"""Spanning trees on which the BC-labelling, as printed, misses a bridge (`adaptive`, Algorithm 12).

The printed step 5 keeps back edges, so the lower end of a bridge is not alone if one ends there.
Z3 also chooses ids under which the reference picks this very tree and root.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import permutations
from random import Random

from mpcheck.fuzz.adaptive.printed import keeps_back_edges
from mpcheck.fuzz.adaptive.workloads import BRIDGES, POINTS
from mpcheck.fuzz.search.workloads import Workload, seeded
from mpcheck.fuzz.synthesis.search import Sketch, smallest_first, take
from mpcheck.fuzz.synthesis.shapes import small_graph_shape
from mpcheck.fuzz.synthesis.smt import Formula, all_of, any_of
from mpcheck.fuzz.synthesis.solving import Solution
from mpcheck.fuzz.synthesis.unknowns import UnknownGraph, UnknownTree
from mpcheck.reference.adaptive.events import BcLabelled
from mpcheck.reference.graphs.graph import Edge, Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event
from mpcheck.reference.runs.results import EdgeSet

Order = dict[tuple[int, int], Formula]
"""Whether one vertex has a lower id than another."""


@dataclass(frozen=True)
class HiddenBridge:
    graph: Graph
    tree: Graph
    """Rooted at 0."""

    def shape(self) -> str:
        marked = Graph.weighted((u, v, (u, v) in self.tree.edges) for u, v in self.graph.edges)
        return small_graph_shape(marked, [(v == 0,) for v in self.graph.vertices])

    def is_confirmed(self) -> bool:
        case, heard = Case(BRIDGES, self.graph), list[Event]()
        repaired = case.run(heard.append).answer
        with keeps_back_edges.applied():
            printed = case.run().answer
        assert isinstance(repaired, EdgeSet) and isinstance(printed, EdgeSet)
        (step,) = (event for event in heard if isinstance(event, BcLabelled))
        same_tree = Graph.of(step.parents) == self.tree and (0, 0) in step.parents
        return same_tree and set(printed.edges) < set(repaired.edges)


def _is_order(lower: Order, vertices: range) -> Iterator[Formula]:
    """With the root first, since the reference roots a tree at its least vertex."""
    yield from (lower[0, v] for v in vertices[1:])
    for u, v, w in permutations(vertices[1:], 3):
        yield (lower[u, v] & lower[v, w]).implies(lower[u, w])


def _precedes(lower: Order, first: Edge, second: Edge) -> Formula:
    """Of two edges, the one with the least end that they do not share comes first."""
    return any_of(
        all_of(lower[u, v] for v in second if v not in first) for u in first if u not in second
    )


def _sketch(n: int) -> Sketch[HiddenBridge]:
    tree, others, ids = UnknownTree(n), UnknownGraph(n, "other"), UnknownGraph(n, "lower")
    lower = ids.edges | {(v, u): ~holds for (u, v), holds in ids.edges.items()}
    wanted, hidden = [tree.is_breadth_first(), *_is_order(lower, tree.vertices)], []
    wanted += (~(tree.edges[pair] & other) for pair, other in others.edges.items())
    for v in tree.vertices[1:]:
        inside = tree.subtree(v)
        leaving = {(a, b): on & ~inside[a].iff(inside[b]) for (a, b), on in others.edges.items()}
        hidden.append(~any_of(leaving.values()) & any_of(on for _, on in others.around(v)))
        # The reference's tree has, across each of its cuts, the edge that comes first.
        wanted += (
            (tree.edge(p, v) & crosses).implies(_precedes(lower, (p, v), pair))
            for p in range(v)
            for pair, crosses in leaving.items()
        )

    def decode(found: Solution) -> HiddenBridge:
        name = [sum(found.holds(lower[u, v]) for u in range(n) if u != v) for v in range(n)]
        inner, outer = (
            [(name[u], name[v]) for u, v in g.decode(found).edges] for g in (tree, others)
        )
        return HiddenBridge(Graph.of(inner + outer), Graph.of(inner))

    choices = [*tree.edges.values(), *others.edges.values()]
    return Sketch(all_of(wanted) & any_of(hidden), choices, decode)


def hidden_bridges(max_vertices: int) -> Iterator[HiddenBridge]:
    return smallest_first(_sketch, range(1, max_vertices + 1))


@cache
def _smallest() -> tuple[HiddenBridge, ...]:
    return take(12, hidden_bridges(6))


def _cases(random: Random) -> Iterator[Case]:
    for found in _smallest():
        yield from (seeded(algorithm, found.graph, {}, random) for algorithm in (BRIDGES, POINTS))


HIDDEN_BRIDGES = Workload("synthesis/hidden-bridges", _cases)
