"""Steps of a counting argument. They add no rule: each cites an axiom, and sets Z3 a goal."""

from collections.abc import Callable, Sequence

from mpcheck.fuzz.synthesis.smt import Formula, Term, truth
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.sums import Sum, Test
from mpcheck.proofs_checks.logic.world import World

DOUBLE_COUNTING = (axioms.sums_compare, axioms.sums_swap)


def compared(world: World, left: Sum, right: Sum) -> Formula:
    """That ≤ or = between the terms carries over to the totals."""
    return world.use(axioms.sums_compare, left=left, right=right)


def at_most(
    world: World,
    name: str,
    left: Sum,
    right: Sum,
    by: Sequence[Formula] = (),
    given: Formula | None = None,
) -> Formula:
    """Shows left ≤ right, term by term."""
    goal = (truth(True) if given is None else given).implies(left.total <= right.total)
    return world.show(name, goal, [*by, compared(world, left, right)])


def count_twice(
    world: World,
    name: str,
    pair: Test,
    left: Sum,
    rows: Callable[[Term, Sum], Sequence[Formula]],
    right: Sum,
    columns: Callable[[Term, Sum], Sequence[Formula]],
    given: Formula | None = None,
) -> Formula:
    """Shows left ≤ the number of pairs ≤ right.

    `rows` gives the facts by which a tail has at least its term of `left` in pairs, and `columns`
    those by which a head has at most its term of `right`.
    """
    premise = truth(True) if given is None else given
    by_tails, by_heads = Sum.of_pairs(world, pair)
    below = world.show_every(
        f"{name}, by tails",
        lambda v: premise.implies(left.at(v) <= by_tails.at(v)),
        lambda v: rows(v, Sum.of_heads(world, pair, v)),
    )
    above = world.show_every(
        f"{name}, by heads",
        lambda u: premise.implies(by_heads.at(u) <= right.at(u)),
        lambda u: columns(u, Sum.count(world, pair, u)),
    )
    swapped = world.use(axioms.sums_swap, pair=pair)
    by = [below, above, swapped, compared(world, left, by_tails), compared(world, by_heads, right)]
    return world.show(name, premise.implies(left.total <= right.total), by, unfold=False)


def termwise(
    world: World,
    name: str,
    given: Formula,
    left: Sum,
    right: Sum,
    steps: Callable[[Term], Sequence[Formula]],
    related: Callable[[Term, Term], Formula] = Term.equals,
) -> Formula:
    """Shows left = right, or ≤, by steps about the terms at one vertex."""
    each = world.show_every(name, lambda v: given.implies(related(left.at(v), right.at(v))), steps)
    whole = given.implies(related(left.total, right.total))
    return world.show(f"{name}, in the sum", whole, [each, compared(world, left, right)])
