"""Large graphs on which a wrong answer differs from the right one."""

import math
from itertools import combinations, cycle, pairwise
from random import Random

from mpcheck.fuzz import families
from mpcheck.fuzz.shapes import FAMILIES
from mpcheck.oracle.inputs import Domain, Input
from mpcheck.oracle.packing import fitted
from mpcheck.reference.graph import Graph


def chains(n: int) -> Graph:
    """A long path that ends in a long cycle, and a second cycle apart. It has n edges.

    The path has two thirds of the vertices, which among 100,000 is more than 2^16.
    """
    ring, apart = max(3, n // 4), n - max(3, n // 12)
    if apart < ring:
        return families.path(n)
    closing = [(apart - ring, apart - 1), (apart, n - 1)]
    return Graph.of([*pairwise(range(apart)), *pairwise(range(apart, n)), *closing], range(n))


def hub(degree: int) -> Graph:
    """A clique, of which one vertex has over `degree` leaves. It has 2 · degree + 1 edges."""
    size = math.isqrt(2 * degree)
    clique = list(combinations(range(size), 2))
    centre = size - 1 + (2 * degree + 1 - len(clique))
    # The leaves come last, so that the last edges, which a batch may lose, are ones that matter.
    inner = ((u, centre if v == size - 1 else v) for u, v in clique)
    return Graph.of([*inner, *((leaf, centre) for leaf in range(size - 1, centre))])


def dense(n: int, random: Random) -> Graph:
    """Two random graphs, of average degree up to 24 and up to 48, and a cactus beside them."""
    k = n // 3
    thick = (families.random_graph(k, min(d * k, k * k // 4), random) for d in (12, 24))
    return families.disjoint_union([*thick, FAMILIES["cactus"](n - 2 * k, random)])


def crowd(n: int, small: list[Input], domain: Domain, random: Random) -> list[Input]:
    """The parts of a graph of n vertices: the `small` ones in turn, single edges and vertices.

    With isolated vertices there are over 2n/3 parts, which among 100,000 is more than 2^16.
    """
    parts, room = [], n
    for part in cycle([part for part in small if part.vertices]):
        if room - len(part.vertices) < 0.85 * n:
            break
        parts.append(part)
        room -= len(part.vertices)
    pairs = n // 6 if "isolated" in domain.features else room // 2
    vertex, edge = (fitted(families.path(k), domain, random, plain=True) for k in (1, 2))
    return [*parts, *[edge] * pairs, *[vertex] * (room - 2 * pairs)]


def around(size: int, random: Random) -> list[Graph]:
    """Graphs with size − 1, size and size + 1 vertices, and edges. Nearly every edge matters."""
    return [families.random_tree(size, random), chains(size - 1), chains(size), chains(size + 1)]
