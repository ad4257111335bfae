"""Balanced exponentiation and probing, iteration by iteration (section 8)."""

from collections.abc import Iterator

from mpcheck.fuzz.forest.workloads import EXPONENTIATION, IMPATIENT, VIEWS, limits
from mpcheck.fuzz.graphs.enumeration import all_trees
from mpcheck.invariants.common import runs
from mpcheck.invariants.forest import costs, probing, progress, views
from mpcheck.invariants.watching.invariant import Invariant
from mpcheck.proofs_checks.forest import arguments
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, in_each
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import Claim, claim, cost_theorem
from mpcheck.reference.runs.cases import Case

_FOLLOWS_TEXT = (
    views.views_follow_algorithm,
    probing.probing_follows_algorithm,
    views.states_are_true,
    progress.important_become_knowledgeable,
    runs.finishes,
)


@exhaustive(quick=9, thorough=12)
def every_small_tree(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices, with (k, m) = (2, 2), (3, 3), (4, 4) and (5, 6)."""
    pairs = ((2, 2), (3, 3), (4, 4), (5, 6))
    cases = (Case(VIEWS, tree, limits(*pair)) for tree in all_trees(bound) for pair in pairs)
    return in_each(cases, *_FOLLOWS_TEXT)


def _watched(name: str, statement: str, *invariants: Invariant) -> Claim:
    return claim(f"forest/{name}", statement, runtime(EXPONENTIATION, *invariants))


CLAIMS = [
    claim(
        "forest/algorithm-4",
        "Probing and exponentiation act as described, and make every important vertex "
        "knowledgeable. Line 16 is seen to block in runs of its own, in which J is set to 0.",
        every_small_tree,
        runtime(EXPONENTIATION, *_FOLLOWS_TEXT),
        runtime([IMPATIENT], views.third_tries_block, views.views_follow_algorithm),
    ),
    _watched(
        "lemma-8.6",
        "An allowed direction yields at most k·n^ε and at most k·|G^k_(v↛x)| vertices, a hub is "
        "never asked, and an important vertex is allowed all directions but one. It takes O(1) "
        "steps.",
        costs.steps_are_counted,
        probing.allowed_directions_are_affordable,
        probing.important_skip_one_direction,
        probing.hubs_block_directions,
    ),
    _watched(
        "lemma-8.7",
        "Knowledge is mutual in active directions, only grows, and stays within distance k.",
        views.views_are_symmetric,
        views.views_only_grow,
        views.views_stay_within_k,
    ),
    _watched("lemma-8.8", "Every stored tuple is valid.", views.tuples_are_valid),
    _watched("lemma-8.9", "A vertex can read G[S_v] off its tuples.", views.views_give_their_edges),
    _watched(
        "lemma-8.10",
        "A vertex can tell which directions are knowledgeable, and whether it is knowledgeable or "
        "full.",
        views.states_are_true,
    ),
    _watched(
        "lemma-8.11",
        "A vertex knows at most k·n^ε vertices in one direction.",
        views.directions_stay_small,
    ),
    _watched(
        "lemma-8.12",
        "Once n^ε ≥ 2, an important vertex never becomes full.",
        views.important_never_full,
    ),
    _watched(
        "lemma-8.13",
        "An unimportant vertex of degree at most n^(3ε) knows fewer than n^(6ε) vertices.",
        views.other_views_fit,
    ),
    _watched(
        "lemma-8.15",
        "An important vertex can block only its direction u, then pursues all the others while it "
        "is active, and outside u knows everyone who knows it.",
        progress.only_the_exit_is_blocked,
        progress.small_directions_are_symmetric,
    ),
    _watched(
        "lemma-8.16",
        "From an important v to a w in G^k_(v↛u), a virtual path of p ≥ 6 vertices shortens to "
        "⌈5p/6⌉ in one iteration.",
        progress.paths_shorten,
    ),
    _watched(
        "lemma-8.17",
        "After J iterations, an important v is within virtual distance 4 of all of G^k_(v↛u).",
        progress.settled_after_j,
    ),
    _watched(
        "lemma-8.18",
        "If v knows x, x knows a w beyond it within distance k of v, and v exponentiates that "
        "way, then v and w become virtual neighbours.",
        progress.one_hop_progress,
    ),
    cost_theorem(
        "forest/lemma-8.19",
        "After J + 10 = O(log k) iterations, every important vertex is knowledgeable.",
        arguments.VIEWS,
    ),
    _watched(
        "observation-8.20",
        "A direction that three exponentiations after iteration J do not make knowledgeable has "
        "more than n^ε vertices within distance k. No run with this J has had such a direction, so "
        "the cases are of the contrapositive: small directions still pursued after J > 0.",
        progress.blocked_directions_are_large,
    ),
    _watched("lemma-8.21", "Σ|S_v| ≤ 2(k + 1)²·n after every iteration.", views.views_total),
    _watched("lemma-8.22", "U/k ≤ |Exp| ≤ U in every direction.", probing.estimates_are_close),
    _watched(
        "corollary-8.23", "U ≤ k·|G^k_(v→z)| in every direction.", probing.estimates_show_size
    ),
]
