"""Cases in which each phase of the `deterministic` algorithms really runs."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.log_diameter.workloads import LOOP_ONLY, one_cycle_or_two
from mpcheck.fuzz.search.corners import corners
from mpcheck.fuzz.search.workloads import Settings, Workload, cases, seeded
from mpcheck.reference.graphs.graph import ID_BITS, Graph
from mpcheck.reference.runs.cases import Case

CONNECTIVITY, PHASED = "deterministic/connectivity", "deterministic/phased-connectivity"
SHRINK, REDUCTION = "deterministic/shrink", "deterministic/cycle-reduction"
SPANNING, MSF = "deterministic/spanning-forest", "deterministic/msf"
BOTTLENECK = "deterministic/bottleneck-forest"

ROOM: Settings = {"gamma": 0.25}

_DEFAULT = st.just(Settings())
_SMALL: Settings = {**LOOP_ONLY, "initial_budget": 4, "field_bits": 4, "total_factor": 1e9}
_SMALL_BUDGETS: st.SearchStrategy[Settings] = st.sampled_from(
    [_SMALL, {**_SMALL, "leader_bits": 1, "initial_budget": 8}, {**_SMALL, "leaders": "random"}]
)
_LEAST: Settings = {**_SMALL, "initial_budget": 2, "field_bits": 2}
"""The least budget and the shortest seed, at which all may lead and a phase contracts nothing."""


def _two_levels(random: Random) -> Iterator[Case]:
    """A dense part is at its second level when a thin one saturates at its first.

    The iteration in which that happens varies, so each thin part saturates in another.
    """
    thin = [families.clique_chain([size] * (32 // size)) for size in (8, 4, 1)]
    for _ in range(3):
        dense = families.clique_chain([random.randint(24, 26)] * 8)
        graph = families.disjoint_union([dense, *thin])
        settings = {**LOOP_ONLY, "initial_budget": 22}
        yield seeded(CONNECTIVITY, families.shuffled(graph, random), settings, random)


def _two_probabilities(random: Random) -> Iterator[Case]:
    """Likewise, with p = 1/2 for the sets of 5 on level 0, and 1/4 for those of 11 on level 1."""
    settings = {**_SMALL, "initial_budget": 5, "budget_exponent": 1.5}
    for _ in range(16):
        graph = families.disjoint_union([families.clique_chain([12] * 4), families.path(30)])
        yield seeded(CONNECTIVITY, families.shuffled(graph, random), settings, random)


def _both_stages(algorithm: str, settings: Settings, random: Random) -> Iterator[Case]:
    """Some vertices are shrunk away, and enough are left for an election."""
    for _ in range(3):
        n = random.randint(260, 400)
        graph = random.choice([families.grid(n // 4, 4), families.clique_chain([4] * (n // 4))])
        yield seeded(algorithm, families.shuffled(graph, random), settings, random)


def _contractions(random: Random) -> Iterator[Case]:
    for _ in range(11):
        graph = families.random_graph(n := random.randint(100, 300), 2 * n, random)
        yield seeded(SHRINK, graph, {}, random)
    # The widest ids give the matching its longest seed, and large machines the fewest blocks.
    ids = random.sample(range(1 << ID_BITS), 300)
    yield seeded(SHRINK, Graph.of(pairwise(sorted(ids))), {"machine_factor": 1000}, random)


def _sharded(random: Random) -> Iterator[Case]:
    for _ in range(6):
        graph = random.choice([families.star(150), families.random_graph(60, 150, random)])
        settings = Settings(backend="machines", machine_factor=random.choice([1, 16]))
        yield seeded(SHRINK, graph, settings, random)


def _reductions(random: Random) -> Iterator[Case]:
    for box in ("exact", "faulty", "faulty", "faulty"):
        yield seeded(REDUCTION, one_cycle_or_two(random), {"black_box": box}, random)


def _sized(name: str, algorithm: str, settings: Settings) -> Workload:
    return Workload(f"deterministic/{name}", partial(_both_stages, algorithm, settings), 5)


def _drawn(name: str, algorithm: str) -> Workload:
    drawn = cases(algorithm, strategies.graphs(), _SMALL_BUDGETS)
    return Workload.drawn(f"deterministic/{name}", drawn, 30, 1)


LOOPING = (
    _drawn("small-budgets", CONNECTIVITY),
    Workload("deterministic/two-levels", _two_levels, 5),
    Workload("deterministic/two-probabilities", _two_probabilities),
    _sized("defaults", CONNECTIVITY, {}),
    corners(CONNECTIVITY),
)
PHASING = (
    _drawn("small-phases", PHASED),
    _sized("default-phases", PHASED, {}),
    corners(PHASED, also=[_LEAST]),
)
ELECTING = (*LOOPING, *PHASING)
ROOMY_LOOPS = (_sized("roomy-loops", CONNECTIVITY, ROOM),)
ROOMY_PHASES = (_sized("roomy-phases", PHASED, ROOM),)
CONTRACTING = (
    Workload.drawn("deterministic/any-shrink", cases(SHRINK, strategies.graphs(), _DEFAULT), 30, 1),
    Workload("deterministic/contractions", _contractions),
)
SHARDED = (Workload("deterministic/sharded", _sharded, 2),)
REDUCTIONS = (Workload("deterministic/reductions", _reductions, 9),)
"""The faulty box errs in about three runs of four, and ten such runs are needed on every seed."""
