"""The phases of the `forest` algorithms on sizes alone, by the functions that a run uses."""

import math
from functools import partial

from mpcheck.fuzz.forest.workloads import COLORING, DECOMPOSITION, MATCHING, MIS, VIEWS
from mpcheck.proofs_checks.methods.growth import PEELING, Growth
from mpcheck.reference.forest.decomposition import layer_offset
from mpcheck.reference.forest.exponentiation import most_iterations
from mpcheck.reference.forest.linial import COLORS, reduction_fields
from mpcheck.reference.forest.parameters import ForestParameters, freezing_rounds
from mpcheck.reference.runs.parameters import Parameters


def _exponentiations(parameters: Parameters, bits: int) -> int:
    assert isinstance(parameters, ForestParameters)
    return most_iterations(parameters.limits(1 << bits))


def _phases(parameters: Parameters, bits: int, colored: bool) -> int:
    assert isinstance(parameters, ForestParameters)
    n = 1 << bits
    frozen = min(freezing_rounds(parameters, n), (3 * n).bit_length())
    left = core = min(n, 3 * n >> frozen)
    x, iterations = parameters.limits(n).x, 0
    while left:
        left, iterations = 6 * left // (x + 7), iterations + 1
    layering = frozen + iterations * (1 + _exponentiations(parameters, bits))
    if not colored:
        return layering
    fields = reduction_fields(n)
    linial = len(fields) + min((q * q for q in fields), default=n) - len(COLORS)
    doublings = ((iterations + 1) * layer_offset(core)).bit_length()
    return layering + 2 * linial + doublings + frozen


_PAPER_CONSTANTS = (
    "With δ = 1/2, the paper's k = 100 log n is within the n^(δ/8) that Lemma 8.4 allows from "
    "n = 2^233."
)
_PROGRESS = (
    "A round of section 7 is taken to halve the forest, and an iteration of Algorithm 1 to leave "
    "6/(x + 7) of it. That needs k > 3⌈log(k·m + m + 1)⌉, which `scaled` has from n = 2^50."
)


def _growth(algorithm: str, colored: bool) -> Growth:
    """10/δ + 1 iterations of 4 log log n + 12 phases, and 6 log log n + 68 more for the rest."""
    passes = ", of Algorithm 4 and of the colouring" if colored else " and of Algorithm 4"
    return Growth(
        algorithm,
        partial(_phases, colored=colored),
        f"It counts the passes of section 7, of Algorithm 1{passes}. {_PROGRESS}",
        "90 log log n + 320",
        lambda bits: 90 * math.log2(bits) + 320,
        PEELING,
        _PAPER_CONSTANTS,
    )


OF_LAYERS = _growth(DECOMPOSITION, colored=False)
OF_COLORS, OF_MIS, OF_MATCHING = (_growth(each, colored=True) for each in (COLORING, MIS, MATCHING))
OF_VIEWS = Growth(
    VIEWS,
    _exponentiations,
    "It counts the iterations of Algorithm 4, which are at most J + 10 on any forest.",
    "4 log log n + 10",
    lambda bits: 4 * math.log2(bits) + 10,
    PEELING,
    _PAPER_CONSTANTS,
)
