"""The phases of the algorithms: the steps that each may take, and how often it may recur.

A seed takes a few steps for each of its blocks. The blocks are counted from the parameters, and
never from the run.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from mpcheck.invariants.common.ledger import Allowance, accounts, once
from mpcheck.invariants.deterministic.promotions import block_rows, given, misses_are_rare
from mpcheck.invariants.log_diameter import plans, promises
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.reference.deterministic.events import LeadersDerandomised
from mpcheck.reference.models.meter import Charged
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event, PhaseStarted

WORDS_PER_MEMBER = 32
"""A member of a set is a row of four words, of which an election holds a few copies."""


def _matching_blocks(case: Case) -> int:
    """Each fixes log S bits of an id, so there are O(1/δ)."""
    id_bits = (max(case.graph.vertices) + 1).bit_length()
    return math.ceil(id_bits / int(math.log2(block_rows(case))))


def _least_set(case: Case) -> int:
    return min(block_rows(case), math.isqrt(int(promises.words_per_vertex(given(case), 1))))


def _seed_blocks(case: Case) -> int:
    parameters = given(case)
    chi = min(parameters.block_bits, int(math.log2(_least_set(case))))
    return math.ceil(2 * parameters.field_bits / chi)


def _calls(case: Case) -> float:
    """Of Theorem 4.1's contraction, which leaves at most 99/100."""
    return 1 + math.log(len(case.graph.vertices) / max(promises.shrink_target(case), 1), 100 / 99)


def _phases(case: Case) -> float:
    """n_i falls to 2·n_i·p, and b rises as it does. Under too small a b, only n_i falls."""
    parameters, n = given(case), len(case.graph.vertices)
    if parameters.leaders == "random":
        return plans.repetitions(case, 7 / 8)  # A vertex follows if it does not lead and one does.
    left, phases = min(n, int(promises.shrink_target(case)) + 1), 1
    space = left * promises.words_per_vertex(parameters, 1)
    while left >= (budget := min(block_rows(case), math.isqrt(int(space / left)))):
        if not misses_are_rare(parameters, budget):
            return phases + left
        left = math.ceil(2 * left * promises.leader_probability(parameters, budget))
        phases += 1
    return phases


def _any_calls(case: Case) -> float:
    """One may also follow a phase that contracted nothing."""
    return max(_calls(case), 1)


MATCHING = {"matching block": Allowance(9, _matching_blocks), **plans.CONTRACTION}
SHRINKING = {"shrinking": Allowance(44, _any_calls), **MATCHING}
ELECTION = {"election": Allowance(21, once), "seed block": Allowance(16, _seed_blocks)}
_COMPOSING = plans.CONNECTIVITY["composition"].steps
PHASES: Mapping[str, Allowance] = {
    **SHRINKING,
    **ELECTION,
    "phase": Allowance(46, _phases),
    # Two steps of a doubling cut out each of its 9 batches, at most.
    "doubling": Allowance(36, lambda case: block_rows(case).bit_length() + 1),
    "batch": Allowance(21, lambda _: 9),
    "composition": Allowance(_COMPOSING, lambda case: _any_calls(case) + 2 * _phases(case)),
}
_LOOP = {
    **SHRINKING,
    **ELECTION,
    "iteration": Allowance(169, plans.iterations),
    "composition": Allowance(_COMPOSING, _any_calls),
}
_ONE_CALL = {**MATCHING, "shrinking": Allowance(SHRINKING["shrinking"].steps, once)}

contraction_rounds = plans.working(
    "matching block", accounts("deterministic/contraction-rounds", 4, _ONE_CALL)
)
iteration_rounds = plans.working(
    "election", accounts("deterministic/iteration-rounds", plans.AROUND_THE_LOOP, _LOOP)
)
phase_steps = plans.working("seed block", accounts("deterministic/phase-steps", 13, PHASES))


@dataclass(frozen=True)
class ElectionPaid(Event):
    case: Case
    members: int
    steps: int
    added_words: int


class ElectionMeter:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._words = self._start = self._peak = self._steps = 0

    def __call__(self, event: Event) -> Iterable[Event]:
        match event:
            case Charged():
                self._words, self._peak = event.stored_words, max(self._peak, event.total_words)
                self._steps += event.steps
            case PhaseStarted("election"):
                self._start, self._peak, self._steps = self._words, self._words, 0
            case LeadersDerandomised():
                added = self._peak - self._start
                return (ElectionPaid(self._case, len(event.sets), self._steps, added),)
        return ()


@invariant("deterministic/election-cost", ElectionPaid)
def election_cost(paid: ElectionPaid) -> bool:
    """All levels together take O(1) steps for each block of the seed, and O(nb) words."""
    steps = sum(each.steps * each.times(paid.case) for each in ELECTION.values())
    at_most(paid.steps, steps, "the number of steps of an election")
    at_most(paid.added_words, WORDS_PER_MEMBER * paid.members, "the space added by an election")
    return paid.members > block_rows(paid.case)
