"""The reduction for small diameters (section 5)."""

import math
from random import Random

from mpcheck.fuzz.deterministic.workloads import REDUCTION, REDUCTIONS
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter import workloads as log_diameter
from mpcheck.invariants.common import runs
from mpcheck.invariants.log_diameter import reductions
from mpcheck.invariants.log_diameter.suites import GUARD
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most, reruns
from mpcheck.proofs_checks.statements.claims import claim, conjecture
from mpcheck.reference.log_diameter.events import CyclesReduced
from mpcheck.reference.runs.cases import Case

_N = 1200


@rate_at_most(1 / _N**2)
def first_pass_falls_short(random: Random) -> list[bool]:
    """On C1200 with D = 12 and a faulty black box, the first pass breaks one of the two bounds."""
    case = Case(REDUCTION, families.cycle(_N), {"black_box": "faulty", "diameter": 12})
    firsts = (
        next(event for event in events if isinstance(event, CyclesReduced))
        for _, events in reruns(case, 10, random, GUARD)
    )
    share = _N / math.sqrt(12)
    return [
        reductions.long_piece_vertices(each) > share or len(each.after.edges) > 3 * share
        for each in firsts
    ]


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
        "follow from Claim 5.4, and are not counted here.",
        runtime(
            REDUCTIONS,
            reductions.reduction_survives_errors,
            reductions.reduction_contracts_pieces,
            runs.labels_components,
            runs.machine_cap,
            runs.total_cap,
        ),
    ),
    claim(
        "deterministic/claim-5.4",
        "For 9 < D ≤ log^1.5 n and large n, with probability 1 − 1/n² a pass leaves at most N/√D "
        "vertices on paths longer than D, and at most 3N/√D edges. Its o(log D) rounds are those "
        "of a black box that is only supposed to exist, and are not checked.",
        first_pass_falls_short,
    ),
]
