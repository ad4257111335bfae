"""A graph without cycles, laid out in rows so that every arc leads down and passes no node."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import pairwise
from statistics import fmean

from mpcheck.report.svg.elements import Position

Arcs = Mapping[str, Sequence[str]]

_Point = str | tuple[str, str, int]
"""A node, or where an arc crosses a row."""

_LANE = 12
_SWEEPS = 12


def without_shortcuts(arcs: Arcs) -> Arcs:
    """No arc that a longer path implies."""

    @cache
    def below(node: str) -> frozenset[str]:
        return frozenset(arcs[node]).union(*map(below, arcs[node]))

    return {
        node: [head for head in heads if not any(head in below(other) for other in heads)]
        for node, heads in arcs.items()
    }


def in_layers(
    arcs: Arcs, width: float, across: float, down: float
) -> tuple[dict[str, Position], list[list[Position]]]:
    """The nodes, each `across` wide, and the routes. Nodes without an arc fill the last rows."""
    tails = {node: [other for other in arcs if node in arcs[other]] for node in arcs}

    @cache
    def depth(node: str) -> int:
        return max((depth(tail) + 1 for tail in tails[node]), default=0)

    routes: list[list[_Point]] = [
        [tail, *((tail, head, row) for row in range(depth(tail) + 1, depth(head))), head]
        for tail in arcs
        for head in arcs[tail]
    ]
    near: dict[_Point, list[_Point]] = {}
    for upper, lower in (pair for route in routes for pair in pairwise(route)):
        near.setdefault(upper, []).append(lower)
        near.setdefault(lower, []).append(upper)
    rows: list[list[_Point]] = [[] for _ in range(max(map(depth, arcs)) + 1)]
    for point in near:
        rows[depth(point) if isinstance(point, str) else point[2]].append(point)
    x = {point: at for row in rows for point, at in _spread(row, width, across).items()}
    for row in [*rows, *rows[::-1]] * _SWEEPS:
        row.sort(key=lambda point: fmean(x[other] for other in near[point]))
        x |= _spread(row, width, across)
    alone: list[_Point] = [node for node in arcs if node not in near]
    for first in range(0, len(alone), fitting := int(width // across)):
        rows.append(alone[first : first + fitting])
        x |= _spread(rows[-1], width, across)
    at = {point: (x[point], y * down) for y, row in enumerate(rows) for point in row}
    return {node: at[node] for node in arcs}, [[at[point] for point in route] for route in routes]


def _spread(row: Sequence[_Point], width: float, across: float) -> dict[_Point, float]:
    """Around 0, with gaps of up to half a node where the row has room."""
    sizes = [across if isinstance(point, str) else _LANE for point in row]
    gap = min(across / 2, max(0, width - sum(sizes)) / len(row))
    left, centres = -(sum(sizes) + gap * len(row)) / 2, {}
    for point, size in zip(row, sizes, strict=True):
        centres[point] = left + (size + gap) / 2
        left += size + gap
    return centres
