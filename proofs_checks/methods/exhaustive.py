"""`exhaustive`: every input up to a stated bound."""

from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import ALL_LABELLINGS, all_forests, all_graphs, labellings
from mpcheck.invariants.common.runs import finishes
from mpcheck.invariants.common.sealed import SEALED
from mpcheck.invariants.suites import SUITES
from mpcheck.invariants.watching.invariant import Invariant, Violation
from mpcheck.invariants.watching.monitor import watch
from mpcheck.invariants.watching.narrowing import narrowed
from mpcheck.proofs_checks.hunts.probes import Candidate, Reading, on_graphs
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Evidence,
    Job,
    Method,
    Results,
    Status,
    Witness,
    job_name,
    summary_of,
)
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case

MIN_CASES = 10


@dataclass
class _Labelling:
    """How one enumeration orders the ids of its graphs, and whether it came to do so."""

    random: Random
    draws: int
    all_orders: bool = False
    drawn_orders: bool = False

    def of(self, graph: Graph) -> list[Graph]:
        if len(graph.vertices) <= ALL_LABELLINGS:
            self.all_orders = True
            return labellings(graph)
        self.drawn_orders = True
        return [families.shuffled(graph, self.random) for _ in range(self.draws)]

    def __str__(self) -> str:
        orders = "one drawn order" if self.draws == 1 else f"{self.draws} drawn orders"
        parts = [f"in every order on up to {ALL_LABELLINGS} vertices"] * self.all_orders
        parts += [f"in {orders} on more than {ALL_LABELLINGS} vertices"] * self.drawn_orders
        return f" Each graph's ids were tried {', and '.join(parts)}." if parts else ""


_labelling = ContextVar[_Labelling]("labelling")

Enumeration = Callable[[int], Iterable[bool]]
"""Goes through the inputs up to a bound, smallest first. For each it tells whether the premise
held, or raises `Violation`. Its docstring says what it enumerates, with `{}` for the bound."""


@dataclass(frozen=True)
class Exhaustive:
    enumeration: Enumeration
    quick: int
    thorough: int
    false_variant: Enumeration | None = None
    """A stronger statement, which has to fail on the same inputs."""
    draws: int = 1
    """Of the order of ids, for each graph that is too large to try them all."""
    method = Method.EXHAUSTIVE

    def jobs(self, budget: Budget) -> list[Job[Evidence]]:
        bound = budget.pick(self.quick, self.thorough)
        return [Job(f"exhaustive:{job_name(self.enumeration)}", partial(self._labelled, bound))]

    def judge(self, budget: Budget, results: Results) -> Evidence:
        return results.of(self.jobs(budget)[0])

    def _labelled(self, bound: int, seed: int) -> Evidence:
        token = _labelling.set(labelling := _Labelling(Random(seed), self.draws))
        try:
            evidence = self._enumerate(bound)
        finally:
            _labelling.reset(token)
        return replace(evidence, detail=f"{evidence.detail}{labelling}")

    def _enumerate(self, bound: int) -> Evidence:
        scope = summary_of(self.enumeration).replace("{}", str(bound))
        evidence = partial(Evidence, self.method)
        cases = 0
        try:
            for counted in self.enumeration(bound):
                cases += counted
        except Violation as violation:
            return evidence(Status.VIOLATED, cases + 1, scope, _witness(violation))
        if self.false_variant is not None and not _fails(self.false_variant, bound):
            return evidence(Status.VACUOUS, cases, f"a false variant holds too: {scope}")
        if cases < MIN_CASES:
            return evidence(Status.VACUOUS, cases, f"only {cases} inputs met the premise: {scope}")
        return evidence(Status.HOLDS, cases, scope)


@dataclass(frozen=True)
class OnGraphs:
    """A statement about every graph, or every forest, which a hunt can attack too."""

    name: str
    statement: Callable[[Graph], bool]
    forests: bool
    method = Method.EXHAUSTIVE

    def jobs(self, budget: Budget) -> list[Job[Evidence]]:
        def enumeration(bound: int) -> Iterator[bool]:
            """Every shape on up to {} vertices."""
            return on_each((all_forests if self.forests else all_graphs)(bound), self.statement)

        quick, thorough = (10, 13) if self.forests else (6, 7)
        (job,) = Exhaustive(enumeration, quick, thorough, draws=budget.pick(8, 40)).jobs(budget)
        return [Job(f"exhaustive:{self.name}", job.run)]

    def judge(self, budget: Budget, results: Results) -> Evidence:
        return results.of(self.jobs(budget)[0])

    def probe(self, given: Candidate) -> Reading:
        return on_graphs(self.statement)(given)


def exhaustive(
    *, quick: int, thorough: int, false_variant: Enumeration | None = None
) -> Callable[[Enumeration], Exhaustive]:
    return lambda enumeration: Exhaustive(enumeration, quick, thorough, false_variant)


class Refuted(Violation):
    """A violation that knows its input."""

    def __init__(self, witness: Witness) -> None:
        super().__init__(witness.message)
        self.witness = witness


def on_each(graphs: Iterable[Graph], statement: Callable[[Graph], bool]) -> Iterator[bool]:
    """Enumerate a statement about graphs, under many orders of their ids."""
    for graph in _relabelled(graphs, set()):
        try:
            counts = statement(graph)
        except Violation as violation:
            raise Refuted(Witness(str(violation), plain_graph=graph)) from None
        yield counts


def in_each(cases: Iterable[Case], *invariants: Invariant) -> Iterator[bool]:
    """Enumerate runs under some invariants. A run counts if the first had something to check."""
    seen: dict[str, set[Graph]] = {}
    relabelled = (
        replace(case, graph=graph)
        for case in cases
        for graph in _relabelled([case.graph], seen.setdefault(_apart_from_graph(case), set()))
    )
    for case in relabelled:
        outcome = watch(case, narrowed(SUITES[case.algorithm], (*invariants, *SEALED, finishes)))
        findings = outcome.findings
        for each in (*invariants, *SEALED):
            if each.id in findings.violated:
                raise Refuted(Witness(findings.violated[each.id], case, each.id))
        if outcome.result is None or any(each.id in findings.broken for each in invariants):
            raise RuntimeError(f"a run was not judged: {findings.violated | findings.broken}")
        yield invariants[0].id in findings.checked


def _relabelled(graphs: Iterable[Graph], seen: set[Graph]) -> Iterator[Graph]:
    labelling = _labelling.get(_Labelling(Random(0), 1))
    for graph in graphs:
        fresh = [] if graph in seen else labelling.of(graph)
        yield from (each for each in dict.fromkeys(fresh) if each not in seen)
        seen.update(fresh)


def _apart_from_graph(case: Case) -> str:
    return repr((case.algorithm, case.settings, case.profile, case.seed, case.chooser))


def _witness(violation: Violation) -> Witness:
    return violation.witness if isinstance(violation, Refuted) else Witness(str(violation))


def _fails(enumeration: Enumeration, bound: int) -> bool:
    try:
        sum(enumeration(bound))
    except Violation:
        return True
    return False
