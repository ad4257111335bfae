"""Spanning forests without coins (section 1.1)."""

import math
from collections.abc import Sequence
from functools import partial
from random import Random

from mpcheck.fuzz.deterministic import workloads
from mpcheck.fuzz.deterministic.workloads import FORESTS
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.adaptive import phases
from mpcheck.invariants.answers import general_answers
from mpcheck.invariants.common import runs
from mpcheck.invariants.deterministic import contraction
from mpcheck.invariants.deterministic.suites import GUARD
from mpcheck.proofs_checks.methods.controls import PROPAGATION, SQUARING
from mpcheck.proofs_checks.methods.diameters import (
    FAMILIES,
    diameter_from_below,
)
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.scaling import Family, Sample, Scaling, Series, measure
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.runs.cases import Case


def _sample(algorithm: str, gamma: float, family: Family, n: int, random: Random) -> Sample | None:
    graph = families.weighted(family(n, random), random)
    sample = measure(Case(algorithm, graph, {"gamma": gamma}), GUARD)
    idle = 0 in (sample.get("iterations"), sample.get("phases"))
    return None if idle else {**sample, "D": diameter_from_below(graph), "γ": gamma}


def _series(algorithm: str, gamma: float = 0) -> list[Series]:
    sizes = (
        ((30, 600), (30, 300, 3000, 30_000)) if gamma else ((100, 2000), (100, 1000, 10**4, 10**5))
    )
    return [
        Series(f"{algorithm}(γ={gamma}) on {name}", partial(_sample, algorithm, gamma, f), *sizes)
        for name, f in FAMILIES.items()
    ]


def _space(series: Sequence[Series]) -> Scaling:
    """The 1,000 pays for the last 64 vertices, which are never shrunk."""
    return Scaling(
        "words",
        "250 ((n + m)^(1 + γ) + 1,000)",
        lambda x: 250 * (math.pow(x["n"] + x["m"], 1 + x.get("γ", 0)) + 1000),
        series,
        SQUARING,
    )


def _logarithmic(series: Sequence[Series]) -> Scaling:
    return Scaling("rounds", "900 log n", lambda x: 900 * math.log2(x["n"]), series, PROPAGATION)


_ROOTED = _series(workloads.SPANNING)
_MINIMUM = _series(workloads.MSF)

CLAIMS = [
    claim(
        "deterministic/corollary-1.1",
        "A rooted spanning forest is found without coins, in linear space. The reference is held "
        "to the O(log n) rounds in the paper's minimum, and not to its bound in D.",
        runtime(
            FORESTS,
            general_answers.is_spanning_forest,
            contraction.edges_lead_to_roots,
            runs.machine_cap,
        ),
        _logarithmic(_ROOTED),
        _space(_ROOTED),
    ),
    claim(
        "deterministic/corollary-1.2",
        "So is a minimum spanning forest, which is a bottleneck spanning forest too. The "
        "reference is held to O(log n) rounds, which is the paper's bound for linear space. "
        "Its bound in D and γ is not checked.",
        runtime(
            FORESTS,
            general_answers.is_minimum_forest,
            phases.commits_only_minimum_edges,
            runs.machine_cap,
        ),
        _logarithmic(_MINIMUM),
        _space(_MINIMUM),
    ),
]
