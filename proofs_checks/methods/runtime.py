"""`runtime`: invariants hold at every step of generated runs."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from random import Random

from mpcheck.fuzz.search.shrinking import shrink_graph, shrink_script
from mpcheck.fuzz.search.workloads import Workload
from mpcheck.invariants.common.endless import own_run_ends
from mpcheck.invariants.common.sealed import SEALED
from mpcheck.invariants.suites import checked_run
from mpcheck.invariants.watching.invariant import Invariant
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Evidence,
    Job,
    Method,
    Results,
    Status,
    Witness,
)
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import UsageError

MIN_RUNS = 10
"""Each invariant must have had something to check in this many runs."""

THOROUGH_FACTOR = 20


@dataclass
class Tally:
    """What one batch of runs showed, by invariant id."""

    runs: Counter[str] = field(default_factory=Counter)
    usage: dict[str, float] = field(default_factory=dict)
    broken: dict[str, str] = field(default_factory=dict)
    witnesses: list[Witness] = field(default_factory=list)
    aborted: str | None = None
    """Why some run did not reach its end."""


def _tally(workload: Workload, seed: int) -> Tally:
    tally = Tally()
    for case in workload.batch(Random(seed)):
        outcome = checked_run(case)
        findings = outcome.findings
        if outcome.result is None:
            tally.aborted = "; ".join(findings.violated.values())
        tally.runs.update(findings.checked.keys())
        tally.broken.update(findings.broken)
        for name, share in findings.usage.items():
            tally.usage[name] = max(share, tally.usage.get(name, 0))
        tally.witnesses += (Witness(text, case, name) for name, text in findings.violated.items())
        if own_run_ends.id in findings.violated:  # The other runs might each take as long.
            break
    return tally


@dataclass(frozen=True)
class Runtime:
    workloads: Sequence[Workload]
    invariants: Sequence[Invariant]
    also: Sequence[Invariant] = ()
    """These must hold too, however seldom they have something to check."""
    method = Method.RUNTIME

    @staticmethod
    def job_key(workload: Workload, batch: int) -> str:
        return f"runtime:{workload.name}:{batch}"

    def jobs(self, budget: Budget) -> list[Job[Tally]]:
        return [
            Job(self.job_key(workload, batch), partial(_tally, workload))
            for workload in self.workloads
            for batch in range(workload.batches * budget.pick(1, THOROUGH_FACTOR))
        ]

    def judge(self, budget: Budget, results: Results) -> Evidence:
        tallies = [results.of(job) for job in self.jobs(budget)]
        names = [each.id for each in self.invariants]
        runs = {name: sum(tally.runs[name] for tally in tallies) for name in names}
        rarest = min(names, key=runs.__getitem__)
        evidence = partial(Evidence, self.method, cases=runs[rarest])
        # A run that left its model is no run of the algorithm that the claim is about.
        rules = {each.id for each in SEALED}
        fatal = {*runs, *rules, *(each.id for each in self.also)}
        witnesses = [w for tally in tallies for w in tally.witnesses if w.invariant in fatal]
        if witnesses:
            breaches = [w for w in witnesses if w.invariant in rules]  # They explain the others.
            least = min(breaches or witnesses, key=lambda w: w.case.graph.size if w.case else 0)
            return evidence(Status.VIOLATED, detail=f"{least.invariant} is violated", witness=least)
        for name, error in (item for tally in tallies for item in tally.broken.items()):
            if name in runs:
                return evidence(Status.UNKNOWN, detail=f"the checker of {name} raised {error}")
        for aborted in filter(None, (tally.aborted for tally in tallies)):
            return evidence(Status.UNKNOWN, detail=f"a run did not reach its end: {aborted}")
        if runs[rarest] < MIN_RUNS:
            detail = f"{rarest} had something to check in {runs[rarest]} runs, of {MIN_RUNS} needed"
            return evidence(Status.VACUOUS, detail=detail)
        shares = [tally.usage[name] for tally in tallies for name in names if name in tally.usage]
        detail = "at scaled parameters: " + ", ".join(
            f"{name} in {runs[name]} runs" for name in runs
        )
        return evidence(Status.HOLDS, detail=detail, bound_used=max(shares, default=None))


def runtime(
    workloads: Sequence[Workload], *invariants: Invariant, also: Sequence[Invariant] = ()
) -> Runtime:
    return Runtime(workloads, invariants, also)


def shrink_witness(witness: Witness, budget: Budget) -> Witness:
    """A witness with a smaller graph and script, on which the same invariant fails."""
    case, name = witness.case, witness.invariant
    if case is None or name is None:
        return witness

    def violation(smaller: Case) -> str | None:
        try:
            return checked_run(smaller).findings.violated.get(name)
        except UsageError:  # The smaller graph has left the class that the algorithm takes.
            return None

    if violation(case) is None:  # It is a bound on the cost that failed, and no invariant.
        return witness
    # The default back end is by far the faster, and nearly always fails in the same way.
    plain = replace(case, settings={k: v for k, v in case.settings.items() if k != "backend"})
    start = plain if violation(plain) else case
    graph = shrink_graph(
        start.graph,
        lambda smaller: violation(replace(start, graph=smaller)) is not None,
        effort=budget.pick(20_000, 400_000),
    )
    least = replace(start, graph=graph)
    script = shrink_script(least.script, lambda s: violation(replace(least, script=s)) is not None)
    least = replace(least, script=script)
    return Witness(violation(least) or witness.message, least, name)
