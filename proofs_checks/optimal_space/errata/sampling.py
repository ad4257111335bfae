"""The errata of the claims in `optimal_space.sampling`."""

import math

from mpcheck.fuzz.graphs import families
from mpcheck.invariants.watching.invariant import at_most
from mpcheck.proofs_checks.statements.errata import Kind, wrong_on_graph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.optimal_space.general import sampling_probability


def printed_probability(graph: Graph) -> None:
    """p = √(m/n)."""
    at_most(math.sqrt(len(graph.edges) / len(graph.vertices)), 1, "the probability")


ERRATA = [
    wrong_on_graph(
        printed_probability,
        Kind.MISPRINT,
        "p = √(n/m), as in Algorithm 2, and at most 1.",
        families.clique(4),
        lambda g: at_most(sampling_probability(len(g.vertices), len(g.edges)), 1, "p"),
    ).affecting("optimal-space/corollary-4.4"),
]
