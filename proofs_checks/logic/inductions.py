"""Induction on a statement that has further arguments. It adds no rule."""

from collections.abc import Callable, Sequence
from functools import partial

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, number
from mpcheck.proofs_checks.logic.world import World


def induction_for_every(
    world: World,
    name: str,
    statement: Callable[..., Formula],
    base: Callable[..., Sequence[Formula]],
    step: Callable[..., Sequence[Formula]],
    *sorts: Sort,
) -> Formula:
    """statement(i, …) holds for each i ≥ 0, and for all further arguments of these sorts.

    `base(…)` gives the facts for i = 0. `step(i, before, …)` gives those for i + 1, where `before`
    is the `every` for i.
    """

    def at(i: Term) -> Formula:
        return every(partial(statement, i), *sorts)

    def further(i: Term, hypothesis: Formula) -> list[Formula]:
        before, counted = (world.show(name, each, [hypothesis]) for each in (at(i), i >= 0))
        return [
            world.show_every(
                f"{name}, one further",
                partial(statement, i + 1),
                lambda *rest: [counted, *step(i, before, *rest)],
                *sorts,
            )
        ]

    world.show_every(f"{name}, at the start", partial(statement, number(0)), base, *sorts)
    all_steps = world.induction(name, at, further)
    return world.show_every(
        name,
        lambda i, *rest: (i >= 0).implies(statement(i, *rest)),
        lambda i, *_: [world.instance(all_steps, i)],
        Sort.NUMBER,
        *sorts,
    )
