"""The checker of H-decompositions, partial or whole, plain or strict (`forest`, section 3)."""

import math
from collections.abc import Iterable, Mapping

from mpcheck.invariants.answers.faults import Fault
from mpcheck.invariants.answers.truth import Adjacency

Layers = Mapping[int, int]
"""A vertex that is missing has layer ∞."""


def is_pivot(near: Adjacency, layers: Layers, v: int) -> bool:
    return v in layers and all(layers.get(w, math.inf) <= layers[v] for w in near[v])


def layering_fault(
    near: Adjacency, layers: Layers, *, strict: bool = True, among: Iterable[int] | None = None
) -> Fault | None:
    """The first vertex that breaks Definition 3.1 or, if `strict`, 3.2, with its neighbours.

    >>> layering_fault({0: {1}, 1: {0, 2}, 2: {1}}, {1: 1}).vertices
    (1, 0, 2)
    """
    for v in layers if among is None else among:
        if v not in layers:
            continue
        above = sorted(w for w in near[v] if layers.get(w, math.inf) >= layers[v])
        if len(above) > 2:
            template = "vertex {} has the neighbours {}, {} and {} in its layer or higher"
            return Fault(template, (v, *above[:3]))
        if strict and len(above) == 2 and not is_pivot(near, layers, v):
            level_pivots = [
                w for w in above if layers.get(w) == layers[v] and is_pivot(near, layers, w)
            ]
            if not level_pivots:
                template = (
                    "vertex {} is no pivot, and both {} and {} are higher, or level and no pivot"
                )
                return Fault(template, (v, *above))
    return None
