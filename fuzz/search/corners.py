"""Runs at the corners of what a theorem covers: it holds for every δ, and for every shape.

At the default δ = 1/2 a machine holds most of a graph that is small enough to run, so a step that
gathers too much goes unseen.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.search.workloads import Settings, Workload, seeded
from mpcheck.reference.algorithms import find_algorithm
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import WrongClass

SMALL_MACHINES: Settings = {"delta": 0.25}
"""For 120 vertices that is about 100 words, which is less than a word for each vertex."""


def _shapes() -> list[Graph]:
    """The highest degree, the longest path, dense parts, the most components, and a lone edge."""
    whole = families.star(120), families.path(120), families.clique_chain([20] * 6)
    parts = families.path(3), families.cycle(3)
    return [*whole, *(families.disjoint_union([part] * 40) for part in parts), families.path(2)]


def _takes(algorithm: str, graph: Graph) -> bool:
    try:
        if requires := find_algorithm(algorithm).requires:
            requires(graph)
    except WrongClass:
        return False
    return True


def corners(*algorithms: str, also: Sequence[Settings] = ()) -> Workload:
    """Each shape that an algorithm takes, on small machines, and again with each of `also`."""

    def batch(random: Random) -> Iterator[Case]:
        for algorithm, graph, settings in product(algorithms, _shapes(), (Settings(), *also)):
            if _takes(algorithm, graph):
                drawn = families.weighted(families.shuffled(graph, random), random)
                yield seeded(algorithm, drawn, {**SMALL_MACHINES, **settings}, random)

    return Workload(f"{algorithms[0]}-corners", batch)
