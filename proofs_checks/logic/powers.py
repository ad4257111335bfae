"""What follows from the axiom about powers."""

from mpcheck.fuzz.synthesis.smt import Formula, Term
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World


@proves(uses=[axioms.powers_multiply])
def powers_of_two_grow(world: World) -> None:
    """1 ≤ 2^i ≤ 2^j for 0 ≤ i ≤ j."""
    low, high = world.integers("low high")
    world.use(axioms.powers_multiply, b=2, k=0)

    def doubles(i: Term, before: Formula) -> list[Formula]:
        return [before, world.use(axioms.powers_multiply, b=2, k=i)]

    def grown(i: Term) -> Formula:
        return (world.power(2, i) >= 1) & ((low >= 0) & (i >= low)).implies(
            world.power(2, i) >= world.power(2, low)
        )

    growing = world.induction("powers grow", grown, doubles)
    ordered = (world.power(2, low) >= 1) & (world.power(2, low) <= world.power(2, high))
    by = [world.instance(growing, low), world.instance(growing, high)]
    world.conclude("the powers", ((low >= 0) & (low <= high)).implies(ordered), by)
    world.example("the exponents differ", low < high)
