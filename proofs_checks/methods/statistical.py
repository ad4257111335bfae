"""`statistical`: seeded, independent trials and an exact binomial test."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from mpcheck.invariants.watching.monitor import RunEnded, Suite, watch
from mpcheck.proofs_checks.methods.exhaustive import Refuted
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Evidence,
    Job,
    Method,
    Results,
    Status,
    Witness,
    job_name,
    summary_of,
)
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event
from mpcheck.reference.runs.results import Result

FALSE_ALARM = 1e-7
"""For each test, so that a claim with ten of them stays within 1e-6."""

POWER = 0.99
WEAKEST = 1 / 2
"""A check is vacuous if the least failure rate that it catches with that POWER is above this."""

THOROUGH_FACTOR = 10

Trials = Callable[[Random], list[bool]]
"""One batch of independent trials: whether the event happened in each in which the premise held.
Its docstring names the event."""


@dataclass(frozen=True)
class Statistical:
    trials: Trials
    rate: float
    two_sided: bool
    """The event has probability exactly `rate`, rather than at most."""
    method = Method.STATISTICAL

    def jobs(self, budget: Budget) -> list[Job[list[bool] | Witness]]:
        name = job_name(self.trials)
        return [
            Job(f"statistical:{name}:{batch}", self._batch)
            for batch in range(budget.pick(1, THOROUGH_FACTOR))
        ]

    def _batch(self, seed: int) -> list[bool] | Witness:
        try:
            return self.trials(Random(seed))
        except Refuted as refuted:
            return refuted.witness

    def judge(self, budget: Budget, results: Results) -> Evidence:
        outcomes: list[bool] = []
        for batch in map(results.of, self.jobs(budget)):
            if isinstance(batch, Witness):
                return Evidence(self.method, Status.VIOLATED, 1, batch.message, batch)
            outcomes += batch
        trials, hits = len(outcomes), sum(outcomes)
        detail = (
            f"{summary_of(self.trials)} That happened in {hits:,} of {trials:,} trials, "
            f"at a stated rate of {'exactly' if self.two_sided else 'at most'} {self.rate:.3g}."
        )
        evidence = partial(Evidence, self.method, cases=trials)
        if self._rejects(hits, trials):
            return evidence(Status.VIOLATED, detail=detail, witness=Witness(detail))
        if not self._rejects(trials, trials):
            return evidence(Status.VACUOUS, detail=f"too few trials to reject anything: {detail}")
        limit = bisect_left(range(trials + 1), True, hits, key=lambda k: self._rejects(k, trials))
        caught = _caught_rate(limit, trials)
        detail += f" A rate of {caught:.3g} or more would be caught 99 times in 100."
        return evidence(Status.VACUOUS if caught > WEAKEST else Status.HOLDS, detail=detail)

    def _rejects(self, hits: int, trials: int) -> bool:
        # Workers never judge, and scipy.stats would take a second longer to import.
        from scipy.special import bdtr, bdtrc

        above = float(bdtrc(hits - 1, trials, self.rate))
        below = float(bdtr(hits, trials, self.rate))
        return (2 * min(above, below) if self.two_sided else above) <= FALSE_ALARM


def _caught_rate(limit: int, trials: int) -> float:
    """The rate at which `trials` give at least `limit` hits with probability POWER."""
    from scipy.special import betaincinv

    return float(betaincinv(limit, trials - limit + 1, POWER))


def rate_at_most(rate: float) -> Callable[[Trials], Statistical]:
    return lambda trials: Statistical(trials, rate, two_sided=False)


def rate_exactly(rate: float) -> Callable[[Trials], Statistical]:
    return lambda trials: Statistical(trials, rate, two_sided=True)


def reruns(
    case: Case, count: int, random: Random, guard: Suite
) -> Iterator[tuple[Result, list[Event]]]:
    """Runs of `case` on fresh coins, each with its events.

    One that ends and violates the guard, as by a wrong answer, fails the claim. One that breaks
    off, or that the guard could not judge, is an error.
    """
    for _ in range(count):
        run, heard = replace(case, seed=random.getrandbits(32)), list[Event]()
        outcome = watch(run, guard, heard.append)
        violated, broken = outcome.findings.violated, outcome.findings.broken
        if outcome.result is None or broken:
            errors = (end.error for end in heard if isinstance(end, RunEnded) and end.error)
            raise next(errors, RuntimeError(f"a run was not judged: {violated | broken}"))
        for name, message in violated.items():
            raise Refuted(Witness(message, run, name))
        yield outcome.result, heard
