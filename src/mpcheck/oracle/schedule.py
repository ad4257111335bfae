"""What a run tries: a core of about twenty inputs, and further ones while there is time."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, count, groupby, islice
from random import Random

from mpcheck.fuzz import families
from mpcheck.fuzz.shapes import FAMILIES
from mpcheck.oracle import large_shapes
from mpcheck.oracle.generation import LADDER, Planned, endless, labelled, plan
from mpcheck.oracle.hard_values import (
    with_fractions,
    with_hard_values,
    with_integer_ids,
    with_permuted_ids,
    with_text_ids,
)
from mpcheck.oracle.inputs import Domain, Input
from mpcheck.oracle.packing import fitted, packs, varied
from mpcheck.reference.graph import Graph

SMALL_GRAPHS = "the small graphs"
_BATCH_SIZES = (256, 512, 1000, 1024, 4096, 5000, 8192, 10_000, 2**15, 50_000, 2**16, 2**17)
_Rename = Callable[[Input, Domain, Random], Input]


@dataclass(frozen=True)
class Step:
    """One input of the core, or several if a pack does not fit the largest size."""

    covers: str
    inputs: Callable[[], Iterable[Input]]
    ladder: str | None = None
    size: int = 0
    """Of a large input: it fills the gap in `covers`."""


def coverage(steps: list[Step]) -> list[str]:
    """What the steps are for. Of the large inputs of one kind, the smallest is named."""
    least = {step.covers: step.size for step in reversed(steps)}
    return [covers.format(least[covers]) for covers in dict.fromkeys(s.covers for s in steps)]


class Core:
    """Nothing is built before its turn, so a run can name what it did not reach."""

    def __init__(self, domain: Domain, random: Random) -> None:
        self._domain, self._random = domain, random

    def small(self) -> list[Step]:
        """Packs, and single graphs for the faults of a whole input."""
        domain, random = self._domain, self._random
        signed = partial(with_integer_ids, signed=True)
        other_ids: dict[str, _Rename] = {"negative-ids": signed, "text-ids": with_text_ids}
        return [
            *(Step(SMALL_GRAPHS, partial(self._single, families.path, n)) for n in (0, 1, 2)),
            Step(SMALL_GRAPHS, self._labelled, "pack"),
            Step(SMALL_GRAPHS, partial(self._hard, lambda n: Graph.of((), range(n)), 3)),
            Step(SMALL_GRAPHS, partial(self._hard, lambda n: FAMILIES["cactus"](n, random), 9)),
            Step("mixed ids and weights", self._in_32_bits, "pack"),
            Step("mixed ids and weights", partial(self._mixed, with_integer_ids), "pack"),
            *(
                Step(name.replace("-", " "), partial(self._mixed, rename), "pack")
                for name, rename in other_ids.items()
                if name in domain.features
            ),
            Step("graph families", partial(self._hard, families.clique, 66)),
            Step("graph families", partial(self._single, large_shapes.chains, 130), "chains"),
            Step("graph families", partial(self._families, 130), "pack"),
        ]

    def large(self) -> list[Step]:
        """The numbers of vertices and edges lie on and just past the usual sizes of batches."""
        top = self._domain.max_vertices
        tops = [top, *(n for n in (top // 8, top // 64) if n > 2**15)]
        degrees = [2 ** int(math.log2(n - 4 * math.isqrt(n))) for n in tops if n > 20]
        chains = partial(self._single, large_shapes.chains)
        hub = partial(self._hard, large_shapes.hub)
        dense = partial(self._hard, partial(large_shapes.dense, random=self._random))
        rungs: list[tuple[str, str, Callable[[int], Iterable[Input]], list[int]]] = [
            ("families of {:,} vertices", "pack", self._families, [1025]),
            ("a dense graph of {:,} vertices", "pack", dense, [2049]),
            ("many components on {:,} vertices", "crowd", self._crowd, [12_000, *tops]),
            ("long paths and cycles on {:,} vertices", "chains", chains, [2048, 2**14, *tops]),
            (
                "a degree above {:,}",
                "hub",
                hub,
                [min(d, k) for d in degrees for k in (2**10, 2**13, d)],
            ),
        ]
        steps = [
            Step(covers, partial(build, n), ladder, n)
            for covers, ladder, build, sizes in rungs
            for n in {min(n, top) for n in sizes}
        ]
        return sorted(steps, key=lambda step: step.size)

    def _single(self, shape: Callable[[int], Graph], n: int) -> list[Input]:
        graph = shape(min(n, self._domain.max_vertices))
        given = fitted(graph, self._domain, self._random, plain=True)
        wanted = given.vertices or (n == 0 and "empty" in self._domain.features)
        return [given] if wanted else []

    def _hard(self, shape: Callable[[int], Graph], n: int) -> Iterator[Input]:
        domain, random = self._domain, self._random
        for given in self._single(shape, n):
            yield with_integer_ids(with_fractions(given, domain, random), domain, random)

    def _labelled(self) -> Iterator[Input]:
        domain, random = self._domain, self._random
        parts = (fitted(graph, domain, random, plain=True) for graph in labelled(range(5)))
        return packs(parts, domain, random)

    def _in_32_bits(self) -> Iterator[Input]:
        """A program may choose its types by the values that it sees."""
        random = self._random
        domain = replace(self._domain, features=self._domain.features - {"extreme-weights"})
        for pack in packs(varied(_atlas(), domain, random), domain, random):
            yield with_integer_ids(pack, domain, random, bits=32)

    def _mixed(self, rename: _Rename) -> Iterator[Input]:
        domain, random = self._domain, self._random
        shapes = [family(n, random) for n in (9, 17) for family in FAMILIES.values()]
        for pack in packs(varied([*_atlas(), *shapes], domain, random), domain, random):
            yield rename(pack, domain, random)

    def _families(self, n: int) -> Iterator[Input]:
        """Each family has n vertices, and the ids of all of them are interleaved."""
        domain, random, n = self._domain, self._random, min(n, self._domain.max_vertices)
        graphs = [family(n, random) for name, family in FAMILIES.items() if name != "clique"]
        for pack in packs(varied(graphs, domain, random), domain, random):
            pack = with_permuted_ids(pack, random)
            yield pack if n <= 130 else with_hard_values(pack, domain, random)

    def _crowd(self, n: int) -> Iterator[Input]:
        domain, random = self._domain, self._random
        parts = large_shapes.crowd(n, varied(_atlas(), domain, random), domain, random)
        return packs(parts, domain, random)


def _atlas() -> Iterator[Graph]:
    from mpcheck.fuzz.enumeration import all_graphs  # It imports networkx, which is slow.

    return all_graphs(6)


def singles(domain: Domain, random: Random) -> Iterator[Planned]:
    """Over a thousand graphs of up to 1,500 vertices, one to a call, for a fast target."""
    modest = replace(domain, max_vertices=min(domain.max_vertices, LADDER[0]))
    # The tiniest graphs come out the same several times in a row.
    planned = (each for each, _ in groupby(plan(modest, random)))
    yield from _also_hard(planned, domain, random)
    yield from _around_batches(range(LADDER[0]), domain, random)


def further(domain: Domain, random: Random, untried: Iterator[Planned]) -> Iterator[Planned]:
    """Without end. Packs come first, for a slow target, and then more and more single graphs."""
    small = chain(untried, _also_hard(endless(domain, random), domain, random))
    path_and_star = (p for p in plan(domain, random) if len(p.input.vertices) > LADDER[0])
    sizes = range(LADDER[0], domain.max_vertices)
    large = chain(_around_batches(sizes, domain, random), path_and_star)
    for turn in count():
        parts = (each.input for each in islice(endless(domain, random), 100))
        for pack in packs(parts, domain, random):
            yield Planned(with_hard_values(pack, domain, random))
        yield from islice(large, 1)
        yield from islice(small, min(turn * turn, 1000))


def _also_hard(planned: Iterable[Planned], domain: Domain, random: Random) -> Iterator[Planned]:
    for each in planned:
        yield each
        if each.input.vertices and not each.ladder:
            yield Planned(with_hard_values(each.input, domain, random))


def _around_batches(sizes: range, domain: Domain, random: Random) -> Iterator[Planned]:
    for size in _BATCH_SIZES:
        if size in sizes and size < domain.max_vertices:
            for graph in large_shapes.around(size, random):
                yield Planned(fitted(graph, domain, random, plain=True), "chains")
