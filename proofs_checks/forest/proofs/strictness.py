"""Strict H-decompositions of any graph: their minimum, and what colouring needs of them."""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, all_of, distinct, every, some
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.forest.coloring import forbidden_colors
from mpcheck.reference.forest.layerings import INFINITY, minimum, pivots
from mpcheck.reference.models.vocabulary import Edges, Map


def at_most(count: int, test: Callable[[Term], Formula], sort: Sort = Sort.VERTEX) -> Formula:
    return every(lambda *xs: ~(distinct(xs) & all_of(map(test, xs))), *[sort] * (count + 1))


@dataclass(frozen=True)
class Layering:
    """Definitions 3.1 and 3.2. A vertex that `layers` lacks has the layer ∞."""

    world: World
    edges: Edges
    layers: Map

    def has(self, v: Term) -> Formula:
        return self.world.is_key(self.layers, v)

    def of(self, v: Term) -> Term:
        return self.world.at(self.layers, v)

    def higher(self, v: Term, w: Term, or_level: bool = False) -> Formula:
        """w is a neighbour of the layered v, in a higher layer."""
        rises = self.of(w) >= self.of(v) if or_level else self.of(w) > self.of(v)
        return self.world.has(self.edges, v, w) & (~self.has(w) | rises)

    def is_pivot(self, v: Term) -> Formula:
        return self.has(v) & at_most(0, lambda w: self.higher(v, w))

    def meets_equation_1(self, v: Term) -> Formula:
        return at_most(1, lambda w: self.higher(v, w) | self.higher(v, w, True) & ~self.is_pivot(w))

    def is_plain_at(self, v: Term) -> Formula:
        return self.has(v).implies(at_most(2, lambda w: self.higher(v, w, True)))

    def is_strict_at(self, v: Term) -> Formula:
        return (self.has(v) & ~self.is_pivot(v)).implies(self.meets_equation_1(v))

    def strictness(self) -> dict[str, Formula]:
        return {
            "at most two neighbours are not lower": every(lambda v: self.is_plain_at(v)),
            "a non-pivot meets equation (1)": every(lambda v: self.is_strict_at(v)),
        }

    def within(self, top: Term | int) -> Formula:
        return every(lambda v: self.has(v).implies((self.of(v) >= 1) & (self.of(v) <= top)))


def any_strict(world: World, edges: Edges, name: str) -> Layering:
    layering = Layering(world, edges, world.map(name, Sort.NUMBER))
    for part in layering.strictness().values():
        world.assume(part)
    return layering


def _merged(world: World) -> tuple[Layering, Layering, Layering]:
    edges = world.edges("forest")
    first, second = any_strict(world, edges, "first"), any_strict(world, edges, "second")
    least = Layering(world, edges, minimum(first.layers | second.layers))

    def is_least(v: Term) -> Formula:
        bounds = (
            x.has(v).implies(least.has(v) & (least.of(v) <= x.of(v))) for x in (first, second)
        )
        one, other = (x.has(v) & x.of(v).equals(least.of(v)) for x in (first, second))
        return all_of(bounds) & least.has(v).implies(one | other)

    world.conclude("each vertex gets the lesser layer", every(is_least), [])
    world.forget()
    return first, second, least


@proves("forest/lemma-3.3", refuted_by="forest/max-for-min")
def minimum_is_strict(world: World) -> Layering:
    """For all graphs, the reference's `minimum` of two partial strict H-decompositions is one."""
    first, second, least = _merged(world)
    for text, part in least.strictness().items():
        world.conclude(text, part)
    mixed = some(lambda u, v: least.higher(u, v) & ~first.has(u) & ~second.has(v) & least.has(v))
    world.example("each layering gives a vertex its layer", mixed, 2)
    return least


@proves("forest/claim-3.4", refuted_by="forest/max-for-min")
def non_pivots_come_from_non_pivots(world: World) -> None:
    """For all graphs and layerings, about the reference's `minimum`."""
    first, _, least = _merged(world)

    def from_first(v: Term) -> Formula:
        return least.has(v) & ~least.is_pivot(v) & first.has(v) & least.of(v).equals(first.of(v))

    inherited = every(
        lambda v: from_first(v).implies(~first.is_pivot(v) & first.meets_equation_1(v))
    )
    world.conclude("a non-pivot of the minimum is one of its source", inherited)
    world.example("the minimum has a non-pivot", some(from_first), 2)


@proves("forest/lemma-6.2", refuted_by="forest/pivots-may-be-lower")
def few_colors_are_forbidden(world: World) -> None:
    """For all graphs, strict decompositions and colours of the pivots, about the reference's
    `pivots` and `forbidden_colors`. An edge within a layer may point either way.
    """
    forest = world.graph("forest")
    layering, colors = any_strict(world, forest.edges, "layers"), world.map("colors", Sort.NUMBER)
    world.assume(every(lambda v: world.has(forest.vertices, v).iff(layering.has(v))))
    world.assume(layering.within(INFINITY - 1))
    found = pivots(forest, layering.layers)
    rest = forest.without(found).vertices
    forbidden = forbidden_colors(rest, forest.edges, colors.leaving(found))
    world.show(
        "the pivots are found", every(lambda v: world.has(found, v).iff(layering.is_pivot(v)))
    )

    def few(count: int, v: Term) -> Formula:
        return at_most(count, lambda color: world.has(forbidden, v, color), Sort.NUMBER)

    def points(v: Term, w: Term) -> Formula:
        return world.has(rest, w) & layering.higher(v, w, or_level=True)

    world.conclude("two colours at most are forbidden", every(lambda v: few(2, v)))
    one = every(lambda v, w: points(v, w).implies(few(1, v)))
    world.conclude("one at most is, beside an outgoing edge", one)
    world.example("a colour is forbidden", some(lambda v: ~few(0, v)), 2)


@proves("forest/lemma-6.3", uses=["forest/theorem-4.8"])
def directed_paths_are_short(world: World) -> None:
    """For all graphs and any orientation within layers, a directed path of non-pivots has no more
    edges than there are layers, and so O(log n).
    """
    layering = any_strict(world, world.edges("forest"), "layers")
    (top,) = world.integers("top")
    world.granted("forest/theorem-4.8", layering.within(top))
    points = world.predicate("points", [Sort.VERTEX] * 2)
    onward = world.function("onward", [Sort.VERTEX], Sort.VERTEX)
    length = world.function("length", [Sort.VERTEX], Sort.NUMBER)

    def oriented(v: Term, w: Term) -> Formula:
        ends = (layering.has(x) & ~layering.is_pivot(x) for x in (v, w))
        return points(v, w).implies(all_of(ends) & layering.higher(v, w, True) & ~points(w, v))

    def rises(u: Term, v: Term, w: Term) -> Formula:
        return (points(u, v) & points(v, w)).implies(layering.of(u) < layering.of(v))

    def follows(v: Term) -> Formula:
        longer = points(v, onward(v)) & length(v).equals(length(onward(v)) + 1)
        return length(v).equals(0) | longer

    world.assume(every(oriented))
    rising = world.show("only a last edge stays in its layer", every(rises))
    path = world.assume(every(follows))
    inside = [every(oriented), layering.within(top)]

    def short(i: Term, v: Term) -> Formula:
        return (points(v, onward(v)) & (layering.of(v) > top - i)).implies(length(v) <= i)

    def one_lower(i: Term, before: Formula) -> list[Formula]:
        def along(v: Term) -> list[Formula]:
            return [before, rising, world.instance(path, v), world.instance(path, onward(v))]

        return [world.show_every("one layer lower", lambda v: short(i + 1, v), along)]

    bound = world.induction(
        "from the top i layers", lambda i: every(lambda v: short(i, v)), one_lower
    )
    by = [world.instance(bound, top), path, *inside]
    world.conclude("paths are short", every(lambda v: length(v).equals(0) | (length(v) <= top)), by)
    world.example("a path has an edge", some(lambda v: length(v).equals(1)), 3)
