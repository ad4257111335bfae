"""Counting in a forest: its leaves, its important vertices and its subtrees."""

from collections.abc import Callable

from mpcheck.fuzz.synthesis.smt import Formula, Term, every, some, truth
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import DOUBLE_COUNTING, compared, count_twice
from mpcheck.proofs_checks.logic.forests import Forest, any_forest
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.trees import FOREST, known_forest
from mpcheck.proofs_checks.logic.world import World


def between(forest: Forest, a: Term, y: Term, b: Term) -> Formula:
    """y lies on the path from a to b."""
    inner = forest.step(y, a).differs(forest.step(y, b))
    return forest.linked(a, y) & forest.linked(y, b) & (y.equals(a) | y.equals(b) | inner)


def away(forest: Forest, v: Term, u: Term) -> Sum:
    """F_(v↛u), within v's own tree."""
    return Sum.count(forest.world, lambda w, v, u: forest.away(v, u, w), v, u)


def degree(forest: Forest, v: Term) -> Sum:
    return Sum.of_heads(forest.world, forest.edge, v)


def is_important(forest: Forest, v: Term, m: Term) -> Formula:
    """Definition 8.1. So is an isolated vertex."""
    isolated = every(lambda u: ~forest.edge(v, u))
    return isolated | some(lambda u: forest.edge(v, u) & (away(forest, v, u).total <= m))


@proves("forest/claim-4.2", uses=[*DOUBLE_COUNTING, axioms.one_vertex_counts_once])
def leaves_outnumber_branches(world: World) -> None:
    """For all forests. A vertex has a child for each neighbour but one, and one parent at most."""
    forest, one = any_forest(world), world.use(axioms.one_vertex_counts_once)
    facts = forest.definition()

    def parent(v: Term) -> Term:
        return forest.step(v, forest.root(v))

    def has_child(u: Term, v: Term) -> Formula:
        return forest.edge(u, v) & forest.away(u, v, forest.root(u))

    def one_way_up(u: Term, v: Term) -> Formula:
        return has_child(u, v).implies(v.differs(forest.root(v)) & parent(v).equals(u))

    up = world.show(
        "a child has one parent",
        every(one_way_up),
        [facts[x] for x in ("roots", "trees", "farther")],
    )
    leaves = Sum.count(world, lambda v: degree(forest, v).total < 2)
    branches = Sum.count(world, lambda v: degree(forest, v).total >= 3)
    inner = Sum.count(world, lambda v: v.differs(forest.root(v)))

    def rows(u: Term, children: Sum) -> list[Formula]:
        around = degree(forest, u)
        with_parent = children + Sum.only(world, parent(u))
        return [
            one,
            facts["trees"],
            facts["roots"],
            compared(world, around, with_parent),
            compared(world, around, children),
            compared(world, children * 0, children),
        ]

    def columns(v: Term, parents: Sum) -> list[Formula]:
        only = Sum.only(world, parent(v))
        return [one, up, compared(world, parents, only), compared(world, parents, only * 0)]

    counted = count_twice(
        world, "children", has_child, branches + inner + leaves * -1, rows, inner, columns
    )
    world.conclude("leaves are no fewer", leaves.total >= branches.total, [counted], unfold=False)
    world.example("there is a leaf", leaves.total > 0)


@proves("forest/observation-8.2", uses=[axioms.sums_compare])
def one_direction_is_large(world: World) -> None:
    """For all forests and any bound, a large direction y equals each u that makes v important."""
    forest, (v, u, y), (m,) = any_forest(world), world.vertices("v u y"), world.reals("m")
    toward, rest = Sum.count(world, lambda w: forest.toward(v, y, w)), away(forest, v, u)
    large = forest.edge(v, u) & forest.edge(v, y) & (rest.total <= m) & (toward.total > m)
    world.conclude("y is u", large.implies(y.equals(u)), [compared(world, toward, rest)], False)
    world.example("a direction is large", large, 3)


@proves(uses=FOREST)
def a_path_has_one_vertex_at_each_distance(world: World) -> Formula:
    """Two vertices on one path differ in their distance from its start."""
    forest = known_forest(world)
    d, paths = forest.distance, forest.paths()

    def adds_up(a: Term, y: Term, b: Term) -> Formula:
        return between(forest, a, y, b).implies(d(a, b).equals(d(a, y) + d(y, b)))

    def is_unique(a: Term, b: Term, y: Term, z: Term) -> Formula:
        both = between(forest, a, y, b) & between(forest, a, z, b)
        return (both & d(a, y).equals(d(a, z))).implies(y.equals(z))

    metric = paths["distances"]
    sums = world.show("distances add up", every(adds_up), [metric, paths["joins"]], False)

    def either_side(a: Term, b: Term, y: Term, z: Term) -> list[Formula]:
        triples = ((a, y, b), (a, z, b), (a, y, z), (z, y, b))
        return [metric, *(world.instance(sums, *triple) for triple in triples)]

    world.example("a path has an edge", some(lambda u, v: forest.edge(u, v)), 2)
    return world.conclude("they differ", world.show_every("they differ", is_unique, either_side))


@proves(
    "forest/observation-8.5",
    uses=[
        *FOREST,
        *DOUBLE_COUNTING,
        a_path_has_one_vertex_at_each_distance,
        axioms.numbered_vertices_are_few,
    ],
)
def subtrees_are_counted_k_times(world: World) -> None:
    """For all forests, all roots and all k. A vertex has k + 1 ancestors that near at most."""
    forest, (k,) = known_forest(world), world.integers("k")
    unique, positive = world.run(a_path_has_one_vertex_at_each_distance), world.assume(k >= 0)

    def counts(v: Term, w: Term) -> Formula:
        return between(forest, w, v, forest.root(w)) & (forest.distance(w, v) <= k)

    def ancestors(w: Term, counted: Sum) -> list[Formula]:
        return [
            positive,
            *few_on_a_path(
                forest, unique, w, forest.root(w), lambda v: counts(v, w), 0, k + 1, counted
            ),
        ]

    below, _ = Sum.of_pairs(world, counts)
    bound = Sum.count(world, lambda v: truth(True)) * (k + 1)
    counted = count_twice(world, "the count", counts, below, lambda v, row: [], bound, ancestors)
    world.conclude("it is n(k + 1) at most", below.total <= bound.total, [counted], unfold=False)
    world.example("a vertex is counted twice", some(lambda v, w: counts(v, w) & v.differs(w)), 2)


def few_on_a_path(
    forest: Forest,
    unique: Formula,
    a: Term,
    b: Term,
    members: Callable[[Term], Formula],
    least: int,
    many: Term,
    counted: Sum,
) -> list[Formula]:
    """Facts by which `counted` is at most `many`, if it counts vertices of the path from a to b
    at so many distances from `least` on.
    """
    world = forest.world

    def place(v: Term) -> Term:
        return forest.distance(a, v) + (1 - least)

    def differ(y: Term, z: Term) -> Formula:
        return (members(y) & members(z) & place(y).equals(place(z))).implies(y.equals(z))

    apart = world.show_every(
        "their distances differ", differ, lambda y, z: [world.instance(unique, a, b, y, z)]
    )
    few = world.use(axioms.numbered_vertices_are_few, members=members, f=place, k=many)
    return [
        apart,
        few,
        forest.paths()["distances"],
        compared(world, counted, Sum.count(world, members)),
    ]


@proves("forest/observation-8.25", uses=[*FOREST, axioms.sums_compare])
def small_subtrees_are_important(world: World) -> None:
    """For all forests and any bound. Removing a subtree adds no component, which is to say that
    the rest of its tree holds the path between any two of its vertices.
    """
    forest, inside = known_forest(world), world.predicate("subtree")
    (v,), (m,) = world.vertices("v"), world.reals("m")
    subtree = Sum.count(world, inside)

    def rest_is_connected(a: Term, y: Term, b: Term) -> Formula:
        return (between(forest, a, y, b) & ~inside(a) & ~inside(b)).implies(~inside(y))

    connected = world.assume(every(rest_is_connected))
    small = world.assume(inside(v) & (subtree.total <= m))

    def has_all(u: Term) -> Formula:
        return every(lambda w: forest.away(v, u, w).implies(inside(w)))

    suffices = world.show_every(
        "a side within the subtree is small",
        lambda u: has_all(u).implies(away(forest, v, u).total <= m),
        lambda u: [small, compared(world, away(forest, v, u), subtree)],
    )

    def leads_out(z: Term) -> Formula:
        u = forest.step(v, z)
        return (forest.linked(v, z) & ~inside(z)).implies(
            forest.edge(v, u) & (away(forest, v, u).total <= m)
        )

    def one_way(z: Term) -> list[Formula]:
        outside = forest.linked(v, z) & ~inside(z)
        alone = world.show(
            "no other direction leads out",
            outside.implies(has_all(forest.step(v, z))),
            [connected, small],
            False,
        )
        return [
            alone,
            small,
            world.instance(suffices, forest.step(v, z)),
            forest.paths()["first steps"],
        ]

    out = world.show_every("the way out makes it important", leads_out, one_way)
    world.conclude("v is important", is_important(forest, v, m), [out, suffices], unfold=False)
    world.example("the subtree is no whole tree", some(lambda z: forest.edge(v, z) & ~inside(z)), 2)
