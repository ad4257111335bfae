"""A state of Algorithm 1 in the terms of section 3.3, and what can be said of two of them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.log_diameter.state import State

BUDGET_RULE = "budget of level"
"""The proofs put any rule in place of `budget_at`, whose floats have no formula."""


def budget_of_level(world: World, level: Term) -> Term:
    return world.value(world.rule(BUDGET_RULE), level)


@dataclass(frozen=True)
class Moment:
    """Its arguments x and y are vertices of the input, and u and v are those that are left."""

    world: World
    state: State

    @classmethod
    def unknown(cls, world: World) -> "Moment":
        edges, active = world.edges("edges"), world.set("active")
        level, budget = world.map("level", Sort.NUMBER), world.map("budget", Sort.NUMBER)
        return cls(world, State(edges, level, budget, active, world.map("owner", Sort.VERTEX)))

    @classmethod
    def any_sound(cls, world: World) -> "Moment":
        """The input `start` of a lemma about what follows."""
        start = world.given("start", lambda: cls.unknown(world))
        for part in start.soundness().values():
            world.assume(part)
        return start

    def exists(self, v: Term) -> Formula:
        return self.world.is_key(self.state.level, v)

    def is_active(self, v: Term) -> Formula:
        return self.world.has(self.state.active, v)

    def edge(self, u: Term, v: Term) -> Formula:
        return self.world.has(self.state.edges, u, v)

    def own_level(self, v: Term) -> Term:
        return self.world.at(self.state.level, v)

    def budget(self, v: Term) -> Term:
        return self.world.at(self.state.budget, v)

    def is_input(self, x: Term) -> Formula:
        return self.world.is_key(self.state.owner, x)

    def owner(self, x: Term) -> Term:
        """The paper's next(x)."""
        return self.world.at(self.state.owner, x)

    def level(self, x: Term) -> Term:
        return self.own_level(self.owner(x))

    def near(self, x: Term, y: Term) -> Formula:
        """dist(x, y) ≤ 1."""
        u, v = self.owner(x), self.owner(y)
        return self.is_input(x) & self.is_input(y) & (u.equals(v) | self.edge(u, v))

    def soundness(self) -> dict[str, Formula]:
        return self._soundness

    @cached_property
    def _soundness(self) -> dict[str, Formula]:
        world, state = self.world, self.state

        def has_a_member(v: Term) -> Formula:
            return self.exists(v).implies(some(lambda x: world.has(state.owner, x, v)))

        def can_move_on(v: Term) -> Formula:
            higher = some(lambda u: self.edge(v, u) & (self.own_level(u) > self.own_level(v)))
            return self.exists(v).implies(self.is_active(v) | higher)

        def has_its_budget(v: Term) -> Formula:
            due = budget_of_level(world, self.own_level(v))
            fits = world.is_key(state.budget, v) & self.budget(v).equals(due)
            return self.exists(v).implies(fits & (self.own_level(v) >= 0))

        return {
            "edges have no direction": every(
                lambda u, v: self.edge(u, v).implies(self.edge(v, u) & u.differs(v))
            ),
            "edges join vertices": every(lambda u, v: self.edge(u, v).implies(self.exists(u))),
            "an active vertex is its own owner": every(
                lambda v: self.is_active(v).implies(world.has(state.owner, v, v))
            ),
            "owners exist": every(lambda x: self.is_input(x).implies(self.exists(self.owner(x)))),
            "no set C(v) is empty": every(has_a_member),
            "an inactive vertex has a higher neighbour": every(can_move_on),
            "a vertex has the budget of its level": every(has_its_budget),
        }

    def respects(self, colour: Callable[[Term], Term]) -> Formula:
        """No edge and no set C(v) holds two colours."""
        edges = every(lambda u, v: self.edge(u, v).implies(colour(u).equals(colour(v))))
        sets = every(lambda x: self.is_input(x).implies(colour(self.owner(x)).equals(colour(x))))
        return edges & sets


def colouring(world: World) -> Callable[[Term], Term]:
    return world.function("colour", [Sort.VERTEX], Sort.NUMBER)


def lasting(before: Moment, after: Moment) -> dict[str, Formula]:
    """What holds between a moment and any later one."""
    colour = colouring(before.world)
    return {
        "the input stays": every(lambda x: before.is_input(x).iff(after.is_input(x))),
        "no level falls": every(
            lambda x: before.is_input(x).implies(after.level(x) >= before.level(x))
        ),
        "neighbours stay near": every(lambda x, y: before.near(x, y).implies(after.near(x, y))),
        "no vertex turns active": every(lambda v: after.is_active(v).implies(before.is_active(v))),
        "no components merge": before.respects(colour).implies(after.respects(colour)),
    }


def level_is_reached(before: Moment, after: Moment) -> Formula:
    return every(lambda x, y: before.near(x, y).implies(after.level(x) >= before.level(y)))
