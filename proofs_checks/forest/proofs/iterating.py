"""Steps that the proofs about Algorithm 4 share."""

from collections.abc import Callable, Sequence

from mpcheck.fuzz.synthesis.smt import Formula, Term, every, instance
from mpcheck.proofs_checks.forest.proofs.knowledge import Pairs, Setting
from mpcheck.proofs_checks.forest.proofs.tables import VALID
from mpcheck.proofs_checks.logic import hooks
from mpcheck.proofs_checks.logic.trees import known_forest
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.forest.exponentiation import grow, mirror
from mpcheck.reference.forest.views import Directions, Tuples, Views


def any_setting(world: World) -> Setting:
    forest, (k, m) = known_forest(world), world.integers("k m")
    world.assume((k >= 1) & (k <= m))
    return Setting(forest, k, m)


def parameters(setting: Setting) -> Formula:
    return (setting.k >= 1) & (setting.k <= setting.m)


def along(setting: Setting, a: Term, b: Term, c: Term) -> list[Formula]:
    """What the facts about paths say of one from a through b to c."""
    world, paths = setting.forest.world, setting.forest.paths()
    metric = (world.instance(paths["distances"], *pair) for pair in ((a, b), (b, c), (a, c)))
    joins = (world.instance(paths["joins"], *ends) for ends in ((a, b, c), (c, b, a)))
    return [*metric, *joins, *(world.instance(paths["edges"], *ends) for ends in ((a, b), (b, a)))]


def show_duties(setting: Setting, *by: Formula) -> list[Formula]:
    """Gives those that tuples are valid."""
    world, valid = setting.forest.world, list[Formula]()
    duties, world.definitions.duties = world.definitions.duties, []
    for name, duty in duties:
        if name != VALID:
            world.show(name, duty, [])
        elif duty not in valid:
            valid.append(_shown_valid(setting, duty, by))
    return valid


def _shown_valid(setting: Setting, duty: Formula, by: Sequence[Formula]) -> Formula:
    return setting.forest.world.show_every(
        VALID,
        lambda a, b, c: instance(duty, (a, b, c)),
        lambda *ends: [*by, *along(setting, *ends)],
    )


def iterated(
    setting: Setting, before: Views, midway: Callable[[Pairs, Pairs], object]
) -> tuple[Views, Pairs]:
    """`midway` sees the directions pursued and the views after line 8. What it shows is all that
    later goals know of the lines so far.
    """
    pursued, lasting = list[Directions](), list[Formula]()

    def after_line_8(tuples: Tuples, *_: object) -> None:
        forest, grown = setting.forest, setting.holds(tuples)
        apart = are_apart(setting, grown)
        lasting.append(forest.world.show("tuples join two vertices", apart, show_duties(setting)))
        midway(setting.holds(pursued[0]), grown)
        forest.world.forget()

    with (
        hooks.before(grow, lambda _, directions, __: pursued.append(directions)),
        hooks.before(mirror, after_line_8),
    ):
        after, _ = setting.iterated(before)
    return after, knows_in(setting, after.tuples, *lasting)


def knows_in(setting: Setting, tuples: Tuples, *by: Formula) -> Pairs:
    knows = setting.holds(tuples)
    show_duties(setting, *by)
    return knows


def are_apart(setting: Setting, knows: Pairs) -> Formula:
    return every(lambda v, w: knows(v, w).implies(setting.forest.apart(v, w)))


def are_near(setting: Setting, knows: Pairs) -> Formula:
    return every(lambda v, w: knows(v, w).implies(setting.forest.distance(v, w) <= setting.k))
