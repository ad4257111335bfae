"""A tree rooted at v with a subset U: good sets (Definition 5.1), and the sizes of subtrees."""

from dataclasses import dataclass
from functools import partial

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.forest.proofs.strictness import at_most
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import compared
from mpcheck.proofs_checks.logic.forests import Forest
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.trees import FOREST, known_forest
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.models.vocabulary import Set


@dataclass(frozen=True)
class Rooted:
    """The forest's tree at v, rooted there, with a subset U."""

    forest: Forest
    subset: Set
    v: Term

    def inside(self, a: Term) -> Formula:
        return self.forest.world.has(self.subset, a)

    def within(self, a: Term, depth: Term) -> Formula:
        return (
            self.inside(a)
            & self.forest.linked(a, self.v)
            & (self.forest.distance(a, self.v) <= depth)
        )

    def child(self, a: Term, b: Term) -> Formula:
        return (
            self.inside(a)
            & self.inside(b)
            & self.forest.edge(a, b)
            & self.forest.away(a, b, self.v)
        )

    def subtree(self, a: Term) -> Sum:
        """The vertices of U from a down."""
        forest, v = self.forest, self.v

        def is_below(u: Term, a: Term) -> Formula:
            return (
                self.inside(u)
                & forest.linked(a, u)
                & (a.equals(v) | forest.away(a, forest.step(a, v), u))
            )

        return Sum.count(forest.world, is_below, a)

    def is_good(self, limit: Term) -> Formula:
        """Definition 5.1, with `limit` for L."""
        edge, v = self.forest.edge, self.v

        def is_closed(a: Term, b: Term) -> Formula:
            return (self.within(a, limit * 3) & a.differs(v) & edge(a, b)).implies(self.inside(b))

        return (
            self.inside(v) & at_most(1, lambda w: edge(v, w) & ~self.inside(w)) & every(is_closed)
        )

    def size(self) -> Sum:
        return Sum.count(self.forest.world, self.inside)


@proves(uses=[*FOREST, axioms.sums_compare, axioms.one_vertex_counts_once])
def subtrees_nest(world: World) -> dict[str, Formula]:
    """A subtree of U holds its top, and those of any two of its children besides."""
    forest = known_forest(world)
    tree = Rooted(forest, world.set("U"), *world.vertices("v"))
    one, paths = world.use(axioms.one_vertex_counts_once), forest.paths()
    trees = forest.definition()["trees"]

    def size(a: Term) -> Term:
        return tree.subtree(a).total

    def in_range(a: Term) -> Formula:
        return tree.inside(a).implies((size(a) >= 1) & (size(a) <= tree.size().total))

    def between(a: Term) -> list[Formula]:
        own = tree.subtree(a)
        return [one, compared(world, Sum.only(world, a), own), compared(world, own, tree.size())]

    def leads(a: Term, b: Term, u: Term) -> Formula:
        return (tree.child(a, b) & (tree.subtree(b).at(u) > 0)).implies(forest.toward(a, b, u))

    def holds_both(a: Term, b: Term, c: Term) -> Formula:
        both = size(b) + b.equals(c).choose(0, size(c))
        return (tree.child(a, b) & tree.child(a, c)).implies(size(a) > both)

    def apart(a: Term, b: Term, c: Term) -> list[Formula]:
        first = Sum.only(world, a) + tree.subtree(b)
        sums = (compared(world, x, tree.subtree(a)) for x in (first, first + tree.subtree(c)))
        return [
            one,
            *sums,
            *(
                world.show(
                    "a child leads to its subtree",
                    every(partial(leads, a, x), Sort.VERTEX),
                    [up, trees, *paths.values()],
                )
                for x in (b, c)
            ),
        ]

    def descends(a: Term, b: Term) -> Formula:
        deeper = forest.distance(b, tree.v).equals(forest.distance(a, tree.v) + 1)
        return tree.child(a, b).implies(forest.toward(b, a, tree.v) & deeper)

    up = world.show(
        "a child's way up is its parent",
        every(descends),
        [trees, forest.definition()["farther"], paths["edges"]],
    )
    facts = {
        "children are deeper": up,
        "a subtree is part of U": world.show_every("its size", in_range, between),
        "subtrees nest": world.show_every("two children", holds_both, apart),
    }
    world.example("a vertex has a child", some(lambda a, b: tree.child(a, b)), 2)
    return {text: world.conclude(text, fact, [fact]) for text, fact in facts.items()}
