"""`proof`: Z3 shows each goal of a lemma, and of the lemmas beneath it, for graphs of any size.

A lemma about code calls the reference's own steps, on formulas in place of tables. So it holds
for every graph and every chooser, and an edit of a step can break it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from mpcheck.fuzz.synthesis.smt import Formula, all_of
from mpcheck.fuzz.synthesis.solving import as_one_series, is_unsatisfiable
from mpcheck.proofs_checks.logic import search
from mpcheck.proofs_checks.logic.argument import BadProof
from mpcheck.proofs_checks.logic.lemmas import Lemma
from mpcheck.proofs_checks.logic.rules import NotLogical
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.statements.evidence import (
    Budget,
    Evidence,
    Extent,
    Job,
    Method,
    Results,
    Status,
)


@dataclass(frozen=True)
class CodeProof:
    lemma: Lemma[object]
    method = Method.PROOF

    @property
    def lemmas(self) -> list[Lemma[object]]:
        """Those that Z3 has to prove. Each is one job, however many proofs use it."""
        beneath = (each for each in self.lemma.beneath() if isinstance(each, Lemma))
        return [*(each for each in beneath if not each.is_axiom), self.lemma]

    @property
    def granted(self) -> list[str]:
        return [each for each in self.lemma.beneath() if isinstance(each, str)]

    @property
    def cited(self) -> list[str]:
        """The claims that it grants or whose proofs it uses, without those beneath them."""

        def of(lemma: Lemma[object]) -> Iterator[str]:
            for used in lemma.uses:
                if isinstance(used, str):
                    yield used
                else:
                    yield from used.claims if used.claims and not used.is_part else of(used)

        return list(of(self.lemma))

    @property
    def axioms(self) -> list[Lemma[object]]:
        return [each for each in self.lemma.beneath() if isinstance(each, Lemma) and each.is_axiom]

    @property
    def extent(self) -> Extent:
        if self.lemma.is_part:
            return Extent.PART
        return Extent.CONDITIONAL if self.granted else Extent.WHOLE

    def jobs(self, budget: Budget) -> list[Job[Evidence]]:
        return [_job(lemma) for lemma in self.lemmas]

    def judge(self, budget: Budget, results: Results) -> Evidence:
        """A false lemma beneath it leaves a claim unproved, and does not show it false."""
        *beneath, own = (results.of(job) for job in self.jobs(budget))
        if own.status is Status.VIOLATED:
            return own
        for lemma, found in zip(self.lemmas, beneath, strict=False):
            if found.status is not Status.HOLDS:
                detail = f"its proof uses {', '.join(lemma.claims) or lemma.name}: {found.detail}"
                return Evidence(self.method, Status.UNKNOWN, 0, detail, found.witness)
        if own.status is not Status.HOLDS:
            return own
        prefix = {
            Extent.PART: "Only this part: ",
            Extent.CONDITIONAL: f"Given {' and '.join(self.granted)}: ",
        }.get(self.extent, "")
        cases, whole = sum(each.cases for each in (*beneath, own)), self.extent is Extent.WHOLE
        return replace(
            own, cases=cases, detail=prefix + own.detail, proves_claim=whole, extent=self.extent
        )


def stated(lemma: Lemma[object]) -> World:
    lemma.state(world := World())
    world.settle_duties()
    if wrong := world.used ^ set(lemma.uses):
        name = min(each if isinstance(each, str) else each.name for each in wrong)
        raise BadProof(f"{lemma.name} either uses {name} or lists it, and must do both")
    return world


def denials(world: World) -> list[tuple[str, Formula]]:
    """For each goal that is no premise of its own, the formula that Z3 finds unsatisfiable."""
    new = (goal for goal in world.goals if goal.formula not in goal.premises)
    return [(goal.name, all_of(goal.premises) & ~goal.formula) for goal in new]


def prove(lemma: Lemma[object]) -> Evidence:
    """From the lemmas that it uses, which are not proved here."""
    try:
        world = stated(lemma)
    except (NotLogical, BadProof) as error:
        return Evidence(Method.PROOF, Status.UNKNOWN, 0, str(error))
    evidence = partial(Evidence, Method.PROOF, cases=len(world.goals))
    with as_one_series():
        open_ = (name for name, each in denials(world) if not is_unsatisfiable(each, search.STEPS))
        unshown = next(open_, None)
        name_of_example = search.missing_example(lemma, world) if unshown is None else None
    if unshown is not None:
        if witness := search.counterexample(lemma, world):
            return evidence(Status.VIOLATED, detail=witness.message, witness=witness)
        return evidence(Status.UNKNOWN, detail=f"Z3 could not show that {unshown}")
    if not (world.examples and search.statement(world)):
        return evidence(Status.VACUOUS, detail="a lemma needs a conclusion and an example")
    if name_of_example:
        detail = f"in no small run does it happen that {name_of_example}"
        return evidence(Status.VACUOUS, detail=detail)
    return evidence(Status.HOLDS, detail=lemma.summary)


def _job(lemma: Lemma[object]) -> Job[Evidence]:
    return Job(f"proof:{lemma.name}", lambda _: prove(lemma))
