"""What the first release reported as errata, and were its own misreadings."""

import math

from mpcheck.fuzz.adaptive.workloads import MIS
from mpcheck.fuzz.forest import printed
from mpcheck.fuzz.forest.workloads import MATCHING, VIEWS, limits
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.adaptive import mis
from mpcheck.invariants.adaptive.mis import MisIteration
from mpcheck.invariants.common import runs
from mpcheck.invariants.forest import views
from mpcheck.invariants.watching.invariant import invariant, require
from mpcheck.proofs_checks.deterministic.hashing import events_are_likely
from mpcheck.proofs_checks.statements.errata import Withdrawn
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_formula,
    wrong_statement,
    wrong_step,
)
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case


@invariant("adaptive/printed-settling", MisIteration)
def settling_in_any_order(iteration: MisIteration) -> bool:
    """Iteration i settles every vertex with q_π ≤ n^(iε/2), whatever the permutation."""
    return mis.check_settled_in_time(iteration)


def _independence_is_always_even() -> None:
    for log_n in range(59, 100):
        for log_b in range(math.ceil(10 * math.log2(log_n)), log_n + 1):
            k = 15 * log_n / log_b
            require(k % 2 == 0, f"for n = 2^{log_n} and b = 2^{log_b} it is {k:g}")


WITHDRAWN = [
    Withdrawn(
        "adaptive/bad-permutation",
        """Lemma 5.2 was refuted with a fixed bad permutation, but it is about Algorithm 4, whose
        permutation is random.""",
        forms=[
            wrong_statement(
                settling_in_any_order,
                Case(MIS, families.path(19), {"order": "by-id", "capacity": 2}),
            ).against("lemma-5.2")
        ],
    ),
    Withdrawn(
        "deterministic/odd-independence",
        """Theorem 3.4 was taken to say that 15 log_b n is even, which is one of its
        hypotheses.""",
        forms=[
            wrong_formula(
                _independence_is_always_even, lambda: list(events_are_likely.enumeration(60))
            ).against("theorem-3.4")
        ],
    ),
    Withdrawn(
        "forest/matched-vertices-accept",
        """A matched vertex was taken to accept proposals in the proof of Theorem 6.5, which says
        that joining the matching shuts out a vertex's other edges.""",
        forms=[
            wrong_step(
                printed.matched_vertices_accept,
                Case(MATCHING, Graph.of([(0, 2), (1, 2)])),
                breaks=runs.is_maximal_matching,
            ).against("theorem-6.5")
        ],
    ),
    Withdrawn(
        "forest/only-active-mirror",
        """Lines 9 to 12 of Algorithm 4 were taken to be for active vertices alone. The lines around
        them say so of themselves, and these do not.""",
        forms=[
            wrong_step(
                printed.only_active_mirror,
                Case(VIEWS, families.path(7), limits(3, 3)),
                breaks=views.views_are_symmetric,
            ).against("algorithm-4", "lemma-8.7")
        ],
    ),
]
