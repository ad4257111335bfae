"""`scaling`: a metered cost stays under a bound with a stated constant, at the sizes run."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from mpcheck.invariants.watching.invariant import Violation
from mpcheck.invariants.watching.monitor import Suite, run_to_end
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Evidence,
    Job,
    Method,
    Point,
    Results,
    Status,
    Witness,
)
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.ampc import Queried
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

Sample = Mapping[str, float]
"""The sizes and costs of one run, by name. It holds at least `n`."""

MIN_SAMPLES = 3


@dataclass(frozen=True)
class Series:
    """One family of inputs, at growing sizes."""

    name: str
    measure: Callable[[int, Random], Sample | None]
    """None if the phase in question did not run."""
    quick: Sequence[int]
    thorough: Sequence[int]

    def jobs(self, budget: Budget) -> list[Job[Sample | Witness | None]]:
        return [
            Job(f"scaling:{self.name}:{size}", partial(self._measure, size))
            for size in budget.pick(self.quick, self.thorough)
        ]

    def _measure(self, size: int, seed: int) -> Sample | Witness | None:
        try:
            return self.measure(size, Random(seed))
        except Violation as violation:  # A run that breaks a cap or never ends meets no bound.
            return Witness(f"{self.name} at size {size:,}: {violation}")


@dataclass(frozen=True)
class Scaling:
    cost: str
    """The entry of a sample that is bounded."""
    formula: str
    bound: Callable[[Sample], float]
    series: Sequence[Series]
    control: Series
    """A method that is known to be too costly. The bound says nothing unless this breaks it."""
    caveat: str = ""
    """What the bound cannot tell apart. The verdict repeats it."""
    method = Method.SCALING

    def jobs(self, budget: Budget) -> list[Job[Sample | Witness | None]]:
        return [job for series in (*self.series, self.control) for job in series.jobs(budget)]

    def judge(self, budget: Budget, results: Results) -> Evidence:
        samples = [(s.name, x) for s in self.series for x in self._samples(s, budget, results)]
        controls = self._samples(self.control, budget, results)
        points = [self._point(x, False) for _, x in samples] + [
            self._point(x, True) for x in controls
        ]
        evidence = partial(Evidence, self.method, cases=len(samples), points=tuple(points))
        statement = f"{self.cost} ≤ {self.formula}"
        for job in (job for series in self.series for job in series.jobs(budget)):
            if isinstance(result := results.of(job), Witness):
                return evidence(Status.VIOLATED, detail=statement, witness=result)
        for name, sample in sorted(samples, key=lambda pair: pair[1]["n"]):
            if self._usage(sample) > 1:
                message = (
                    f"{name} at n = {sample['n']:,.0f} has {self.cost} {sample[self.cost]:,.6g}, "
                    f"above {self.formula} = {self.bound(sample):,.6g}"
                )
                return evidence(Status.VIOLATED, detail=statement, witness=Witness(message))
        if len(samples) < MIN_SAMPLES:
            detail = f"only {len(samples)} runs did the work that {statement} is about"
            return evidence(Status.VACUOUS, detail=detail)
        control = max(map(self._usage, controls), default=0)
        if control <= 1:
            detail = f"the control {self.control.name} meets {statement} too"
            return evidence(Status.VACUOUS, detail=detail)
        sizes = [sample["n"] for _, sample in samples]
        detail = (
            f"{statement}, at scaled parameters, for n from {min(sizes):,.0f} to "
            f"{max(sizes):,.0f} and no further; the control {self.control.name} "
            f"takes {control:.1f} times the bound"
        )
        detail += f"; {self.caveat}" if self.caveat else ""
        used = max(self._usage(sample) for _, sample in samples)
        return evidence(Status.HOLDS, detail=detail, bound_used=used)

    def _point(self, sample: Sample, control: bool) -> Point:
        return Point(sample["n"], sample.get("D"), sample[self.cost], self.bound(sample), control)

    def _usage(self, sample: Sample) -> float:
        return sample[self.cost] / self.bound(sample)

    @staticmethod
    def _samples(series: Series, budget: Budget, results: Results) -> list[Sample]:
        measured = (results.of(job) for job in series.jobs(budget))
        return [sample for sample in measured if isinstance(sample, Mapping)]


Family = Callable[[int, Random], Graph]


def measure(case: Case, guard: Suite) -> Sample:
    """The sizes, costs, phases and summary of a run."""
    queries: list[int] = []

    def count(event: Event) -> None:
        if isinstance(event, Queried):
            queries.append(event.reads + event.writes)

    result = run_to_end(case, guard, count)
    sizes = {"n": len(case.graph.vertices), "m": len(case.graph.edges)}
    spent = {
        "steps": result.cost.steps,
        "rounds": result.cost.rounds,
        "words": result.cost.peak_total_words,
    }
    queried = {
        "adaptive_rounds": len(queries),
        "round_queries": max(queries, default=0),
        "queries_over_S": result.cost.peak_machine_queries / result.cost.machine_words_cap,
    }
    return {**result.summary, **result.phases, **sizes, **spent, **queried}


def series_of(
    template: Case,
    families: Mapping[str, Family],
    sizes: tuple[Sequence[int], Sequence[int]],
    guard: Suite,
    worked: str | None = None,
) -> list[Series]:
    """Runs like `template`, on each family. One counts only if its phase `worked` did some."""

    def one(family: Family, size: int, random: Random) -> Sample | None:
        case = replace(template, graph=family(size, random), seed=random.getrandbits(32))
        sample = measure(case, guard)
        return sample if worked is None or sample.get(worked) else None

    settings = "".join(f",{name}={value}" for name, value in template.settings.items())
    label = f"{template.algorithm}({template.profile}{settings})"
    return [Series(f"{label} on {name}", partial(one, f), *sizes) for name, f in families.items()]
