"""Conservative peeling (Algorithm 2), on one machine that holds only F[U] and the degrees in F."""

from collections.abc import Iterable, Mapping

from mpcheck.reference.graphs.graph import Edge
from mpcheck.reference.runs.steps import Step


def layer_limit(vertices: int) -> int:
    """⌈log(vertices + 1)⌉."""
    return vertices.bit_length()


@Step
def conservative_peeling(degrees: Mapping[int, int], edges: Iterable[Edge]) -> dict[int, int]:
    """The layer of each vertex of U that gets one. `degrees` has U for its keys (Lemma 5.5).

    >>> conservative_peeling({0: 1, 1: 3, 2: 1}, [(0, 1), (1, 2)])
    {0: 1, 2: 1, 1: 2}
    """
    inside: dict[int, set[int]] = {v: set() for v in degrees}
    for u, v in edges:
        inside[u].add(v)
        inside[v].add(u)
    # A neighbour outside U is never peeled, so only their number matters.
    outside = {v: degrees[v] - len(inside[v]) for v in degrees}
    layers: dict[int, int] = {}
    for layer in range(1, layer_limit(len(degrees)) + 1):
        peeled = next_layer(inside, outside)
        layers.update(dict.fromkeys(sorted(peeled), layer))
        inside = {v: near - peeled for v, near in inside.items() if v not in peeled}
    return layers


@Step
def next_layer(inside: Mapping[int, set[int]], outside: Mapping[int, int]) -> set[int]:
    """Lines 5 and 6: the pivots, and the vertices with at most one neighbour besides those."""
    thin = {v for v, near in inside.items() if len(near) + outside[v] <= 2}
    pivots = {v for v in thin if not outside[v] and inside[v] <= thin}
    return pivots | {v for v, near in inside.items() if len(near - pivots) + outside[v] <= 1}
