"""The four parts of each cost theorem. The algorithms are built from one another, and so share."""

import math
from collections.abc import Sequence
from random import Random

from mpcheck.fuzz.adaptive.workloads import IN_PHASES, ON_CYCLES
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.search.workloads import Workload
from mpcheck.invariants.adaptive import budgets, cycles, phases, sampling
from mpcheck.invariants.adaptive.plans import steps_are_accounted
from mpcheck.invariants.watching.invariant import Invariant
from mpcheck.proofs_checks.adaptive.proofs import arithmetic
from mpcheck.proofs_checks.adaptive.trials import trials
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.flatness import flat_steps
from mpcheck.proofs_checks.methods.growth import Growth
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.scaling import Series
from mpcheck.proofs_checks.methods.statistical import rate_exactly
from mpcheck.proofs_checks.statements.arguments import Argument
from mpcheck.reference.adaptive.phases import sample_leaders

SHRINK = (sampling.cycles_are_thinned,)
LISTS = (sampling.lists_are_thinned,)

POLYNOMIAL_SHRINKING = CodeProof(arithmetic.polynomial_shrinking_is_short)

CHANCE = "that the progress holds with high probability at every size; it was seen in the runs."


def in_constant_rounds(
    workloads: Sequence[Workload],
    mechanism: Sequence[Invariant],
    schedule: Growth,
    series: Sequence[Series],
    ledger: Invariant = steps_are_accounted,
) -> Argument:
    """For an algorithm whose every loop divides a size by a power of n."""
    # Its premise is a cycle without a sample, which the workloads of cycles have most often.
    survivors = runtime(list(dict.fromkeys([*workloads, *ON_CYCLES])), cycles.samples_survive)
    return Argument(
        [runtime(workloads, *mechanism), *[survivors] * (SHRINK[0] in mechanism)],
        [schedule],
        [POLYNOMIAL_SHRINKING],
        [runtime(workloads, ledger), flat_steps(series)],
        CHANCE,
    )


@rate_exactly(math.log(16) / 16)
def vertex_leads(random: Random) -> list[bool]:
    """With d = 16, a vertex leads, at the scaled rate of ln d / d."""
    drawn = trials(
        lambda graph, run: set(sample_leaders(graph.vertices, 16, run).peek()),
        families.path(2000),
        10,
        random,
    )
    return [(v,) in leaders for leaders in drawn for v in range(2000)]


def in_phases(*schedules: Growth, within: Sequence[Workload] = ()) -> Argument:
    """For Algorithms 7 and 9, or for one that calls them and list ranking `within` these runs."""
    mechanism = (
        budgets.start_ends_on_time,
        phases.searches_find_their_budget,
        budgets.leaders_are_few,
        budgets.only_leaders_stay,
        budgets.budgets_grow,
        *(LISTS if within else ()),
    )
    proofs = arithmetic.sparse_start_is_short, arithmetic.budgets_reach_their_cap
    return Argument(
        [runtime([*within, *IN_PHASES], *mechanism), vertex_leads],
        schedules,
        [*map(CodeProof, proofs), *[POLYNOMIAL_SHRINKING] * bool(within)],
        [runtime(within or IN_PHASES, steps_are_accounted)],
        "the high probability. The scaled leaders, at ln d / d, make their progress on average "
        "only, and a phase divides the vertices by √d only once d is large.",
    )
