"""The reference's own schedule, on a graph with n = m = 2^bits that is never built."""

import math
from bisect import bisect_left
from dataclasses import replace

from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, PRAM
from mpcheck.invariants.log_diameter.plans import STAYING
from mpcheck.proofs_checks.methods.growth import CONTRACTION, Growth
from mpcheck.reference.log_diameter.parameters import ConnectivityParameters, budget_at
from mpcheck.reference.runs.parameters import Parameters

FOLLOWED = 16
"""No schedule is followed for more than this many times log n phases."""


def shrunk(parameters: ConnectivityParameters, bits: int, staying: float) -> tuple[int, int]:
    """The calls that reach the target, if each leaves the share `staying`, and that target."""
    left = min(1 << bits, parameters.shrink_target(1 << bits, 1 << bits))
    return math.ceil((math.log2(max(left, 1)) - bits) / math.log2(staying)), left


def levels(parameters: ConnectivityParameters, bits: int, vertices: int) -> int:
    """The first level whose budget reaches the number of vertices."""
    schedule = replace(parameters.schedule(vertices, 1 << bits, 2 << bits), word_bits=bits + 1)
    every = range(FOLLOWED * bits)
    return bisect_left(every, True, key=lambda level: budget_at(schedule, level) >= vertices)


def _loop_alone(parameters: Parameters, bits: int) -> int:
    assert isinstance(parameters, ConnectivityParameters)
    return levels(parameters, bits, 1 << bits)


def _calls_and_levels(parameters: Parameters, bits: int) -> int:
    assert isinstance(parameters, ConnectivityParameters)
    calls, left = shrunk(parameters, bits, STAYING)
    return calls + levels(parameters, bits, left)


WHOLE = Growth(
    CONNECTIVITY,
    _calls_and_levels,
    "It counts the calls of Algorithm 2 and the levels, for m = n. A call is taken to leave 23/27 "
    "of the vertices, as on a path, and the O(log D) further iterations are left out.",
    "25 log log n",
    # With α = 5 there are 5 / log(27/23) = 21.6 calls for each unit, and 1 / log 1.25 = 3.1 levels.
    lambda bits: 25 * math.log2(bits),
    CONTRACTION,
    "With the paper's constants, Algorithm 2 leaves a sparse graph a vertex from n = 2^21, and "
    "leaders are rare enough for Σb² ≤ T from n = 2^81.",
)
ON_A_PRAM = replace(WHOLE, algorithm=PRAM)
LEVELS = replace(
    WHOLE,
    variant="levels",
    phases=_loop_alone,
    model="It counts the levels of Algorithm 1 until a budget reaches n, for m = n.",
    formula="1 + log_1.25 log n",
    bound=lambda bits: 1 + math.log(bits, 1.25),
)
