"""Claims of the user's own. In each, the function's docstring states the claim."""

import inspect
from collections.abc import Callable
from functools import wraps
from random import Random
from typing import TypeVar, cast

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import strategies
from mpcheck.fuzz.search.own_inputs import own_workloads
from mpcheck.fuzz.search.workloads import Settings, Workload, cases
from mpcheck.invariants.suites import SUITES
from mpcheck.invariants.watching.invariant import invariant
from mpcheck.invariants.watching.monitor import Suite, watched_case
from mpcheck.proofs_checks.extending.algorithms import RIGHT_ANSWERS
from mpcheck.proofs_checks.extending.functions import (
    answering,
    require_parameters,
    telling_its_premise,
)
from mpcheck.proofs_checks.logic.lemmas import Lemma
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.cost_bound import COSTS, CostBound, guards
from mpcheck.proofs_checks.methods.exhaustive import OnGraphs
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.statistical import rate_at_most, reruns
from mpcheck.proofs_checks.statements.claims import Claim, claim
from mpcheck.proofs_checks.statements.evidence import summary_of
from mpcheck.reference.algorithms import find_algorithm
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import UsageError, unknown
from mpcheck.reference.runs.events import Event

E = TypeVar("E", bound=Event)


def about_graphs(name: str, *, forests: bool = False) -> Callable[[Callable[[Graph], bool]], Claim]:
    """Declare a claim about every graph, or every forest.

    The function calls `require` or `at_most`, and returns whether its premise held.
    """

    def declare(statement: Callable[[Graph], bool]) -> Claim:
        check = OnGraphs(name, telling_its_premise(statement), forests)
        return claim(name, summary_of(statement), check)

    return declare


def about_runs(
    name: str, algorithm: str, event: type[E], *, forests: bool = False
) -> Callable[[Callable[[E], bool] | Callable[[E, Graph], bool]], Claim]:
    """Like `about_graphs`, for an invariant of each such event in the runs of an algorithm.

    A function with a second argument gets the run's input there.
    """
    find_algorithm(algorithm)

    def declare(check: Callable[..., bool]) -> Claim:
        parameters = inspect.signature(check).parameters.values()
        wants_graph = sum(each.default is each.empty for each in parameters) > 1

        @wraps(check)
        def judge(seen: E) -> bool:
            return check(seen, watched_case.get().graph) if wants_graph else check(seen)

        watcher = invariant(name, event)(telling_its_premise(judge))
        SUITES[algorithm] += Suite((watcher,))
        if algorithm in RIGHT_ANSWERS and not forests:
            return claim(name, watcher.statement, runtime(own_workloads(algorithm), watcher))
        graphs = strategies.forests() if forests else strategies.graphs()
        workload = Workload.drawn(name, cases(algorithm, graphs, st.just(Settings())), 60, 2)
        return claim(name, watcher.statement, runtime([workload], watcher))

    return declare


def about_cost(
    name: str, algorithm: str, *, cost: str = "steps", refuted: bool = False
) -> Callable[[Callable[[int, int, int], float]], Claim]:
    """Declare a bound on the `steps`, `rounds` or `words` of a run, from n, m and the diameter.

    With `refuted`, the claim is that some graph breaks the bound.
    """
    find_algorithm(algorithm)
    if cost not in COSTS:
        raise unknown("cost", cost, COSTS)

    def declare(bound: Callable[[int, int, int], float]) -> Claim:
        require_parameters(bound, "n", "m", "diameter")
        check = CostBound(name, algorithm, cost, answering(bound, "a number"), refuted)
        return claim(name, summary_of(bound), check)

    return declare


def about_chance(
    name: str, algorithm: str, event: type[E], *, at_most: float, on: Graph, runs: int = 200
) -> Callable[[Callable[[list[E]], bool]], Claim]:
    """Declare that something bad happens in a run on one graph with probability `at_most`.

    The function gets the events of that type from one run, and tells whether it happened. A run
    with a wrong answer fails the claim, and it is vacuous if no run has such an event.
    """
    find_algorithm(algorithm)
    if not 0 <= at_most < 1 or runs < 1:
        raise UsageError(f"{name}: at_most must be from 0 to below 1, and runs at least 1")
    if not isinstance(cast(object, on), Graph):
        raise UsageError(f"{name}: `on` must be a Graph, such as Graph.of([(0, 1)])")

    def declare(happened: Callable[[list[E]], bool]) -> Claim:
        tell = answering(happened, "whether the bad thing happened")

        @wraps(happened)
        def trials(random: Random) -> list[bool]:
            each_run = [
                [each for each in heard if isinstance(each, event)]
                for _, heard in reruns(Case(algorithm, on), runs, random, guards(algorithm))
            ]
            return [bool(tell(events)) for events in each_run] if any(each_run) else []

        trials.__name__ = name
        return claim(name, summary_of(happened), rate_at_most(at_most)(trials))

    return declare


def about_step(name: str) -> Callable[[Callable[[World], None]], Claim]:
    """Declare a lemma about a step in the vocabulary, which Z3 proves for all graphs and picks.

    The function takes inputs from the `World`, calls the step, and states what follows.
    """

    def declare(state: Callable[[World], None]) -> Claim:
        @wraps(state)
        def stated(world: World) -> None:
            state(world)

        stated.__name__ = name
        return claim(name, summary_of(state), CodeProof(Lemma(stated, claims=(name,))))

    return declare
