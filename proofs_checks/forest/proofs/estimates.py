"""How near probing comes to the size of Exp (Lemma 8.22 and Corollary 8.23)."""

from mpcheck.fuzz.synthesis.smt import Formula, Term
from mpcheck.proofs_checks.forest.proofs.exponentiation import exp_is_as_defined, views_stay_near
from mpcheck.proofs_checks.forest.proofs.iterating import any_setting, are_near, parameters
from mpcheck.proofs_checks.forest.proofs.sizes import (
    a_path_has_one_vertex_at_each_distance,
    few_on_a_path,
)
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import DOUBLE_COUNTING, compared, count_twice
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.trees import FOREST
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.forest.views import Views


@proves(uses=[*FOREST, *DOUBLE_COUNTING, axioms.sizes_count])
def estimates_are_no_less(world: World) -> None:
    """|Exp| ≤ U, since each vertex of a union is in one of its sets."""
    setting, (v, x) = any_setting(world), world.vertices("v x")
    knows = setting.holds(world.given("tuples", lambda: setting.tuples("known")))
    exp, estimate = setting.exp(knows, v, x), setting.estimate(knows, v, x)

    def pair(u: Term, w: Term) -> Formula:
        return setting.brings(knows, v, x, w, u)

    def rows(u: Term, row: Sum) -> list[Formula]:
        plain = Sum.count(world, lambda w: pair(u, w))
        return [
            world.use(axioms.sizes_count, members=lambda w: pair(u, w)),
            compared(world, plain, row),
        ]

    count_twice(
        world,
        "Exp",
        pair,
        exp,
        rows,
        estimate,
        lambda w, column: [compared(world, column, setting.brought(knows, v, x, w))],
    )
    world.conclude("|Exp| ≤ U", exp.total <= estimate.total)
    world.example("Exp is not empty", exp.total > 0, 2)


@proves(
    "forest/lemma-8.22",
    uses=[
        *FOREST,
        *DOUBLE_COUNTING,
        axioms.numbered_vertices_are_few,
        views_stay_near,
        exp_is_as_defined,
        estimates_are_no_less,
        a_path_has_one_vertex_at_each_distance,
    ],
)
def estimates_are_close(world: World) -> Views:
    """For all forests and after any number of iterations, with Exp as the reference's
    `exponentiate` finds it and U as line 2 of Algorithm 5 defines it.
    """
    setting, (v, x) = any_setting(world), world.vertices("v x")
    forest, views = setting.forest, world.run(views_stay_near)
    knows, unique = setting.holds(views.tuples), world.run(a_path_has_one_vertex_at_each_distance)
    world.conclude("the code finds Exp", world.use(exp_is_as_defined, tuples=views.tuples))
    world.conclude("|Exp| ≤ U", world.use(estimates_are_no_less, tuples=views.tuples))
    exp, estimate = setting.exp(knows, v, x), setting.estimate(knows, v, x)

    def pair(w: Term, u: Term) -> Formula:
        return setting.brings(knows, v, x, w, u)

    def columns(u: Term, column: Sum) -> list[Formula]:
        few = few_on_a_path(forest, unique, v, u, lambda w: pair(w, u), 1, setting.k, column)
        return [
            *few,
            are_near(setting, knows),
            parameters(setting),
            compared(world, column, column * 0),
        ]

    count_twice(
        world,
        "U",
        pair,
        estimate,
        lambda w, row: [compared(world, setting.brought(knows, v, x, w), row)],
        exp * setting.k,
        columns,
    )
    world.conclude("U ≤ k·|Exp|", estimate.total <= exp.total * setting.k)
    world.conclude("views lie within distance k", are_near(setting, knows))
    world.example("Exp is not empty", exp.total > 0, 2)
    return views


@proves("forest/corollary-8.23", uses=[*FOREST, axioms.sums_compare, estimates_are_close])
def estimates_show_size(world: World) -> None:
    """For all forests and after any number of iterations, as Exp lies within G^k_(v→z)."""
    setting, (v, x) = any_setting(world), world.vertices("v x")
    forest, knows = setting.forest, setting.holds(world.run(estimates_are_close).tuples)
    ball = Sum.count(world, lambda u: forest.toward(v, x, u) & (forest.distance(v, u) <= setting.k))
    exp, estimate = setting.exp(knows, v, x), setting.estimate(knows, v, x)
    by = [
        compared(world, exp, ball),
        are_near(setting, knows),
        forest.paths()["distances"],
        forest.paths()["joins"],
    ]
    inside = world.show("Exp lies within it", exp.total <= ball.total, by, False)
    by = [inside, estimate.total <= exp.total * setting.k, parameters(setting)]
    world.conclude("U ≤ k·|G^k|", estimate.total <= ball.total * setting.k, by, False)
    world.example("U is not 0", estimate.total > 0, 2)
