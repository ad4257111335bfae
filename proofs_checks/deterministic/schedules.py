"""The references' own schedules, on a graph with n = m = 2^bits that is never built."""

import math
from dataclasses import replace

from mpcheck.fuzz.deterministic.workloads import CONNECTIVITY, PHASED, ROOM
from mpcheck.proofs_checks.log_diameter.schedules import FOLLOWED, levels, shrunk
from mpcheck.proofs_checks.methods.growth import CONTRACTION, Growth
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.deterministic.phased import phase_budget
from mpcheck.reference.runs.parameters import Parameters

STAYING = 3 / 4
"""Of a path, since a quarter of its arcs are matched."""


def _calls_and_levels(parameters: Parameters, bits: int) -> int:
    assert isinstance(parameters, DeterministicParameters)
    calls, left = shrunk(parameters, bits, STAYING)
    return calls + levels(parameters.for_input(1 << bits), bits, left)


def _calls_and_phases(parameters: Parameters, bits: int) -> int:
    assert isinstance(parameters, DeterministicParameters)
    count, left = shrunk(parameters, bits, STAYING)
    schedule = parameters.schedule(left, 1 << bits, 2 << bits)
    block = parameters.layout(1 << bits).block
    while left and count < FOLLOWED * bits:
        budget, count = phase_budget(schedule, left, block), count + 1
        left = 0 if left < budget else left >> parameters.bits_for(budget)
    return count


_CONTRACTIONS = "A contraction is taken to leave 3/4 of the vertices, as of a path"
_CONSTANTS = "The paper's premise log¹⁰ n ≤ b ≤ n can hold from n = 2^59."

# With α = 5 there are 5 / log(4/3) = 12.1 contractions for each unit of log log n. A budget takes
# 1 / log 1.05 = 14.2 levels or phases for each unit to reach S = √n, and 20 more to reach n.
FAST = Growth(
    CONNECTIVITY,
    _calls_and_levels,
    f"It counts the contractions of Theorem 4.1 and the levels, for m = n. {_CONTRACTIONS}, and "
    "the O(log D) further iterations are left out.",
    "27 log log n + 20",
    lambda bits: 27 * math.log2(bits) + 20,
    CONTRACTION,
    _CONSTANTS,
)
IN_PHASES = replace(
    FAST,
    algorithm=PHASED,
    phases=_calls_and_phases,
    model="It counts the contractions of Theorem 4.1 and the phases, for m = n. "
    f"{_CONTRACTIONS}, and a phase a share p. Each phase has O(log D) doublings.",
)


def _with_room(growth: Growth) -> Growth:
    """Then log n / (2 + γ log n) is below 4, and b starts at n^(1/8) once no call is needed."""
    return replace(
        growth,
        variant="with room",
        settings=ROOM,
        formula="the constant 60, for γ = 1/4",
        bound=lambda _: 60,
    )


FAST_WITH_ROOM, IN_PHASES_WITH_ROOM = _with_room(FAST), _with_room(IN_PHASES)
