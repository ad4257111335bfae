"""The sign of a product, as a hint that makes an inequality of polynomials a linear one."""

from collections.abc import Callable

from mpcheck.fuzz.synthesis.smt import Formula, Operand, Sort, Term
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World


@proves()
def signs_multiply(world: World) -> None:
    """A product of positive numbers is positive, and one with a factor 0 is 0."""
    a, b = world.reals("a b")
    world.conclude("positive", ((a > 0) & (b > 0)).implies(a * b > 0), [])
    world.conclude("zero", (a.equals(0) | b.equals(0)).implies((a * b).equals(0)), [])
    world.example("both are positive", (a > 0) & (b > 0))


def signs(world: World, *factors: tuple[Term, Term]) -> list[Formula]:
    return [world.use(signs_multiply, a=a, b=b) for a, b in factors]


def calculate(world: World, name: str, rule: Callable[..., Formula], *terms: Operand) -> Formula:
    """Shows a rule of all reals, and gives it at these. Z3 then sees nothing but polynomials."""
    sorts = [Sort.REAL] * len(terms)
    return world.instance(world.show_every(name, rule, lambda *_: [], *sorts, unfold=False), *terms)
