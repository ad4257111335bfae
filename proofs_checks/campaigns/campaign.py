"""Run the jobs of some claims, and decide the claims."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from contextvars import copy_context
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

from mpcheck.fuzz.planting.mutants import find_mutant
from mpcheck.proofs_checks.campaigns.premises import on_its_premises, proved_premises
from mpcheck.proofs_checks.campaigns.state import resumed
from mpcheck.proofs_checks.campaigns.workers import Placement, Workers
from mpcheck.proofs_checks.extending.modules import load
from mpcheck.proofs_checks.methods.runtime import shrink_witness
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.proofs_checks.statements.evidence import Budget, Job, JobError, Results, Witness
from mpcheck.proofs_checks.statements.verdicts import Decision, Verdict, decide
from mpcheck.reference.models.seal.breaches import Breach
from mpcheck.reference.runs.errors import described
from mpcheck.reference.runs.randomness import derive_seed

Progress = Callable[[int, int], None]
"""Hears how many jobs are done, and of how many."""


@dataclass(frozen=True)
class Campaign:
    """All that the results depend on."""

    budget: Budget = Budget.QUICK
    seed: int = 0
    mutant: str | None = None
    modules: tuple[str, ...] = ()
    """Files of the user's own claims and changed steps."""

    def __post_init__(self) -> None:
        self.mutated()

    def load_modules(self) -> list[Path]:
        """A worker gets its campaign by pickle, and so has to do this for itself."""
        return load(self.modules)

    def mutated(self) -> AbstractContextManager[None]:
        self.load_modules()
        return nullcontext() if self.mutant is None else find_mutant(self.mutant).applied()

    def identity(self) -> str:
        return repr((self, [file.read_bytes() for file in self.load_modules()]))


@dataclass(frozen=True)
class Report:
    campaign: Campaign
    claims: tuple[Decision, ...]

    @property
    def ok(self) -> bool:
        return all(decision.verdict.passes for decision in self.claims)


def run_campaign(
    claims: Sequence[Claim],
    campaign: Campaign,
    placement: Placement | None = None,
    progress: Progress = lambda _done, _total: None,
) -> Report:
    """For other processes, the claims have to be registered: workers find jobs by key."""
    premises = proved_premises(claims)
    jobs, placement = _jobs_of([*claims, *premises], campaign.budget), placement or Placement()
    here = placement.processes == 1 and placement.scheduler is None
    task = partial(_run, jobs, campaign) if here else partial(_run_registered, campaign)
    by_key = {}
    progress(0, len(jobs))
    with Workers(placement) as workers:
        for key, result in resumed(workers, task, [*jobs], placement.state, campaign.identity()):
            by_key[key] = result
            progress(len(by_key), len(jobs))
    decided = [decide(claim, campaign.budget, Results(by_key)) for claim in (*premises, *claims)]
    by_id = {each.id: each for each in decided}
    decisions = (on_its_premises(each, by_id) for each in decided[len(premises) :])
    shrunk: dict[str, Witness] = {}
    return Report(campaign, tuple(_shrunk(each, campaign, shrunk) for each in decisions))


def _jobs_of(claims: Iterable[Claim], budget: Budget) -> dict[str, Job[object]]:
    jobs: dict[str, Job[object]] = {}
    for claim in claims:
        jobs.update((job.key, job) for check in claim.checks for job in check.jobs(budget))
        jobs.update((erratum.job.key, erratum.job) for erratum in claim.errata)
    return jobs


def _run(jobs: Mapping[str, Job[object]], campaign: Campaign, key: str) -> object:
    try:
        with campaign.mutated():  # In a context of its own, a job cannot tell what ran before it.
            return copy_context().run(jobs[key].run, derive_seed(campaign.seed, key))
    except Breach as breach:
        return JobError(str(breach), breach=True)
    except Exception as error:  # It becomes the verdict `unknown` of the claims that need it.
        return JobError(described(error))


@cache
def _registered_jobs(campaign: Campaign) -> dict[str, Job[object]]:
    campaign.load_modules()
    return _jobs_of(CLAIMS.values(), campaign.budget)


def _run_registered(campaign: Campaign, key: str) -> object:
    return _run(_registered_jobs(campaign), campaign, key)


def _shrunk(decision: Decision, campaign: Campaign, done: dict[str, Witness]) -> Decision:
    """Many claims can fail on one witness, which is shrunk once."""
    if decision.verdict is not Verdict.FAILED or decision.witness is None:
        return decision
    if (key := repr(decision.witness)) not in done:
        with campaign.mutated():
            done[key] = shrink_witness(decision.witness, campaign.budget)
    return replace(decision, witness=done[key], reason=done[key].message)
