"""Large graphs on which a wrong answer differs from the right one."""

import math
from dataclasses import replace
from itertools import combinations, cycle, islice, pairwise
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.oracle.inputs import Domain, Input
from mpcheck.oracle.packing import fitted
from mpcheck.reference.graphs.graph import Graph


def chains(n: int) -> Graph:
    """A long path that ends in a long cycle, and a second cycle apart. It has n edges.

    The path has two thirds of the vertices, which among 100,000 is more than 2^16.
    """
    ring, apart = max(3, n // 5), n - max(3, n // 8)
    if apart < ring:
        return families.path(n)
    closing = [(apart - ring, apart - 1), (apart, n - 1)]
    return Graph.of([*pairwise(range(apart)), *pairwise(range(apart, n)), *closing], range(n))


def with_slow_weights(given: Input) -> Input:
    """For `chains`. Like the marks of a ruler, they make merging by lightest edges take log n
    rounds. On the last third they rise, so that those edges form one long chain of pointers."""
    if given.weights is None:
        return given
    n, places = len(given.vertices), map(max, given.numbered_edges())
    marks = [(v & -v) * n + v if 3 * v < 2 * n else v for v in places]
    rank = {at: k for k, at in enumerate(sorted(range(len(marks)), key=marks.__getitem__), 1)}
    return replace(given, weights=tuple(rank[at] for at in range(len(marks))))


def hubs(degree: int) -> Graph:
    """A vertex with `degree` leaves, tied to a lesser hub and to a clique: 2 · degree + 1 edges.

    The leaves come last, so that the last edges, which a batch may lose, are ones that matter.
    """
    few = degree // 8
    clique = _thickest(degree - few - 1)
    first = len(clique.vertices)
    lesser, centre = first + few + degree, first + few + degree + 1
    leaves = ((v, lesser if v < first + few else centre) for v in range(first, lesser))
    return Graph.of([*clique.edges, (0, centre), (lesser, centre), *leaves])


def _thickest(m: int) -> Graph:
    """A graph of m edges that is nearly a clique."""
    return Graph.of(islice(combinations(range(math.isqrt(2 * m) + 2), 2), m))


def dense(n: int, random: Random) -> Graph:
    """Three thick random graphs, of which two are tied by a bridge. Small ones are cliques."""
    k = n // 3
    if not k:
        return families.path(n)
    blocks = (families.random_graph(size, 12 * size + 1500, random) for size in (k, k, n - 2 * k))
    return Graph.of([*families.disjoint_union(blocks).edges, (k - 1, k)], range(n))


def crowd(n: int, small: list[Input], domain: Domain, random: Random) -> list[Input]:
    """The parts of a graph of n vertices: the `small` ones in turn, single edges and vertices.

    With isolated vertices there are over 2n/3 parts, which among 100,000 is more than 2^16. A
    dense part brings the edges to a power of two, so that the last batch of them is a full one.
    """
    parts, room = [], n
    for part in cycle([part for part in small if part.vertices]):
        if room - len(part.vertices) < 0.85 * n:
            break
        parts.append(part)
        room -= len(part.vertices)
    vertex, edge = (fitted(families.path(k), domain, random, plain=True) for k in (1, 2))
    if "isolated" not in domain.features:
        return [*parts, *[edge] * (room // 2)]
    parts += [edge] * (n // 6)
    m = sum(len(part.edges) for part in parts)
    parts.append(fitted(_thickest(2 ** m.bit_length() - m), domain, random, plain=True))
    return [*parts, *[vertex] * (room - 2 * (n // 6) - len(parts[-1].vertices))]


def around(size: int, random: Random) -> list[Graph]:
    """Graphs with size − 1, size and size + 1 vertices, and edges. Nearly every edge matters."""
    return [families.random_tree(size, random), chains(size - 1), chains(size), chains(size + 1)]
