"""Cases in which each phase of the `deterministic` algorithms really runs."""

from collections.abc import Iterator
from itertools import pairwise
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.adaptive.workloads import any_of
from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.log_diameter.workloads import LOOP_ONLY, one_cycle_or_two
from mpcheck.fuzz.search.workloads import Settings, Workload, seeded
from mpcheck.reference.graphs.graph import ID_BITS, Graph
from mpcheck.reference.runs.cases import Case

CONNECTIVITY, PHASED = "deterministic/connectivity", "deterministic/phased-connectivity"
SHRINK, REDUCTION = "deterministic/shrink", "deterministic/cycle-reduction"
SPANNING, MSF = "deterministic/spanning-forest", "deterministic/msf"
BOTTLENECK = "deterministic/bottleneck-forest"

_DEFAULT = st.just(Settings())
_SMALL: Settings = {**LOOP_ONLY, "initial_budget": 4, "field_bits": 4, "total_factor": 1e9}
_SMALL_BUDGETS: st.SearchStrategy[Settings] = st.sampled_from(
    [_SMALL, {**_SMALL, "leader_bits": 1, "initial_budget": 8}, {**_SMALL, "leaders": "random"}]
)


def _two_levels(random: Random) -> Iterator[Case]:
    """A dense part is at its second level when a thin one saturates at its first.

    The iteration in which that happens varies, so each thin part saturates in another.
    """
    thin = [families.clique_chain([size] * (40 // size)) for size in (8, 4, 1)]
    for _ in range(3):
        dense = families.clique_chain([random.randint(34, 36)] * 7)
        graph = families.disjoint_union([dense, *thin])
        settings = {**LOOP_ONLY, "initial_budget": 32}
        yield seeded(CONNECTIVITY, families.shuffled(graph, random), settings, random)


def _default_parameters(random: Random) -> Iterator[Case]:
    for algorithm, settings in (
        (CONNECTIVITY, Settings()),
        (PHASED, Settings()),
        (PHASED, Settings(gamma=0.25)),
    ):
        n = random.randint(400, 600)
        graph = random.choice([families.grid(n // 4, 4), families.clique_chain([4] * (n // 4))])
        yield seeded(algorithm, families.shuffled(graph, random), settings, random)


def _large_forests(random: Random) -> Iterator[Case]:
    for algorithm in (SHRINK, SPANNING, MSF, BOTTLENECK):
        graph = families.random_graph(n := random.randint(250, 400), 2 * n, random)
        yield seeded(algorithm, families.weighted(graph, random), {}, random)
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


ELECTING = (
    Workload.drawn(
        "deterministic/small-budgets",
        any_of((CONNECTIVITY, PHASED), strategies.graphs(), _SMALL_BUDGETS),
        30,
        2,
    ),
    Workload("deterministic/two-levels", _two_levels, 5),
    Workload("deterministic/defaults", _default_parameters, 5),
)
FORESTS = (
    Workload.drawn(
        "deterministic/any-forest",
        any_of(
            (SHRINK, SPANNING, MSF, BOTTLENECK),
            strategies.with_weights(strategies.graphs()),
            _DEFAULT,
        ),
        60,
        2,
    ),
    Workload("deterministic/large-forests", _large_forests, 3),
)
SHARDED = (Workload("deterministic/sharded", _sharded, 2),)
REDUCTIONS = (Workload("deterministic/reductions", _reductions, 5),)
