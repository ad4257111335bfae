"""Forest connectivity in optimal space (section 3)."""

from collections.abc import Iterator
from random import Random

from mpcheck.fuzz.adaptive.workloads import CYCLES, ON_CYCLES
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_forests
from mpcheck.fuzz.optimal_space.workloads import ON_FORESTS, TREES
from mpcheck.invariants.adaptive import trees
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.optimal_space import small_cycles
from mpcheck.invariants.optimal_space.suites import GUARD
from mpcheck.proofs_checks.adaptive import costs
from mpcheck.proofs_checks.adaptive.cycles import longest_after_shrink
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, in_each
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most, reruns
from mpcheck.proofs_checks.optimal_space.ranks import second_step_queries
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.adaptive.cycles import from_edges
from mpcheck.reference.adaptive.euler_tours import through_cycles
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.shrink import shrink
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.ampc import Queried
from mpcheck.reference.optimal_space.events import SmallCyclesShrunk
from mpcheck.reference.optimal_space.parameters import EPSILON_SHARE, log_star
from mpcheck.reference.runs.cases import Case


@exhaustive(quick=8, thorough=11)
def every_forest(bound: int) -> Iterator[bool]:
    """Every forest of up to {} vertices, with two seeds."""
    cases = (Case(TREES, forest, seed=seed) for forest in all_forests(bound) for seed in range(2))
    return in_each(cases, runs.labels_components, small_cycles.step_two_removes)


@rate_at_most(1 / 200)
def a_cycle_stays_large(random: Random) -> list[bool]:
    """With the paper's constants, the tour of P200 stays longer than 8·n^(ε/2)."""
    case = Case(TREES, families.path(200), profile="paper")
    return [length > 8 * 200**0.025 for length in longest_after_shrink(case, 6, random)]


_B = 4
_ONE_TOUR = Case(TREES, families.path(1000), {"first_ranks": _B, "large_cycle_iterations": 0})
_TOUR = 1998


@rate_at_most(1 / 1000)
def too_many_queries(random: Random) -> list[bool]:
    """With B = 4, step 1 reads more than 8B·n′ pairs on the tour of P1000."""
    heard = (events for _, events in reruns(_ONE_TOUR, 6, random, GUARD))
    firsts = (next(event for event in events if isinstance(event, Queried)) for events in heard)
    return [first.reads > 8 * _B * _TOUR for first in firsts]


@rate_at_most(1 / 1000)
def too_many_survive(random: Random) -> list[bool]:
    """With B = 4, an iteration leaves more than 6n′/2^B vertices of the tour of P1000."""
    heard = (events for _, events in reruns(_ONE_TOUR, 6, random, GUARD))
    firsts = (next(e for e in events if isinstance(e, SmallCyclesShrunk)) for events in heard)
    return [len(first.left) * 2**_B > 6 * _TOUR for first in firsts]


_SHORT_TOURS = Case(
    TREES,
    families.disjoint_union([families.path(2)] * 500),
    {"first_ranks": 6, "large_cycle_iterations": 0, "machine_factor": 128},
)
"""Step 1 leaves both ends of a tie, so only step 2 meets the bound. S has room for B = 6."""


@rate_at_most(1 / 1000)
def too_many_short_cycles_survive(random: Random) -> list[bool]:
    """With B = 6, an iteration leaves more than 6n′/2^B vertices of 500 cycles of two."""
    heard = (events for _, events in reruns(_SHORT_TOURS, 6, random, GUARD))
    firsts = (next(e for e in events if isinstance(e, SmallCyclesShrunk)) for events in heard)
    return [len(first.left) * 2**first.highest_rank > 6 * len(first.before) for first in firsts]


@rate_at_most(1 / 1000)
def a_machine_overruns(random: Random) -> list[bool]:
    """In a run of Algorithm 1 on a tree of 1,000, some machine makes more than S queries."""
    case = Case(TREES, families.random_tree(1000, random))
    return costs.overruns(case, 6, random)


@rate_at_most(1 / 2000)
def a_machine_overruns_with_more_space(random: Random) -> list[bool]:
    """With k = 1, in a run of Algorithm 1 on P2000, some machine makes more than S queries."""
    return costs.overruns(Case(TREES, families.path(2000), {"k": 1}), 6, random)


def _to_cycles_and_back(forest: StoredGraph, run: Run) -> None:
    through_cycles(forest, lambda _, places: places.emptied(), run)


def _shrink_large_cycles(graph: StoredGraph, run: Run) -> None:
    shrink(from_edges(graph.edges), EPSILON_SHARE / 2, None, run)


_TOURS = costs.step_series(_to_cycles_and_back, "tree")
_LARGE = costs.step_series(_shrink_large_cycles, "cycle")
_STANDARD = costs.series(CYCLES, "cycle")
_LINEAR = costs.series(TREES, "tree", "path", worked="small_cycle_iterations")
_ROOMY = costs.series(TREES, "tree", settings={"k": 1}, worked="small_cycle_iterations")

CLAIMS = [
    claim(
        "optimal-space/algorithm-1",
        "Tours, ShrinkLargeCycles, repeated ShrinkSmallCycles and the standard algorithm together "
        "label the trees of a forest.",
        every_forest,
    ),
    claim(
        "optimal-space/theorem-1.1",
        "The trees of a forest are labelled in O(log* n) rounds and linear space, or in O(k) "
        "rounds and O(n log^(k) n) space.",
        runtime(ON_FORESTS, runs.labels_components, *costs.WITHIN_CAPS),
        a_machine_overruns,
        a_machine_overruns_with_more_space,
        costs.rounds(600, "log* n", lambda x: log_star(x["n"]), _LINEAR),
        costs.linear_space(60, _LINEAR),
        costs.constant_rounds(1500, _ROOMY),
        costs.machine_queries([*_LINEAR, *_ROOMY]),
    ),
    claim(
        "optimal-space/observation-3.1",
        "Euler tours turn a forest without isolated vertices into cycles on at most 2n vertices, "
        "keeping its components, in O(1) rounds and linear space.",
        runtime(
            ON_FORESTS,
            trees.tours_cover_their_trees,
            cc_shrinking.keeps_components,
            cc_shrinking.composes,
        ),
        costs.constant_rounds(200, _TOURS),
        costs.linear_space(40, _TOURS),
    ),
    claim(
        "optimal-space/lemma-3.2",
        "In O(1) rounds and linear space, ShrinkLargeCycles leaves no cycle longer than "
        "O(n^(ε/2)), with high probability.",
        a_cycle_stays_large,
        costs.constant_rounds(8000, _LARGE),
        costs.linear_space(40, _LARGE),
    ),
    claim(
        "optimal-space/lemma-3.3",
        "Standard-Cycle-CC, Algorithm 10 of `adaptive`, labels cycles in O(1) rounds and "
        "O(n log n) space.",
        runtime(ON_CYCLES, runs.labels_components, *costs.WITHIN_CAPS),
        costs.constant_rounds(1000, _STANDARD),
        costs.adaptive_rounds(10, _STANDARD),
        costs.n_log_n_space(20, _STANDARD),
        costs.machine_queries(_STANDARD),
    ),
    claim(
        "optimal-space/lemma-3.7",
        "An iteration on n′ vertices makes O(n′·B) queries, with high probability: 8B·n′ in step "
        "1, while step 2 cannot exceed 32B·n′.",
        too_many_queries,
        second_step_queries,
    ),
    claim(
        "optimal-space/lemma-3.12",
        "An iteration leaves at most 6n′/2^B vertices in unfinished cycles, with high probability. "
        "B is scaled: the premise B ≤ (ε log n)/100 admits none below n = 2^2000.",
        too_many_survive,
        too_many_short_cycles_survive,
    ),
]
