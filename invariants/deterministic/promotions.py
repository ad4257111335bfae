"""The leaders that an iteration or a phase goes on with, against the election and the budgets."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from mpcheck.invariants.log_diameter import promises
from mpcheck.invariants.log_diameter.history import Loop, Snapshot
from mpcheck.invariants.watching.invariant import Violation, at_most, invariant, require
from mpcheck.reference.deterministic.events import LeadersDerandomised, PhaseExpanded
from mpcheck.reference.deterministic.parameters import DeterministicParameters
from mpcheck.reference.log_diameter import events
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event


def given(case: Case) -> DeterministicParameters:
    parameters = case.parameters()
    assert isinstance(parameters, DeterministicParameters)
    return parameters


def block_rows(case: Case) -> int:
    return given(case).layout(len(case.graph.vertices)).block


def misses_are_rare(parameters: DeterministicParameters, set_size: int) -> bool:
    """Whether the parameters alone promise fewer than 2np + 1 leaders, at either price."""
    p = promises.leader_probability(parameters, set_size)
    good_family = parameters.independence >= 4 and parameters.field_bits >= 8
    return good_family and p < 1 / 2 and math.pow(1 - p, set_size) <= p / 8


@dataclass(frozen=True)
class Promoted(Event):
    case: Case
    instance: Mapping[int, int]
    """Each vertex that needs a leader, with its level."""
    set_size: Mapping[int, int]
    """Of each level, as the parameters promise it."""
    election: LeadersDerandomised | None
    used: frozenset[int]


@dataclass(frozen=True)
class PhaseBudgeted(Event):
    phase: PhaseExpanded
    budget: int
    first_budget: int


class PromotionTracker:
    _loop: Loop
    _level: Mapping[int, int]

    def __init__(self, case: Case) -> None:
        self._case = case
        self._election: LeadersDerandomised | None = None
        self._first_phase = 0

    def __call__(self, event: Event) -> Iterable[Event]:
        match event:
            case LeadersDerandomised():
                self._election = event
            case events.LoopStarted():
                start = Snapshot(event.state)
                promised = promises.schedule(self._case, len(start.level), len(start.edges))
                self._loop = Loop(self._case, promised, start, 0)
            case events.InterLevelRelabelled():
                self._level = dict(event.state.level)
            case events.IntraLevelRelabelled():
                levels = {v: self._level[v] for (v,) in event.saturated}
                block = block_rows(self._case)
                sizes = {i: min(self._loop.budget(i), block) for i in {*levels.values()}}
                return (self._promoted(levels, sizes, event.leaders),)
            case PhaseExpanded():
                return self._after_phase(event)
        return ()

    def _after_phase(self, phase: PhaseExpanded) -> list[Event]:
        self._first_phase = self._first_phase or len(phase.graph.vertices)
        budget = self._budget(len(phase.graph.vertices))
        told: list[Event] = [PhaseBudgeted(phase, budget, self._budget(self._first_phase))]
        if given(self._case).leaders != "random":
            known = Counter(v for v, _ in phase.known)
            members = {v: 0 for v, size in known.items() if size >= phase.budget}
            told.append(self._promoted(members, {0: budget}, phase.leaders))
        return told

    def _budget(self, vertices: int) -> int:
        space = promises.schedule(self._case, self._first_phase, len(self._case.graph.edges)).space
        return max(2, min(block_rows(self._case), int(math.sqrt(space / vertices) + 1e-9)))

    def _promoted(
        self, instance: Mapping[int, int], sizes: Mapping[int, int], used: Iterable[tuple[int]]
    ) -> Promoted:
        election, self._election = self._election, None
        return Promoted(self._case, instance, sizes, election, frozenset(v for (v,) in used))


@invariant("deterministic/elected-leaders-are-used", Promoted)
def elected_leaders_are_used(step: Promoted) -> bool:
    """The leaders are those whom the chosen seed hashes to 0, and any whose set holds none."""
    if step.election is None:
        require(not step.instance and not step.used, "leaders were taken without an election")
        return False
    election, place = step.election, {v: (i, at) for v, i, at in step.election.members}
    require({v: i for v, (i, _) in place.items()} == step.instance, "the wrong vertices elected")
    families, seeds = dict(election.families), dict(election.seeds)
    zero = {(i, at) for i, at in place.values() if not families[i].value(seeds[i], at)}
    hit = {v for v, at in election.sets if (place[v][0], at) in zero}
    elected = {v for v in place if place[v] in zero or v not in hit}
    if wrong := step.used ^ elected:
        raise Violation(f"{min(wrong)} leads and was not elected, or was elected and does not lead")
    return True


@invariant("deterministic/sets-follow-budgets", Promoted)
def sets_follow_budgets(step: Promoted) -> bool:
    """Each level elects from sets of min(b, S/8) vertices, with the p of that size."""
    return bool(_probabilities(step))


@invariant("deterministic/levels-have-their-own-p", Promoted)
def levels_have_their_own_p(step: Promoted) -> bool:
    """That holds too where levels with different p elect in the same rounds."""
    return len(_probabilities(step)) > 1


def _probabilities(step: Promoted) -> set[int]:
    if step.election is None:
        return set()
    sizes: dict[int, set[int]] = defaultdict(set)
    for v, size in Counter(v for v, _ in step.election.sets).items():
        sizes[step.instance[v]].add(size)
    for level, family in step.election.families:
        size = step.set_size[level]
        require(sizes[level] == {size}, f"the sets of level {level} have not {size} vertices")
        one_in = round(1 / promises.leader_probability(given(step.case), size))
        require(1 << family.output_bits == one_in, f"on level {level}, p is not 1/{one_in}")
    return {family.output_bits for _, family in step.election.families}


@invariant("deterministic/few-vertices-lead", Promoted)
def few_vertices_lead(step: Promoted) -> bool:
    """Where the parameters make misses rare, fewer than 2np + 1 of a level's n vertices lead."""
    parameters, tested = given(step.case), False
    leading = Counter(step.instance.get(v) for v in step.used)
    for level, n in Counter(step.instance.values()).items():
        if tested_here := misses_are_rare(parameters, size := step.set_size[level]):
            most = math.ceil(2 * n * promises.leader_probability(parameters, size))
            at_most(leading[level], most, f"the number of leaders among {n} vertices")
        tested |= tested_here
    return tested


@invariant("deterministic/budget-follows-vertices", PhaseBudgeted)
def budget_follows_vertices(step: PhaseBudgeted) -> bool:
    """A phase on n_i vertices has b = √(T/n_i), or S/8 if that is less."""
    n, budget = len(step.phase.graph.vertices), step.phase.budget
    require(budget == step.budget, f"a phase on {n} vertices has b = {budget}, not {step.budget}")
    return step.budget > step.first_budget
