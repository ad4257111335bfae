"""What an iteration of Algorithm 4 does to the views, proved of the reference's steps."""

from functools import partial

from mpcheck.fuzz.synthesis.smt import Formula, Term, all_of, every, some
from mpcheck.proofs_checks.forest.proofs.iterating import (
    along,
    any_setting,
    are_near,
    iterated,
    knows_in,
    show_duties,
)
from mpcheck.proofs_checks.forest.proofs.knowledge import Pairs
from mpcheck.proofs_checks.forest.proofs.tables import VALID
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.trees import FOREST
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.forest.exponentiation import exponentiate, first_views
from mpcheck.reference.forest.views import Views, linked_tuples


@proves(uses=FOREST, refuted_by="forest/one-hop-too-far")
def views_stay_near(world: World) -> Views:
    """After any number of iterations, a vertex knows only others within distance k."""
    setting = any_setting(world)
    paths = setting.forest.paths()

    def iterate(before: Views, _: Term) -> Views:
        after, _pursued = setting.iterated(before)
        by = [are_near(setting, setting.holds(before.tuples)), paths["distances"], paths["joins"]]
        world.show("they stay near", are_near(setting, knows_in(setting, after.tuples)), by)
        return after

    def invariant(now: Views, _: Term) -> dict[str, Formula]:
        return {"views lie within distance k": are_near(setting, knows_in(setting, now.tuples))}

    views, _ = world.loop(first_views(setting.graph()), setting.any_views, iterate, invariant)
    knows = setting.holds(views.tuples)
    world.conclude("views lie within distance k", are_near(setting, knows))
    world.example("a vertex knows another", some(lambda v, w: knows(v, w)), 2)
    return views


@proves(
    "forest/lemma-8.8", uses=[*FOREST, views_stay_near], refuted_by="forest/mirror-forgets-distance"
)
def tuples_are_valid(world: World) -> None:
    """For all forests, about the reference's `first_views`, `probe` and `learn`: the first tuples
    are valid, and an iteration from valid ones makes only valid ones.
    """
    setting = any_setting(world)
    first, (after, _) = first_views(setting.graph()), setting.iterated(world.run(views_stay_near))
    knows = [setting.holds(each.tuples) for each in (first, after)][1]
    valid = show_duties(setting)
    if setting.is_metered:
        valid = [setting.are_valid(first.tuples + after.tuples)]
    world.conclude(VALID, all_of(valid), None if setting.is_metered else valid, unfold=False)
    world.example("a vertex knows another", some(lambda v, w: knows(v, w)), 2)


@proves("forest/lemma-8.7", uses=[*FOREST, views_stay_near], refuted_by="forest/no-symmetry")
def views_grow_symmetrically(world: World) -> None:
    """For all forests, in any iteration of the reference's `probe` and `learn`."""
    setting = any_setting(world)
    before, step = world.run(views_stay_near), setting.forest.step
    knew = setting.holds(before.tuples)

    def keeps(knows: Pairs) -> Formula:
        return every(lambda v, w: knew(v, w).implies(knows(v, w)))

    after, knows = iterated(
        setting, before, lambda _, grown: world.show("line 8 keeps them", keeps(grown))
    )
    blocked = setting.holds(after.blocked)
    mutual = every(lambda v, w: (knows(w, v) & ~blocked(v, step(v, w))).implies(knows(v, w)))
    world.conclude("knowledge is mutual unless blocked", mutual, [])
    world.conclude("it only grows", keeps(knows))
    world.conclude("it stays within distance k", are_near(setting, knew))
    world.example("a vertex learns of another", some(lambda v, w: knows(v, w) & ~knew(v, w)), 2)


@proves(
    "forest/lemma-8.18", uses=[*FOREST, views_stay_near], refuted_by="forest/never-exponentiates"
)
def one_hop_is_made(world: World) -> None:
    """For all forests, in any iteration of the reference's `probe` and `learn`."""
    setting, (v, x, w) = any_setting(world), world.vertices("v x w")
    forest, before = setting.forest, world.run(views_stay_near)
    after, directions = setting.iterated(before)
    knew, pursued = setting.holds(before.tuples), setting.holds(directions)
    knows = knows_in(setting, after.tuples)
    beyond = forest.step(x, v).differs(forest.step(x, w)) & (forest.distance(v, w) <= setting.k)
    premise = knew(v, x) & knew(x, w) & beyond & pursued(v, forest.step(v, x))
    by = [forest.paths()["distances"], world.instance(forest.paths()["joins"], v, x, w)]
    world.conclude("v learns of w", premise.implies(knows(v, w)), by)
    world.example("v knows x, which knows w", knew(v, x) & knew(x, w) & beyond, 3)


@proves("forest/lemma-8.9", uses=FOREST, refuted_by="forest/every-tuple-linked")
def tuples_give_the_edges(world: World) -> None:
    """For all forests and all views, the edges of G[S_v] are the {w, r_w(v)} of the reference's
    `linked_tuples`, which is one fixed sequence of verbs.
    """
    setting, (v,) = any_setting(world), world.vertices("v")
    forest, tuples = setting.forest, setting.tuples("known")
    knows, linked = setting.holds(tuples), knows_in(setting, linked_tuples(tuples))

    def is_read(a: Term, b: Term) -> Formula:
        return linked(v, a) & forest.step(a, v).equals(b)

    def is_induced(a: Term, b: Term) -> Formula:
        return forest.edge(a, b) & all_of(x.equals(v) | knows(v, x) for x in (a, b))

    near = [forest.paths()[x] for x in ("distances", "first steps")]
    world.conclude(
        "what is read is an edge", every(lambda a, b: is_read(a, b).implies(is_induced(a, b))), near
    )

    def one_way(a: Term, b: Term) -> list[Formula]:
        farther = forest.definition()["farther"]
        return [*near, world.instance(farther, a, b, v), world.instance(farther, b, a, v)]

    found = world.show_every(
        "each edge is read",
        lambda a, b: is_induced(a, b).implies(is_read(a, b) | is_read(b, a)),
        one_way,
    )
    world.conclude("each edge is read", found)
    world.example("v reads an edge", some(lambda a, b: is_read(a, b)), 2)


@proves(uses=FOREST, refuted_by="forest/asks-only-neighbours")
def exp_is_as_defined(world: World) -> None:
    """The reference's `exponentiate` adds to S_(v→x) just the rest of Exp(x, k)."""
    setting = any_setting(world)
    forest, tuples = setting.forest, world.given("tuples", lambda: setting.tuples("known"))
    world.assume(are_near(setting, setting.holds(tuples)))
    with setting.standing_in():
        grown = knows_in(setting, tuples | exponentiate(tuples, tuples, setting.limits.k))
    knows, by = setting.holds(tuples), [forest.paths()[x] for x in ("distances", "joins")]

    def is_found(v: Term, w: Term, u: Term) -> Formula:
        x = forest.step(v, w)
        return setting.brings(knows, v, x, w, u).implies(grown(v, u) & forest.toward(v, x, u))

    def is_brought(v: Term, u: Term) -> Formula:
        return grown(v, u).implies(
            some(lambda w: setting.brings(knows, v, forest.step(v, u), w, u))
        )

    found = world.show_every("it finds all of Exp", is_found, partial(along, setting))
    world.conclude("it finds all of Exp", found)
    world.conclude("it finds no more", every(is_brought), by)
    world.example("a vertex knows another", some(lambda v, w: grown(v, w)), 2)
