"""A statement of a paper, with the checks that decide it."""

from dataclasses import dataclass

from mpcheck.proofs_checks.statements.arguments import Argument
from mpcheck.proofs_checks.statements.errata import Erratum
from mpcheck.proofs_checks.statements.evidence import Check, Method


@dataclass(frozen=True)
class Claim:
    id: str
    statement: str
    """In our words, and in its repaired form if it has errata."""
    checks: tuple[Check, ...]
    """None for a conjecture."""
    errata: tuple[Erratum, ...] = ()
    argument: Argument | None = None
    rests_on: tuple[str, ...] = ()

    @property
    def paper(self) -> str:
        return self.id.partition("/")[0]

    @property
    def methods(self) -> tuple[Method, ...]:
        used = {check.method for check in self.checks}
        return tuple(method for method in Method if method in used)


def claim(name: str, statement: str, *checks: Check) -> Claim:
    """Declare a claim from its checks. The registry attaches the errata that name it."""
    if not checks:
        raise ValueError(f"{name} has no check; only a conjecture may go without")
    return Claim(name, statement, checks)


def conjecture(name: str, statement: str) -> Claim:
    return Claim(name, statement, ())


def cost_theorem(name: str, statement: str, argument: Argument, *others: Check) -> Claim:
    """`others` are about the rest of it, such as its answer and its space."""
    return Claim(name, statement, (*others, *argument.checks), argument=argument)
