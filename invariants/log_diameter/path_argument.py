"""The masks and potentials of Lemma 3.11's proof, followed along shortest paths of a real run.

Positions count from 0 here, and from 1 in the paper.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mpcheck.invariants.answers.truth import long_shortest_path
from mpcheck.invariants.log_diameter.history import LoopEnded
from mpcheck.invariants.log_diameter.progress import SUPER_ITERATION, unlucky
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant
from mpcheck.reference.runs.steps import Step

PATHS_FOLLOWED = 4
"""One in each of this many largest components."""

Mask = Sequence[bool]
Potentials = Sequence[Fraction]
PotentialRule = Callable[[Potentials, Mask], Potentials]


@dataclass(frozen=True)
class Walk:
    """Q: a path after one super-iteration of relabelling."""

    vertices: Sequence[int]
    risen: Sequence[bool]
    adjacent: Callable[[int, int], bool]


def _dropped_nearby(mask: Mask, i: int) -> bool:
    return not all(mask[max(i - 2, 0) : i + 3])


def broken_property(walk: Walk, mask: Mask) -> str | None:
    """The first of P1 to P4 that `mask` breaks."""
    kept = [v for v, keep in zip(walk.vertices, mask, strict=True) if keep]
    if not (mask[0] and mask[-1]):
        return "P1"
    if len(set(kept)) < len(kept):
        return "P2"
    if not all(map(walk.adjacent, kept, kept[1:])):
        return "P3"
    if any(mask[i] and not (walk.risen[i] or _dropped_nearby(mask, i)) for i in range(len(mask))):
        return "P4"
    return None


@Step
def build_mask(walk: Walk) -> Mask:
    """Erase the loops, then drop a neighbour of each vertex that still needs one dropped.

    It drops no more than it must, which leaves the potentials the least to gain.
    """
    end = len(walk.vertices) - 1
    last_seen = {v: i for i, v in enumerate(walk.vertices)}
    mask = [False] * (end + 1)
    i = 0
    while i <= end:
        following = last_seen[walk.vertices[i]] + 1
        mask[end if following > end else i] = True
        i = following
    for i in range(end + 1):
        if not (walk.risen[i] or _dropped_nearby(mask, i)):
            mask[i + 1 if i + 2 <= end else i - 1] = False
    return mask


def donors(mask: Mask, i: int) -> Iterator[int]:
    """The positions from l_i to r_i of equation (3), without i."""
    for direction in (-1, 1):
        j, kept = i + direction, 0
        while 0 <= j < len(mask) and (kept := kept + mask[j]) <= 1:
            yield j
            j += direction


@Step
def pass_potentials(potentials: Potentials, mask: Mask) -> Potentials:
    """Equation (3), with only the dropped vertices giving a quarter away."""
    return [
        potentials[i] + Fraction(sum(potentials[j] for j in donors(mask, i) if not mask[j]), 4)
        for i in range(len(mask))
        if mask[i]
    ]


@dataclass(frozen=True)
class PathStep:
    """P_r, from super-iteration r."""

    number: int
    first_length: int
    walk: Walk
    mask: Mask
    levels: Sequence[int]
    potentials: Potentials


def follow_paths(end: LoopEnded, rule: PotentialRule = pass_potentials) -> Iterator[PathStep]:
    if len(end.iterations) >= SUPER_ITERATION:
        start = end.loop.start
        for least, _ in Counter(start.component.values()).most_common(PATHS_FOLLOWED):
            yield from _follow(end, long_shortest_path(start.neighbours, least), rule)


def _follow(end: LoopEnded, path: list[int], rule: PotentialRule) -> Iterator[PathStep]:
    first_length = len(path)
    potentials: Potentials = [Fraction(1)] * first_length
    for number in range(1, len(end.iterations) // SUPER_ITERATION + 1):
        window = end.iterations[SUPER_ITERATION * (number - 1) : SUPER_ITERATION * number]
        was, now = window[0].before, window[-1].after
        moved = [now.owner[was.member[w]] for w in path]
        risen = [now.level[q] > was.level[w] for q, w in zip(moved, path, strict=True)]
        stalled = {w for w, rose in zip(path, risen, strict=True) if not rose}
        if len(path) <= 3 or moved[0] == moved[-1] or stalled & unlucky(window):
            return
        walk = Walk(moved, risen, _adjacent_in(now.neighbours))
        mask = build_mask(walk)
        path = [q for q, keep in zip(moved, mask, strict=True) if keep]
        potentials = rule(potentials, mask)
        yield PathStep(number, first_length, walk, mask, [now.level[q] for q in path], potentials)


def _adjacent_in(neighbours: dict[int, set[int]]) -> Callable[[int, int], bool]:
    return lambda u, v: v in neighbours[u]


@invariant("log-diameter/masks-exist", LoopEnded)
def masks_exist(end: LoopEnded) -> bool:
    """Each super-iteration gives a followed path a mask with the properties P1 to P4."""
    steps = list(follow_paths(end))
    for step in steps:
        if broken := broken_property(step.walk, step.mask):
            raise Violation(f"the mask of super-iteration {step.number} breaks {broken}")
    return any(not all(step.walk.risen) for step in steps)


@invariant("log-diameter/potentials-grow", LoopEnded)
def potentials_grow(end: LoopEnded) -> bool:
    """After r super-iterations, a path vertex of level ℓ has potential at least 1.25^(r − ℓ)."""
    tested = False
    for step in follow_paths(end):
        for level, potential in zip(step.levels, step.potentials, strict=True):
            if potential < Fraction(5, 4) ** (step.number - level):
                raise Violation(
                    f"after super-iteration {step.number}, a vertex of level {level} "
                    f"has potential {potential}"
                )
            tested = tested or level < step.number
    return tested


def check_potential_sum(end: LoopEnded, rule: PotentialRule) -> bool:
    steps = [step for step in follow_paths(end, rule) if len(step.potentials) > 3]
    for step in steps:
        total = float(sum(step.potentials))
        at_most(total, step.first_length, f"the potential after super-iteration {step.number}")
    return bool(steps)


@invariant("log-diameter/potential-is-conserved", LoopEnded)
def potential_is_conserved(end: LoopEnded) -> bool:
    """The potentials of a path sum to at most the number of vertices that it began with."""
    return check_potential_sum(end, pass_potentials)
