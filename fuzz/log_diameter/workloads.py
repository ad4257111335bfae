"""Cases in which each phase of the `log-diameter` algorithms really runs."""

from collections.abc import Iterator
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families, strategies
from mpcheck.fuzz.search.corners import corners
from mpcheck.fuzz.search.workloads import Workload, cases, seeded
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.parameters import Setting

CONNECTIVITY = "log-diameter/connectivity"
SHRINK = "log-diameter/shrink"
PRAM = "log-diameter/pram-connectivity"
REDUCTION = "log-diameter/cycle-reduction"

LOOP_ONLY: dict[str, Setting] = {"shrink_floor": 2**31}
"""Algorithm 1 gets the whole graph."""

SLOW_GROWTH: dict[str, Setting] = {"budget_exponent": 1.05}
"""Under the first budget of 16, only so low an exponent keeps Σb² ≤ T whatever a small set does."""


def small_budgets(budget: float, exponent: float = 1.25, rate: float = 1) -> dict[str, Setting]:
    """Algorithm 1 with budgets that a small graph can saturate.

    Leaders are then not sparse, nothing bounds Σb² by T, and so the total cap is lifted.
    """
    chosen = {"initial_budget": budget, "budget_exponent": exponent, "leader_rate": rate}
    return {**LOOP_ONLY, **chosen, "total_factor": 1e9}


_small_budgets = st.builds(
    small_budgets,
    st.sampled_from([2, 3, 4, 6, 9]),
    st.sampled_from([1.25, 1.05, 2]),
    st.sampled_from([1, 0.5, 2, 100]),
)


def _uneven_chains(random: Random) -> Iterator[Case]:
    """Few leaders on uneven cliques make levels differ along a path, as chains need."""
    for _ in range(16):
        sizes = [random.choice([1, 1, 2, 3, 5, 8]) for _ in range(random.randint(40, 80))]
        settings = small_budgets(random.choice([2, 2, 3]), rate=random.choice([0.15, 0.15, 0.3]))
        yield seeded(CONNECTIVITY, families.clique_chain(sizes), settings, random)


def _slow_paths(random: Random) -> Iterator[Case]:
    """Under a large budget a long path doubles for four iterations with no level rising."""
    for _ in range(5):
        graph = random.choice([families.path, families.cycle])(random.randint(40, 90))
        yield seeded(CONNECTIVITY, graph, small_budgets(random.choice([36, 48]), rate=3), random)


def _default_parameters(random: Random) -> Iterator[Case]:
    n = random.randint(400, 1000)
    for graph in (
        families.path(n),
        families.shuffled(families.cycle(n), random),
        families.shuffled(families.grid(n // 8, 8), random),
        families.shuffled(families.complete_tree(n), random),
        families.clique_chain([random.randint(1, 6) for _ in range(n // 3)]),
        families.random_graph(n, random.randint(n // 2, 4 * n), random),
        families.disjoint_union(families.path(random.randint(1, 60)) for _ in range(n // 30)),
    ):
        yield seeded(CONNECTIVITY, graph, {}, random)


def _sparse_leaders(random: Random) -> Iterator[Case]:
    yield seeded(CONNECTIVITY, families.star(150), {**LOOP_ONLY, **SLOW_GROWTH}, random)
    for _ in range(6):
        n = random.randint(80, 140)
        for graph in (families.cycle(n), families.complete_tree(n)):
            yield seeded(CONNECTIVITY, graph, {**LOOP_ONLY, **SLOW_GROWTH}, random)


def _hubs(random: Random) -> Iterator[Case]:
    """The centre's neighbours fill several machines."""
    n = random.randint(300, 500)
    star = families.shuffled(families.star(n), random)
    tight: dict[str, Setting] = {"machine_factor": 8}
    yield seeded(CONNECTIVITY, star, {**LOOP_ONLY, **tight, "initial_budget": 4}, random)
    yield seeded(CONNECTIVITY, star, {**LOOP_ONLY, **tight}, random)
    yield seeded(CONNECTIVITY, star, {**tight, "backend": "machines"}, random)
    yield seeded(
        CONNECTIVITY, families.star(n // 4), {**LOOP_ONLY, **tight, "backend": "machines"}, random
    )


def _printed_exponent(random: Random) -> Iterator[Case]:
    """A budget so large that leaders are sparse under the exponent 1.25, as for huge n."""
    settings = {**LOOP_ONLY, "initial_budget": 81, "budget_exponent": 1.25, "leader_rate": 1}
    yield seeded(CONNECTIVITY, families.star(random.randint(110, 160)), settings, random)
    yield seeded(CONNECTIVITY, families.clique_chain([random.randint(82, 90), 3]), settings, random)
    dense = families.random_graph(60, random.randint(1500, 1760), random)
    yield seeded(
        CONNECTIVITY, dense, {**LOOP_ONLY, "initial_budget": 2, "leader_rate": 0.1}, random
    )


SMALL_BUDGETS = Workload.drawn(
    "log-diameter/small-budgets", cases(CONNECTIVITY, strategies.graphs(), _small_budgets), 50, 4
)
BOTH_PHASES = Workload.drawn(
    "log-diameter/both-phases",
    cases(CONNECTIVITY, strategies.graphs(max_component=80), st.just(SLOW_GROWTH)),
    40,
    2,
)
ONE_SHRINK = Workload.drawn(
    "log-diameter/one-shrink", cases(SHRINK, strategies.graphs(), st.just({})), 200, 1
)
UNEVEN_CHAINS = Workload("log-diameter/uneven-chains", _uneven_chains, 4)
SLOW_PATHS = Workload("log-diameter/slow-paths", _slow_paths, 4)
DEFAULTS = Workload("log-diameter/defaults", _default_parameters, 3)
SPARSE = Workload("log-diameter/sparse-leaders", _sparse_leaders)
HUBS = Workload("log-diameter/hubs", _hubs, 1)
DENSE = Workload("log-diameter/dense", _printed_exponent, 2)

MAIN_LOOP = (
    SMALL_BUDGETS,
    BOTH_PHASES,
    UNEVEN_CHAINS,
    SLOW_PATHS,
    DEFAULTS,
    SPARSE,
    HUBS,
    DENSE,
    corners(CONNECTIVITY),
)
SHRINKING = (ONE_SHRINK, BOTH_PHASES, DEFAULTS, HUBS)

PAPER_STAR = Case(CONNECTIVITY, families.star(134), LOOP_ONLY, profile="paper")
"""With the paper's constants, about the least n at which a vertex can be saturated."""


def one_cycle_or_two(random: Random) -> Graph:
    count = random.choice([1, 2])
    cycles = [families.cycle(2 * random.randint(200, 350) // count)] * count
    return families.shuffled(families.disjoint_union(cycles), random)


def _reductions(random: Random) -> Iterator[Case]:
    for profile in ("scaled", "scaled", "scaled", "paper"):
        yield seeded(REDUCTION, one_cycle_or_two(random), {}, random, profile)


def _on_a_pram(random: Random) -> Iterator[Case]:
    for _ in range(8):
        graph = families.grid(random.randint(70, 100), 3)
        yield seeded(PRAM, families.shuffled(graph, random), {}, random)
        yield seeded(PRAM, families.path(random.randint(34, 44)), small_budgets(48, rate=3), random)


REDUCTIONS = (Workload("log-diameter/reductions", _reductions, 4),)
ON_PRAM = (
    Workload.drawn(
        "log-diameter/pram",
        cases(PRAM, strategies.graphs(), _small_budgets | st.just(SLOW_GROWTH)),
        30,
        1,
    ),
    Workload("log-diameter/pram-defaults", _on_a_pram, 2),
)
