"""Cases in which each phase of the `adaptive` algorithms really runs."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.search.corners import corners
from mpcheck.fuzz.search.workloads import Settings, Workload, cases, seeded
from mpcheck.reference.runs.cases import Case

TWO_CYCLE, CYCLES = "adaptive/two-cycle", "adaptive/cycle-connectivity"
MIS, CONNECTIVITY = "adaptive/mis", "adaptive/connectivity"
MSF, SPANNING = "adaptive/msf", "adaptive/spanning-forest"
LISTS, TREES, ROOTS = (
    "adaptive/list-ranking",
    "adaptive/forest-connectivity",
    "adaptive/root-forest",
)
SIZES, PREORDER, EXTREMA = "adaptive/subtree-sizes", "adaptive/preorder", "adaptive/subtree-extrema"
BRIDGES, POINTS = "adaptive/bridges", "adaptive/articulation-points"
TWO_EDGE = "adaptive/two-edge-components"

ON_FORESTS = (TREES, ROOTS, SIZES, PREORDER, EXTREMA)
ON_BLOCKS = (BRIDGES, POINTS, TWO_EDGE)

PHASES_ONLY: Settings = {"shrink_floor": 2**31}

_DEFAULT = st.just(Settings())
_PHASE_SETTINGS: st.SearchStrategy[Settings] = st.sampled_from(
    [Settings(), PHASES_ONLY, {**PHASES_ONLY, "budget_cap": 3}, {"shrink_floor": 4}]
)
_CAPACITIES = st.sampled_from([Settings(capacity=c) for c in (1, 2, 3, 4, 8)])


def any_of(
    algorithms: Sequence[str], graphs: strategies.Graphs, settings: st.SearchStrategy[Settings]
) -> st.SearchStrategy[Case]:
    return st.sampled_from(algorithms).flatmap(cache(lambda name: cases(name, graphs, settings)))


def _long_cycles(random: Random) -> Iterator[Case]:
    for algorithm, count in ((TWO_CYCLE, 1), (TWO_CYCLE, 2), (CYCLES, 1), (CYCLES, 3), (CYCLES, 2)):
        graph = families.disjoint_union([families.cycle(random.randint(600, 900))] * count)
        yield seeded(algorithm, families.shuffled(graph, random), {}, random)


def _dense_for_mis(random: Random) -> Iterator[Case]:
    for _ in range(8):
        graph = families.random_graph(
            n := random.randint(100, 300), n * random.randint(2, 8), random
        )
        yield seeded(
            MIS,
            graph,
            random.choice([Settings(), *(Settings(capacity=c) for c in (2, 4, 8))]),
            random,
        )


_ROOMY: Settings = {"machine_factor": 512, "budget_factor": 16}


def _many_phases(random: Random) -> Iterator[Case]:
    """Between them, d is held by each of its four limits."""
    either = partial(random.choice, (CONNECTIVITY, MSF))
    for algorithm, profile, settings in (
        (CONNECTIVITY, "scaled", Settings()),
        (random.choice((MSF, SPANNING)), "scaled", Settings()),
        (either(), "scaled", PHASES_ONLY),
        (either(), "scaled", {**_ROOMY, **PHASES_ONLY}),
        (CONNECTIVITY, "scaled", _ROOMY),
        (either(), "paper", Settings()),
    ):
        n = random.randint(400, 600)
        graph = random.choice(
            [families.grid(n // 4, 4), families.random_graph(n, 2 * n, random), families.cycle(n)]
        )
        graph = families.weighted(families.shuffled(graph, random), random, random.choice([2, 999]))
        yield seeded(algorithm, graph, settings, random, profile)


def _large_trees(random: Random) -> Iterator[Case]:
    for algorithm in ON_FORESTS:
        yield seeded(algorithm, families.random_tree(random.randint(300, 500), random), {}, random)
    yield seeded(
        LISTS, families.shuffled(families.path(random.randint(300, 900)), random), {}, random
    )


def _large_blocks(random: Random) -> Iterator[Case]:
    for algorithm in ON_BLOCKS:
        graph = families.random_graph(n := random.randint(250, 350), n * 6 // 5, random)
        yield seeded(algorithm, graph, {}, random)


ON_CYCLES = (
    Workload.drawn(
        "adaptive/any-cycles", cases(CYCLES, strategies.disjoint_cycles(), _DEFAULT), 40, 1
    ),
    Workload.drawn(
        "adaptive/one-or-two", cases(TWO_CYCLE, strategies.two_cycle_instances(), _DEFAULT), 40, 1
    ),
    Workload("adaptive/long-cycles", _long_cycles, 3),
    corners(CYCLES),
)
FOR_MIS = (
    Workload.drawn("adaptive/any-mis", cases(MIS, strategies.graphs(), _CAPACITIES), 100, 1),
    Workload("adaptive/dense-mis", _dense_for_mis, 4),
    corners(MIS),
)
IN_PHASES = (
    Workload.drawn(
        "adaptive/any-phases",
        any_of(
            (CONNECTIVITY, MSF, SPANNING),
            strategies.with_weights(strategies.graphs()),
            _PHASE_SETTINGS,
        ),
        70,
        2,
    ),
    Workload("adaptive/many-phases", _many_phases, 5),
    corners(CONNECTIVITY, MSF),
)
ON_TREES = (
    Workload.drawn(
        "adaptive/any-forest", any_of(ON_FORESTS, strategies.forests(), _DEFAULT), 70, 2
    ),
    Workload.drawn("adaptive/any-lists", cases(LISTS, strategies.lists(), _DEFAULT), 40, 1),
    Workload("adaptive/large-trees", _large_trees, 3),
    corners(EXTREMA, LISTS),
)
FOR_BLOCKS = (
    Workload.drawn(
        "adaptive/any-blocks", any_of(ON_BLOCKS, strategies.graphs(), _PHASE_SETTINGS), 45, 2
    ),
    Workload("adaptive/large-blocks", _large_blocks, 4),
    corners(TWO_EDGE),
)
