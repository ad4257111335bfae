"""The components of a graph, and induction along its paths."""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.models.vocabulary import Edges


@dataclass(frozen=True)
class Components:
    """Each vertex has a path to its leader, and neighbours have the same one."""

    leader: Callable[[Term], Term]
    parent: Callable[[Term], Term]
    depth: Callable[[Term], Term]

    @classmethod
    def named(cls, world: World, name: str) -> "Components":
        leader, parent = (
            world.function(f"{x} in {name}", [Sort.VERTEX], Sort.VERTEX)
            for x in ("leader", "parent")
        )
        return cls(leader, parent, world.function(f"depth in {name}", [Sort.VERTEX], Sort.NUMBER))

    def joined(self, u: Term, v: Term) -> Formula:
        return self.leader(u).equals(self.leader(v))

    def of(self, world: World, edges: Edges) -> tuple[Formula, Formula]:
        """Assumes that they are those of these edges."""

        def leads_up(v: Term) -> Formula:
            up = world.has(edges, v, self.parent(v)) & (self.depth(self.parent(v)) < self.depth(v))
            return (self.depth(v) >= 0) & (v.equals(self.leader(v)) | up)

        along = every(lambda u, v: world.has(edges, u, v).implies(self.joined(u, v)))
        return world.assume(along), world.assume(every(leads_up))


@proves()
def edges_decide_components(world: World) -> None:
    """What is the same at both ends of each edge is the same throughout each component."""
    edges, parts = world.edges("edges"), world.given("parts", lambda: Components.named(world, "G"))
    f = world.function("f", [Sort.VERTEX], Sort.VERTEX)
    along, up = parts.of(world, edges)
    same = every(lambda u, v: world.has(edges, u, v).implies(f(u).equals(f(v))))

    def reaches(depth: Term, v: Term) -> Formula:
        return (same & (parts.depth(v) < depth)).implies(f(v).equals(f(parts.leader(v))))

    def deeper(depth: Term, before: Formula) -> list[Formula]:
        return [
            world.show_every(
                "one edge more",
                lambda v: reaches(depth + 1, v),
                lambda v: [before, along, world.instance(up, v)],
            )
        ]

    all_depths = world.induction("up to a depth", lambda i: every(lambda v: reaches(i, v)), deeper)
    leaders = world.show_every(
        "each is as its leader",
        lambda v: same.implies(f(v).equals(f(parts.leader(v)))),
        lambda v: [world.instance(all_depths, parts.depth(v) + 1), world.instance(up, v)],
    )
    throughout = every(lambda u, v: parts.joined(u, v).implies(f(u).equals(f(v))))
    world.conclude("it is the same throughout", same.implies(throughout), [leaders], unfold=False)
    world.example("there is an edge", some(lambda u, v: world.has(edges, u, v)), 2)
