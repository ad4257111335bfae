"""Cases in which each phase of the `optimal-space` algorithms really runs."""

from collections.abc import Iterator
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.search.corners import corners
from mpcheck.fuzz.search.workloads import Settings, Workload, cases, seeded
from mpcheck.reference.runs.cases import Case

TREES, CONNECTIVITY = "optimal-space/forest-connectivity", "optimal-space/connectivity"

DEEP: Settings = {"base_exponent": 1}

_RANKS = st.sampled_from([Settings(), Settings(first_ranks=1), Settings(k=1), Settings(k=2)])
_DEPTHS = st.sampled_from([Settings(), DEEP, Settings(k=1), Settings(k=2), Settings(k=3)])


def _large_forests(random: Random) -> Iterator[Case]:
    slow, roomy = Settings(first_ranks=1), Settings(k=random.randint(1, 3), machine_factor=512)
    for parts, settings in ((1, Settings()), (1, slow), (5, slow), (2, roomy)):
        trees = [
            families.random_tree(random.randint(450, 600) // parts, random) for _ in range(parts)
        ]
        yield seeded(TREES, families.disjoint_union(trees), settings, random)


def _recursive(random: Random) -> Iterator[Case]:
    for density, settings in ((2, DEEP), (3, Settings()), (4, {**DEEP, "k": random.randint(1, 3)})):
        graph = families.random_graph(n := random.randint(250, 350), density * n, random)
        yield seeded(CONNECTIVITY, graph, settings, random)


ON_FORESTS = (
    Workload.drawn("optimal-space/any-forest", cases(TREES, strategies.forests(), _RANKS), 60, 1),
    Workload("optimal-space/large-forests", _large_forests, 5),
    corners(TREES),
)
ON_GRAPHS = (
    Workload.drawn(
        "optimal-space/any-graph", cases(CONNECTIVITY, strategies.graphs(), _DEPTHS), 40, 2
    ),
    Workload("optimal-space/recursive", _recursive, 6),
    corners(CONNECTIVITY),
)
