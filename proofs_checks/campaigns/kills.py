"""Whether a mutant is noticed, found with as little work as it takes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import chain, zip_longest
from random import Random

from mpcheck.fuzz.planting.mutants import MUTANTS
from mpcheck.fuzz.planting.swaps import Swap
from mpcheck.fuzz.search.workloads import Workload
from mpcheck.invariants.suites import checked_run
from mpcheck.invariants.watching.invariant import Invariant
from mpcheck.proofs_checks.campaigns.campaign import Campaign, Progress
from mpcheck.proofs_checks.campaigns.state import resumed
from mpcheck.proofs_checks.campaigns.workers import Placement, Workers
from mpcheck.proofs_checks.methods.runtime import Runtime
from mpcheck.proofs_checks.methods.scaling import Scaling
from mpcheck.proofs_checks.registry import CLAIMS, select_ids
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Check,
    Evidence,
    Method,
    Results,
    Status,
)
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.randomness import derive_seed


def breaks_invariant(mutant: Swap, target: Invariant, seed: int = 0) -> bool:
    """On some case that the quick budget gives to `target`."""
    with mutant.applied():
        return any(
            target.id in checked_run(case).findings.violated for case in _cases(target, seed)
        )


def fails_claim(mutant: Swap, claim: str, seed: int = 0) -> bool:
    """By a method other than `runtime`, if it has one. An error is no kill, and is raised."""
    own = CLAIMS[claim].checks
    checks = [check for check in own if not isinstance(check, Runtime)] or own
    # A proof is about the statement, and so the least likely to notice a change in the code.
    in_order = sorted(checks, key=lambda check: check.method is Method.PROOF)
    return any(_violates(mutant, check, seed) for check in in_order)


def _violates(mutant: Swap, check: Check, seed: int) -> bool:
    """One run above its bound settles a scaling check, in which None is a run that is left out."""
    jobs = check.jobs(Budget.QUICK)
    results: dict[str, object] = dict.fromkeys(job.key for job in jobs)
    for job in jobs:
        with mutant.applied():
            results[job.key] = job.run(derive_seed(seed, job.key))
        if isinstance(result := results[job.key], Evidence) and result.witness and len(jobs) > 1:
            return True
        ready = isinstance(check, Scaling) or job is jobs[-1]
        if ready and _refutes(check.judge(Budget.QUICK, Results(results))):
            return True
    return False


def _refutes(evidence: Evidence) -> bool:
    """A proof that rests on a refuted lemma is undecided, and has that lemma's witness."""
    return evidence.status is Status.VIOLATED or evidence.witness is not None


def killers(campaign: Campaign, name: str) -> list[str]:
    """Those of its named checks that notice it. A crash is no kill, unless they are about that."""
    campaign.load_modules()
    mutant, seed = MUTANTS[name], campaign.seed
    noticed = [each.id for each in mutant.breaks if breaks_invariant(mutant, each, seed)]
    for claim in mutant.fails:
        with suppress(Exception):
            noticed += [claim] * fails_claim(mutant, claim, seed)
    return noticed


def run_mutants(
    names: Sequence[str], campaign: Campaign, placement: Placement, progress: Progress
) -> dict[str, list[str]]:
    """Each mutant with these ids or of these papers, or every one, with its killers."""
    keys = select_ids("mutant", names, MUTANTS)
    kills, task = {}, partial(killers, campaign)
    with Workers(placement) as workers:
        identity = f"mutants {campaign.identity()}"
        for key, result in resumed(workers, task, keys, placement.state, identity):
            kills[key] = result if isinstance(result, list) else []
            progress(len(kills), len(keys))
    return {key: kills[key] for key in keys}


def _cases(target: Invariant, seed: int) -> Iterator[Case]:
    """One from each workload in turn, since often only one of them can show the bug."""
    workloads = dict.fromkeys(
        workload
        for claim in CLAIMS.values()
        for check in claim.checks
        if isinstance(check, Runtime) and target in check.invariants
        for workload in check.workloads
    )
    streams = (_stream(workload, seed) for workload in workloads)
    return filter(None, chain.from_iterable(zip_longest(*streams)))


def _stream(workload: Workload, seed: int) -> Iterator[Case]:
    for batch in range(workload.batches):
        yield from _batch(workload, derive_seed(seed, Runtime.job_key(workload, batch)))


@cache
def _batch(workload: Workload, seed: int) -> list[Case]:
    return list(workload.batch(Random(seed)))
