"""Families of graphs by name, each of about n vertices."""

import math
from collections.abc import Callable
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.reference.graphs.graph import Graph

Family = Callable[[int, Random], Graph]


def _random(n: int, random: Random) -> Graph:
    return families.random_graph(n, min(2 * n, n * (n - 1) // 2), random)


def _ring(n: int) -> Graph:
    return families.cycle(n) if n > 2 else families.path(n)


def _grid(n: int, _: Random) -> Graph:
    side = max(1, math.isqrt(n))
    return families.grid(side, n // side)


def _parts(n: int, size: int) -> list[int]:
    return [size] * (n // size) + [n % size] * (n % size > 0)


def _cactus(n: int, random: Random) -> Graph:
    """A tree with some of its two-step paths closed, so bridges and cycles alternate."""
    parents = [0, *(random.randrange(max(0, v - 4), v) for v in range(1, n))]
    closing = ((v, parents[parents[v]]) for v in range(n) if random.random() < 0.4)
    return Graph.of([*zip(range(n), parents, strict=False), *closing], range(n))


def _hubs(n: int, random: Random) -> Graph:
    """A caterpillar whose spine has hubs of very uneven degree, and bare stretches between."""
    leaves: list[int] = []
    while left := n - len(leaves) - sum(leaves):
        leaves.append(min(left - 1, random.choice([0, int(math.pow(n, random.random()))])))
    return families.caterpillar(leaves)


FORESTS: dict[str, Family] = {
    "path": lambda n, _: families.path(n),
    "star": lambda n, _: families.star(n),
    "binary-tree": lambda n, _: families.complete_tree(n),
    "tree": families.random_tree,
    "caterpillar": lambda n, _: families.caterpillar([size - 1 for size in _parts(n, 4)]),
    "hubs": _hubs,
    "forest": lambda n, random: families.disjoint_union(
        families.random_tree(size, random) for size in _parts(n, max(2, math.isqrt(n)))
    ),
    "matching": lambda n, _: families.disjoint_union(map(families.path, _parts(n, 2))),
}
FAMILIES: dict[str, Family] = {
    **FORESTS,
    "cycle": lambda n, _: _ring(n),
    "two-cycles": lambda n, _: families.disjoint_union([_ring(n // 2), _ring(n - n // 2)]),
    "grid": _grid,
    "clique": lambda n, _: families.clique(n),
    "clique-chain": lambda n, _: families.clique_chain(_parts(n, 4)),
    "cactus": _cactus,
    "random": _random,
}
