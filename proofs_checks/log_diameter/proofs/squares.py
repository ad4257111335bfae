"""Lemma 3.21, as repaired: Σb² passes T only by what too many leaders add, level by level."""

from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, number, some, truth
from mpcheck.proofs_checks.log_diameter.proofs.budgets import BUDGETS, input_vertices
from mpcheck.proofs_checks.log_diameter.proofs.iterations import an_iteration, iterated, the_start
from mpcheck.proofs_checks.log_diameter.proofs.moments import Moment, budget_of_level
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import compared
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World


def _square(world: World, budget: Term) -> Term:
    """Any function that is not negative will do for b², and keeps the arithmetic linear."""
    weight = world.function("square", [Sort.NUMBER], Sort.REAL)(budget)
    return (weight >= 0).choose(weight, 0)


def _squares(moment: Moment) -> Sum:
    world = moment.world
    return Sum.of(world, lambda v: moment.exists(v).choose(_square(world, moment.budget(v)), 0))


@dataclass(frozen=True)
class _Charged:
    moment: Moment
    excess: Term
    is_complete: Formula
    """The sums in `excess` went over all levels."""


@proves(uses=[an_iteration, axioms.sums_compare], refuted_by="log-diameter/double-promotion")
def squares_in_an_iteration(world: World) -> _Charged:
    """An iteration adds no more to Σb² than max(0, L·b_next² − (L + R)·b²) for each level."""
    step = iterated(start := Moment.any_sound(world))
    half, end = step.relabelled, step.end

    def leads(v: Term) -> Formula:
        return world.has(step.leaders, v)

    def goes(v: Term) -> Formula:
        return half.exists(v) & ~end.exists(v)

    def square_at(level: Term) -> Term:
        return _square(world, budget_of_level(world, level))

    def change(v: Term) -> Term:
        own, following = square_at(half.own_level(v)), square_at(half.own_level(v) + 1)
        return leads(v).choose(following - own, 0) + goes(v).choose(0 - own, 0)

    def below(k: Term) -> Sum:
        return Sum.of(world, lambda v: (half.own_level(v) < k).choose(change(v), 0))

    def one_more_level(excess: Term, k: Term) -> Term:
        leaders = Sum.count(world, lambda v: leads(v) & half.own_level(v).equals(k))
        gone = Sum.count(world, lambda v: goes(v) & half.own_level(v).equals(k))
        added = leaders * square_at(k + 1) + (leaders + gone) * (0 - square_at(k))
        terms = every(lambda v: below(k + 1).at(v) <= (below(k) + added).at(v))
        by = [world.show("a vertex is of one level", terms, [], unfold=False)]
        by.append(compared(world, below(k + 1), below(k) + added))
        world.show("one more level", below(k + 1).total <= below(k).total + added.total, by, False)
        return excess + (added.total > 0).choose(added.total, 0)

    world.unfold(step.stages[1])
    fewer = compared(world, _squares(half), _squares(start))
    first = world.show(
        "relabelling adds nothing", _squares(half).total <= _squares(start).total, [fewer]
    )
    world.unfold(step.stages[2])
    sound = [*half.soundness().values(), *end.soundness().values()]
    real = world.show(
        "only vertices lead", every(lambda v: leads(v).implies(half.exists(v))), sound
    )
    each = every(lambda v: _squares(end).at(v) <= _squares(half).at(v) + change(v))
    changes = world.show("leaders and those that go make the change", each, [*sound, real])
    world.forget()
    compared(world, below(number(0)), below(number(0)) * 0)
    excess, levels = world.loop(
        number(0),
        lambda: world.constant("excess", Sort.REAL),
        one_more_level,
        lambda excess, k: {"the levels so far are paid for": below(k).total <= excess},
    )
    complete = every(lambda v: half.exists(v).implies(half.own_level(v) < levels))
    paid = below(levels).total <= excess
    by = [
        first,
        real,
        changes,
        paid,
        compared(world, _squares(end), _squares(half) + below(levels)),
    ]
    bound = _squares(end).total <= _squares(start).total + excess
    world.conclude("Σb² grows by the excess at most", complete.implies(bound), by)
    for text, part in end.soundness().items():
        world.conclude(text, part)
    world.example("a vertex leads", complete & some(lambda v: leads(v)), vertices=2)
    return _Charged(end, excess, complete)


@proves(
    "log-diameter/lemma-3.21",
    uses=[the_start, squares_in_an_iteration, axioms.sums_compare, BUDGETS],
)
def squares_are_bounded(world: World) -> None:
    """After any number of iterations, Σb² is at most T plus the excess of all their levels."""
    first, (space,) = world.run(the_start), world.reals("T")
    all_alike = input_vertices(world) * _square(world, budget_of_level(world, number(0)))
    world.granted(BUDGETS, all_alike.total <= space)
    compared(world, _squares(first), all_alike)

    def unknown() -> _Charged:
        excess, is_complete = world.constant("excess", Sort.REAL), world.predicate("all", [])()
        return _Charged(Moment.unknown(world), excess, is_complete)

    def step(old: _Charged, _: Term) -> _Charged:
        new = world.run(squares_in_an_iteration, start=old.moment)
        return _Charged(new.moment, old.excess + new.excess, old.is_complete & new.is_complete)

    def bound(now: _Charged) -> Formula:
        return now.is_complete.implies(_squares(now.moment).total <= space + now.excess)

    now, _ = world.loop(
        _Charged(first, number(0), truth(True)),
        unknown,
        step,
        lambda now, _: now.moment.soundness() | {"Σb² is within the bound": bound(now)},
    )
    world.conclude("Σb² is within the bound", bound(now))
    world.example("it is not 0", now.is_complete & (_squares(now.moment).total > 0))
