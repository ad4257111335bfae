"""A forest, with its distances and the first step of each path."""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.models.vocabulary import Edges


@dataclass(frozen=True)
class Forest:
    """`distance` and `step` say nothing of two vertices in different trees."""

    world: World
    edges: Edges
    root: Callable[[Term], Term]
    """Some vertex of the same tree, the same for all of it."""
    distance: Callable[[Term, Term], Term]
    step: Callable[[Term, Term], Term]
    """The neighbour of v on the way to w."""

    def edge(self, u: Term, v: Term) -> Formula:
        return self.world.has(self.edges, u, v)

    def linked(self, u: Term, v: Term) -> Formula:
        return self.root(u).equals(self.root(v))

    def apart(self, u: Term, v: Term) -> Formula:
        """Two different vertices of one tree."""
        return self.linked(u, v) & u.differs(v)

    def toward(self, v: Term, x: Term, w: Term) -> Formula:
        """w lies in the direction x of v."""
        return self.apart(v, w) & self.step(v, w).equals(x)

    def away(self, v: Term, x: Term, w: Term) -> Formula:
        """w lies in the rest of v's tree."""
        return self.linked(v, w) & ~self.toward(v, x, w)

    def definition(self) -> dict[str, Formula]:
        """Each other vertex of w's tree has one neighbour nearer to w, and the rest are farther."""
        d, r = self.distance, self.step

        def farther(v: Term, x: Term, w: Term) -> Formula:
            return (self.edge(v, x) & self.away(v, x, w)).implies(d(x, w).equals(d(v, w) + 1))

        def nearer(v: Term, w: Term) -> Formula:
            stepped = self.edge(v, r(v, w)) & d(r(v, w), w).equals(d(v, w) - 1)
            return self.apart(v, w).implies(stepped & (d(v, w) >= 1))

        return {
            "roots": every(lambda v: self.linked(v, self.root(v)) & d(v, v).equals(0)),
            "trees": every(lambda u, v: self.edge(u, v).implies(self.linked(u, v))),
            "nearer": every(nearer),
            "farther": every(farther),
        }

    def paths(self) -> dict[str, Formula]:
        """What `axioms.paths_in_a_forest_join` adds."""
        d, r = self.distance, self.step

        def metric(u: Term, v: Term) -> Formula:
            zero = d(u, v).equals(0).iff(u.equals(v))
            return self.linked(u, v).implies(d(u, v).equals(d(v, u)) & (d(u, v) >= 0) & zero)

        def edge(u: Term, v: Term) -> Formula:
            return self.edge(u, v).implies(self.toward(u, v, v) & d(u, v).equals(1))

        def first(v: Term, w: Term) -> Formula:
            near = d(v, w).equals(1).iff(r(v, w).equals(w))
            return self.apart(v, w).implies(self.edge(v, r(v, w)) & near)

        def joined(x: Term, y: Term, z: Term) -> Formula:
            through = self.apart(y, x) & self.apart(y, z) & r(y, x).differs(r(y, z))
            return through.implies(d(x, z).equals(d(x, y) + d(y, z)) & r(x, z).equals(r(x, y)))

        facts: dict[str, Callable[..., Formula]] = {
            "distances": metric,
            "edges": edge,
            "first steps": first,
            "joins": joined,
        }
        return {text: every(fact) for text, fact in facts.items()}


def any_forest(world: World) -> Forest:
    one, two = [Sort.VERTEX], [Sort.VERTEX] * 2
    forest = Forest(
        world,
        world.edges("forest"),
        world.function("root", one, Sort.VERTEX),
        world.function("distance", two, Sort.NUMBER),
        world.function("step", two, Sort.VERTEX),
    )
    for part in forest.definition().values():
        world.assume(part)
    return forest
