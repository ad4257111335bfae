"""A fresh search for a counterexample to one claim, or to its printed form."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import chain, count
from random import Random

from mpcheck.fuzz.graphs import candidates
from mpcheck.fuzz.search.own_inputs import takes_forests
from mpcheck.invariants.answers import truth
from mpcheck.proofs_checks.campaigns.campaign import Campaign
from mpcheck.proofs_checks.campaigns.state import resumed
from mpcheck.proofs_checks.campaigns.workers import Placement, Workers
from mpcheck.proofs_checks.hunts import probes
from mpcheck.proofs_checks.hunts.probes import Candidate, Probe, Reading
from mpcheck.proofs_checks.hunts.search import Search, Sweep
from mpcheck.proofs_checks.methods.cost_bound import CostBound
from mpcheck.proofs_checks.methods.exhaustive import OnGraphs
from mpcheck.proofs_checks.methods.runtime import Runtime
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.evidence import JobError
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.errors import UsageError, unknown


@dataclass(frozen=True)
class Hunt:
    claim: str
    campaign: Campaign
    as_printed: bool = False
    baseline: bool = False
    """Plain random graphs and no guidance, to measure the search against."""

    def __post_init__(self) -> None:
        if self.claim not in CLAIMS:
            raise unknown("claim", self.claim, CLAIMS)


def _is_searchable(hunt: Hunt) -> bool:
    claim = CLAIMS[hunt.claim]
    if hunt.as_printed and claim.errata:
        return True
    return any(isinstance(check, Runtime | OnGraphs | CostBound) for check in claim.checks)


def _aim(hunt: Hunt, turn: int, random: Random) -> tuple[Probe, str, list[Graph], int]:
    """What this turn attacks, any algorithm that it runs as repaired, the graphs that its
    workload suggests, and its turn for that aim."""
    claim = CLAIMS[hunt.claim]
    if hunt.as_printed and claim.errata:
        forms = [form for erratum in claim.errata for form in erratum.forms]
        # A formula fails without any search, and so would hide the forms that need one.
        printed = [form.probe for form in forms if not form.is_about_numbers] or [forms[0].probe]
        return printed[turn % len(printed)], "", [], turn // len(printed)
    checks = [check for check in claim.checks if isinstance(check, Runtime | OnGraphs | CostBound)]
    check, turn = checks[turn % len(checks)], turn // len(checks)
    if not isinstance(check, Runtime):
        return check.probe, check.algorithm if isinstance(check, CostBound) else "", [], turn
    case = random.choice(list(random.choice(check.workloads).batch(random)))
    return probes.on_runs(case, tuple(check.invariants)), case.algorithm, [case.graph], turn


def _if_forest(probe: Probe, given: Candidate) -> Reading:
    graph = given.graph
    acyclic = len(truth.kruskal(graph.vertices, graph.edges)) == len(graph.edges)
    return probe(given) if acyclic else Reading()


def _about_forests(claim: str) -> bool:
    checks = CLAIMS[claim].checks
    stated = any(isinstance(c, OnGraphs) and c.forests for c in checks)
    run = any(isinstance(c, CostBound) and takes_forests(c.algorithm) for c in checks)
    return claim.startswith("forest/") or stated or run


def _turn(hunt: Hunt, deadline: float, key: str) -> Sweep:
    with hunt.campaign.mutated():
        random = Random(f"{hunt.campaign.seed} {hunt.claim} {key}")
        probe, algorithm, suggested, turn = _aim(hunt, int(key), random)
        forests = _about_forests(hunt.claim)
        if forests:
            probe = partial(_if_forest, probe)
        # A printed form may be a statement about most coins, which the worst ones do not refute.
        on_costs = any(isinstance(check, CostBound) for check in CLAIMS[hunt.claim].checks)
        any_coins = not (
            hunt.baseline or on_costs or (hunt.as_printed and CLAIMS[hunt.claim].errata)
        )
        search = Search(probe, random, deadline, any_coins=any_coins, runs=algorithm)
        # Parameters that suit a workload's graphs may make a far larger run endless.
        turn = turn % 4 if suggested else turn
        if hunt.baseline:
            search.try_graphs(candidates.plain(turn, forests, random))
            return search.result
        search.try_graphs(chain(suggested, candidates.adversarial(turn, forests, random)))
        search.mutate_leaders()
        if turn % 3 == 1:
            search.target(candidates.drawn(forests))
        return search.result


def run_hunt(hunt: Hunt, seconds: float, placement: Placement) -> Sweep:
    if not _is_searchable(hunt):
        raise UsageError(
            f"{hunt.claim} is not checked on one graph at a time, so there is nothing to hunt; "
            "try `mpcheck verify` with `--budget thorough` or another `--seed`"
        )
    return in_turns(partial(_turn, hunt), f"{hunt} {hunt.campaign.identity()}", seconds, placement)


def in_turns(
    turn: Callable[[float, str], Sweep], identity: str, seconds: float, placement: Placement
) -> Sweep:
    """Turns are seeded, and count in order, so only the clock can change the result."""
    if not 0 < seconds < math.inf:
        raise UsageError(f"seconds must be above 0, not {seconds}")
    total, deadline = Sweep(), time.time() + seconds
    task, width = partial(turn, deadline), placement.processes
    with Workers(placement) as workers:
        for first in count(0, width):
            keys = list(map(str, range(first, first + width)))
            finished = dict(resumed(workers, task, keys, placement.state, identity))
            for key in keys:
                _add(total, finished[key])
                if total.witness or total.unjudged:
                    return total
            if time.time() > deadline:
                break
    return total


def _add(total: Sweep, turn: object) -> None:
    if isinstance(turn, JobError):
        raise UsageError(f"a task of the hunt raised {turn.message}")
    assert isinstance(turn, Sweep)
    total.cases, total.witness = total.cases + turn.cases, turn.witness
    total.largest = max(total.largest, turn.largest)
    total.unjudged = total.unjudged or turn.unjudged
    for name, (share, graph) in turn.tightest.items():
        total.note(name, share, graph)
