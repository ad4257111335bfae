"""The core: about twenty inputs that a run goes through before it passes."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.shapes import FAMILIES
from mpcheck.oracle import large_shapes
from mpcheck.oracle.generation import labelled
from mpcheck.oracle.hard_values import (
    with_fractions,
    with_ids_by_degree,
    with_integer_ids,
    with_permuted_ids,
    with_text_ids,
)
from mpcheck.oracle.inputs import Domain, Input
from mpcheck.oracle.packing import fitted, packs, varied
from mpcheck.reference.graphs.graph import Graph

SMALL_GRAPHS = "the small graphs"
_Rename = Callable[[Input, Domain, Random], Input]


@dataclass(frozen=True, eq=False)
class Step:
    """One input, or several if a pack does not fit the largest size. It is built in its turn."""

    covers: str
    """A `{}` in it stands for the size."""
    build: Callable[[int], Iterable[Input]]
    size: int
    ladder: str | None = None


def coverage(steps: list[Step]) -> list[str]:
    """What the steps are for. Of the large inputs of one kind, the smallest is named."""
    least = {step.covers: step.size for step in reversed(steps)}
    return [covers.format(least[covers]) for covers in dict.fromkeys(s.covers for s in steps)]


class Core:
    def __init__(self, domain: Domain, random: Random) -> None:
        self._domain, self._random = domain, random
        self._dense = partial(self._hard, partial(large_shapes.dense, random=random))

    def small(self) -> list[Step]:
        """Packs, and single graphs for the faults of a whole input."""
        other_ids: dict[str, _Rename] = {
            "negative-ids": partial(with_integer_ids, signed=True),
            "text-ids": with_text_ids,
        }
        cactus = partial(self._hard, lambda n: FAMILIES["cactus"](n, self._random))
        return [
            *(Step(SMALL_GRAPHS, partial(self._single, families.path), n) for n in (0, 1, 2)),
            Step(SMALL_GRAPHS, self._labelled, 4, "pack"),
            Step(SMALL_GRAPHS, partial(self._hard, lambda n: Graph.of((), range(n))), 300),
            Step(SMALL_GRAPHS, cactus, 9),
            Step("mixed ids and weights", self._in_32_bits, 6, "pack"),
            Step("mixed ids and weights", partial(self._mixed, with_integer_ids), 6, "pack"),
            *(
                Step(name.replace("-", " "), partial(self._mixed, rename), 6, "pack")
                for name, rename in other_ids.items()
                if name in self._domain.features
            ),
            Step("small families", self._dense, 198),
            Step("small families", partial(self._single, _edges_of_a_tree), 130, "chains"),
            Step("small families", self._families, 130, "pack"),
        ]

    def large(self) -> list[Step]:
        """The numbers of vertices and edges lie on and just past the usual sizes of batches."""
        top = self._domain.max_vertices
        tops = [top, *(n for n in (top // 8, top // 64) if n > 2**15)]
        degrees = [2 ** int(math.log2(0.75 * n)) for n in tops if n > 100]
        degrees += [degree for degree in (2**10, 2**13) if degree < 0.75 * top]
        kinds: list[tuple[str, Callable[[int], Iterable[Input]], list[int], str]] = [
            ("families of {:,} vertices", self._families, [1025] * (top > 4000), "pack"),
            ("dense parts on {:,} vertices", self._dense, [2049], "pack"),
            ("many components on {:,} vertices", self._crowd, [12_000, *tops], "crowd"),
            ("paths and cycles on {:,} vertices", self._chains, [2048, 2**14, *tops], "chains"),
            ("a degree above {:,}", partial(self._hard, large_shapes.hubs), degrees, "hubs"),
        ]
        steps = [
            Step(covers, build, size, ladder)
            for covers, build, sizes, ladder in kinds
            for size in {min(n, top) for n in sizes}
        ]
        return sorted(steps, key=lambda step: step.size)

    def _single(self, shape: Callable[[int], Graph], n: int) -> list[Input]:
        graph = shape(min(n, self._domain.max_vertices))
        given = fitted(graph, self._domain, self._random, plain=True)
        return [given] if given.vertices or (n == 0 and self._domain.admits(given)) else []

    def _hard(self, shape: Callable[[int], Graph], n: int) -> Iterator[Input]:
        domain, random = self._domain, self._random
        for given in self._single(shape, n):
            yield self._with_hardest_ids(with_fractions(given, domain, random))

    def _with_hardest_ids(self, given: Input) -> Input:
        signed = "negative-ids" in self._domain.features
        return with_integer_ids(given, self._domain, self._random, signed=signed)

    def _chains(self, n: int) -> Iterator[Input]:
        return map(large_shapes.with_slow_weights, self._single(large_shapes.chains, n))

    def _labelled(self, n: int) -> Iterator[Input]:
        domain, random = self._domain, self._random
        parts = (fitted(graph, domain, random, plain=True) for graph in labelled(range(n + 1)))
        return packs(parts, domain, random)

    def _in_32_bits(self, n: int) -> Iterator[Input]:
        """With whole weights too, as a program may choose its types by the values that it sees."""
        random = self._random
        domain = replace(self._domain, features=self._domain.features - {"extreme-weights"})
        for pack in packs(varied(_atlas(n), domain, random), domain, random):
            yield with_integer_ids(pack, domain, random, bits=32)

    def _mixed(self, rename: _Rename, n: int) -> Iterator[Input]:
        domain, random = self._domain, self._random
        shapes = [family(size, random) for size in (9, 17) for family in FAMILIES.values()]
        for pack in packs(varied([*_atlas(n), *shapes], domain, random), domain, random):
            yield rename(pack, domain, random)

    def _families(self, n: int) -> Iterator[Input]:
        """Each has n vertices if all then fit one input, and their ids are interleaved."""
        domain, random, top = self._domain, self._random, self._domain.max_vertices
        n = min(n, top, max(33, top // len(FAMILIES)))
        graphs = [family(n, random) for name, family in FAMILIES.items() if name != "clique"]
        for pack in packs(varied(graphs, domain, random), domain, random):
            yield (with_permuted_ids if n <= 130 else with_ids_by_degree)(pack, random)

    def _crowd(self, n: int) -> Iterator[Input]:
        """The largest has scattered ids, among which a short hash is likeliest to collide."""
        domain, random = self._domain, self._random
        parts = large_shapes.crowd(n, varied(_atlas(6), domain, random), domain, random)
        for pack in packs(parts, domain, random):
            if n == domain.max_vertices:
                pack = self._with_hardest_ids(pack)
            elif "text-ids" in domain.features:
                pack = with_text_ids(pack, domain, random)
            yield pack


def _edges_of_a_tree(n: int) -> Graph:
    """It has n − 1 edges, but two cycles and three components."""
    return families.disjoint_union([large_shapes.chains(n - 2), families.path(2)])


def _atlas(n: int) -> Iterator[Graph]:
    from mpcheck.fuzz.graphs.enumeration import all_graphs  # It imports networkx, which is slow.

    return all_graphs(n)
