"""Contractions of cycles (sections 4 and 8)."""

from collections import Counter

from mpcheck.invariants.answers.truth import components
from mpcheck.invariants.watching.invariant import at_most, invariant, require
from mpcheck.reference.adaptive.events import CyclesContracted, CyclesSampled, CyclesShrunk, Triples

LENGTH_FACTOR = 8
"""Shrink leaves a cycle at most this many times the length that it aims at…"""

UNSAMPLED_FACTOR = 24
"""…or this many times 1/p, since so short a cycle may get no sample."""


def links(cycles: Triples) -> dict[int, int]:
    return {2 * v + side: link for v, *both in cycles for side, link in enumerate(both)}


def cycle_of(cycles: Triples) -> dict[int, int]:
    """Each vertex with the least vertex of its cycle."""
    return components((v for v, *_ in cycles), ((p // 2, q // 2) for p, q in links(cycles).items()))


def lengths(cycles: Triples) -> Counter[int]:
    return Counter(cycle_of(cycles).values())


@invariant("adaptive/cycles-contract-along-edges", CyclesContracted)
def cycles_contract_along_edges(step: CyclesContracted) -> bool:
    """Contractions of cycles do not overlap, merge only stretches of a cycle, and leave cycles."""
    owner = dict(step.moves)
    require(len(owner) == len(step.moves), "a vertex is contracted twice")
    require(owner.keys().isdisjoint(owner.values()), "a vertex is contracted, and contracts others")
    image = {v: owner.get(v, v) for v, *_ in step.before}
    require({v for v, *_ in step.after} == set(image.values()), "a vertex appeared or vanished")
    new = links(step.after)
    require(all(new.get(q) == p != q for p, q in new.items()), "two ports disagree on their link")
    edges = [(p // 2, q // 2) for p, q in links(step.before).items()]
    stretch = components(image, ((u, v) for u, v in edges if image[u] == image[v]))
    require(all(stretch[v] == stretch[image[v]] for v in image), "a merged set is no stretch")
    between = Counter((image[u], image[v]) for u, v in edges if image[u] != image[v])
    kept = Counter((p // 2, q // 2) for p, q in new.items() if p // 2 != q // 2)
    require(between == kept, "the edges are not those of the contraction")
    return bool(owner)


@invariant("adaptive/samples-survive", CyclesSampled)
def samples_survive(step: CyclesSampled) -> bool:
    """An iteration of Shrink leaves exactly the samples, and the cycles that have none."""
    cycle, samples = cycle_of(step.before), {v for (v,) in step.samples}
    sampled = {cycle[v] for v in samples}
    wanted = samples.union(v for v in cycle if cycle[v] not in sampled)
    require({v for v, *_ in step.after} == wanted, "the wrong vertices are left")
    return bool(samples) and len(wanted) > len(samples)


@invariant("adaptive/cycles-end-short", CyclesShrunk)
def cycles_end_short(step: CyclesShrunk) -> bool:
    """After Shrink, every cycle has O(n^δ) vertices."""
    bound = max(LENGTH_FACTOR * step.target, UNSAMPLED_FACTOR / step.probability)
    at_most(max(lengths(step.after).values(), default=0), bound, "the longest cycle")
    return max(lengths(step.before).values(), default=0) > bound
