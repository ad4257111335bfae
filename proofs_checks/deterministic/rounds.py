"""Contraction and connectivity without coins (section 4)."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from random import Random

from mpcheck.fuzz.deterministic.workloads import (
    CONNECTIVITY,
    CONTRACTING,
    ELECTING,
    LOOPING,
    PHASED,
    PHASING,
    ROOM,
    ROOMY_LOOPS,
    ROOMY_PHASES,
    SHRINK,
)
from mpcheck.fuzz.graphs.enumeration import all_graphs, all_labellings
from mpcheck.fuzz.search.workloads import Settings, Workload
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.common.determinism import is_deterministic
from mpcheck.invariants.deterministic import contraction, costs, promotions
from mpcheck.invariants.deterministic.suites import GUARD
from mpcheck.invariants.log_diameter import space
from mpcheck.proofs_checks.deterministic import schedules
from mpcheck.proofs_checks.deterministic.leaders import price_holds_up_to
from mpcheck.proofs_checks.log_diameter import arithmetic
from mpcheck.proofs_checks.log_diameter.rounds import ITERATING, MERGING
from mpcheck.proofs_checks.methods.controls import SQUARING
from mpcheck.proofs_checks.methods.diameters import FAMILIES
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, in_each
from mpcheck.proofs_checks.methods.growth import Growth
from mpcheck.proofs_checks.methods.runtime import Runtime, runtime
from mpcheck.proofs_checks.methods.scaling import Family, Sample, Scaling, Series, measure
from mpcheck.proofs_checks.statements.arguments import Argument
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.runs.cases import Case


@exhaustive(quick=5, thorough=6)
def every_graph_shrinks(vertices: int) -> Iterator[bool]:
    """Every graph on up to {} vertices, under every numbering."""
    cases = (Case(SHRINK, graph) for graph in all_labellings(all_graphs(vertices)))
    return in_each(
        cases,
        contraction.shrinks_surely,
        contraction.matches_a_quarter,
        cc_shrinking.keeps_components,
    )


def _sample(
    algorithm: str, settings: Settings, family: Family, n: int, random: Random
) -> Sample | None:
    sample = measure(Case(algorithm, family(n, random), settings), GUARD)
    idle = 0 in (sample.get("iterations"), sample.get("phases"))
    return None if idle else {**sample, "γ": float(settings.get("gamma", 0))}


def _space(algorithm: str, settings: Settings) -> Scaling:
    """The 1,000 pays for the last 64 vertices, which are never shrunk."""
    sizes = ((30, 400), (30, 1000, 30_000)) if settings else ((100, 1000), (100, 3000, 10**5))
    series = [
        Series(
            f"words of {algorithm}{settings or ''} on {name}",
            partial(_sample, algorithm, settings, family),
            *sizes,
        )
        for name, family in FAMILIES.items()
    ]
    return Scaling(
        "words",
        "250 ((n + m)^(1 + γ) + 1,000)",
        lambda x: 250 * (math.pow(x["n"] + x["m"], 1 + x.get("γ", 0)) + 1000),
        series,
        SQUARING,
    )


_WITHOUT_COINS = (
    *MERGING,
    contraction.matches_a_quarter,
    is_deterministic,
    promotions.elected_leaders_are_used,
    promotions.sets_follow_budgets,
    promotions.few_vertices_lead,
)

_SHORT_SEED = (
    "a seed of O(log n) bits: the reference's has 16, which serves only the sizes run, and its "
    "schedule takes for granted that larger elections keep their bound."
)


def _in_phases(workloads: Sequence[Workload], schedule: Growth) -> Argument:
    expands = contraction.phases_expand, promotions.budget_follows_vertices
    return Argument(
        mechanism=[runtime(workloads, *_WITHOUT_COINS, *expands), price_holds_up_to],
        schedule=[schedule],
        arithmetic=[arithmetic.SHRINKING, arithmetic.PHASES, arithmetic.LEVELS],
        accounting=[runtime(workloads, costs.phase_steps)],
        not_shown=_SHORT_SEED,
    )


def _by_levels(workloads: Sequence[Workload], schedule: Growth) -> Argument:
    return Argument(
        mechanism=[runtime(workloads, *_WITHOUT_COINS, *ITERATING), price_holds_up_to],
        schedule=[schedule],
        arithmetic=[arithmetic.SHRINKING, arithmetic.LEVELS, arithmetic.SUM],
        accounting=[runtime(workloads, costs.iteration_rounds)],
        not_shown=f"the step to the count of iterations in `log-diameter`, and {_SHORT_SEED}",
    )


def _answers(workloads: Sequence[Workload]) -> Runtime:
    caps = runs.machine_cap, runs.total_cap
    return runtime(workloads, runs.labels_components, runs.finishes, *caps)


CLAIMS = [
    claim(
        "deterministic/theorem-4.1",
        "Without coins, independent contractions of edges leave at most 99/100 of the vertices "
        "of a graph with no isolated vertex, in O(1) rounds and linear space.",
        every_graph_shrinks,
        runtime(
            (*CONTRACTING, *ELECTING),
            contraction.shrinks_surely,
            contraction.matches_a_quarter,
            is_deterministic,
            costs.contraction_rounds,
            cc_shrinking.keeps_components,
            runs.machine_cap,
            runs.total_cap,
        ),
    ),
    cost_theorem(
        "deterministic/theorem-4.3",
        "Phases of expansion and derandomised leaders find the components in "
        "O(log D · log log_(m/n) n) rounds and linear space.",
        _in_phases(PHASING, schedules.IN_PHASES),
        _answers(PHASING),
        _space(PHASED, {}),
    ),
    cost_theorem(
        "deterministic/theorem-4.4",
        "With (n + m)^(1 + γ) words they take O(min(log D · log(log n / (2 + γ log n)), log n)) "
        "rounds. It is run for γ = 1/4, where that is O(log D).",
        _in_phases(ROOMY_PHASES, schedules.IN_PHASES_WITH_ROOM),
        _answers(ROOMY_PHASES),
        _space(PHASED, ROOM),
    ),
    cost_theorem(
        "deterministic/lemma-4.5",
        "With such leaders, and budgets that grow by min(b, S)^(γ/4), the main loop of "
        "`log-diameter` stays correct, and keeps its bounds on levels, space and the rounds of "
        "an iteration. It is run for γ = 1/5 only.",
        _by_levels(LOOPING, schedules.FAST),
        runtime(LOOPING, space.squared_budgets, space.iteration_words, runs.labels_components),
    ),
    cost_theorem(
        "deterministic/theorem-4.7",
        "Without coins, components are found in O(log D + log log_(m/n) n) rounds, with O(n^δ) "
        "words on a machine and O(n + m) in all.",
        _by_levels(LOOPING, schedules.FAST),
        _answers(LOOPING),
        _space(CONNECTIVITY, {}),
    ),
    cost_theorem(
        "deterministic/theorem-4.8",
        "With (n + m)^(1 + γ) words it takes O(log D + log(log n / (2 + γ log n))) rounds. "
        "It is run for γ = 1/4, where that is O(log D).",
        _by_levels(ROOMY_LOOPS, schedules.FAST_WITH_ROOM),
        _answers(ROOMY_LOOPS),
        _space(CONNECTIVITY, ROOM),
    ),
]
