"""Conservative peeling (Algorithm 2), on one machine that holds only F[U] and the degrees in F."""

from collections.abc import Callable, Iterable, Mapping
from collections.abc import Set as AbstractSet
from dataclasses import dataclass

from mpcheck.reference.graphs.graph import Edge
from mpcheck.reference.runs.steps import Step


def layer_limit(vertices: int) -> int:
    """⌈log(vertices + 1)⌉."""
    return vertices.bit_length()


@dataclass(frozen=True)
class Remainder:
    """The vertices of U that have no layer yet. `whose` has a meaning as a formula too."""

    inside: Mapping[int, set[int]]
    """Each with its neighbours among them."""
    outside: Mapping[int, int]
    """A neighbour outside U is never peeled, so only their number matters."""

    @classmethod
    def of(cls, degrees: Mapping[int, int], edges: Iterable[Edge]) -> "Remainder":
        inside: dict[int, set[int]] = {v: set() for v in degrees}
        for u, v in edges:
            inside[u].add(v)
            inside[v].add(u)
        return cls(inside, {v: degrees[v] - len(inside[v]) for v in degrees})

    def whose(
        self, rule: Callable[[int, int], object], besides: AbstractSet[int] = frozenset()
    ) -> set[int]:
        """Those with rule(their neighbours inside but not in `besides`, those outside)."""
        return {v for v, near in self.inside.items() if rule(len(near - besides), self.outside[v])}

    def without(self, peeled: set[int]) -> "Remainder":
        inside = {v: near - peeled for v, near in self.inside.items() if v not in peeled}
        return Remainder(inside, self.outside)


@Step
def conservative_peeling(degrees: Mapping[int, int], edges: Iterable[Edge]) -> dict[int, int]:
    """The layer of each vertex of U that gets one. `degrees` has U for its keys (Lemma 5.5).

    >>> conservative_peeling({0: 1, 1: 3, 2: 1}, [(0, 1), (1, 2)])
    {0: 1, 2: 1, 1: 2}
    """
    rest = Remainder.of(degrees, edges)
    layers: dict[int, int] = {}
    for layer in range(1, layer_limit(len(degrees)) + 1):
        peeled = next_layer(rest)
        layers.update(dict.fromkeys(sorted(peeled), layer))
        rest = rest.without(peeled)
    return layers


@Step
def next_layer(rest: Remainder) -> set[int]:
    """Lines 5 and 6: the pivots, and the vertices with at most one neighbour besides those."""
    thin = rest.whose(lambda inside, outside: inside + outside <= 2)
    pivots = thin & rest.whose(lambda inside, outside: inside + outside == 0, besides=thin)
    return pivots | rest.whose(lambda inside, outside: inside + outside <= 1, besides=pivots)
