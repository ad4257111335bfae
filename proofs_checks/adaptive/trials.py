"""One step of an AMPC algorithm by itself, on fresh coins. That makes a trial cheap."""

from collections.abc import Callable, Iterator
from random import Random
from typing import TypeVar

from mpcheck.invariants.optimal_space.suites import GUARD
from mpcheck.proofs_checks.methods.lone_steps import seeded_context
from mpcheck.proofs_checks.methods.statistical import reruns
from mpcheck.reference.adaptive.parameters import AdaptiveParameters, Run
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.meter import CapExceeded
from mpcheck.reference.optimal_space.parameters import PROFILES
from mpcheck.reference.runs.algorithm import Input
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Observer, ignore

R = TypeVar("R")

SCALED = PROFILES["scaled"]

LoneStep = Callable[[StoredGraph, Run], R]


def lone_run(
    graph: Graph, random: Random, parameters: AdaptiveParameters = SCALED, emit: Observer = ignore
) -> Run:
    return Run.start(Input(graph), parameters, seeded_context(random.getrandbits(32), emit))


def trials(
    step: LoneStep[R],
    graph: Graph,
    count: int,
    random: Random,
    parameters: AdaptiveParameters = SCALED,
) -> Iterator[R]:
    for _ in range(count):
        run = lone_run(graph, random, parameters)
        yield step(StoredGraph.load(run.model, graph), run)


def overruns(step: LoneStep[object]) -> LoneStep[bool]:
    """Whether some machine makes more than S queries in the step."""

    def watched(graph: StoredGraph, run: Run) -> bool:
        try:
            step(graph, run)
        except CapExceeded:
            return True
        return bool(run.model.cost().overruns)

    return watched


def runs_overrun(case: Case, count: int, random: Random) -> list[bool]:
    """The same of `count` whole runs."""
    return [bool(result.cost.overruns) for result, _ in reruns(case, count, random, GUARD)]
