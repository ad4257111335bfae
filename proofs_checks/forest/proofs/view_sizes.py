"""How much a vertex can come to know (Lemmas 8.11 to 8.13)."""

from collections.abc import Callable

from mpcheck.fuzz.synthesis.smt import Formula, Term, all_of, every, some
from mpcheck.proofs_checks.forest.proofs.estimates import estimates_are_no_less
from mpcheck.proofs_checks.forest.proofs.iterating import (
    any_setting,
    are_apart,
    are_near,
    iterated,
    parameters,
)
from mpcheck.proofs_checks.forest.proofs.knowledge import Pairs, Setting
from mpcheck.proofs_checks.forest.proofs.sizes import (
    away,
    degree,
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


def _are_small(setting: Setting, knows: Pairs) -> Formula:
    return every(lambda v, x: setting.toward(knows, v, x).total <= setting.k * setting.m)


@proves(
    "forest/lemma-8.11",
    uses=[*FOREST, axioms.sums_compare, axioms.one_vertex_counts_once, estimates_are_no_less],
    refuted_by="forest/one-hop-too-far",
)
def directions_stay_small(world: World) -> Views:
    """For all forests, after any number of iterations of the reference's `probe` and `learn`, with
    U as line 2 of Algorithm 5 defines it.
    """
    setting, one = any_setting(world), world.use(axioms.one_vertex_counts_once)
    forest, most = setting.forest, setting.k * setting.m
    roomy = world.show(
        "m ≤ km", (setting.m >= 1) & (setting.m <= most), [parameters(setting)], False
    )
    first = first_views(setting.graph())
    neighbours = setting.holds(first.tuples)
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
    world.show(
        "it is near", are_near(setting, neighbours), [forest.paths()["edges"], parameters(setting)]
    )
    world.forget()

    def keeps_small(
        name: str,
        knew: Pairs,
        knows: Pairs,
        bounds: Callable[[Term, Term], list[Sum]],
        by: Callable[[Term, Term], list[Formula]],
    ) -> None:
        def by_cases(v: Term, x: Term) -> list[Formula]:
            now, before = setting.toward(knows, v, x), setting.toward(knew, v, x)
            sums = (compared(world, now, bound) for bound in (before, *bounds(v, x)))
            return [roomy, world.instance(_are_small(setting, knew), v, x), *by(v, x), *sums]

        world.show_every(name, lambda v, x: setting.toward(knows, v, x).total <= most, by_cases)

    def iterate(before: Views, _: Term) -> Views:
        knew, middle = setting.holds(before.tuples), list[Pairs]()

        near, paths = [are_near(setting, knew)], [forest.paths()[x] for x in ("distances", "joins")]

        def after_line_8(pursued: Pairs, grown: Pairs) -> None:
            def by_probing(v: Term, x: Term) -> list[Formula]:
                bound = world.use(estimates_are_no_less, tuples=before.tuples, v=v, x=x)
                return [bound, cheap, brought]

            def is_brought(v: Term, u: Term) -> Formula:
                x = forest.step(v, u)
                new = pursued(v, x) & some(lambda w: setting.brings(knew, v, x, w, u))
                return grown(v, u).implies(knew(v, u) | new)

            cheap = every(
                lambda v, x: pursued(v, x).implies(setting.estimate(knew, v, x).total <= most)
            )
            cheap = world.show("a pursued direction is cheap", cheap, [])
            brought = world.show(
                "Exp brings what is new", every(is_brought), [forest.paths()["joins"]]
            )
            near.append(
                world.show("and within distance k", are_near(setting, grown), [near[0], *paths])
            )
            world.forget()
            keeps_small(
                "line 8 keeps them small",
                knew,
                grown,
                lambda v, x: [setting.exp(knew, v, x)],
                by_probing,
            )
            middle.append(grown)

        after, knows = iterated(setting, before, after_line_8)
        world.show(
            "line 11 stays within distance k",
            are_near(setting, knows),
            [near[-1], paths[0], are_apart(setting, middle[0])],
        )
        counts = setting.counts_on(after.tuples, 2)

        def has_room(v: Term, w: Term) -> Formula:
            sums = [count(v, forest.step(v, w)) for count in counts]
            fits = middle[0](v, w) | all_of(each.total <= setting.m for each in sums)
            return knows(v, w).implies(fits & all_of(each.at(w).equals(1) for each in sums))

        room = world.show_every(
            "line 10 has counted what line 11 adds", has_room, lambda v, w: [roomy]
        )
        world.forget()
        keeps_small(
            "so does line 11",
            middle[0],
            knows,
            lambda v, x: [count(v, x) for count in counts],
            lambda v, x: [room],
        )
        return after

    def invariant(now: Views, _: Term) -> dict[str, Formula]:
        knows = neighbours if now is first else setting.holds(now.tuples)
        return {
            "directions are small": _are_small(setting, knows),
            "views are near": are_near(setting, knows),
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
    by = [
        compared(world, count(v) + Sum.only(world, v), view)
        for count in setting.counts_on(tuples, 1)
    ]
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
    """For all forests, after any number of iterations. For m ≥ 2 it holds of any vertex
    of that degree, and for m = 1 each of those is important.
    """
    setting, (v,) = any_setting(world), world.vertices("v")
    forest, m, one = setting.forest, setting.m, world.use(axioms.one_vertex_counts_once)
    knows, first = (
        setting.holds(world.run(directions_stay_small).tuples),
        forest.paths()["first steps"],
    )
    others, around, most = Sum.of_heads(world, knows, v), degree(forest, v), setting.k * m
    low = world.assume(((m >= 2) | ~is_important(forest, v, m)) & (around.total <= m**3))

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
    world.example("it knows another", others.total > 0, 2)
