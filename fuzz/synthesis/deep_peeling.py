"""Trees that conservative peeling (`forest`, Algorithm 2) needs many layers for.

A forest needs as many as its worst tree, so the smallest such forest is a tree.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from random import Random

from mpcheck.fuzz.forest.workloads import DECOMPOSITION, limits
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.search.workloads import Workload, seeded
from mpcheck.fuzz.synthesis.search import Sketch, smallest_first, take
from mpcheck.fuzz.synthesis.shapes import tree_shape
from mpcheck.fuzz.synthesis.smt import Formula, all_of, any_of, at_most, truth
from mpcheck.fuzz.synthesis.unknowns import UnknownTree
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.reference.forest.peeling import conservative_peeling
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case


@dataclass(frozen=True)
class DeepTree:
    tree: Graph
    layers: int
    """Vertex 0 gets this layer or a higher one, when U is the whole tree."""

    def shape(self) -> str:
        return tree_shape(self.tree)

    def is_confirmed(self) -> bool:
        near = adjacency(self.tree.vertices, self.tree.edges)
        degrees = {v: len(others) for v, others in near.items()}
        return conservative_peeling(degrees, self.tree.edges).get(0, 0) >= self.layers


def _survivors(tree: UnknownTree, alive: list[Formula]) -> list[Formula]:
    """Lines 5 and 6."""

    def beside(v: int, marked: list[Formula]) -> list[Formula]:
        return [edge & marked[w] for w, edge in tree.around(v)]

    thick = [alive[v] & ~at_most(2, beside(v, alive)) for v in tree.vertices]
    no_pivot = [alive[v] & any_of([thick[v], *beside(v, thick)]) for v in tree.vertices]
    return [no_pivot[v] & ~at_most(1, beside(v, no_pivot)) for v in tree.vertices]


def _sketch(layers: int, n: int) -> Sketch[DeepTree]:
    tree, alive = UnknownTree(n), [truth(True)] * n
    for _ in range(layers - 1):
        alive = _survivors(tree, alive)
    return Sketch(
        all_of([tree.is_breadth_first(), alive[0]]),
        list(tree.edges.values()),
        lambda solution: DeepTree(tree.decode(solution), layers),
    )


def deep_trees(layers: int, max_vertices: int) -> Iterator[DeepTree]:
    return smallest_first(partial(_sketch, layers), range(1, max_vertices + 1))


@cache
def _smallest() -> tuple[DeepTree, ...]:
    return take(8, deep_trees(3, 12))


def _cases(random: Random) -> Iterator[Case]:
    """With m = 13 a set can hold the whole tree. With less, the sets' layerings differ."""
    for found in _smallest():
        for m in (3, 5, 13):
            yield seeded(DECOMPOSITION, families.shuffled(found.tree, random), limits(m, m), random)


DEEP_PEELING = Workload("synthesis/deep-peeling", _cases)
