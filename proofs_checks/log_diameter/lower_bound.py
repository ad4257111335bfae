"""The reduction from telling one cycle from two (section 5)."""

import math
from collections.abc import Iterator
from itertools import pairwise
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import REDUCTIONS
from mpcheck.invariants.common import runs
from mpcheck.invariants.log_diameter import reductions
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc, seeded_context
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.statements.claims import claim, conjecture
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Edge
from mpcheck.reference.log_diameter.cycle_reduction import PROFILES, surviving_edges

_N, _PASSES = 400, 300
_DIAMETER = int(math.log2(_N) ** 2)


def _cuts(random: Random) -> Iterator[list[Edge]]:
    """The edges that line 1 cuts out of a cycle, each time with fresh coins."""
    edges = StoredGraph.load(roomy_mpc(), families.cycle(_N)).edges
    probability = PROFILES["scaled"].cut_probability(_N)
    context = seeded_context(random.getrandbits(32))
    for _ in range(_PASSES):
        kept = surviving_edges(edges, probability, context.fresh_coin("cut"))
        yield list({*edges.peek()} - {*kept.peek()})


def _longest_piece(cut: list[Edge]) -> int:
    """In edges. The edge from v to the next vertex is at place v."""
    places = sorted(u if v == u + 1 else v for u, v in cut)
    return max(
        (b - a - 1 for a, b in pairwise([*places, *(x + _N for x in places[:1])])), default=_N
    )


@rate_at_most(1 / _N)
def piece_is_too_long(random: Random) -> list[bool]:
    """A pass on C400 leaves a path of more than D′ = log² n edges."""
    return [_longest_piece(cut) > _DIAMETER for cut in _cuts(random)]


@rate_at_most(_N ** (-2 / 3))
def too_many_are_cut(random: Random) -> list[bool]:
    """A pass on C400 cuts more than 4m log n / D′ edges."""
    return [len(cut) > 4 * _N * math.log2(_N) / _DIAMETER for cut in _cuts(random)]


CLAIMS = [
    conjecture(
        "log-diameter/conjecture-5.1",
        "With n^(1 − Ω(1)) words on a machine, telling one cycle from two takes Ω(log n) rounds.",
    ),
    claim(
        "log-diameter/theorem-2",
        "For D′ ≥ log^(1 + ρ) n, components of diameter D′ take Ω(log D′) rounds, unless the "
        "2-Cycle conjecture fails. What is run is the reduction: with a connectivity routine as "
        "its black box, it contracts every piece and tells one cycle from two. Its "
        "O(log n / log D′) passes follow from Claim 5.3. Each is one call and O(1) steps.",
        runtime(
            REDUCTIONS,
            reductions.reduction_contracts_pieces,
            reductions.cuts_follow_the_diameter,
            reductions.reduction_steps,
            runs.labels_components,
            runs.machine_cap,
            runs.total_cap,
        ),
    ),
    claim(
        "log-diameter/claim-5.2",
        "With probability 1 − 1/n the cuts leave no path longer than D′, so that a pass costs one "
        "call of the black box at that diameter.",
        piece_is_too_long,
    ),
    claim(
        "log-diameter/claim-5.3",
        "If D′ ≤ m, then with high probability a pass cuts at most 4m log n / D′ edges.",
        too_many_are_cut,
    ),
]
