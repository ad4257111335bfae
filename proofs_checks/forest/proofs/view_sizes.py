"""How much a vertex may learn and know (Lemmas 8.11 to 8.13 and 8.22, Corollary 8.23)."""

from mpcheck.fuzz.synthesis.smt import Formula, Term, every, some
from mpcheck.proofs_checks.forest.proofs.exponentiation import (
    any_setting,
    are_near,
    exp_is_as_defined,
    knows_in,
    parameters,
    views_stay_near,
)
from mpcheck.proofs_checks.forest.proofs.knowledge import Pairs, Setting
from mpcheck.proofs_checks.forest.proofs.sizes import (
    a_path_has_one_vertex_at_each_distance,
    away,
    degree,
    few_on_a_path,
    is_important,
)
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import DOUBLE_COUNTING, compared, count_twice
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.products import signs, signs_multiply
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.trees import FOREST
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.forest.exponentiation import first_views, full_vertices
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


def _are_small(setting: Setting, knows: Pairs) -> Formula:
    return every(lambda v, x: setting.toward(knows, v, x).total <= setting.k * setting.m)


@proves(
    "forest/lemma-8.11",
    uses=[*FOREST, axioms.sums_compare, axioms.one_vertex_counts_once, estimates_are_no_less],
    refuted_by="forest/everyone-mirrors-all",
)
def directions_stay_small(world: World) -> Views:
    """For all forests, after any number of iterations of the reference's `probe` and `learn`, with U
    as line 2 of Algorithm 5 defines it.
    """
    setting, one = any_setting(world), world.use(axioms.one_vertex_counts_once)
    forest, most = setting.forest, setting.k * setting.m
    roomy = world.show(
        "m ≤ km", (setting.m >= 1) & (setting.m <= most), [parameters(setting)], False
    )
    first = first_views(setting.graph())
    neighbours = knows_in(setting, first.tuples)
    world.show_every(
        "a direction has one neighbour",
        lambda v, x: setting.toward(neighbours, v, x).total <= most,
        lambda v, x: [
            one,
            roomy,
            forest.paths()["edges"],
            compared(world, setting.toward(neighbours, v, x), Sum.only(world, x)),
        ],
    )
    world.forget()

    def iterate(before: Views, _: Term) -> Views:
        after, directions = setting.iterated(before)
        knew, pursued = setting.holds(before.tuples), setting.holds(directions)
        knows, counts = knows_in(setting, after.tuples), setting.counts[-1:]

        def by_cases(v: Term, x: Term) -> list[Formula]:
            now, exp = setting.toward(knows, v, x), setting.exp(knew, v, x)
            by = [world.use(estimates_are_no_less, tuples=before.tuples, v=v, x=x)]
            cheap = world.show(
                "a pursued direction is cheap", pursued(v, x).implies(exp.total <= most), by
            )
            bounds = [setting.toward(knew, v, x), exp, *(count(v, x) for count in counts)]
            known = [
                cheap,
                roomy,
                world.instance(_are_small(setting, knew), v, x),
                forest.paths()["distances"],
                forest.paths()["joins"],
            ]
            return [*known, *(compared(world, now, bound) for bound in bounds)]

        world.show_every(
            "they stay small", lambda v, x: setting.toward(knows, v, x).total <= most, by_cases
        )
        return after

    def invariant(now: Views, _: Term) -> dict[str, Formula]:
        return {
            "directions are small": _are_small(
                setting, neighbours if now is first else setting.holds(now.tuples)
            )
        }

    views, _ = world.loop(first, setting.any_views, iterate, invariant)
    knows = setting.holds(views.tuples)
    world.conclude("directions are small", _are_small(setting, knows))
    world.example("a vertex knows another", some(lambda v, w: knows(v, w)), 2)
    return views


@proves(
    "forest/lemma-8.12",
    uses=[
        *FOREST,
        axioms.sums_compare,
        axioms.one_vertex_counts_once,
        directions_stay_small,
        signs_multiply,
    ],
    refuted_by="forest/full-at-m",
)
def important_vertices_never_fill(world: World) -> None:
    """For all forests and m ≥ 2, after any number of iterations: an important vertex knows fewer
    than m³, and the reference's `full_vertices` does not find it.
    """
    setting, (v, u) = any_setting(world), world.vertices("v u")
    forest, m, tuples = setting.forest, setting.m, world.run(directions_stay_small).tuples
    knows, full = setting.holds(tuples), setting.holds(full_vertices(tuples, setting.limits))
    view, rest = Sum.only(world, v) + Sum.of_heads(world, knows, v), away(forest, v, u)
    important = world.assume(forest.edge(v, u) & (rest.total <= m) & (m >= 2))
    hints = signs(world, (m - setting.k, m), (m - 2, m * m), (m - 2, m), (m, m))
    room = world.show(
        "km + m < m³", setting.k * m + m < m**3, [important, parameters(setting), *hints], False
    )
    by = [
        compared(world, view, setting.toward(knows, v, u) + rest),
        world.instance(_are_small(setting, knows), v, u),
    ]
    few = world.conclude("it knows fewer than m³", view.total < m**3, [*by, room, important], False)
    by = [compared(world, count(v) + Sum.only(world, v), view) for count in setting.counts]
    world.conclude("it is not full", ~full(v), [few, *by, world.use(axioms.one_vertex_counts_once)])
    world.example("it knows its neighbour", knows(v, u), 2)


@proves(
    "forest/lemma-8.13",
    uses=[
        *FOREST,
        *DOUBLE_COUNTING,
        axioms.one_vertex_counts_once,
        directions_stay_small,
        signs_multiply,
    ],
)
def other_views_fit(world: World) -> None:
    """For all forests, after any number of iterations. With m = 1 there is no such vertex."""
    setting, (v,) = any_setting(world), world.vertices("v")
    forest, m, one = setting.forest, setting.m, world.use(axioms.one_vertex_counts_once)
    knows, first = (
        setting.holds(world.run(directions_stay_small).tuples),
        forest.paths()["first steps"],
    )
    others, around, most = Sum.of_heads(world, knows, v), degree(forest, v), setting.k * m
    low = world.assume(~is_important(forest, v, m) & (around.total <= m**3))

    def rows(w: Term, row: Sum) -> list[Formula]:
        return [
            one,
            compared(world, Sum.only(world, forest.step(v, w)), row),
            compared(world, row * 0, row),
        ]

    def columns(x: Term, column: Sum) -> list[Formula]:
        sums = (
            compared(world, column, bound) for bound in (setting.toward(knows, v, x), column * 0)
        )
        return [*sums, world.instance(_are_small(setting, knows), v, x), first]

    counted = count_twice(
        world,
        "its view",
        lambda w, x: knows(v, w) & forest.step(v, w).equals(x),
        others,
        rows,
        around * most,
        columns,
    )
    two = world.show_every(
        "two neighbours count twice",
        lambda a, b: (forest.edge(v, a) & forest.edge(v, b) & a.differs(b)).implies(
            around.total >= 2
        ),
        lambda a, b: [one, compared(world, Sum.only(world, a) + Sum.only(world, b), around)],
    )
    leaf = world.show_every(
        "a leaf is important",
        lambda u: (forest.edge(v, u) & (around.total < 2)).implies(away(forest, v, u).total <= 1),
        lambda u: [one, two, first, compared(world, away(forest, v, u), Sum.only(world, v))],
    )
    wide = world.show("m is 2 at least", m >= 2, [leaf, low, parameters(setting)], False)
    hints = signs(
        world,
        (setting.k, m),
        (m**3 - around.total, most),
        (m - setting.k, m**4),
        *((m - 2, m**j) for j in range(1, 6)),
    )
    few = world.show("its degree is low", around.total <= m**3, [low], False)
    world.conclude(
        "it knows fewer than m⁶",
        others.total + 1 < m**6,
        [counted, wide, few, parameters(setting), *hints],
        False,
    )
    world.example("there is such a vertex", m.equals(2), 5)
