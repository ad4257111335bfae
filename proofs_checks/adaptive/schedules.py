"""The phases of each algorithm at sizes that cannot be run, from the reference's own functions."""

import math
from collections.abc import Callable
from dataclasses import replace

from mpcheck.proofs_checks.methods.growth import BORUVKA, CONTRACTION, Growth, Rival
from mpcheck.reference.adaptive import list_ranking, mis, phases, range_minima, shrink
from mpcheck.reference.adaptive.parameters import AdaptiveParameters, Sizes
from mpcheck.reference.runs.magnitudes import over, times
from mpcheck.reference.runs.parameters import Parameters

DOUBLING = Rival("pointer doubling", lambda bits: bits)
LUBY = Rival("Luby's algorithm, which halves the edges", lambda bits: 2 * bits)

ENDLESS = 100_000
"""A schedule that makes no progress is cut off here."""


def steps_down(size: float, target: float, step: Callable[[float], float]) -> int:
    count = 0
    while size > target and count < ENDLESS:
        size, count = step(size), count + 1
    return count


def sparse_steps(sizes: Sizes) -> int:
    """On a cycle, a step of Lemma 6.2 merges 4/27 of the vertices on average."""
    return steps_down(sizes.n, max(1, phases.sparse_target(sizes)), lambda n: times(n, 23 / 27))


def searches(sizes: Sizes) -> int:
    """A phase leaves the leaders, and those who have none among their d vertices."""
    budget: float | None = None

    def phase(vertices: float) -> float:
        nonlocal budget
        d = int(budget := phases.next_budget(budget, vertices, sizes))
        leaders = phases.leaders_among(d, sizes)
        return over(times(vertices, leaders + math.exp(math.log(d) - leaders)), d)

    return sparse_steps(sizes) + steps_down(min(sizes.n, phases.sparse_target(sizes)), 1, phase)


def shrink_iterations(vertices: float, share: float, given: int | None, sizes: Sizes) -> int:
    """Those that Shrink makes, or those that its samples need if that is more."""
    if given is not None:
        return given
    target = sizes.power(share)
    needed = steps_down(
        vertices, times(target, 2), lambda k: over(k, shrink.sample_spacing(target))
    )
    return max(needed, shrink.iterations_needed(int(vertices), target))


def _shrinks(vertices_each: int, share: float) -> Callable[[Sizes], int]:
    return lambda sizes: shrink_iterations(
        vertices_each * sizes.n, share, sizes.parameters.shrink_iterations, sizes
    )


def _lists(sizes: Sizes) -> int:
    """Each contraction is undone by an expansion."""
    spacing = list_ranking.element_spacing(sizes)
    return 2 * steps_down(2 * sizes.n, list_ranking.few_elements(sizes), lambda k: over(k, spacing))


def _levels(sizes: Sizes) -> int:
    """Of the structures for minima and for maxima."""
    return 2 * steps_down(sizes.n, 1, lambda k: over(k, range_minima.fan_out(sizes)))


def _queries(sizes: Sizes) -> int:
    capacity, most = mis.query_capacity(sizes), 100 * sizes.n**2
    return math.ceil(2 * math.log(most, capacity)) if capacity > 1 else ENDLESS


def _on_a_cycle(*parts: Callable[[Sizes], int]) -> Callable[[Parameters, int], int]:
    def count(parameters: Parameters, bits: int) -> int:
        assert isinstance(parameters, AdaptiveParameters)
        sizes = Sizes.of(parameters, 1 << bits, 1 << bits)
        counts = {part: part(sizes) for part in set(parts)}
        return sum(map(counts.__getitem__, parts))

    return count


def _constant(name: str, most: int, model: str, *parts: Callable[[Sizes], int]) -> Growth:
    return Growth(
        f"adaptive/{name}",
        _on_a_cycle(*parts),
        f"It counts {model}, each of which is taken to leave its mean share.",
        f"{most // 2}/ε",
        lambda _: most,
        DOUBLING,
        "The paper's own constants apply at every size.",
    )


def _log_log(name: str, rival: Rival, uses: int = 1, *more: Callable[[Sizes], int]) -> Growth:
    return Growth(
        f"adaptive/{name}",
        _on_a_cycle(*[searches] * uses, *more),
        "It counts the steps of the sparse start and the phases of searches, on a graph with m = n "
        "in which each leaves its mean share." + " Lists and range minima add theirs." * bool(more),
        f"{uses * 4} log log n + {uses * 12 + 10 * len(more)}",
        lambda bits: uses * (4 * math.log2(bits) + 12) + 10 * len(more),
        rival,
        "With ε = 1/2, the paper's cap of n^(ε/3) allows its first d of log n only from n = 2^30.",
    )


_SHRINK, _LISTS = "the iterations of Shrink", "the contractions and expansions of lists"
_FORESTS = _shrinks(2, 1 / 2)

TWO_CYCLE = _constant("two-cycle", 4, _SHRINK, _shrinks(1, 1))
CYCLES = _constant("cycle-connectivity", 8, _SHRINK, _shrinks(1, 1 / 2))
FORESTS = _constant("forest-connectivity", 8, _SHRINK, _FORESTS)
LISTS = _constant("list-ranking", 8, _LISTS, _lists)
ROOTS, SIZES, PREORDER = (
    _constant(name, 16, f"{_SHRINK} and {_LISTS}", _FORESTS, _lists)
    for name in ("root-forest", "subtree-sizes", "preorder")
)
EXTREMA = _constant(
    "subtree-extrema",
    26,
    f"{_SHRINK}, {_LISTS} and the levels of range minima",
    _FORESTS,
    _lists,
    _levels,
)
MIS = replace(
    _constant("mis", 16, "", _queries),
    model="It counts the iterations in which Lemma 5.2 settles a query of 100n² calls. By "
    "Proposition 5.1, none is longer in 99 runs of 100.",
    rival=LUBY,
)
CONNECTIVITY = _log_log("connectivity", CONTRACTION)
MSF, SPANNING = (_log_log(name, BORUVKA) for name in ("msf", "spanning-forest"))
BRIDGES, POINTS = (
    _log_log(name, CONTRACTION, 3, _lists, _levels) for name in ("bridges", "articulation-points")
)
TWO_EDGE = _log_log("two-edge-components", CONTRACTION, 4, _lists, _levels)


def _printed_start(parameters: Parameters, bits: int) -> int:
    return _on_a_cycle(sparse_steps)(AdaptiveParameters(), bits)


SPARSE_START = replace(
    CONNECTIVITY,
    variant="sparse start",
    phases=_printed_start,
    model="It counts the steps to the paper's target of T / log² n, on a cycle.",
    formula="9 log log n",
    bound=lambda bits: 9 * math.log2(bits),
)
