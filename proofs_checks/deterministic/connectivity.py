"""Contraction, connectivity and spanning forests without coins (sections 1.1 and 4)."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from random import Random

from mpcheck.fuzz.deterministic import workloads
from mpcheck.fuzz.deterministic.workloads import CONNECTIVITY, ELECTING, FORESTS, PHASED, SHRINK
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs, all_labellings
from mpcheck.invariants.adaptive import phases
from mpcheck.invariants.answers import general_answers
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.deterministic import contraction, costs
from mpcheck.invariants.deterministic.suites import GUARD
from mpcheck.proofs_checks.methods.controls import PROPAGATION, SQUARING
from mpcheck.proofs_checks.methods.diameters import (
    FAMILIES,
    diameter_from_below,
    log_log,
    log_terms,
)
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, in_each
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.scaling import Family, Sample, Scaling, Series, measure
from mpcheck.proofs_checks.statements.claims import claim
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


def _phases_with_room(log_n: float, gamma: float) -> float:
    return math.log2(max(1, log_n / (2 + gamma * log_n)))


def _with_room(x: Sample) -> float:
    return _phases_with_room(math.log2(x["n"]), x.get("γ", 0))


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


_PHASED, _FAST = _series(PHASED), _series(CONNECTIVITY)
_PHASED_ROOMY, _FAST_ROOMY = _series(PHASED, 0.25), _series(CONNECTIVITY, 0.25)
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
    claim(
        "deterministic/theorem-4.1",
        "Without coins, independent contractions of edges leave at most 99/100 of the vertices "
        "of a graph with no isolated vertex, in O(1) rounds and linear space.",
        every_graph_shrinks,
        runtime(
            (*FORESTS, *ELECTING),
            contraction.shrinks_surely,
            contraction.matches_a_quarter,
            costs.contraction_rounds,
            cc_shrinking.keeps_components,
            runs.machine_cap,
            runs.total_cap,
        ),
    ),
    claim(
        "deterministic/theorem-4.3",
        "Phases of expansion and derandomised leaders find the components in "
        "O(log D · log log_(m/n) n) rounds and linear space.",
        Scaling(
            "rounds",
            "250 (1 + log D) (1 + log log_(m/n) n)",
            lambda x: 250 * (1 + math.log2(x["D"])) * (1 + log_log(x, x["m"] / x["n"])),
            _PHASED,
            PROPAGATION,
        ),
        _space(_PHASED),
        runtime(ELECTING, contraction.phases_expand, runs.labels_components),
    ),
    claim(
        "deterministic/theorem-4.4",
        "With (n + m)^(1 + γ) words they take O(min(log D · log(log n / (2 + γ log n)), log n)) "
        "rounds. It is run for γ = 1/4.",
        Scaling(
            "rounds",
            "400 (1 + log D) (1 + log(log n / (2 + γ log n)))",
            lambda x: 400 * (1 + math.log2(x["D"])) * (1 + _with_room(x)),
            _PHASED_ROOMY,
            PROPAGATION,
        ),
        _logarithmic(_PHASED_ROOMY),
        _space(_PHASED_ROOMY),
    ),
    claim(
        "deterministic/theorem-4.7",
        "Without coins, components are found in O(log D + log log_(m/n) n) rounds, with O(n^δ) "
        "words on a machine and O(n + m) in all.",
        Scaling(
            "rounds",
            "800 (1 + log D + log log_(m/n) n)",
            lambda x: 800 * log_terms(x, x["m"] / x["n"]),
            _FAST,
            PROPAGATION,
        ),
        _space(_FAST),
        runtime(ELECTING, runs.labels_components, runs.finishes, runs.machine_cap, runs.total_cap),
    ),
    claim(
        "deterministic/theorem-4.8",
        "With (n + m)^(1 + γ) words it takes O(log D + log(log n / (2 + γ log n))) rounds. "
        "It is run for γ = 1/4.",
        Scaling(
            "rounds",
            "1,000 (1 + log D + log(log n / (2 + γ log n)))",
            lambda x: 1000 * (1 + math.log2(x["D"]) + _with_room(x)),
            _FAST_ROOMY,
            PROPAGATION,
        ),
        _space(_FAST_ROOMY),
    ),
]
