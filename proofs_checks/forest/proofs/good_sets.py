"""A vertex gets a layer from a set that is good for it (Lemma 5.4)."""

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every
from mpcheck.proofs_checks.forest.proofs.peeling import (
    Lines,
    a_layer_is_strict,
    after_layers,
    no_layers,
    stacked,
)
from mpcheck.proofs_checks.forest.proofs.rooted import Rooted, subtrees_nest
from mpcheck.proofs_checks.forest.proofs.strictness import Layering, at_most
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.trees import FOREST, known_forest
from mpcheck.proofs_checks.logic.world import World


def _show_small_subtrees_go(
    tree: Rooted, before: Layering, lines: Lines, limit: Term, i: Term, facts: list[Formula]
) -> Formula:
    """The paper's two parts. `facts` are what is known of subtrees, and the invariant."""
    world, forest, depth = before.world, tree.forest, (limit - i) * 3
    thin, pivot, layer = lines.facts.values()
    good, edges = tree.is_good(limit), forest.paths()["edges"]

    def is_small(a: Term, above: int) -> Formula:
        small = tree.subtree(a).total < world.power(2, i) * 2
        return good & tree.within(a, depth - above) & ~before.has(a) & small

    def one_parent(a: Term) -> Formula:
        others = at_most(1, lambda b: forest.edge(a, b) & ~tree.child(a, b))
        return (good & tree.within(a, limit * 3)).implies(others)

    def inherits(above: int) -> Formula:
        def of(a: Term, b: Term) -> Formula:
            return (is_small(a, above + 1) & tree.child(a, b) & ~before.has(b)).implies(
                is_small(b, above)
            )

        return world.show(
            f"small subtrees have small children, {above} up", every(of), facts, False
        )

    parent = world.show("all neighbours but one are children", every(one_parent), [], False)
    lean = every(
        lambda a: is_small(a, 1).implies(at_most(1, lambda b: tree.child(a, b) & ~before.has(b)))
    )
    lean = world.show("a small subtree's top has one child left", lean, facts, False)
    thins = every(lambda a: is_small(a, 1).implies(lines.thin(a)))
    thins = world.show("it is thin", thins, [lean, parent, thin, facts[-1]], False)

    def is_pivot(a: Term, b: Term) -> Formula:
        return (is_small(a, 3) & tree.child(a, b) & ~before.has(b)).implies(lines.pivot(b))

    by = [thins, inherits(1), inherits(2), parent, pivot, facts[0], facts[-1], edges]
    pivots = world.show("its child is a pivot", every(is_pivot), by)
    goes = every(lambda a: is_small(a, 3).implies(lines.peels(a)))
    return world.show("it is peeled", goes, [pivots, parent, layer, facts[-1]], False)


@proves(
    "forest/lemma-5.4", uses=[*FOREST, subtrees_nest, a_layer_is_strict, axioms.powers_multiply]
)
def good_sets_give_layers(world: World) -> tuple[Layering, Term]:
    """For all forests, all U and any L with |U| < 2^L: if U is good for v, then v has a layer of
    at most L after L layers from the reference's `next_layer`.
    """
    forest, (limit,) = known_forest(world), world.integers("L")
    tree = Rooted(forest, world.set("U"), *world.vertices("v"))
    nested = list(world.run(subtrees_nest).values())
    world.use(axioms.powers_multiply, b=2, k=0)

    def are_large(layering: Layering, i: Term) -> Formula:
        def of(a: Term) -> Formula:
            stays = tree.is_good(limit) & tree.within(a, (limit - i) * 3) & ~layering.has(a)
            return stays.implies(tree.subtree(a).total >= world.power(2, i))

        return every(of)

    def step(before: Layering, i: Term) -> Layering:
        after, lines = world.run(a_layer_is_strict, layers=before.layers, i=i)
        facts = [*nested, are_large(before, i), i >= 0]
        go = _show_small_subtrees_go(tree, before, lines, limit, i, facts)
        doubled = world.use(axioms.powers_multiply, b=2, k=i)
        by = [go, doubled, stacked(before, after, lines, i), i >= 0]
        world.show("the others are twice as large", are_large(after, i + 1), by, unfold=False)
        return after

    layering, count = world.loop(
        no_layers(world, forest.edges, tree.subset),
        lambda: Layering(world, forest.edges, world.map("layers", Sort.NUMBER)),
        step,
        lambda layering, i: {
            **after_layers(layering, tree.subset, i),
            "what stays near v has 2^i vertices below": are_large(layering, i),
        },
    )
    premise = (
        count.equals(limit) & tree.is_good(limit) & (tree.size().total < world.power(2, limit))
    )
    world.conclude(
        "v has a layer", premise.implies(layering.has(tree.v) & (layering.of(tree.v) <= limit))
    )
    for text, part in after_layers(layering, tree.subset, count).items():
        world.conclude(text, part, [part], unfold=False)
    world.example("U is good for v", premise)
    return layering, count
