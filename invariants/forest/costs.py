"""What a run spends, against what its parameters allow. The formulas are the paper's."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from mpcheck.invariants.common.ledger import Allowance, accounts, once
from mpcheck.invariants.forest.coloring import DOUBLING_STEPS, GREEDY_STEPS
from mpcheck.invariants.forest.history import settling_of
from mpcheck.invariants.forest.progress import FINAL_ITERATIONS
from mpcheck.invariants.watching.invariant import at_most, invariant, require
from mpcheck.invariants.watching.monitor import RunEnded
from mpcheck.reference.forest import events
from mpcheck.reference.forest.parameters import ForestParameters, Limits
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event
from mpcheck.reference.runs.results import Result, VertexNumbers

RECOLORINGS = 25 - 3


def _given(case: Case) -> tuple[ForestParameters, int]:
    parameters = case.parameters()
    assert isinstance(parameters, ForestParameters)
    return parameters, max(len(case.graph.vertices), 2)


def stated_limits(case: Case) -> Limits:
    given, n = _given(case)
    m, x = (int(math.pow(n, given.delta / root)) for root in (8, 10))
    if given.m or given.m_factor:
        scaled = int((given.m_factor or 0) * math.pow(n, given.delta / 8))
        m = x = given.m or max(scaled, given.k or 1)
    k = given.k or min(m, math.ceil(given.k_factor * math.log2(n)))
    return Limits(k, m, x, given.settling)


def stated_freezing(case: Case) -> int:
    given, n = _given(case)
    by_law = max(0, math.ceil(math.log2(math.log2(n) ** 2)) - given.peeling_discount)
    return by_law if given.peeling_rounds is None else given.peeling_rounds


@dataclass(frozen=True)
class Spent(Event):
    case: Case
    result: Result
    limits: frozenset[Limits]
    """Those that Algorithm 4 ran with."""
    frozen_layers: int
    core: int
    """The vertices that section 7 left."""
    iterations: int


class SpendingTracker:
    def __init__(self, case: Case) -> None:
        self._limits: set[Limits] = set()
        self._frozen = self._iterations = 0
        self._core = len(case.graph.vertices)

    def __call__(self, event: Event) -> Iterable[Event]:
        kind = type(event)
        self._frozen += kind is events.LayerFrozen
        self._iterations += kind is events.DecompositionAdvanced
        if isinstance(event, events.ExponentiationStarted):
            self._limits.add(event.limits)
        elif isinstance(event, events.DecompositionStarted):
            self._core = len(event.forest.vertices)
        elif isinstance(event, RunEnded) and event.result:
            counts = self._frozen, self._core, self._iterations
            return (Spent(event.case, event.result, frozenset(self._limits), *counts),)
        return ()


@invariant("forest/limits-grow-with-n", Spent)
def limits_grow_with_n(run: Spent) -> bool:
    """Algorithm 4 runs with m and x a power of n and k a multiple of log n, unless set."""
    wanted = stated_limits(run.case)
    for used in run.limits:
        require(used == wanted, f"Algorithm 4 ran with {used}, and the parameters give {wanted}")
    given, _ = _given(run.case)
    return bool(run.limits) and given.m is None and given.k is None


@invariant("forest/freezing-leaves-few", Spent)
def freezing_leaves_few(run: Spent) -> bool:
    """Section 7 takes its r rounds unless the forest runs out, and leaves 3n / 2^r vertices."""
    rounds, n = stated_freezing(run.case), len(run.case.graph.vertices)
    as_stated = run.frozen_layers == rounds or (run.frozen_layers < rounds and not run.core)
    require(as_stated, f"section 7 took {run.frozen_layers} rounds, and should take {rounds}")
    at_most(run.core, 3 * n >> rounds, "the number of vertices that section 7 left")
    return rounds > 0 and run.core > 0 and _given(run.case)[0].peeling_rounds is None


@invariant("forest/words-follow-the-core", Spent)
def words_follow_the_core(run: Spent) -> bool:
    """A run holds 40 words for each vertex, and 32(k + 1)² for each that section 7 leaves."""
    n, k = len(run.case.graph.vertices), stated_limits(run.case).k
    at_most(run.result.cost.peak_total_words, 40 * n + 32 * (k + 1) ** 2 * run.core, "the space")
    return bool(run.case.graph.edges) and run.core > 0


@invariant("forest/layers-are-few", Spent)
def layers_are_few(run: Spent) -> bool:
    """There is a layer for each round of section 7, and O(log n) for each iteration."""
    assert isinstance(run.result.answer, VertexNumbers)
    bound = stated_freezing(run.case) + (run.iterations + 1) * (run.core.bit_length() + 1)
    at_most(max(run.result.answer.numbers.values(), default=0), bound, "the highest layer")
    return run.iterations > 0


def _halvings(case: Case) -> int:
    """Lines 7 to 9 alone would end in so many. `iterations_shrink` holds the run to far fewer."""
    return (3 * len(case.graph.vertices) >> stated_freezing(case)).bit_length()


def _log_star(case: Case) -> int:
    """Of the ids, which are the first colours."""
    palette, logs = max(case.graph.vertices, default=0) + 1.0, 0
    while palette > 2:
        palette, logs = math.log2(palette), logs + 1
    return logs


def _log_layers(case: Case) -> int:
    return ((_halvings(case) + 1) * (len(case.graph.vertices).bit_length() + 1)).bit_length()


_PLAN = {
    "freezing": Allowance(22, stated_freezing),
    "iteration": Allowance(52, _halvings),
    "exponentiation": Allowance(
        112, lambda case: settling_of(stated_limits(case)) + FINAL_ITERATIONS
    ),
    "path colouring": Allowance(8, lambda _: 2),
    "colour reduction": Allowance(5, _log_star),
    "recolouring": Allowance(6, lambda _: RECOLORINGS),
    "greedy colouring": Allowance(GREEDY_STEPS, once),
    "doubling": Allowance(DOUBLING_STEPS, _log_layers),
    "thawing": Allowance(33, stated_freezing),
    "independent set": Allowance(13, once),
    "matching": Allowance(78, once),
}

steps_are_counted = accounts("forest/steps-are-counted", 34, _PLAN)
