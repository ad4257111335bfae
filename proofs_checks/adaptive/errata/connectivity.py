"""The errata of the claims in `adaptive.connectivity`."""

import math

from mpcheck.fuzz.adaptive import printed
from mpcheck.fuzz.adaptive import workloads as runs_of
from mpcheck.fuzz.adaptive.workloads import PHASES_ONLY
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.adaptive import phases
from mpcheck.invariants.answers import general_answers as answers
from mpcheck.proofs_checks.statements.errata import Erratum, Kind, wrong_step
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case


def _swaps_for_ever(algorithm: str) -> Erratum:
    repair = (
        "It is the least of the closed neighbourhood. Also, a vertex with no leader stays, the "
        "probability is at most 1/2, and d is at least 2."
    )
    witness, breaks = Case(algorithm, families.path(2)), phases.contractions_do_not_overlap
    return wrong_step(printed.to_lowest_neighbour, Kind.ERROR, repair, witness, breaks)


_LONG_CYCLE = Case(
    runs_of.CONNECTIVITY,
    families.cycle(3000),
    {**PHASES_ONLY, "space_factor": 2 * math.log(3000) ** 2, "budget_cap": 50},
    profile="paper",
)
"""T = n·d₀² for d₀ = 2 ln n. The cap of n^(ε/3) is lifted, since here it is below d₀."""

ERRATA = [
    _swaps_for_ever(runs_of.CONNECTIVITY).affecting("adaptive/algorithm-7"),
    wrong_step(
        printed.budget_always_grows,
        Kind.SMALL_N,
        "The vertices shrink by d / log n and d² grows by d^0.8, so that takes d ≥ log⁵ n. "
        "Each phase holds d to √(T/n) instead.",
        _LONG_CYCLE,
        breaks=phases.squared_budgets,
    ).affecting("adaptive/theorem-3"),
    _swaps_for_ever(runs_of.MSF).affecting("adaptive/algorithm-9"),
    wrong_step(
        printed.keeps_back_edges,
        Kind.ERROR,
        "Step 5 drops the back edges too, since they merge components and hide bridges. A "
        "component's head is the parent of its top vertices.",
        Case(runs_of.BRIDGES, Graph.of([(0, 3), (1, 3), (1, 2), (2, 3)])),
        breaks=answers.are_bridges,
    ).affecting("adaptive/algorithm-12"),
    wrong_step(
        printed.size_of_the_child,
        Kind.MISPRINT,
        "It is Size(p(v)), counting proper descendants.",
        Case(runs_of.BRIDGES, families.path(2)),
        breaks=answers.are_bridges,
    ).affecting("adaptive/algorithm-12"),
]
