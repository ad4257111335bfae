"""The errata of the claims in `adaptive.cycles`."""

from mpcheck.fuzz.adaptive import printed
from mpcheck.fuzz.adaptive.workloads import CYCLES, TWO_CYCLE
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.common import runs
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.proofs_checks.adaptive.cycles import _N
from mpcheck.proofs_checks.statements.errata import Kind, wrong_statement, wrong_step
from mpcheck.reference.adaptive.events import CyclesSampled
from mpcheck.reference.runs.cases import Case


@invariant("adaptive/printed-shrinking-factor", CyclesSampled)
def printed_factor(step: CyclesSampled) -> bool:
    """A long cycle shrinks by a factor of at least n^(ε/2), with high probability."""
    at_most(len(step.after), len(step.before) * step.probability, "the length after an iteration")
    return True


_TRIANGLES = Case(CYCLES, families.disjoint_union([families.cycle(3)] * 333))


_VANISHING = wrong_step(
    printed.only_samples_stay,
    Kind.EDGE_CASE,
    "A cycle without a sample is kept as it is.",
    _TRIANGLES,
    breaks=runs.labels_components,
)

ERRATA = [
    wrong_statement(
        printed_factor,
        Kind.MISPRINT,
        "That factor is the mean, which is missed about half the time. The proof gives a "
        "constant times it, such as half.",
        Case(TWO_CYCLE, families.cycle(_N), seed=1),
    ).affecting("adaptive/lemma-4.1"),
    _VANISHING.affecting("adaptive/lemma-4.2", "adaptive/algorithm-10"),
]
