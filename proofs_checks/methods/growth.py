"""An algorithm's schedule at sizes that cannot be run. It is computed from the sizes alone."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial

from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Evidence,
    Job,
    Method,
    Results,
    Status,
    Witness,
)
from mpcheck.reference.algorithms import find_algorithm
from mpcheck.reference.runs.parameters import Parameters, Setting

LOG_SIZES = (16, 32, 64, 128, 256, 512, 1024, 2048, 4096)

MOST_GROWTH = 4
"""From log n = 64 to 4,096, log log n doubles and log n grows 64 times."""


@dataclass(frozen=True)
class Rival:
    """A classic algorithm, with the phases that its own analysis gives."""

    id: str
    phases: Callable[[int], int]


CONTRACTION = Rival(
    "classic/randomised-contraction", lambda bits: math.ceil(bits / math.log2(4 / 3))
)
BORUVKA = Rival("classic/boruvka", lambda bits: bits)
PEELING = Rival("classic/peeling", lambda bits: bits + 1)


@dataclass(frozen=True)
class Growth:
    """As a check, it holds if the default schedule stays under `bound`, and grows slowly."""

    algorithm: str
    phases: Callable[[Parameters, int], int]
    """Of the parameters and log n. It iterates the reference's own schedule functions."""
    model: str
    """A sentence on what it counts, and on what it takes for granted of the graph."""
    formula: str
    bound: Callable[[int], float]
    """Of log n, from the paper's analysis and never from the schedule."""
    rival: Rival
    paper_constants: str
    """A sentence on the size from which the paper's own constants apply."""
    variant: str = ""
    """Names a part of the algorithm, or other `settings`. `growth` prints the one without."""
    settings: Mapping[str, Setting] = field(default_factory=dict)
    method = Method.SCALING

    def rows(self, parameters: Parameters) -> dict[int, int]:
        return {bits: self.phases(parameters, bits) for bits in LOG_SIZES}

    def jobs(self, budget: Budget) -> list[Job[Evidence]]:
        return [Job(f"growth:{self.algorithm}:{self.variant}", lambda _: self._computed())]

    def judge(self, budget: Budget, results: Results) -> Evidence:
        return results.of(self.jobs(budget)[0])

    def _computed(self) -> Evidence:
        rows = self.rows(find_algorithm(self.algorithm).parameters("scaled", self.settings))
        evidence = partial(Evidence, self.method, cases=len(rows))
        span = f"{rows[64]:,} phases at n = 2^64 and {rows[4096]:,} at n = 2^4096"
        faults = [
            f"at n = 2^{bits} the schedule has {phases:,} phases, above {self.formula}"
            for bits, phases in rows.items()
            if phases > self.bound(bits)
        ]
        faults += [f"the schedule has {span}"] * (rows[4096] > MOST_GROWTH * rows[64])
        if faults:
            return evidence(Status.VIOLATED, detail=faults[0], witness=Witness(faults[0]))
        if self.bound(4096) >= 4096:
            return evidence(Status.VACUOUS, detail=f"log n phases meet {self.formula} too")
        detail = f"computed and not run, it has {span}, within {self.formula}. {self.model}"
        used = max(phases / self.bound(bits) for bits, phases in rows.items())
        return evidence(Status.HOLDS, detail=detail, bound_used=used)
