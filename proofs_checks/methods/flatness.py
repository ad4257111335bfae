"""An O(1) claim, measured with no constant of ours: a cost does not grow with n."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from operator import itemgetter

from mpcheck.proofs_checks.methods.scaling import MIN_SAMPLES, Sample, Series
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Evidence,
    Job,
    Method,
    Results,
    Status,
    Witness,
)


@dataclass(frozen=True)
class Flat:
    """In each series, the cost at the largest size is held against those at the others."""

    what: str
    cost: Callable[[Sample], float]
    allowed: Callable[[Sequence[float]], float]
    """From the costs at the smaller sizes, smallest first."""
    series: Sequence[Series]
    method = Method.SCALING

    def jobs(self, budget: Budget) -> list[Job[Sample | Witness | None]]:
        return [job for series in self.series for job in series.jobs(budget)]

    def judge(self, budget: Budget, results: Results) -> Evidence:
        evidence = partial(Evidence, self.method, cases=len(self.jobs(budget)))
        spans, idle = [], []
        for series in self.series:
            measured = [results.of(job) for job in series.jobs(budget)]
            if witness := next((x for x in measured if isinstance(x, Witness)), None):
                return evidence(Status.VIOLATED, detail=witness.message, witness=witness)
            samples = [x for x in measured if isinstance(x, Mapping)]
            if len(samples) < MIN_SAMPLES:
                idle.append(series.name)
                continue
            *smaller, last = costs = [self.cost(sample) for sample in samples]
            steps = (f"{c:.4g} at n = {x['n']:,.0f}" for c, x in zip(costs, samples, strict=True))
            spans.append(f"{series.name} has {', '.join(steps)}")
            if last > self.allowed(smaller):
                detail = f"the {self.what} grow with n: {spans[-1]}"
                return evidence(Status.VIOLATED, detail=detail, witness=Witness(detail))
        if idle:
            return evidence(Status.VACUOUS, detail=f"too few runs of {idle[0]} did the work")
        detail = f"at the sizes run, the {self.what} do not grow with n: {'; '.join(spans)}"
        return evidence(Status.HOLDS, detail=detail)


def flat_steps(of: Sequence[Series]) -> Flat:
    return Flat("steps", itemgetter("steps"), max, of)


def _linear(cost: str, what: str, of: Sequence[Series]) -> Flat:
    """It varies with the coins, so a quarter more is allowed. Over the sizes, log n gains more."""
    what += " for each vertex and edge"
    return Flat(what, lambda x: x[cost] / (x["n"] + x["m"]), lambda costs: 1.25 * costs[0], of)


def flat_words(of: Sequence[Series]) -> Flat:
    return _linear("words", "words", of)


def flat_queries(of: Sequence[Series]) -> Flat:
    """They count as total space, but at the sizes run the stored tables hide them there."""
    return _linear("round_queries", "queries of the busiest round", of)
