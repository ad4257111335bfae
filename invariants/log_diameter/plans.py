"""The phases of the algorithms: the steps that each may take, and how often it may recur.

The steps are those of the reference's longest branch, with at most 4 to spare. So a bug that adds
log n steps shows at the sizes run.
"""

import math
from collections.abc import Mapping
from dataclasses import replace

from mpcheck.invariants.answers import truth
from mpcheck.invariants.common.ledger import Allowance, Booked, accounts, once
from mpcheck.invariants.log_diameter import promises
from mpcheck.invariants.log_diameter.tails import NEVER
from mpcheck.invariants.watching.invariant import Invariant
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

STAYING = 23 / 27
"""The share of a path's vertices that a call of Algorithm 2 leaves on average."""


def working(phase: str, ledger: Invariant) -> Invariant:
    """The same, but only a run that enters `phase` counts."""

    def check(booked: Event) -> bool:
        return ledger.check(booked) and isinstance(booked, Booked) and booked.entry.name == phase

    return replace(ledger, check=check)


def repetitions(case: Case, factor: float) -> float:
    """After so many, a mean that falls by `factor` each time leaves nothing, by Markov."""
    fair = math.log(NEVER / max(case.graph.size, 1), factor) if factor < 1 else math.inf
    return len(case.script.coins) + fair


def calls(case: Case) -> float:
    return repetitions(case, STAYING)


def iterations(case: Case) -> float:
    """Lemma 3.11's 4 (L + 4 log D) and the last few, longer where a set may lack a leader."""
    graph = case.graph
    promised = promises.schedule(case, n := len(graph.vertices), 0)
    near = truth.adjacency(graph.vertices, graph.edges)
    roots = set(truth.components(graph.vertices, graph.edges).values())
    diameter = 2 * max(len(truth.long_shortest_path(near, root)) for root in roots)
    lucky = 4 * (promises.most_levels(promised, n) + 4 * math.log2(diameter) + 1)
    return len(case.script.coins) + lucky / -math.expm1(-promised.leaders_per_budget)


CONTRACTION = {"contraction": Allowance(8, once)}
AROUND_THE_LOOP = 42
"""The steps that count, start the loop and write the labels."""

CONNECTIVITY: Mapping[str, Allowance] = {
    "shrinking": Allowance(36, calls),
    "composition": Allowance(6, calls),
    **CONTRACTION,
    "iteration": Allowance(124, iterations),
}

iteration_rounds = working(
    "iteration", accounts("log-diameter/iteration-rounds", AROUND_THE_LOOP, CONNECTIVITY)
)
shrinking_steps = accounts(
    "log-diameter/shrinking-steps", 4, {"shrinking": Allowance(31, once), **CONTRACTION}
)
