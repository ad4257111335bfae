"""The reduction for small diameters (section 5)."""

import math
from collections import Counter
from random import Random

from mpcheck.fuzz.deterministic.workloads import REDUCTIONS
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter import workloads as log_diameter
from mpcheck.invariants.answers.truth import components
from mpcheck.invariants.common import runs
from mpcheck.invariants.log_diameter import reductions
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc, seeded_context
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most
from mpcheck.proofs_checks.statements.claims import claim, conjecture
from mpcheck.reference.deterministic.cycle_reduction import PROFILES, confirmed_moves, spoiled
from mpcheck.reference.graphs.contraction import StoredGraph, contract_edges
from mpcheck.reference.log_diameter.cycle_reduction import surviving_edges
from mpcheck.reference.models.vocabulary import Map

_N, _D = 1200, 12


def _falls_short(seed: int) -> bool:
    """One pass, with the true pieces for a black box that then errs on the long ones."""
    parameters, mpc, ring = PROFILES["scaled"], roomy_mpc(), families.cycle(_N)
    cycle, coin = StoredGraph.load(mpc, ring), seeded_context(seed).fresh_coin("cut")
    kept = surviving_edges(cycle.edges, parameters.cut_probability(_N), coin)
    piece = components(ring.vertices, kept.peek())
    labels = spoiled(Map(mpc.load(list(piece.items()))), _D)
    moves = confirmed_moves(StoredGraph(cycle.vertices, kept), labels, _D)
    on_long_paths = sum(size for size in Counter(piece.values()).values() if size > _D + 1)
    share = _N / math.sqrt(_D)
    return on_long_paths > share or contract_edges(cycle.edges, moves).count() > 3 * share


@rate_at_most(1 / _N**2)
def first_pass_falls_short(random: Random) -> list[bool]:
    """On C1200 with D = 12 and a faulty black box, the first pass breaks one of the two bounds."""
    return [_falls_short(random.getrandbits(32)) for _ in range(40)]


CLAIMS = [
    conjecture(
        "deterministic/conjecture-1",
        "With O(n^δ) words on each of polynomially many machines, no algorithm tells one cycle "
        "from two in o(log n) rounds.",
    ),
    claim(
        "deterministic/theorem-5.1",
        "The lower bound of `log-diameter`, restated for D ≥ log^(1 + γ) n. What is run is that "
        "paper's reduction.",
        runtime(
            log_diameter.REDUCTIONS, reductions.reduction_contracts_pieces, runs.labels_components
        ),
    ),
    claim(
        "deterministic/theorem-5.2",
        "For D ≤ log^1.5 n too, labelling the components of diameter at most D takes Ω(log D) "
        "rounds, unless the conjecture fails. What is run is the reduction: it tells one cycle "
        "from two, even with a black box that errs on longer paths. Its O(log n / log D) passes "
        "follow from Claim 5.4.",
        runtime(
            REDUCTIONS,
            reductions.reduction_survives_errors,
            reductions.reduction_contracts_pieces,
            reductions.reduction_steps,
            runs.labels_components,
            runs.machine_cap,
            runs.total_cap,
        ),
    ),
    claim(
        "deterministic/claim-5.4",
        "For 9 < D ≤ log^1.5 n and large n, with probability 1 − 1/n² a pass leaves at most N/√D "
        "vertices on paths longer than D, and at most 3N/√D edges. It takes o(log D) rounds if the "
        "black box does: it calls that once, and takes a constant number of steps besides.",
        first_pass_falls_short,
        runtime(REDUCTIONS, reductions.reduction_steps, reductions.cuts_follow_the_diameter),
    ),
]
