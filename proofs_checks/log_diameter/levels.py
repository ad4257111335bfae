"""Levels and distances, up to the four-iteration progress lemma (section 3.3)."""

from collections.abc import Iterator, Sequence
from itertools import product

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import MAIN_LOOP
from mpcheck.invariants.log_diameter import progress, space
from mpcheck.invariants.log_diameter.history import Snapshot
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.log_diameter import schedules
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc, seeded_context
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.graphs.contraction import StoredGraph, selves
from mpcheck.reference.log_diameter.intra_level import at_random
from mpcheck.reference.log_diameter.main_loop import iterate
from mpcheck.reference.log_diameter.parameters import Schedule, budget_at
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.vocabulary import Map

_EASILY_SATURATED = Schedule(space=0, initial_budget=2, exponent=1.25, leaders_per_budget=1)


def _levelled_path(levels: Sequence[int]) -> State:
    mpc, path = roomy_mpc(), families.path(len(levels))
    graph, level = StoredGraph.load(mpc, path), Map(mpc.load(list(enumerate(levels))))
    budget = level.apply(lambda own: budget_at(_EASILY_SATURATED, own))
    return State(graph.edges, level, budget, graph.vertices, selves(graph.vertices))


def _levels_after_each(levels: Sequence[int], seed: int) -> Iterator[list[int]]:
    """The levels that correspond to a path's vertices, over four iterations of the reference."""
    state = _levelled_path(levels)
    context = seeded_context(seed)
    for iteration in range(1, progress.SUPER_ITERATION + 1):
        state = iterate(state, _EASILY_SATURATED, iteration, context, at_random)
        graph = Snapshot(state.peek())
        yield [graph.level[graph.owner[v]] for v in range(len(levels))]


def _stalled_vertices(bound: int) -> Iterator[tuple[int, Sequence[int], Sequence[int]]]:
    """Each u that ends on its first level, with the levels at first and after two iterations."""
    starts = (levels for n in range(3, bound + 1) for levels in product(range(3), repeat=n))
    for seed, first in enumerate(levels for levels in starts if 0 in levels):
        _, halfway, _, last = _levels_after_each(first, seed)
        yield from ((u, first, halfway) for u in range(len(first)) if last[u] == first[u])


@exhaustive(quick=4, thorough=6)
def levels_meet_on_paths(bound: int) -> Iterator[bool]:
    """One run of the reference from each path of 3 to {} vertices with levels up to 2, one at 0."""
    for u, first, halfway in _stalled_vertices(bound):
        require(
            len(set(halfway[max(u - 2, 0) : u + 3])) == 1,
            f"from the levels {first}, {u} does not rise, and two iterations give {halfway}",
        )
        yield any(first)


@exhaustive(quick=4, thorough=6)
def level_stays_on_paths(bound: int) -> Iterator[bool]:
    """One run of the reference from each path of 3 to {} vertices with levels up to 2, one at 0."""
    for u, first, halfway in _stalled_vertices(bound):
        require(
            halfway[u] == first[u],
            f"from the levels {first}, {u} ends where it began, by way of level {halfway[u]}",
        )
        yield any(first)


CLAIMS = [
    claim(
        "log-diameter/claim-3.4",
        "The level that corresponds to a vertex never decreases.",
        runtime(MAIN_LOOP, progress.levels_never_fall),
    ),
    claim(
        "log-diameter/claim-3.5",
        "The distance that corresponds to two vertices never increases.",
        runtime(MAIN_LOOP, progress.distances_never_grow),
    ),
    claim(
        "log-diameter/observation-3.6",
        "One iteration after two vertices are adjacent, each has at least the other's old level.",
        runtime(MAIN_LOOP, progress.levels_spread),
    ),
    claim(
        "log-diameter/lemma-3.8",
        "Two vertices at distance 2 are within distance 1 four iterations later, or both have "
        "risen. The premise is the likely event of Claim 3.7: a vertex that was saturated had a "
        "leader in reach.",
        runtime(MAIN_LOOP, progress.four_iteration_progress),
    ),
    claim(
        "log-diameter/observation-3.9",
        "If u, w, v is a path and u does not rise in four iterations, all three have one level "
        "after two.",
        levels_meet_on_paths,
    ),
    claim(
        "log-diameter/observation-3.10",
        "If u does not rise in four iterations, it does not rise in the last two.",
        level_stays_on_paths,
    ),
    claim(
        "log-diameter/lemma-3.15",
        "A level is 0 or below 1 + log_1.25 log_β₀ n, which is O(log log_(T/n) n).",
        runtime(MAIN_LOOP, progress.levels_are_bounded, space.budgets_follow_levels),
        schedules.LEVELS,
    ),
]
