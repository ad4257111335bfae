"""The iterations and the depth of recursion at sizes that cannot be run."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product

from mpcheck.invariants.adaptive.promises import Promises
from mpcheck.invariants.optimal_space.ranks import promised_tops
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.adaptive.schedules import (
    shrink_iterations,
    steps_down,
)
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.growth import CONTRACTION, Growth
from mpcheck.reference.adaptive.parameters import Sizes
from mpcheck.reference.optimal_space import forests, general
from mpcheck.reference.optimal_space.parameters import (
    EPSILON_SHARE,
    PROFILES,
    OptimalSpaceParameters,
    log_star,
)
from mpcheck.reference.runs.magnitudes import over, times
from mpcheck.reference.runs.parameters import Parameters

TRADE_OFFS = (1, 2, 3, 4)
"""Up to n = 2^4096, a larger k adds less than n words."""


def _sizes(parameters: Parameters, bits: int) -> tuple[OptimalSpaceParameters, Sizes]:
    assert isinstance(parameters, OptimalSpaceParameters)
    n = 1 << bits
    return parameters, Sizes.of(parameters, n, 2 * n, parameters.extra_space(n))


def _iterations(given: Parameters, bits: int) -> int:
    parameters, sizes = _sizes(given, bits)
    tops = forests.top_ranks(parameters, sizes.n)
    return steps_down(
        2 * sizes.n,
        forests.few_vertices(sizes.n),
        lambda left: times(left, min(1, math.ldexp(2.5, -next(tops)))),
    )


def _depth(given: Parameters, bits: int) -> int:
    parameters, sizes = _sizes(given, bits)
    n, m, depth = times(sizes.n, 1), times(sizes.n, 2), 0
    while not general.has_room(n, parameters, sizes) and depth < 8 * bits:
        part = over(m, general.edge_spacing(n, m))
        n = over(times(part, 2), general.search_reach(n, parameters, sizes))
        m, depth = math.ceil(part) + math.ceil(n), depth + 1
    return depth


FORESTS = Growth(
    "optimal-space/forest-connectivity",
    _iterations,
    "It counts the iterations of ShrinkSmallCycles, each of which leaves Lemma 3.10's mean of "
    "2.5 / 2^B of the vertices. The rest takes O(1/ε) phases. The loop ends at n / log n vertices, "
    "so even a B that never grew would take only O(log log n) iterations.",
    "2 log* n",
    lambda bits: 2 * log_star(1 << bits),
    CONTRACTION,
    "With δ = 1/2, the paper's cap of (ε log n)/100 on B reaches 1 at n = 2^2000, and its first B "
    "of 100 at n = 2^200000.",
)
GENERAL = Growth(
    "optimal-space/connectivity",
    _depth,
    "It counts the levels of the recursion for m = 2n, where each part has √(mn) edges and "
    "ShrinkGeneral leaves its mean of 2/t vertices for each. L levels make up to 2^(L + 1) calls, "
    "one after another.",
    "2 log* n + 4",
    lambda bits: 2 * log_star(1 << bits) + 4,
    CONTRACTION,
    "The paper leaves its constants open, so they apply at every size.",
)


def _with_more_space(schedule: Growth, spare: int) -> list[Growth]:
    def with_k(k: int) -> Growth:
        return replace(
            schedule,
            variant=f"k={k}",
            settings={"k": k},
            model=f"Here k = {k}.",
            formula=f"2k + {spare}" if spare else "2k",
            bound=lambda _: 2 * k + spare,
        )

    return [with_k(k) for k in TRADE_OFFS]


FORESTS_BY_K, GENERAL_BY_K = _with_more_space(FORESTS, 0), _with_more_space(GENERAL, 4)


def _shrinks(variant: str, vertices_each: int, share: float, most: int) -> Growth:
    def count(given: Parameters, bits: int) -> int:
        sizes = _sizes(given, bits)[1]
        return shrink_iterations(vertices_each * sizes.n, share, None, sizes)

    model = "It counts the iterations of Shrink."
    return replace(
        FORESTS, variant=variant, phases=count, model=model, formula=str(most), bound=lambda _: most
    )


LARGE_CYCLES = _shrinks("large cycles", 2, EPSILON_SHARE / 2, 84)
ROOTED_FOREST = _shrinks("rooted forest", 8, 1, 4)


@exhaustive(quick=12, thorough=14)
def towers(bound: int) -> Iterator[bool]:
    """B in the first 10 iterations, against the paper's tower, where log n is each power of two up
    to 2^{}, for each k and none. At the sizes that can be run, its cap hides the law.
    """
    for exponent, k in product(range(4, bound + 1), (None, *TRADE_OFFS)):
        n, parameters = 1 << 2**exponent, replace(PROFILES["scaled"], k=k)
        given = list(islice(forests.top_ranks(parameters, n), 10))
        due = list(islice(promised_tops(Promises(FORESTS.algorithm, parameters, n, n, 0)), 10))
        require(given == due, f"at n = 2^{2**exponent}, B is {given} where {due} is due")
        yield due[-1] > due[0]
