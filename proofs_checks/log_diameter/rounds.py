"""The bounds on iterations, rounds and space (Lemmas 3.11 and 3.16, and Theorems 1 and 3)."""

import math
from collections.abc import Sequence
from functools import partial
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, LOOP_ONLY, MAIN_LOOP, ON_PRAM, PRAM
from mpcheck.fuzz.search.workloads import Workload
from mpcheck.invariants.common import runs
from mpcheck.invariants.common.sealed import SEALED
from mpcheck.invariants.log_diameter import (
    plans,
    progress,
    promises,
    space,
    subroutines,
    vertex_shrinking,
)
from mpcheck.invariants.log_diameter.handover import shrinks_to_its_target
from mpcheck.invariants.log_diameter.suites import GUARD
from mpcheck.invariants.watching.monitor import run_to_end
from mpcheck.proofs_checks.log_diameter import arithmetic, leaders, schedules, shrinking
from mpcheck.proofs_checks.methods.controls import PRAM_PROPAGATION, PROPAGATION, SQUARING
from mpcheck.proofs_checks.methods.diameters import FAMILIES, diameter_from_below, log_terms
from mpcheck.proofs_checks.methods.growth import Growth
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.scaling import Family, Sample, Scaling, Series, measure
from mpcheck.proofs_checks.statements.arguments import Argument
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.parameters import Setting


def _measure(family: Family, settings: dict[str, Setting], n: int, random: Random) -> Sample | None:
    graph = family(n, random)
    case = Case(CONNECTIVITY, graph, settings, seed=random.getrandbits(32))
    sample, n = measure(case, GUARD), len(graph.vertices)
    levels = promises.most_levels(promises.schedule(case, n, len(graph.edges)), n)
    return (
        {**sample, "D": diameter_from_below(graph), "L": levels} if sample["iterations"] else None
    )


def _paths_of(diameter: int, _: Random) -> Graph:
    return families.disjoint_union([families.path(diameter + 1)] * (600 // (diameter + 1)))


def _with_density(ratio: int, random: Random) -> Graph:
    return families.random_graph(300, 300 * ratio, random)


_LOOP = [
    *(
        Series(f"loop-on-{name}", partial(_measure, f, LOOP_ONLY), (30, 500), (30, 1000, 30_000))
        for name, f in FAMILIES.items()
    ),
    # With n held still, the bound's other two variables move.
    Series("loop-by-diameter", partial(_measure, _paths_of, LOOP_ONLY), (2, 20), (2, 20, 200, 599)),
    Series("loop-by-density", partial(_measure, _with_density, LOOP_ONLY), (1, 20), (1, 20, 100)),
]
_WHOLE = [
    Series(f"whole-on-{name}", partial(_measure, f, {}), (100, 2000), (100, 1000, 10**4, 10**5))
    for name, f in FAMILIES.items()
]


def _on_pram(family: Family, n: int, random: Random) -> Sample:
    graph = family(n, random)
    cost = run_to_end(Case(PRAM, graph, seed=random.getrandbits(32)), GUARD).cost
    return {"n": n, "m": len(graph.edges), "D": diameter_from_below(graph), "work": cost.work}


_PRAM = [
    Series(f"pram-on-{name}", partial(_on_pram, f), (100, 800), (100, 1000, 10**4, 10**5))
    for name, f in FAMILIES.items()
]

ITERATING = (
    subroutines.two_hops_fill_budgets,
    subroutines.contracts_to_leaders,
    subroutines.ends_in_cliques,
    progress.saturated_vertices_rise,
    progress.levels_are_bounded,
    space.budgets_follow_levels,
)
"""What makes the main loop fast, whoever picks its leaders."""

MERGING = (
    shrinks_to_its_target,
    vertex_shrinking.arcs_form_forest,
    vertex_shrinking.arcs_survive_pruning,
    vertex_shrinking.merges_stars_and_isolated_arcs,
)
"""What makes the shrinking before it fast, whoever picks its arcs."""

_LOOP_WORKS = (*ITERATING, space.leaders_follow_budgets, progress.four_iteration_progress)

_NOT_SHOWN = (
    "that the mechanism works beyond the sizes run, the step from it to Lemma 3.11's count of "
    "iterations, and the chance that all coins of a run fall well."
)


def _both_phases(workloads: Sequence[Workload], schedule: Growth) -> Argument:
    return Argument(
        mechanism=[
            runtime(workloads, *_LOOP_WORKS, *MERGING),
            shrinking.marked_arc_is_merged,
            leaders.risen_vertex_leads,
        ],
        schedule=[schedule],
        arithmetic=[arithmetic.SHRINKING, arithmetic.LEVELS, arithmetic.SUM],
        accounting=[runtime(workloads, plans.iteration_rounds)],
        not_shown=_NOT_SHOWN,
    )


CLAIMS = [
    claim(
        "log-diameter/lemma-3.11",
        "If no vertex rises more than L times, O(L + log D) iterations make every component a "
        "clique. L is that of Lemma 3.15, from the parameters.",
        Scaling(
            "iterations",
            "2 (1 + L + log D)",
            lambda x: 2 * (1 + x.get("L", 0) + math.log2(x["D"])),
            _LOOP,
            PROPAGATION,
        ),
        runtime(MAIN_LOOP, plans.iteration_rounds),
    ),
    cost_theorem(
        "log-diameter/lemma-3.16",
        "Algorithm 1 takes O(log D + log log_(T/n) n) rounds.",
        Argument(
            mechanism=[runtime(MAIN_LOOP, *_LOOP_WORKS), leaders.risen_vertex_leads],
            schedule=[schedules.LEVELS],
            arithmetic=[arithmetic.LEVELS, arithmetic.SUM],
            accounting=[runtime(MAIN_LOOP, plans.iteration_rounds)],
            not_shown=_NOT_SHOWN,
        ),
    ),
    cost_theorem(
        "log-diameter/theorem-1",
        "Components are found in O(log D + log log_(m/n) n) rounds, with O(n^δ) words on a "
        "machine and O(n + m) in all. This sum is what the proof gives; the printed case split "
        "keeps only one of its terms, and its O(m) takes the input to have no isolated vertex.",
        _both_phases(MAIN_LOOP, schedules.WHOLE),
        runtime(MAIN_LOOP, runs.labels_components, runs.machine_cap, runs.total_cap, *SEALED),
        Scaling("words", "300 (n + m)", lambda x: 300 * (x["n"] + x["m"]), _WHOLE, SQUARING),
    ),
    cost_theorem(
        "log-diameter/theorem-3",
        "On a multiprefix CRCW PRAM the same steps take O(log D + log log_(m/n) n) depth, and "
        "n + m times that in work.",
        _both_phases(ON_PRAM, schedules.ON_A_PRAM),
        runtime(ON_PRAM, runs.labels_components, runs.total_cap),
        Scaling(
            "work",
            "150 (n + m) (1 + log D + log log_(m/n) n)",
            lambda x: 150 * (x["n"] + x["m"]) * log_terms(x, x["m"] / x["n"]),
            _PRAM,
            PRAM_PROPAGATION,
        ),
    ),
]
