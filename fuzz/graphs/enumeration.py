"""All small graphs of a class, up to isomorphism, smallest first."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, combinations, permutations
from typing import TypeVar, cast

import networkx as nx

from mpcheck.fuzz.graphs import families
from mpcheck.reference.graphs.graph import Graph

T = TypeVar("T")

ATLAS_VERTICES = 7

ALL_LABELLINGS = 5
"""Up to this many vertices, "every graph" means every order of its ids."""


def all_graphs(max_vertices: int) -> Iterator[Graph]:
    if max_vertices > ATLAS_VERTICES:
        raise ValueError(f"the atlas ends at {ATLAS_VERTICES} vertices")
    return (graph for graph in _atlas() if len(graph.vertices) <= max_vertices)


@cache
def _atlas() -> list[Graph]:
    return [Graph.of(graph.edges, graph.nodes) for graph in nx.graph_atlas_g()]


@cache
def _trees(n: int) -> list[Graph]:
    if n <= 2:
        return [families.path(n)]
    trees = cast("Iterator[nx.Graph[int]]", nx.nonisomorphic_trees(n))
    return [Graph.of(tree.edges) for tree in trees]


def all_trees(max_vertices: int) -> Iterator[Graph]:
    return chain.from_iterable(map(_trees, range(1, max_vertices + 1)))


def all_forests(max_vertices: int) -> Iterator[Graph]:
    trees = list(all_trees(max_vertices))

    def choices(vertices: int, among: int) -> Iterator[list[Graph]]:
        if not vertices:
            yield []
        for at, tree in enumerate(trees[:among]):
            if len(tree.vertices) > vertices:
                return
            yield from ([tree, *rest] for rest in choices(vertices - len(tree.vertices), at + 1))

    for n in range(max_vertices + 1):
        yield from map(families.disjoint_union, choices(n, len(trees)))


def subsets(items: Sequence[T]) -> Iterator[set[T]]:
    return (set(chosen) for size in range(len(items) + 1) for chosen in combinations(items, size))


def all_labellings(graphs: Iterable[Graph]) -> Iterator[Graph]:
    """Each graph under every order of its ids."""
    return chain.from_iterable(map(labellings, graphs))


@lru_cache(maxsize=256)
def labellings(graph: Graph) -> list[Graph]:
    return [*dict.fromkeys(families.renamed(graph, ids) for ids in permutations(graph.vertices))]
