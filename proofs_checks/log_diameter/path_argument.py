"""The masks and potentials behind the bound on iterations (Claims 3.12 to 3.14)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product

from mpcheck.fuzz.log_diameter.workloads import MAIN_LOOP
from mpcheck.invariants.log_diameter import path_argument as argument
from mpcheck.invariants.log_diameter.path_argument import Walk
from mpcheck.invariants.watching.invariant import Violation
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim


def _merge_patterns(length: int) -> Iterator[tuple[int, ...]]:
    """Every way for the positions of a path to fall on equal or different vertices."""
    if length == 0:
        yield ()
        return
    for start in _merge_patterns(length - 1):
        for vertex in range(max(start, default=-1) + 2):
            yield (*start, vertex)


def sparsest_walk(vertices: tuple[int, ...], risen: tuple[bool, ...]) -> Walk:
    """Only the edges that Claim 3.5 and Lemma 3.8 promise. More would only help a mask."""
    edges = {frozenset(pair) for pair in pairwise(vertices)}
    for i in range(len(vertices) - 2):
        if not (risen[i] and risen[i + 2]):
            edges.add(frozenset((vertices[i], vertices[i + 2])))
    return Walk(vertices, risen, lambda u, v: frozenset((u, v)) in edges)


@exhaustive(quick=7, thorough=9)
def every_walk_has_a_mask(bound: int) -> Iterator[bool]:
    """Every path of 4 to {} vertices, with any of them merged and any of them risen."""
    for length in range(4, bound + 1):
        for vertices in _merge_patterns(length):
            if vertices[0] != vertices[-1]:
                for risen in product((False, True), repeat=length):
                    walk = sparsest_walk(vertices, risen)
                    if broken := argument.broken_property(walk, argument.build_mask(walk)):
                        raise Violation(f"for Q = {vertices}, risen {risen}, {broken} is broken")
                    yield True


@exhaustive(quick=10, thorough=14)
def no_mask_adds_potential(bound: int) -> Iterator[bool]:
    """Every mask of up to {} bits that keeps both ends, and so, by linearity, any potentials."""
    for length in range(2, bound + 1):
        for inner in product((False, True), repeat=length - 2):
            mask = (True, *inner, True)
            for holder in range(length):
                unit = [Fraction(i == holder) for i in range(length)]
                if (total := sum(argument.pass_potentials(unit, mask))) > 1:
                    raise Violation(f"under {mask}, a unit at position {holder} becomes {total}")
            yield not all(mask)


@exhaustive(quick=9, thorough=13)
def potentials_keep_pace(bound: int) -> Iterator[bool]:
    """The inductive step, for every mask of up to {} bits and each kept position.

    A vertex keeps its potential. If one within two places is dropped, and has at least as much,
    as inequality (6) gives for a vertex that did not rise, it gains a quarter.
    """
    held = Fraction(5, 4) ** 3
    for length in range(2, bound + 1):
        for inner in product((False, True), repeat=length - 2):
            mask = (True, *inner, True)
            for place, i in enumerate(i for i in range(length) if mask[i]):
                dropped = [j for j in range(max(i - 2, 0), min(i + 3, length)) if not mask[j]]
                for donor in (None, *dropped):
                    before = [held * (j in (i, donor)) for j in range(length)]
                    after = argument.pass_potentials(before, mask)[place]
                    if after < (held if donor is None else held * Fraction(5, 4)):
                        raise Violation(f"under {mask}, position {i} goes from {held} to {after}")
                yield bool(dropped)


CLAIMS = [
    claim(
        "log-diameter/claim-3.12",
        "Given Lemma 3.8, a path of more than three vertices whose ends stay apart has a mask with "
        "the properties P1 to P4.",
        every_walk_has_a_mask,
        runtime(MAIN_LOOP, argument.masks_exist),
    ),
    claim(
        "log-diameter/claim-3.13",
        "After r super-iterations, a path vertex of level ℓ has potential at least 1.25^(r − ℓ).",
        potentials_keep_pace,
        runtime(MAIN_LOOP, argument.potentials_grow),
    ),
    claim(
        "log-diameter/claim-3.14",
        "The potentials of a path sum to at most D + 1.",
        no_mask_adds_potential,
        runtime(MAIN_LOOP, argument.potential_is_conserved),
    ),
]
