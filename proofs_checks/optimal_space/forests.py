"""Forest connectivity in optimal space (section 3)."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from mpcheck.fuzz.adaptive.workloads import CYCLES, ON_CYCLES
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_forests
from mpcheck.fuzz.optimal_space.workloads import ON_FORESTS, TREES
from mpcheck.invariants.adaptive import sampling, trees
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.optimal_space import ranks, small_cycles
from mpcheck.invariants.optimal_space.plans import steps_are_accounted
from mpcheck.proofs_checks.adaptive import costs
from mpcheck.proofs_checks.adaptive import schedules as adaptive_schedules
from mpcheck.proofs_checks.adaptive.arguments import (
    POLYNOMIAL_SHRINKING,
    SHRINK,
    in_constant_rounds,
)
from mpcheck.proofs_checks.adaptive.cycles import longest_after_shrink
from mpcheck.proofs_checks.adaptive.trials import (
    SCALED,
    LoneStep,
    lone_run,
    overruns,
    runs_overrun,
    trials,
)
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, in_each
from mpcheck.proofs_checks.methods.flatness import flat_steps, flat_words
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.optimal_space import schedules
from mpcheck.proofs_checks.optimal_space.proofs import arithmetic
from mpcheck.proofs_checks.optimal_space.ranks import second_step_queries
from mpcheck.proofs_checks.optimal_space.trade_off import space_by_k
from mpcheck.proofs_checks.statements.arguments import Argument
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.adaptive.cycles import from_edges
from mpcheck.reference.adaptive.euler_tours import euler_tour, through_cycles, tour_cycles
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.shrink import shrink
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.ampc import Queried
from mpcheck.reference.optimal_space.forests import top_ranks
from mpcheck.reference.optimal_space.parameters import EPSILON_SHARE
from mpcheck.reference.optimal_space.small_cycles import shrink_small_cycles
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event


@exhaustive(quick=8, thorough=11)
def every_forest(bound: int) -> Iterator[bool]:
    """Every forest of up to {} vertices, with two seeds."""
    cases = (Case(TREES, forest, seed=seed) for forest in all_forests(bound) for seed in range(2))
    return in_each(cases, runs.labels_components, small_cycles.step_two_removes)


@rate_at_most(1 / 150)
def a_cycle_stays_large(random: Random) -> list[bool]:
    """With δ = 1, ShrinkLargeCycles leaves C150 longer than 7·n^(ε/2)."""
    step, graph = longest_after_shrink(EPSILON_SHARE / 2), families.cycle(150)
    return [k > 7 * 150**0.05 for k in trials(step, graph, 28, random, replace(SCALED, delta=1))]


_N, _B = 200, 4


def _first_step_reads(random: Random) -> int:
    heard: list[Event] = []
    run = lone_run(graph := families.cycle(_N), random, emit=heard.append)
    shrink_small_cycles(from_edges(StoredGraph.load(run.model, graph).edges), _B, 1, run)
    return next(event.reads for event in heard if isinstance(event, Queried))


@rate_at_most(1 / _N)
def too_many_queries(random: Random) -> list[bool]:
    """With B = 4, step 1 reads more than 8B·n′ pairs on C200."""
    return [_first_step_reads(random) > 8 * _B * _N for _ in range(30)]


def _survivors(top: int) -> LoneStep[float]:
    def share(forest: StoredGraph, run: Run) -> float:
        tours = tour_cycles(euler_tour(forest.edges, run)[1])
        return shrink_small_cycles(tours, top, 1, run)[0].count() / tours.count()

    return share


@rate_at_most(1 / _N)
def too_many_survive(random: Random) -> list[bool]:
    """With B = 4, an iteration leaves more than 6n′/2^B vertices of the tour of P101."""
    return [left > 6 / 2**_B for left in trials(_survivors(_B), families.path(101), 30, random)]


@rate_at_most(1 / _N)
def too_many_short_cycles_survive(random: Random) -> list[bool]:
    """With B = 6, an iteration leaves more than 6n′/2^B vertices of 100 cycles of two."""
    # Step 1 leaves both ends of a tie, so only step 2 meets the bound.
    edges = families.disjoint_union([families.path(2)] * 100)
    return [left > 6 / 2**6 for left in trials(_survivors(6), edges, 30, random)]


@rate_at_most(1 / 150)
def a_machine_overruns(random: Random) -> list[bool]:
    """In a run of Algorithm 1 on a tree of 150, some machine makes more than S queries."""
    return runs_overrun(Case(TREES, families.random_tree(150, random)), 28, random)


def _with_most_ranks(graph: StoredGraph, run: Run) -> None:
    top = next(top_ranks(replace(SCALED, k=1), run.n))
    shrink_small_cycles(from_edges(graph.edges), top, 1, run)


@rate_at_most(1 / 300)
def a_machine_overruns_with_more_space(random: Random) -> list[bool]:
    """With k = 1, in the first iteration on C300, some machine makes more than S queries."""
    return list(trials(overruns(_with_most_ranks), families.cycle(300), 28, random))


def _to_cycles_and_back(forest: StoredGraph, run: Run) -> None:
    through_cycles(forest, lambda _, places: places.emptied(), run)


def _shrink_large_cycles(graph: StoredGraph, run: Run) -> None:
    shrink(from_edges(graph.edges), EPSILON_SHARE / 2, None, run)


_TOURS = costs.step_series(_to_cycles_and_back, "tree")
_LARGE = costs.step_series(_shrink_large_cycles, "cycle")
_STANDARD = costs.series(CYCLES, "cycle")
_LINEAR = costs.series(TREES, "tree", "path", worked="small_cycle_iterations")

CLAIMS = [
    claim(
        "optimal-space/algorithm-1",
        "Tours, ShrinkLargeCycles, repeated ShrinkSmallCycles and the standard algorithm together "
        "label the trees of a forest.",
        every_forest,
    ),
    cost_theorem(
        "optimal-space/theorem-1.1",
        "The trees of a forest are labelled in O(log* n) rounds and linear space, or in O(k) "
        "rounds and O(n log^(k) n) space.",
        Argument(
            [
                runtime(
                    ON_FORESTS,
                    ranks.space_buys_ranks,
                    ranks.ranks_grow,
                    ranks.top_ranks_are_few,
                    small_cycles.highest_ranks_remain,
                    small_cycles.step_two_removes,
                    ranks.loop_ends_on_time,
                    sampling.cycles_are_thinned,
                )
            ],
            [schedules.FORESTS, *schedules.FORESTS_BY_K, schedules.towers],
            [
                CodeProof(arithmetic.ranks_climb_the_logarithms),
                CodeProof(arithmetic.ranks_pay_for_themselves),
                POLYNOMIAL_SHRINKING,
            ],
            [runtime(ON_FORESTS, steps_are_accounted)],
            "the high probability, which is Lemma 3.12. In the runs, B grows at most twice, "
            "and ShrinkLargeCycles is cut short to leave work for the loop.",
        ),
        runtime(ON_FORESTS, runs.labels_components, *costs.WITHIN_CAPS),
        a_machine_overruns,
        a_machine_overruns_with_more_space,
        runtime(ON_FORESTS, ranks.iterations_keep_little),
        flat_words(_LINEAR),
        costs.linear_queries(TREES, "path"),
        costs.linear_space(60, _LINEAR),
        space_by_k(60, TREES, "tree", "small_cycle_iterations"),
        costs.machine_queries(_LINEAR),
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
        runtime(ON_FORESTS, steps_are_accounted),
        flat_steps(_TOURS),
        flat_words(_TOURS),
        costs.linear_space(40, _TOURS),
    ),
    cost_theorem(
        "optimal-space/lemma-3.2",
        "In O(1) rounds and linear space, ShrinkLargeCycles leaves no cycle longer than "
        "O(n^(ε/2)), with high probability.",
        in_constant_rounds(ON_FORESTS, SHRINK, schedules.LARGE_CYCLES, _LARGE, steps_are_accounted),
        flat_words(_LARGE),
        a_cycle_stays_large,
        costs.linear_space(40, _LARGE),
    ),
    cost_theorem(
        "optimal-space/lemma-3.3",
        "Standard-Cycle-CC, Algorithm 10 of `adaptive`, labels cycles in O(1) rounds and "
        "O(n log n) space.",
        in_constant_rounds(ON_CYCLES, SHRINK, adaptive_schedules.CYCLES, _STANDARD),
        runtime(ON_CYCLES, runs.labels_components, *costs.WITHIN_CAPS),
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
