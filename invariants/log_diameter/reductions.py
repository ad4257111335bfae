"""One pass of either lower-bound reduction."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from mpcheck.invariants.answers.truth import components
from mpcheck.invariants.common.ledger import Allowance, accounts, once
from mpcheck.invariants.log_diameter import plans
from mpcheck.invariants.log_diameter.tails import require_plausible
from mpcheck.invariants.watching.invariant import at_most, invariant, require
from mpcheck.reference.deterministic.cycle_reduction import SmallDiameterParameters
from mpcheck.reference.log_diameter.cycle_reduction import ReductionParameters
from mpcheck.reference.log_diameter.events import CyclesReduced
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event


def pieces(step: CyclesReduced) -> dict[int, int]:
    return components((v for (v,) in step.before.vertices), step.kept)


@invariant("log-diameter/reduction-contracts-pieces", CyclesReduced)
def reduction_contracts_pieces(step: CyclesReduced) -> bool:
    """Every piece of diameter at most D becomes one vertex, and no wrongly labelled piece does."""
    piece, label, to = pieces(step), dict(step.labels), dict(step.moves)
    sizes, classes = Counter(piece.values()), Counter(label.values())
    together = Counter((piece[v], label[v]) for v in piece)
    right = {
        v for v in piece if together[piece[v], label[v]] == sizes[piece[v]] == classes[label[v]]
    }
    require(to.keys() <= right, "a wrong class was contracted")
    due = {piece[v] for v in piece if v in to or sizes[piece[v]] <= step.diameter + 1}
    require(all(v in to for v in piece if piece[v] in due), "a piece was not contracted")
    require(all(to[v] == to[piece[v]] and piece[to[v]] == piece[v] for v in to), "a piece is torn")
    inside = sum(u in to for u, _ in step.kept)
    at_most(len(step.after.edges), len(step.before.edges) - inside, "the number of edges left")
    return inside > 0


@invariant("log-diameter/reduction-survives-errors", CyclesReduced)
def reduction_survives_errors(step: CyclesReduced) -> bool:
    """However the black box errs on long pieces, the cycles stay as many as they were."""
    counts = [
        len(set(components((v for (v,) in graph.vertices), graph.edges).values()))
        for graph in (step.before, step.after)
    ]
    require(counts[0] == counts[1], f"{counts[0]} cycles became {counts[1]}")
    piece, label = pieces(step), dict(step.labels)
    return (
        not len({*piece.values()})
        == len({*label.values()})
        == len({(piece[v], label[v]) for v in piece})
    )


def cut_probability(case: Case) -> float:
    """2 log n / D′ in Algorithm 3, and 1/√D in Coy and Czumaj's Algorithm 4."""
    given, log_n = case.parameters(), math.log2(len(case.graph.vertices))
    assert isinstance(given, ReductionParameters)
    diameter = given.diameter or max(2, int(math.pow(log_n, given.diameter_power)))
    if isinstance(given, SmallDiameterParameters):
        return 1 / math.sqrt(diameter)
    return min(2 * log_n / diameter, 0.9)


@dataclass(frozen=True)
class Passed(Event):
    case: Case
    step: CyclesReduced


class PassTracker:
    def __init__(self, case: Case) -> None:
        self._case = case

    def __call__(self, event: Event) -> Iterable[Event]:
        return (Passed(self._case, event),) if isinstance(event, CyclesReduced) else ()


@invariant("log-diameter/cuts-follow-the-diameter", Passed)
def cuts_follow_the_diameter(passed: Passed) -> bool:
    """The share of the edges that a pass cuts is one that the parameters' probability can give."""
    if passed.case.script.coins:
        return False
    edges = len(passed.step.before.edges)
    cut = edges - len(passed.step.kept)
    require_plausible(cut, edges, cut_probability(passed.case), "edges are cut")
    return True


def _passes(case: Case) -> float:
    """The cut edges stay, and in Algorithm 4 those of long pieces, of which there are fewer."""
    long_pieces_stay = isinstance(case.parameters(), SmallDiameterParameters)
    return plans.repetitions(case, cut_probability(case) * (1 + long_pieces_stay))


def _compositions(case: Case) -> float:
    return max(_passes(case), plans.calls(case))


reduction_steps = plans.working(
    "pass",
    accounts(
        "log-diameter/reduction-steps",
        9,
        {
            **plans.CONNECTIVITY,
            "pass": Allowance(24, _passes),
            "black box": Allowance(42, once),
            "composition": Allowance(plans.CONNECTIVITY["composition"].steps, _compositions),
        },
    ),
)
