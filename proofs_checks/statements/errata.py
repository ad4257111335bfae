"""One cause of failure in a printed text, with the witnesses that show it at every run."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

from mpcheck.proofs_checks.statements.evidence import Job
from mpcheck.proofs_checks.statements.printed_forms import PrintedForm, Replay


class Kind(StrEnum):
    """What reports called a grade before there were grades."""

    MISPRINT = "misprint"
    EDGE_CASE = "edge-case"
    ERROR = "error"


class Grade(StrEnum):
    """The most serious comes first."""

    ERROR = "error"
    SLIP = "slip"
    GAP = "gap"
    REMARK = "remark"

    @property
    def corrects(self) -> bool:
        return self in (Grade.ERROR, Grade.SLIP)

    @property
    def meaning(self) -> str:
        return _MEANINGS[self]


_MEANINGS = {
    Grade.ERROR: "The statement or algorithm is false under its own hypotheses, and the repair "
    "takes an idea.",
    Grade.SLIP: "It is false as printed, and the paper's own text shows what was meant.",
    Grade.GAP: "A step of the proof fails, and the statement is not refuted.",
    Grade.REMARK: "A trivial case, an asymptotic statement at small n, or likely damage from the "
    "extraction of the text.",
}


@dataclass(frozen=True)
class Finding:
    """Printed forms that fail for one reason."""

    id: str
    forms: Sequence[PrintedForm] = field(kw_only=True)
    """The first is the one that the erratum works through."""

    def __post_init__(self) -> None:
        # Prose is declared in triple quotes, and its line breaks mean nothing.
        for name, value in vars(self).items():
            if type(value) is str:
                object.__setattr__(self, name, " ".join(value.split()))

    @property
    def paper(self) -> str:
        return self.id.partition("/")[0]

    @property
    def affects(self) -> tuple[str, ...]:
        """The ids of the claims against which it has a witness."""
        names = dict.fromkeys(name for form in self.forms for name in form.claims)
        return tuple(f"{self.paper}/{name}" for name in names)

    def forms_against(self, claim: str) -> list[PrintedForm]:
        paper, _, name = claim.partition("/")
        return [form for form in self.forms if paper == self.paper and name in form.claims]


@dataclass(frozen=True)
class Withdrawn(Finding):
    """A misreading that a release reported. It is kept so that its witness files replay."""

    reason: str


@dataclass(frozen=True)
class Erratum(Finding):
    grade: Grade
    title: str
    place: str
    printed: str
    """In our words, and with nothing added."""
    working: str
    """The witness, in steps that a reader can check with a pencil. Each begins with a bullet."""
    repair: str
    main_theorem: str
    """What becomes of the paper's main results."""
    also_in: tuple[str, ...] = ()
    """The algorithms that have the printed form too, besides those of the witnesses."""

    @property
    def name(self) -> str:
        return self.id

    @property
    def kind(self) -> Kind:
        return {Grade.ERROR: Kind.ERROR, Grade.SLIP: Kind.MISPRINT}.get(self.grade, Kind.EDGE_CASE)

    @property
    def steps(self) -> list[str]:
        return re.split(r" ?• ", self.working)[1:]

    @property
    def algorithms(self) -> tuple[str, ...]:
        """Those that can be run as printed."""
        witnessed = (form.run.case.algorithm for form in self.forms if form.run)
        return tuple(dict.fromkeys([*witnessed, *self.also_in]))

    def replay(self) -> Replay:
        """The printed form has failed only if it does on every witness."""
        replays = [form.replay() for form in self.forms]
        printed = replays[0].printed if all(each.printed for each in replays) else None
        return Replay(printed, next((each.repaired for each in replays if each.repaired), None))

    def against(self, claim: str) -> "Erratum":
        """With only the witnesses that concern one claim."""
        return replace(self, forms=self.forms_against(claim))

    @property
    def job(self) -> Job[Replay]:
        witnesses = ";".join(",".join(form.claims) for form in self.forms)
        return Job(f"erratum:{self.id}:{witnesses}", lambda _: self.replay())
