"""What a check of a claim consists of: jobs to run, and a judgement of what they return."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Generic, Protocol, TypeVar, cast

from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class Budget(StrEnum):
    QUICK = "quick"
    THOROUGH = "thorough"

    def pick(self, quick: T, thorough: T) -> T:
        return quick if self is Budget.QUICK else thorough


class Method(StrEnum):
    PROOF = "proof"
    EXHAUSTIVE = "exhaustive"
    RUNTIME = "runtime"
    STATISTICAL = "statistical"
    SCALING = "scaling"


class Status(StrEnum):
    HOLDS = "holds"
    VIOLATED = "violated"
    VACUOUS = "vacuous"
    UNKNOWN = "unknown"


class Extent(StrEnum):
    """How much of a claim is proved, from the least."""

    NONE = "none"
    PART = "part"
    CONDITIONAL = "conditional"
    """All of it, from claims that are taken as granted."""
    WHOLE = "whole"


@dataclass(frozen=True)
class Witness:
    """What went wrong, and the run in which it did, if it was one run."""

    message: str
    case: Case | None = None
    invariant: str | None = None
    plain_graph: Graph | None = None
    """For a statement about graphs, which needs no run."""

    @property
    def graph(self) -> Graph | None:
        return self.case.graph if self.case else self.plain_graph


@dataclass(frozen=True)
class Point:
    """One measured cost, for a plot."""

    n: float
    diameter: float | None
    cost: float
    bound: float
    control: bool


@dataclass(frozen=True)
class Evidence:
    method: Method
    status: Status
    cases: int
    """Only those in which the premise held and there was something to check."""
    detail: str
    witness: Witness | None = None
    bound_used: float | None = None
    """The largest share of its bound that an inequality reached."""
    proves_claim: bool = False
    points: tuple[Point, ...] = ()
    extent: Extent = Extent.NONE
    """Of a proof that holds."""
    part: str | None = None
    """Of the argument for a cost theorem."""


@dataclass(frozen=True)
class Job(Generic[T_co]):
    """Work for any process. Jobs with one key are the same job, and run once for all claims."""

    key: str
    run: Callable[[int], T_co]
    """Takes a seed."""


@dataclass(frozen=True)
class JobError:
    message: str
    breach: bool = False
    """The algorithm left its model, which is a violation and no mere error."""


class JobFailed(Exception):
    """A job that a check needs ended in an error, so the check can say nothing."""

    def __init__(self, key: str, error: JobError) -> None:
        super().__init__(error.message if error.breach else f"{key} raised {error.message}")
        self.status = Status.VIOLATED if error.breach else Status.UNKNOWN


@dataclass(frozen=True)
class Results:
    by_key: Mapping[str, object]

    def of(self, job: Job[T]) -> T:
        result = self.by_key[job.key]
        if isinstance(result, JobError):
            raise JobFailed(job.key, result)
        return cast(T, result)


class Check(Protocol):
    @property
    def method(self) -> Method: ...

    def jobs(self, budget: Budget) -> Sequence[Job[object]]: ...

    def judge(self, budget: Budget, results: Results) -> Evidence: ...


def job_name(function: Callable[[T], object] | Callable[[], object]) -> str:
    """A key for the job of a module-level function."""
    return f"{function.__module__.removeprefix('mpcheck.proofs_checks.')}.{function.__name__}"


def summary_of(function: object) -> str:
    """The first paragraph of a docstring, on one line."""
    return " ".join((function.__doc__ or "").split("\n\n")[0].split())
