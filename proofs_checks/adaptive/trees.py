"""Forests, lists and rooted trees (section 8)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from random import Random

from mpcheck.fuzz.adaptive.workloads import EXTREMA, LISTS, ON_TREES, SIZES, TREES
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.synthesis.hidden_bridges import HIDDEN_BRIDGES
from mpcheck.invariants.adaptive import trees
from mpcheck.invariants.adaptive.plans import steps_are_accounted
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.adaptive import arguments, costs, schedules
from mpcheck.proofs_checks.adaptive.arguments import in_constant_rounds
from mpcheck.proofs_checks.adaptive.trials import (
    overruns,
    trials,
)
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.flatness import flat_steps, flat_words
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.adaptive.euler_tours import euler_tour
from mpcheck.reference.adaptive.list_ranking import rank_lists
from mpcheck.reference.adaptive.parameters import AdaptiveParameters, Run
from mpcheck.reference.adaptive.range_minima import range_minima
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.algorithm import Input
from mpcheck.reference.runs.choosers import named_chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import Coin, Draw, SeededRandomness


@dataclass(frozen=True)
class _Survival:
    """Coins that sample element i in just the first `rounds[i]` contractions."""

    rounds: tuple[int, ...]

    def coin(self, occasion: str, repetition: int) -> Coin:
        return lambda element, _: repetition < self.rounds[element]

    def draw(self, occasion: str, repetition: int) -> Draw:
        return SeededRandomness(0).draw(occasion, repetition)


def _ranks_under(rounds: tuple[int, ...]) -> bool:
    """The list 0, 1, 2, …, contracted until one element besides its head is left."""
    n = len(rounds)
    context = Context(_Survival(rounds), named_chooser("lowest", 0))
    run = Run.start(Input(families.path(n)), AdaptiveParameters(delta=0.01), context)
    successors = run.model.load([(i, i + 1 if i + 1 < n else NONE) for i in range(n)])
    ranks = [rank for _, _, rank in sorted(rank_lists(Map(successors), run).peek())]
    wrong = next((v for v, rank in enumerate(ranks) if rank != v), len(ranks))
    outcome = f"the elements get {ranks}, which is wrong at vertex {wrong}"
    require(ranks == list(range(n)), f"sampled for {rounds} rounds, {outcome}")
    return run.phases["list_contractions"] > 1


@exhaustive(quick=6, thorough=8)
def every_sampling(bound: int) -> Iterator[bool]:
    """Every list of up to {} elements, with every choice of samples in two contractions."""
    choices = (rounds for n in range(1, bound + 1) for rounds in product(range(3), repeat=n - 1))
    return (_ranks_under((2, *rounds)) for rounds in choices)


def _rank(graph: StoredGraph, run: Run) -> None:
    last = run.n - 1
    rank_lists(graph.vertices.to(lambda v: v + 1 if v < last else NONE), run)


@rate_at_most(1 / 400)
def lists_overrun(random: Random) -> list[bool]:
    """In ranking a list of 400, some machine makes more than S queries."""
    return list(trials(overruns(_rank), families.path(400), 50, random))


def _query_ranges(graph: StoredGraph, run: Run) -> None:
    draw, n = run.context.fresh_draw("range"), run.n
    range_minima(graph.vertices.to(draw), graph.vertices.to(lambda v: v + draw(v) % (n - v)), run)


@rate_at_most(1 / 200)
def ranges_overrun(random: Random) -> list[bool]:
    """In finding the minima of 200 random ranges, some machine makes more than S queries."""
    return list(trials(overruns(_query_ranges), families.path(200), 40, random))


def _tour(forest: StoredGraph, run: Run) -> None:
    euler_tour(forest.edges, run)


_TOURS = costs.step_series(_tour, "tree")
_ROOTED = costs.series(SIZES, "tree")
"""One run gives the parents, the preorder and the sizes, so it bounds the cost of each."""
_EXTREMA = costs.series(EXTREMA, "tree")
_FORESTS = costs.series(TREES, "tree", "path")
_LISTS = costs.series(LISTS, "path", worked="list_contractions")
_SHRINK_AND_LISTS = (*arguments.SHRINK, *arguments.LISTS)

CLAIMS = [
    cost_theorem(
        "adaptive/theorem-5",
        "The trees of a forest are labelled in O(1/ε) rounds and O(n log n) total space.",
        in_constant_rounds(ON_TREES, arguments.SHRINK, schedules.FORESTS, _FORESTS),
        runtime(ON_TREES, runs.labels_components, cc_shrinking.composes, *costs.WITHIN_CAPS),
        costs.n_log_n_space(20, _FORESTS),
        costs.machine_queries(_FORESTS),
    ),
    claim(
        "adaptive/algorithm-11",
        "Contracting a list to its samples, and expanding it again, ranks it, whatever is sampled.",
        every_sampling,
    ),
    claim(
        "adaptive/lemma-8.5",
        "A contraction keeps the weight before each surviving element, so the ranks are right.",
        runtime(
            ON_TREES, trees.contraction_keeps_ranks, trees.lists_are_ranked, trees.are_list_ranks
        ),
    ),
    cost_theorem(
        "adaptive/theorem-6",
        "A list is ranked in O(1/ε) rounds and linear total space.",
        in_constant_rounds(ON_TREES, arguments.LISTS, schedules.LISTS, _LISTS),
        flat_words(_LISTS),
        costs.linear_queries(LISTS, "path"),
        costs.linear_space(60, _LISTS),
        costs.machine_queries(_LISTS),
        lists_overrun,
        runtime(ON_TREES, *costs.WITHIN_CAPS),
    ),
    claim(
        "adaptive/lemma-8.6",
        "A constant number of MPC primitives turns each tree into its Euler tour.",
        runtime(ON_TREES, trees.tours_cover_their_trees, steps_are_accounted, *costs.WITHIN_CAPS),
        flat_steps(_TOURS),
        flat_words(_TOURS),
    ),
    cost_theorem(
        "adaptive/theorem-7",
        "A forest is rooted in O(1/ε) rounds and O(n log n) total space.",
        in_constant_rounds(ON_TREES, _SHRINK_AND_LISTS, schedules.ROOTS, _ROOTED),
        runtime(ON_TREES, trees.are_parents, *costs.WITHIN_CAPS),
        costs.n_log_n_space(20, _ROOTED),
        costs.machine_queries(_ROOTED),
    ),
    cost_theorem(
        "adaptive/lemma-8.7",
        "One prefix sum over the Euler sequence gives the subtree sizes, in O(1/ε) rounds and "
        "O(n) total space. The costs measured include rooting the tree.",
        in_constant_rounds(ON_TREES, _SHRINK_AND_LISTS, schedules.SIZES, _ROOTED),
        flat_words(_ROOTED),
        runtime(ON_TREES, trees.are_subtree_sizes, *costs.WITHIN_CAPS),
        costs.linear_space(60, _ROOTED),
    ),
    cost_theorem(
        "adaptive/lemma-8.8",
        "One prefix sum over the Euler sequence gives a preorder numbering, in O(1/ε) rounds and "
        "O(n) total space. The costs measured include rooting the tree.",
        in_constant_rounds(ON_TREES, _SHRINK_AND_LISTS, schedules.PREORDER, _ROOTED),
        flat_words(_ROOTED),
        runtime(ON_TREES, trees.is_preorder, *costs.WITHIN_CAPS),
        costs.linear_space(60, _ROOTED),
    ),
    cost_theorem(
        "adaptive/lemma-8.9",
        "A structure built in O(1/ε) rounds and O(n) total space gives the minimum and maximum of "
        "any subtree in one round. The costs measured include rooting the tree.",
        in_constant_rounds(ON_TREES, _SHRINK_AND_LISTS, schedules.EXTREMA, _EXTREMA),
        flat_words(_EXTREMA),
        costs.linear_queries(EXTREMA, "path"),
        runtime(
            ON_TREES, trees.ranges_get_their_minima, trees.are_subtree_extrema, *costs.WITHIN_CAPS
        ),
        costs.linear_space(60, _EXTREMA),
        costs.machine_queries(_EXTREMA),
        ranges_overrun,
        runtime([HIDDEN_BRIDGES], trees.ranges_get_their_minima),
    ),
]
