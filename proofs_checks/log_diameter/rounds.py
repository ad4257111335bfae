"""The bounds on iterations, rounds and space (Lemmas 3.11 and 3.16, and Theorems 1 and 3)."""

import math
from functools import partial
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, LOOP_ONLY, MAIN_LOOP, ON_PRAM, PRAM
from mpcheck.invariants.common import runs
from mpcheck.invariants.common.sealed import SEALED
from mpcheck.invariants.log_diameter import space
from mpcheck.invariants.log_diameter.suites import GUARD
from mpcheck.invariants.watching.monitor import run_to_end
from mpcheck.proofs_checks.methods.controls import PRAM_PROPAGATION, PROPAGATION, SQUARING
from mpcheck.proofs_checks.methods.diameters import FAMILIES, diameter_from_below, log_terms
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.scaling import Family, Sample, Scaling, Series, measure
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.parameters import Setting


def _measure(family: Family, settings: dict[str, Setting], n: int, random: Random) -> Sample | None:
    graph = family(n, random)
    sample = measure(Case(CONNECTIVITY, graph, settings, seed=random.getrandbits(32)), GUARD)
    return {**sample, "D": diameter_from_below(graph)} if sample["iterations"] else None


_LOOP = [
    Series(
        f"loop-on-{name}", partial(_measure, f, LOOP_ONLY), (30, 300, 1500), (30, 300, 3000, 30_000)
    )
    for name, f in FAMILIES.items()
]
_WHOLE = [
    Series(
        f"whole-on-{name}", partial(_measure, f, {}), (100, 1000, 5000), (100, 1000, 10**4, 10**5)
    )
    for name, f in FAMILIES.items()
]


def _paths_of(diameter: int, _: Random) -> Graph:
    return families.disjoint_union([families.path(diameter + 1)] * (2000 // (diameter + 1)))


def _with_density(ratio: int, random: Random) -> Graph:
    return families.random_graph(500, 500 * ratio, random)


# With n held still, the bounds' other two variables move.
_LOOP += [
    Series(
        "loop-by-diameter", partial(_measure, _paths_of, LOOP_ONLY), (2, 20), (2, 20, 200, 1999)
    ),
    Series("loop-by-density", partial(_measure, _with_density, LOOP_ONLY), (1, 20), (1, 20, 200)),
]


def _on_pram(family: Family, n: int, random: Random) -> Sample:
    graph = family(n, random)
    cost = run_to_end(Case(PRAM, graph, seed=random.getrandbits(32)), GUARD).cost
    sizes = {"n": n, "m": len(graph.edges), "D": diameter_from_below(graph)}
    return {**sizes, "depth": cost.rounds, "work": cost.work}


_PRAM = [
    Series(f"pram-on-{name}", partial(_on_pram, f), (100, 2000), (100, 1000, 10**4, 10**5))
    for name, f in FAMILIES.items()
]

CLAIMS = [
    claim(
        "log-diameter/lemma-3.11",
        "If no vertex rises more than L times, O(L + log D) iterations make every component a "
        "clique.",
        Scaling(
            "iterations",
            "2 (1 + L + log D)",
            lambda x: 2 * (1 + x["top_level"] + math.log2(x["D"])),
            _LOOP,
            PROPAGATION,
        ),
    ),
    claim(
        "log-diameter/lemma-3.16",
        "Algorithm 1 takes O(log D + log log_(T/n) n) rounds.",
        Scaling(
            "rounds",
            "1,500 (1 + log D + log log_(T/n) n)",
            lambda x: 1500 * log_terms(x, 256 + x["m"] / x["n"]),
            _LOOP,
            PROPAGATION,
        ),
        runtime(MAIN_LOOP, space.iteration_rounds),
    ),
    claim(
        "log-diameter/theorem-1",
        "Components are found in O(log D + log log_(m/n) n) rounds, with O(n^δ) words on a "
        "machine and O(n + m) in all. This sum is what the proof gives; the printed case split "
        "keeps only one of its terms, and its O(m) takes the input to have no isolated vertex.",
        Scaling(
            "rounds",
            "800 (1 + log D + log log_(m/n) n)",
            lambda x: 800 * log_terms(x, x["m"] / x["n"]),
            _WHOLE,
            PROPAGATION,
        ),
        Scaling("words", "300 (n + m)", lambda x: 300 * (x["n"] + x["m"]), _WHOLE, SQUARING),
        runtime(MAIN_LOOP, runs.labels_components, runs.machine_cap, runs.total_cap, *SEALED),
    ),
    claim(
        "log-diameter/theorem-3",
        "On a multiprefix CRCW PRAM the same steps take O(log D + log log_(m/n) n) depth, and "
        "n + m times that in work.",
        Scaling(
            "depth",
            "300 (1 + log D + log log_(m/n) n)",
            lambda x: 300 * log_terms(x, x["m"] / x["n"]),
            _PRAM,
            PRAM_PROPAGATION,
        ),
        Scaling(
            "work",
            "150 (n + m) (1 + log D + log log_(m/n) n)",
            lambda x: 150 * (x["n"] + x["m"]) * log_terms(x, x["m"] / x["n"]),
            _PRAM,
            PRAM_PROPAGATION,
        ),
        runtime(ON_PRAM, runs.labels_components, runs.total_cap),
    ),
]
