"""The inputs and the terms of the bounds in D, which two papers share."""

import math

from mpcheck.fuzz.graphs import families
from mpcheck.invariants.answers import truth
from mpcheck.proofs_checks.methods.scaling import Family, Sample
from mpcheck.reference.graphs.graph import Graph

FAMILIES: dict[str, Family] = {
    "path": lambda n, _: families.path(n),
    "shuffled-cycle": lambda n, random: families.shuffled(families.cycle(n), random),
    "tree": lambda n, random: families.shuffled(families.complete_tree(n), random),
    "random": lambda n, random: families.random_graph(n, 2 * n, random),
}


def diameter_from_below(graph: Graph) -> int:
    """By two searches. Too small a D only makes a bound harder to meet."""
    near = truth.adjacency(graph.vertices, graph.edges)
    return len(truth.long_shortest_path(near, max(near, key=lambda v: len(near[v])))) - 1


def log_log(x: Sample, base: float) -> float:
    """log log_base n, with the base at least 2 and the result at least 0."""
    return math.log2(max(1, math.log(x["n"], max(2, base))))


def log_terms(x: Sample, base: float) -> float:
    return 1 + math.log2(x["D"]) + log_log(x, base)
