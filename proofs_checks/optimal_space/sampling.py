"""Sampling edges (Theorem 4.3 and Corollary 4.4)."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs, subsets
from mpcheck.invariants.answers.truth import components
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, on_each
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.graphs.graph import Edge, Graph
from mpcheck.reference.models.vocabulary import Edges
from mpcheck.reference.optimal_space.general import sample_edges, sampling_probability
from mpcheck.reference.runs.randomness import SeededRandomness


def _crossing(graph: Graph, sample: set[Edge]) -> list[Edge]:
    """The edges between components of the sample, as pairs of those components."""
    label = components(graph.vertices, sample)
    return [(label[u], label[v]) for u, v in graph.edges if label[u] != label[v]]


def _mean_crossing_within(share: Fraction) -> Callable[[Graph], bool]:
    def holds(graph: Graph) -> bool:
        m, by_size = len(graph.edges), [0] * (len(graph.edges) + 1)
        for sample in subsets(graph.edges):
            by_size[len(sample)] += len(_crossing(graph, sample))
        for p in (Fraction(1, 4), Fraction(1, 2), Fraction(3, 4)):
            mean = sum(
                total * p**size * (1 - p) ** (m - size) for size, total in enumerate(by_size)
            )
            require(mean <= share * len(graph.vertices) / p, f"with p = {p}, the mean is {mean}")
        return m > 0

    return holds


@exhaustive(
    quick=5,
    thorough=6,
    false_variant=lambda bound: on_each(all_graphs(bound), _mean_crossing_within(Fraction(1, 5))),
)
def every_sample(bound: int) -> Iterator[bool]:
    """Every graph of up to {} vertices, with every sample, exactly, at p = 1/4, 1/2 and 3/4."""
    return on_each(all_graphs(bound), _mean_crossing_within(Fraction(1)))


def _samples(random: Random) -> Iterator[tuple[Graph, float, set[Edge]]]:
    graph = families.random_graph(100, 1600, random)
    probability = sampling_probability(100, 1600)
    for _ in range(50):
        coin = SeededRandomness(random.getrandbits(32)).coin("edge", 0)
        yield (
            graph,
            probability,
            set(sample_edges(Edges(roomy_mpc().load(graph.edges)), probability, coin).peek()),
        )


@rate_at_most(1 / 10_000)
def many_edges_cross(random: Random) -> list[bool]:
    """Of 1,600 edges on 100 vertices, over 1.5·n/p cross."""
    # Taken in turn, each edge that joins two components is sampled with probability p, and fewer
    # than n are. So this needs fewer than 100 heads in 600 tosses at 1/4, whose chance is 1e-6.
    return [len(_crossing(g, sample)) > 1.5 * 100 / p for g, p, sample in _samples(random)]


@rate_at_most(1 / 10_000)
def a_part_is_large(random: Random) -> list[bool]:
    """There, H misses its mean of √(mn) edges by a quarter, or Contract(G, C) has 1.5·√(mn)."""
    each = math.sqrt(100 * 1600)
    sizes = ((len(s), len({*map(frozenset, _crossing(g, s))})) for g, _, s in _samples(random))
    return [abs(sampled / each - 1) > 0.25 or left > 1.5 * each for sampled, left in sizes]


CLAIMS = [
    claim(
        "optimal-space/theorem-4.3",
        "If each edge is sampled with probability p, at most n/p edges join different components "
        "of the sample, on average.",
        every_sample,
        many_edges_cross,
    ),
    claim(
        "optimal-space/corollary-4.4",
        "With p = √(n/m), both the sample and the graph contracted by it have O(√(mn)) edges on "
        "average.",
        a_part_is_large,
    ),
]
