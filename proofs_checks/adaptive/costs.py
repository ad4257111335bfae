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
from mpcheck.proofs_checks.methods.controls import PROPAGATION, SQUARING
from mpcheck.proofs_checks.methods.lone_steps import seeded_context
from mpcheck.proofs_checks.methods.scaling import Family, Sample, Scaling, Series, series_of
from mpcheck.proofs_checks.methods.statistical import reruns
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.mpc import MpcParameters
from mpcheck.reference.optimal_space.parameters import PROFILES
from mpcheck.reference.runs.algorithm import Input
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import ignore

WITHIN_CAPS = (runs.finishes, runs.machine_cap, runs.total_cap, model.queries_fit_the_machines)

FAMILIES: dict[str, Family] = {
    "cycle": lambda n, random: families.shuffled(families.cycle(n), random),
    "two-cycles": lambda n, _: families.disjoint_union([families.cycle(n // 2)] * 2),
    "path": lambda n, random: families.shuffled(families.path(n), random),
    "tree": families.random_tree,
    "random": lambda n, random: families.weighted(families.random_graph(n, 3 * n, random), random),
}

_SIZES = ((50, 500, 2000), (50, 500, 5000, 50_000))


def series(
    algorithm: str,
    *names: str,
    profile: str = "scaled",
    settings: Settings | None = None,
    worked: str | None = None,
) -> list[Series]:
    template = Case(algorithm, Graph.of([]), settings or {}, profile)
    return series_of(template, {name: FAMILIES[name] for name in names}, _SIZES, GUARD, worked)


def step_series(step: Callable[[StoredGraph, Run], object], family: str) -> list[Series]:
    """One subroutine by itself, so that the rounds of its caller cannot hide its own."""

    def one(size: int, random: Random) -> Sample:
        graph = FAMILIES[family](size, random)
        context = seeded_context(random.getrandbits(32))
        run = Run.start(Input(graph), PROFILES["scaled"], context)
        step(StoredGraph.load(run.model, graph), run)
        cost = run.model.cost()
        sizes = {"n": len(graph.vertices), "m": len(graph.edges)}
        return {**sizes, "rounds": cost.rounds, "words": cost.peak_total_words}

    return [Series(f"{step.__name__.strip('_')} on {family}", one, *_SIZES)]


def overruns(case: Case, count: int, random: Random) -> list[bool]:
    """For each of `count` runs, whether some machine made more than S queries."""
    return [bool(result.cost.overruns) for result, _ in reruns(case, count, random, GUARD)]


def n_log_n_space(constant: int, of: Sequence[Series]) -> Scaling:
    return Scaling(
        "words",
        f"{constant} n log n",
        lambda x: constant * x["n"] * math.log2(x["n"]),
        of,
        SQUARING,
    )


def _doubling(n: int, _: Random) -> Sample:
    """Finds the end of a list. Each pass would be one adaptive round."""
    mpc = MpcParameters().model(n, 2 * n, ignore)
    pointers, passes, moved = mpc.load([(i, min(i + 1, n - 1)) for i in range(n)]), 0, 1
    while moved:
        ahead = pointers.lookup(pointers, lambda _, successor: successor)
        moved = ahead.aggregate(lambda _, successor, beyond: successor != beyond)
        pointers, passes = ahead.map(lambda i, _, beyond: (i, beyond)), passes + 1
    return {"n": n, "adaptive_rounds": passes}


DOUBLING = Series("pointer-doubling", _doubling, _SIZES[0][-1:], _SIZES[1][-1:])
"""Θ(log n), at no larger a size than what it is compared with."""

WHOLE_WALK = replace(
    series(CYCLES, "cycle", settings={"shrink_iterations": 0})[0], quick=(3000,), thorough=(5000,)
)
"""Without Shrink, one machine walks the whole cycle."""


def rounds(
    constant: int, shape: str, term: Callable[[Sample], float], of: Sequence[Series]
) -> Scaling:
    formula = f"{constant:,} {shape}".strip()
    caveat = "at these sizes, this bound does not exclude Θ(log n) rounds"
    return Scaling("rounds", formula, lambda x: constant * term(x), of, PROPAGATION, caveat)


def adaptive_rounds(constant: int, of: Sequence[Series]) -> Scaling:
    """For an algorithm whose every loop has an adaptive round: fewer passes than log n."""
    return Scaling("adaptive_rounds", str(constant), lambda _: constant, of, DOUBLING)


def machine_queries(of: Sequence[Series]) -> Scaling:
    """The theorems let one run in n exceed S, so a single run is held to 2·S."""
    return Scaling("queries_over_S", "2", lambda _: 2, of, WHOLE_WALK)


def constant_rounds(constant: int, of: Sequence[Series]) -> Scaling:
    return rounds(constant, "", lambda _: 1, of)


def log_log_rounds(constant: int, of: Sequence[Series]) -> Scaling:
    return rounds(constant, "log log n", lambda x: math.log2(math.log2(x["n"])), of)


def linear_space(constant: int, of: Sequence[Series]) -> Scaling:
    return Scaling(
        "words", f"{constant} (n + m)", lambda x: constant * (x["n"] + x["m"]), of, SQUARING
    )
