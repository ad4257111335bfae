"""The inputs that a run tries besides the core, for as long as its limits allow."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, count, groupby, islice
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.oracle import large_shapes
from mpcheck.oracle.generation import LADDER, Planned, endless, plan
from mpcheck.oracle.hard_values import with_hard_values, with_ids_by_degree
from mpcheck.oracle.inputs import Domain
from mpcheck.oracle.packing import fitted, packs

_BATCH_SIZES = (256, 512, 1000, 1024, 4096, 5000, 8192, 10_000, 2**15, 50_000, 2**16, 2**17)


def singles(domain: Domain, random: Random) -> Iterator[Planned]:
    """Over a thousand graphs of up to 1,500 vertices, one to a call, for a fast target."""
    modest = replace(domain, max_vertices=min(domain.max_vertices, LADDER[0]))
    # The tiniest graphs come out the same several times in a row.
    planned = (each for each, _ in groupby(plan(modest, random)))
    yield from _also_hard(planned, domain, random)
    stars = families.disjoint_union([families.star(min(999, modest.max_vertices) // 20)] * 20)
    if (given := fitted(stars, domain, random, plain=True)).edges:
        yield from (Planned(with_ids_by_degree(given, random)) for _ in range(10))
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
