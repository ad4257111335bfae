"""`proof`: Z3 finds no counterexample of any size, and the encoding is shown to mean something."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from mpcheck.fuzz.synthesis.smt import Answer, Formula, Given, Solution, evaluate, solve
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Evidence,
    Extent,
    Job,
    Method,
    Results,
    Status,
    Witness,
    job_name,
    summary_of,
)


@dataclass(frozen=True)
class Obligation:
    """One implication: a whole statement, or the base or the step of an induction."""

    name: str
    premise: Formula
    conclusion: Formula
    false_variant: Formula
    """A nearby implication that does not hold, and that Z3 must refute."""
    confirm: Callable[[Solution], bool] = lambda _: True
    """Whether Python code agrees that Z3's solution refutes the false variant."""


@dataclass(frozen=True)
class Encoding:
    obligations: Sequence[Obligation]
    agreement: Iterable[tuple[Formula | Given, bool]]
    """The same formulas about concrete values, each with what Python code says of those values."""


@dataclass(frozen=True)
class Proof:
    encode: Callable[[], Encoding]
    """Its docstring says what is proved."""
    whole_claim: bool
    method = Method.PROOF

    def jobs(self, budget: Budget) -> list[Job[Evidence]]:
        return [Job(f"proof:{job_name(self.encode)}", lambda _: self._prove())]

    def judge(self, budget: Budget, results: Results) -> Evidence:
        return results.of(self.jobs(budget)[0])

    def denials(self) -> list[tuple[str, Formula]]:
        """For each obligation, the formula that Z3 finds unsatisfiable."""
        return [(each.name, each.premise & ~each.conclusion) for each in self.encode().obligations]

    def _prove(self) -> Evidence:
        encoding = self.encode()
        evidence = partial(Evidence, self.method, cases=len(encoding.obligations))
        problems = [*map(_discharge, encoding.obligations), _compare(encoding.agreement)]
        if not encoding.obligations:
            problems.append((Status.VACUOUS, "there is nothing to prove"))
        for status, detail in filter(None, problems):
            witness = Witness(detail) if status is Status.VIOLATED else None
            return evidence(status, detail=detail, witness=witness)
        prefix = "" if self.whole_claim else "Only this part: "
        detail = prefix + summary_of(self.encode)
        extent = Extent.WHOLE if self.whole_claim else Extent.PART
        return evidence(Status.HOLDS, detail=detail, proves_claim=self.whole_claim, extent=extent)


def _discharge(obligation: Obligation) -> tuple[Status, str] | None:
    name = obligation.name
    refutation = solve(obligation.premise & ~obligation.conclusion)
    if refutation.answer is Answer.SAT:
        return Status.VIOLATED, f"{name} fails at {refutation}"
    premise = solve(obligation.premise).answer
    counterexample = solve(~obligation.false_variant)
    variant = counterexample.answer
    if Answer.UNKNOWN in (refutation.answer, premise, variant):
        return Status.UNKNOWN, f"Z3 could not decide {name}"
    if premise is Answer.UNSAT:
        return Status.VACUOUS, f"the premises of {name} contradict each other"
    if variant is Answer.UNSAT:
        return Status.VACUOUS, f"the encoding of {name} proves a false variant too"
    if not obligation.confirm(counterexample):
        return Status.UNKNOWN, f"Python accepts Z3's counterexample to the false variant of {name}"
    return None


def _compare(agreement: Iterable[tuple[Formula | Given, bool]]) -> tuple[Status, str] | None:
    seen = set()
    for index, (formula, expected) in enumerate(agreement):
        if evaluate(formula) is not expected:
            return Status.UNKNOWN, f"the encoding and the Python code differ on example {index}"
        seen.add(expected)
    if len(seen) < 2:
        return Status.VACUOUS, "the concrete examples are not both true and false"
    return None


def proof(*, whole_claim: bool) -> Callable[[Callable[[], Encoding]], Proof]:
    return lambda encode: Proof(encode, whole_claim)
