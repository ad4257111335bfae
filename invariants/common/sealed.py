"""The rules of the sealed model, each as an invariant of any run."""

from mpcheck.invariants.watching.invariant import Invariant, Violation, invariant
from mpcheck.invariants.watching.monitor import RunEnded
from mpcheck.reference.models.seal.breaches import Breach, Rule


def _kept(rule: Rule) -> Invariant:
    def check(end: RunEnded) -> bool:
        if isinstance(end.error, Breach) and end.error.rule is rule:
            raise Violation(str(end.error))
        return end.result is not None and end.result.cost.steps > 0

    check.__doc__ = f"{rule.value.capitalize()}."
    return invariant(f"model/{rule.name.lower().replace('_', '-')}", RunEnded)(check)


BY_RULE = {rule: _kept(rule) for rule in Rule}
SEALED = tuple(BY_RULE.values())
