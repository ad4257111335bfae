"""Inputs for an algorithm of which only its problem is known."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.graphs.enumeration import ALL_LABELLINGS, all_forests, all_graphs, all_labellings
from mpcheck.fuzz.graphs.shapes import FAMILIES, FORESTS, Family
from mpcheck.fuzz.search.sampling import examples
from mpcheck.fuzz.search.workloads import Settings, Workload, cases, seeded
from mpcheck.reference.algorithms import find_algorithm
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.graphs.preconditions import require_forest
from mpcheck.reference.runs.cases import Case

SIZES = (16, 64, 256, 1024, 4096)


def takes_forests(algorithm: str) -> bool:
    return find_algorithm(algorithm).requires is require_forest


def fitted(algorithm: str, graph: Graph, random: Random) -> Graph:
    """With weights, some of them tied, if the algorithm reads any."""
    if not find_algorithm(algorithm).weighted or graph.weights is not None:
        return graph
    return families.weighted(graph, random, random.choice([1, 1000]))


@cache
def own_workloads(algorithm: str) -> tuple[Workload, ...]:
    """Every labelled graph of up to 5 vertices, drawn ones, and each family at 150 vertices."""

    def labelled(random: Random) -> Iterator[Case]:
        shapes = (all_forests if takes_forests(algorithm) else all_graphs)(ALL_LABELLINGS)
        for graph in all_labellings(shapes):
            yield seeded(algorithm, fitted(algorithm, graph, random), {}, random)

    def larger(random: Random) -> Iterator[Case]:
        forests = takes_forests(algorithm)
        graphs = strategies.forests() if forests else strategies.graphs()
        for case in examples(cases(algorithm, graphs, st.just(Settings())), 40, random):
            yield replace(case, graph=fitted(algorithm, case.graph, random))
        for name, family in (FORESTS if forests else FAMILIES).items():
            graph = families.shuffled(family(30 if name == "clique" else 150, random), random)
            yield seeded(algorithm, fitted(algorithm, graph, random), {}, random)

    return Workload(f"{algorithm}/labelled", labelled), Workload(f"{algorithm}/larger", larger)


def _shuffled(family: Family) -> Family:
    return lambda n, random: families.shuffled(family(n, random), random)


def _short_paths(n: int, _: Random) -> Graph:
    return families.disjoint_union([families.path(4)] * (n // 4))


def _dense(n: int, random: Random) -> Graph:
    """Here it is the edges that number about n."""
    vertices = 2 * math.isqrt(n)
    return families.random_graph(vertices, min(n, vertices * (vertices - 1) // 2), random)


SHALLOW: dict[str, Family] = {
    "star": FORESTS["star"],
    "short paths": _short_paths,
    "binary tree": _shuffled(FORESTS["binary-tree"]),
    "random graph": FAMILIES["random"],
    "dense graph": _dense,
}
"""Their diameter is O(log n), so they are always tried at full size."""

DEEP: dict[str, Family] = {
    "path": FORESTS["path"],
    "path 0, n − 1, n − 2, …": lambda n, _: families.renamed(
        families.path(n), [0, *range(n - 1, 0, -1)]
    ),
    "shuffled path": _shuffled(FORESTS["path"]),
    "grid": FAMILIES["grid"],
}

WITH_CYCLES = ("random graph", "dense graph", "grid")
