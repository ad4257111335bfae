"""Spanning forests without coins (section 1.1)."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from mpcheck.fuzz.deterministic.spanning import MINIMUM, ROOTED
from mpcheck.fuzz.deterministic.workloads import BOTTLENECK, MSF, SPANNING
from mpcheck.fuzz.search.workloads import Workload
from mpcheck.fuzz.synthesis.smt import Sort, Term, all_of, number
from mpcheck.invariants.adaptive.phases import commits_only_minimum_edges
from mpcheck.invariants.answers import general_answers
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.common.determinism import is_deterministic
from mpcheck.invariants.deterministic import contraction, promotions, spanning
from mpcheck.invariants.deterministic.spanning_costs import forest_steps
from mpcheck.invariants.log_diameter.handover import shrinks_to_its_target
from mpcheck.invariants.watching.invariant import Invariant
from mpcheck.proofs_checks.deterministic import schedules
from mpcheck.proofs_checks.log_diameter import arithmetic
from mpcheck.proofs_checks.log_diameter.schedules import FOLLOWED, shrunk
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.growth import BORUVKA
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.arguments import Argument
from mpcheck.proofs_checks.statements.claims import cost_theorem
from mpcheck.reference.deterministic.forests import tree_size
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.runs.parameters import Parameters


def _calls_and_phases(parameters: Parameters, bits: int) -> int:
    assert isinstance(parameters, DeterministicParameters)
    count, left = shrunk(parameters, bits, schedules.STAYING)
    schedule = parameters.schedule(left, 1 << bits, 2 << bits)
    block = parameters.layout(1 << bits).block
    while left and count < FOLLOWED * bits:
        size, count = tree_size(schedule, left, block), count + 1
        left = 0 if left < size else left >> parameters.bits_for(size)
    return count


@proves(part=True)
def phases_raise_trees(world: World) -> None:
    """If a phase leaves C · n_i / b^(1/5) vertices, and b ≥ C^10, then (T/n_i)^(1/4) grows by
    b^(1/40) or more. Its at most log b doublings add up to 10 log n over all phases.
    """
    log_n, space, slack = world.reals("logn logT logC")
    log_b, fall = (world.function(name, [Sort.NUMBER], Sort.REAL) for name in ("log b", "fall"))

    def works(i: Term) -> Term:
        """1 for a phase that does as promised, and 0 for none."""
        promised = (log_b(i) >= 10 * slack) & (fall(i) >= log_b(i) * Fraction(1, 5) - slack)
        return promised.choose(1, 0).as_real()

    (left, doublings), i = world.loop(
        (log_n, number(0).as_real()),
        lambda: (world.constant("left", Sort.REAL), world.constant("doublings", Sort.REAL)),
        lambda state, i: (state[0] - works(i) * fall(i), state[1] + works(i) * log_b(i)),
        lambda state, _: {"the doublings are paid for": state[1] <= 10 * (log_n - state[0])},
    )
    before, after = ((space - size) * Fraction(1, 4) for size in (left, left - fall(i)))
    rises = after >= before + log_b(i) * Fraction(1, 40)
    world.conclude("b rises", works(i).equals(1).implies(rises))
    world.conclude("the doublings add up", (left >= 0).implies(doublings <= 10 * log_n))
    world.example("a phase works", all_of([works(i).equals(1), slack >= 1, doublings >= 1]))


_SCHEDULES = {
    algorithm: replace(
        schedules.IN_PHASES, algorithm=algorithm, phases=_calls_and_phases, rival=BORUVKA
    )
    for algorithm in (SPANNING, MSF, BOTTLENECK)
}


def _argument(
    workloads: Sequence[Workload], algorithms: Sequence[str], *invariants: Invariant
) -> Argument:
    roomy = replace(
        schedules.IN_PHASES_WITH_ROOM, algorithm=algorithms[0], phases=_calls_and_phases
    )
    return Argument(
        mechanism=[
            runtime(
                workloads,
                is_deterministic,
                contraction.shrinks_surely,
                shrinks_to_its_target,
                cc_shrinking.keeps_components,
                spanning.trees_hold_the_nearest,
                spanning.trees_double,
                spanning.joins_the_nearest_leader,
                promotions.elected_leaders_are_used,
                promotions.sets_follow_budgets,
                promotions.few_vertices_lead,
                *invariants,
            )
        ],
        schedule=[*(_SCHEDULES[each] for each in algorithms), roomy],
        arithmetic=[arithmetic.SHRINKING, CodeProof(phases_raise_trees), arithmetic.LEVELS],
        accounting=[runtime(workloads, forest_steps, runs.machine_cap, runs.total_cap)],
        not_shown="elections beyond the sizes run, since the seed has at most 16 bits. The bound "
        "on the leaders needs b ≥ 13, so it is asserted in runs that raise b from its default.",
    )


CLAIMS = [
    cost_theorem(
        "deterministic/corollary-1.1",
        "A rooted spanning forest is found without coins, in O(log D · log log_(m/n) n) rounds and "
        "linear space. With (n + m)^(1 + γ) words it takes "
        "O(min(log D · log(log n / (2 + γ log n)), log n)), which is run for γ = 1/4.",
        _argument(ROOTED, [SPANNING], spanning.roots_by_jumps),
        runtime(ROOTED, general_answers.is_spanning_forest, contraction.edges_lead_to_roots),
    ),
    cost_theorem(
        "deterministic/corollary-1.2",
        "So is a minimum spanning forest, which is a bottleneck spanning forest too, with that "
        "forest's own diameter for D. Ties of weight go to the lesser ends. The paper prints "
        "a weaker bound, with log D + log log n in place of log D.",
        _argument(MINIMUM, [MSF, BOTTLENECK]),
        runtime(MINIMUM, general_answers.is_minimum_forest, commits_only_minimum_edges),
    ),
]
