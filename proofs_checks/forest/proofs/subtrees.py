"""The minimum that SubtreeRC takes over its sets (Lemma 5.6)."""

from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, truth
from mpcheck.proofs_checks.forest.proofs.good_sets import good_sets_give_layers
from mpcheck.proofs_checks.forest.proofs.peeling import no_layers
from mpcheck.proofs_checks.forest.proofs.rooted import Rooted
from mpcheck.proofs_checks.forest.proofs.strictness import Layering, minimum_is_strict
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import compared
from mpcheck.proofs_checks.logic.forests import any_forest
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.powers import powers_of_two_grow
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World


@dataclass(frozen=True)
class _Merged:
    """The minimum over the sets so far."""

    least: Layering
    in_full: Formula
    """Each was peeled for its ⌈log(|U| + 1)⌉ layers."""
    has_good_set: Formula


@proves(
    "forest/lemma-5.6",
    uses=[good_sets_give_layers, minimum_is_strict, powers_of_two_grow, axioms.sums_compare],
)
def the_minimum_covers(world: World) -> None:
    """For all forests and any sets, merged one by one by the reference's `minimum`: the result is
    strict, has ⌈log(n + 1)⌉ layers, and covers each v for which a set is good, as line 2 of
    Algorithm 3 has one be in every small subtree.
    """
    forest, (top, limit) = any_forest(world), world.integers("top L")
    everyone = Sum.count(world, lambda v: truth(True))
    fits = world.assume((top >= 0) & (everyone.total < world.power(2, top)))
    # The invariant says nothing of U or L, so each iteration may have its own.
    tree = Rooted(forest, world.set("U"), *world.vertices("v"))

    def step(before: _Merged, _: Term) -> _Merged:
        peeled, count = world.run(good_sets_give_layers)
        least = world.run(minimum_is_strict, first=before.least.layers, second=peeled.layers)
        size = tree.size().total
        is_limit = (size < world.power(2, limit)) & (
            limit.equals(0) | (world.power(2, limit - 1) <= size)
        )
        grown = world.use(powers_of_two_grow, low=top, high=limit - 1)
        by = [grown, compared(world, tree.size(), everyone), fits]
        world.show("no set has more layers", is_limit.implies(limit <= top), by, unfold=False)
        in_full = before.in_full & count.equals(limit) & is_limit
        return _Merged(least, in_full, before.has_good_set | tree.is_good(limit))

    def invariant(merged: _Merged, _: Term) -> dict[str, Formula]:
        covered = (merged.in_full & merged.has_good_set).implies(merged.least.has(tree.v))
        few = merged.in_full.implies(merged.least.within(top))
        return merged.least.strictness() | {"layers are few": few, "v is covered": covered}

    def unknown() -> _Merged:
        least = Layering(world, forest.edges, world.map("least", Sort.NUMBER))
        return _Merged(least, world.predicate("in full", [])(), world.predicate("good", [])())

    first = _Merged(no_layers(world, forest.edges, tree.subset), truth(True), truth(False))
    merged, _ = world.loop(first, unknown, step, invariant)
    world.example("a set is good for v", merged.in_full & merged.has_good_set)
