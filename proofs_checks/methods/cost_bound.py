"""`scaling`, for any algorithm: a cost stays under a formula in n, m and the diameter."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from mpcheck.fuzz.graphs.enumeration import all_forests, all_graphs, all_labellings
from mpcheck.fuzz.search.own_inputs import DEEP, SHALLOW, SIZES, WITH_CYCLES, fitted, takes_forests
from mpcheck.fuzz.search.shrinking import shrink_graph
from mpcheck.invariants.answers import truth
from mpcheck.invariants.suites import SUITES
from mpcheck.invariants.watching.monitor import Suite, watch
from mpcheck.proofs_checks.hunts.probes import Candidate, Reading
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Evidence,
    Job,
    Method,
    Point,
    Results,
    Status,
    Witness,
)
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.meter import Charged, Cost
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import WrongClass, described
from mpcheck.reference.runs.events import Event

COSTS = ("steps", "rounds", "words")

TINY = "every labelled graph"
TINY_VERTICES = 4

GROWING = 1.15
"""A run that uses this much more of the bound than the one before suggests trying a larger."""


def spent(cost: Cost, unit: str) -> int:
    return {"steps": cost.steps, "rounds": cost.rounds, "words": cost.peak_total_words}[unit]


class _Exceeded(BaseException):
    """Ends a run as soon as it is above its bound, and no `except` of the algorithm's stops it."""


@dataclass(frozen=True)
class CostBound:
    name: str
    algorithm: str
    cost: str
    bound: Callable[[int, int, int], float]
    refuted: bool = False
    """The claim is that the bound does not hold."""
    method = Method.SCALING

    def probe(self, given: Candidate) -> Reading:
        return self._measured(given)[0]

    def jobs(self, budget: Budget) -> list[Job[Evidence]]:
        names = [TINY, *SHALLOW, *DEEP]
        names = [
            each for each in names if each not in WITH_CYCLES or not takes_forests(self.algorithm)
        ]
        if self.refuted:  # One counterexample settles it, and deep graphs are the likeliest.
            return [Job(f"cost:{self.name}", partial(self._first_failure, names[::-1], budget))]
        return [Job(f"cost:{self.name}:{each}", partial(self._on, each, budget)) for each in names]

    def judge(self, budget: Budget, results: Results) -> Evidence:
        found = [results.of(job) for job in self.jobs(budget)]
        points = tuple(point for each in found for point in each.points)
        evidence = partial(Evidence, self.method, cases=sum(e.cases for e in found), points=points)
        witnesses = [each.witness for each in found if each.witness]
        least = min(witnesses, key=lambda w: w.graph.size if w.graph else 0, default=None)
        if least is not None and self.refuted and least.invariant == self.name:
            return evidence(Status.HOLDS, detail=f"the bound fails: {least.message}")
        if least is not None:
            return evidence(Status.VIOLATED, detail=least.message, witness=least)
        for each in found:
            if each.status is Status.UNKNOWN:
                return evidence(Status.UNKNOWN, detail=each.detail)
        if self.refuted:
            return evidence(Status.VIOLATED, detail="every graph that was tried meets the bound")
        tried = "; ".join(each.detail for each in found)
        detail = f"the {self.cost} are within the bound, at these sizes and no further: {tried}"
        return evidence(
            Status.HOLDS, detail=detail, bound_used=max(e.bound_used or 0 for e in found)
        )

    def _first_failure(self, names: list[str], budget: Budget, seed: int) -> Evidence:
        in_turn = (
            self._on(name, budget, seed) for name in sorted(names, key=lambda n: n != "path")
        )
        failed = (each for each in in_turn if each.status is not Status.HOLDS)
        return next(failed, Evidence(self.method, Status.HOLDS, 0, ""))

    def _on(self, family: str, budget: Budget, seed: int) -> Evidence:
        random, points, shares = Random(seed), list[Point](), [0.0]
        evidence, reached = partial(Evidence, self.method), ""
        for graph in self._graphs(family, random):
            given = Candidate(fitted(self.algorithm, graph, random), random.randrange(2**16))
            reading, point, work = self._measured(given)
            if reading.witness is not None:
                witness = reading.witness if self.refuted else self._shrunk(given, reading.witness)
                return evidence(
                    Status.VIOLATED, len(points) + 1, family, witness, points=tuple(points)
                )
            if reading.unjudged:
                return evidence(Status.UNKNOWN, len(points), reading.unjudged)
            if point is not None:
                points.append(point)
                shares.append(reading.usage[self.name])
                reached = f"{family} up to n = {point.n:,}, m = {len(graph.edges):,}"
                reached += f", D = {point.diameter:,}"
            costly = work > budget.pick(10**6, 10**9)
            if family in DEEP and costly and shares[-1] <= GROWING * shares[-2]:
                break
        detail = f"{TINY} of up to {TINY_VERTICES} vertices" if family == TINY else reached
        shown = () if family == TINY else tuple(points)
        return evidence(Status.HOLDS, len(points), detail, bound_used=max(shares), points=shown)

    def _graphs(self, family: str, random: Random) -> Iterable[Graph]:
        if family == TINY:
            shapes = all_forests if takes_forests(self.algorithm) else all_graphs
            return all_labellings(shapes(TINY_VERTICES))
        sizes = SIZES if family in DEEP else SIZES[::2]
        return ((SHALLOW | DEEP)[family](n, random) for n in sizes)

    def _measured(self, given: Candidate) -> tuple[Reading, Point | None, int]:
        """Also the words that all the steps together held, as a measure of the run's effort."""
        graph, used, work = fitted(self.algorithm, given.graph, Random(given.seed)), 0, 0
        if not graph.edges:  # Most formulas take a logarithm of m or D.
            return Reading(), None, 0
        n, m, diameter = len(graph.vertices), len(graph.edges), truth.diameter(graph)
        try:
            bound = float(self.bound(n, m, diameter))
            if math.isnan(bound):
                raise ValueError("the bound is not a number")
        except Exception as error:
            return Reading(unjudged=f"the bound raised {described(error)}"), None, 0

        def listen(event: Event) -> None:
            nonlocal used, work
            if isinstance(event, Charged):
                work += event.total_words * max(event.steps, 1)
                now = {"steps": used + event.steps, "rounds": used + event.rounds}
                used = now.get(self.cost, max(used, event.total_words))
                if used > bound:
                    raise _Exceeded

        case = Case(self.algorithm, graph, {}, "scaled", given.seed, given.chooser, given.script)
        try:
            outcome = watch(case, guards(self.algorithm), listen)
        except WrongClass:
            return Reading(), None, 0
        except _Exceeded:
            sizes = f"n = {n:,}, m = {m:,} and D = {diameter:,}"
            message = f"at {sizes} the {self.cost} pass {bound:,.6g}, their bound"
            return Reading(True, witness=Witness(message, case, self.name)), None, work
        if outcome.result is None or outcome.findings.violated:  # A wrong run meets no bound.
            name, message = next(iter(outcome.findings.violated.items()))
            return Reading(True, witness=Witness(message, case, name)), None, work
        return (
            Reading(True, {self.name: used / bound if used else 0}),
            Point(n, diameter, used, bound, False),
            work,
        )

    def _shrunk(self, given: Candidate, witness: Witness) -> Witness:
        def fails(graph: Graph) -> bool:
            nonlocal witness
            still = self.probe(replace(given, graph=graph)).witness
            witness = still or witness
            return still is not None

        if witness.invariant == self.name:
            shrink_graph(given.graph, fails, effort=8000)
        return witness


def guards(algorithm: str) -> Suite:
    """The invariants that every run and answer has. The others belong to claims of their own."""
    suite, general = SUITES[algorithm], ("run/", "mpc/", "model/", "answer/")
    return Suite(
        tuple(each for each in suite.invariants if each.id.startswith(general)), suite.trackers
    )
