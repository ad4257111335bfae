"""The inputs and bounds of the scaling checks of both AMPC papers."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from random import Random

from mpcheck.fuzz.adaptive.workloads import CYCLES
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.search.workloads import Settings
from mpcheck.invariants.adaptive import model
from mpcheck.invariants.common import runs
from mpcheck.invariants.optimal_space.suites import GUARD
from mpcheck.proofs_checks.adaptive.trials import lone_run
from mpcheck.proofs_checks.methods.controls import SQUARING
from mpcheck.proofs_checks.methods.flatness import Flat, flat_queries
from mpcheck.proofs_checks.methods.scaling import Family, Sample, Scaling, Series, series_of
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case

WITHIN_CAPS = (runs.finishes, runs.machine_cap, runs.total_cap, model.queries_fit_the_machines)

FAMILIES: dict[str, Family] = {
    "cycle": lambda n, random: families.shuffled(families.cycle(n), random),
    "two-cycles": lambda n, _: families.disjoint_union([families.cycle(n // 2)] * 2),
    "path": lambda n, random: families.shuffled(families.path(n), random),
    "tree": families.random_tree,
    "random": lambda n, random: families.weighted(families.random_graph(n, 3 * n, random), random),
}

SIZES = ((100, 400, 1600), (50, 500, 5000, 50_000))


def series(
    algorithm: str,
    *names: str,
    profile: str = "scaled",
    settings: Settings | None = None,
    worked: str | None = None,
) -> list[Series]:
    template = Case(algorithm, Graph.of([]), settings or {}, profile)
    return series_of(template, {name: FAMILIES[name] for name in names}, SIZES, GUARD, worked)


def step_sample(step: Callable[[StoredGraph, Run], object], graph: Graph, run: Run) -> Sample:
    step(StoredGraph.load(run.model, graph), run)
    cost = run.model.cost()
    sizes = {"n": len(graph.vertices), "m": len(graph.edges)}
    return {**sizes, "steps": cost.steps, "words": cost.peak_total_words, "queries": cost.queries}


def step_series(step: Callable[[StoredGraph, Run], object], family: str) -> list[Series]:
    """One subroutine by itself, so that the costs of its caller cannot hide its own."""

    def one(size: int, random: Random) -> Sample:
        graph = FAMILIES[family](size, random)
        return step_sample(step, graph, lone_run(graph, random))

    return [Series(f"{step.__name__.strip('_')} on {family}", one, *SIZES)]


def linear_queries(algorithm: str, family: str) -> Flat:
    """With δ = 1, where a stray factor of n^(ε/2) is at its largest."""
    return flat_queries(series(algorithm, family, settings={"delta": 1}))


def n_log_n_space(constant: int, of: Sequence[Series]) -> Scaling:
    return Scaling(
        "words",
        f"{constant} n log n",
        lambda x: constant * x["n"] * math.log2(x["n"]),
        of,
        SQUARING,
    )


WHOLE_WALK = replace(
    series(CYCLES, "cycle", settings={"shrink_iterations": 0})[0], quick=(3000,), thorough=(5000,)
)
"""Without Shrink, one machine walks the whole cycle."""


def machine_queries(of: Sequence[Series]) -> Scaling:
    """The theorems let one run in n exceed S, so a single run is held to 2·S."""
    return Scaling("queries_over_S", "2", lambda _: 2, of, WHOLE_WALK)


def linear_space(constant: int, of: Sequence[Series]) -> Scaling:
    return Scaling(
        "words", f"{constant} (n + m)", lambda x: constant * (x["n"] + x["m"]), of, SQUARING
    )
