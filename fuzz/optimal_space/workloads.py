"""Cases in which each phase of the `optimal-space` algorithms really runs."""

from collections.abc import Iterator
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.search.workloads import Settings, Workload, cases, seeded
from mpcheck.reference.runs.cases import Case

TREES, CONNECTIVITY = "optimal-space/forest-connectivity", "optimal-space/connectivity"

DEEP: Settings = {"base_exponent": 1}

_RANKS = st.sampled_from([Settings(), Settings(first_ranks=1), Settings(k=1), Settings(k=2)])
_DEPTHS = st.sampled_from([Settings(), DEEP, Settings(k=1)])


def _large_forests(random: Random) -> Iterator[Case]:
    for parts in (1, 1, 2, 5):
        trees = [
            families.random_tree(random.randint(700, 1100) // parts, random) for _ in range(parts)
        ]
        settings = Settings(first_ranks=random.choice([1, 2]))
        yield seeded(TREES, families.disjoint_union(trees), settings, random)


def _recursive(random: Random) -> Iterator[Case]:
    for density in (2, 3, 4):
        graph = families.random_graph(n := random.randint(250, 350), density * n, random)
        yield seeded(CONNECTIVITY, graph, {} if density == 3 else DEEP, random)


ON_FORESTS = (
    Workload.drawn("optimal-space/any-forest", cases(TREES, strategies.forests(), _RANKS), 60, 1),
    Workload("optimal-space/large-forests", _large_forests, 4),
)
ON_GRAPHS = (
    Workload.drawn(
        "optimal-space/any-graph", cases(CONNECTIVITY, strategies.graphs(), _DEPTHS), 40, 2
    ),
    Workload("optimal-space/recursive", _recursive, 6),
)
