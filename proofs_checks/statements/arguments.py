"""A cost theorem, checked as its paper proves it. No run could tell log log n from log n."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from mpcheck.proofs_checks.statements.evidence import Check, Evidence


@dataclass(frozen=True)
class Argument:
    """The four parts. The theorem fails when one of them does."""

    mechanism: Sequence[Check]
    """Each phase of real runs makes the progress that the parameters promise."""
    schedule: Sequence[Check]
    """The reference's own schedule is short at sizes that cannot be run."""
    arithmetic: Sequence[Check]
    """From such progress, the bound follows for all n."""
    accounting: Sequence[Check]
    """Nothing else costs: every step belongs to a counted phase."""
    not_shown: str
    """A sentence."""

    def __post_init__(self) -> None:
        if not all(self._parts().values()):
            raise ValueError("the argument for a cost theorem needs all of its four parts")

    @property
    def checks(self) -> list[Check]:
        return [check for part in self._parts().values() for check in part]

    def explained(self, check: Check, evidence: Evidence) -> Evidence:
        """Each piece of evidence names its part, and the last says what none of them shows."""
        names = (name for name, part in self._parts().items() if any(x is check for x in part))
        if (part := next(names, None)) is None:
            return evidence
        detail = f"The {part}: {evidence.detail.rstrip('.')}."
        detail += f" Not shown: {self.not_shown}" if check is self.checks[-1] else ""
        return replace(evidence, detail=detail, part=part)

    def _parts(self) -> dict[str, Sequence[Check]]:
        names = ("mechanism", "schedule", "arithmetic", "accounting")
        return {name: getattr(self, name) for name in names}
