"""What one iteration of Algorithm 1 does to levels and distances, proved of its real steps.

The first state is sound. Each lemma starts from any sound one, and shows that the next is too.
"""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.log_diameter.inter_level import relabel_inter_level
from mpcheck.reference.log_diameter.intra_level import relabel_intra_level
from mpcheck.reference.log_diameter.main_loop import initial_state
from mpcheck.reference.log_diameter.parameters import Schedule, budget_at
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.log_diameter.two_hops import connect_two_hops
from mpcheck.reference.models.vocabulary import Edges

_ANY_SCHEDULE = Schedule(0, 2, 1, 1)
"""The lemmas put any rule in place of its budgets, and any set in place of its leaders."""


@dataclass(frozen=True)
class Moment:
    """A state, in the terms of section 3.3. Its arguments are vertices of the input."""

    world: World
    state: State

    def level(self, x: Term) -> Term:
        return self.world.at(self.state.level, self.world.at(self.state.owner, x))

    def is_input(self, x: Term) -> Formula:
        return self.world.is_key(self.state.owner, x)

    def near(self, x: Term, y: Term) -> Formula:
        """dist(x, y) ≤ 1."""
        u, v = self.world.at(self.state.owner, x), self.world.at(self.state.owner, y)
        close = u.equals(v) | self.world.has(self.state.edges, u, v)
        return self.is_input(x) & self.is_input(y) & close

    def soundness(self) -> dict[str, Formula]:
        world, state = self.world, self.state

        def exists(v: Term) -> Formula:
            return world.is_key(state.level, v)

        def is_below(v: Term, u: Term) -> Formula:
            return world.has(state.edges, v, u) & (
                world.at(state.level, u) > world.at(state.level, v)
            )

        return {
            "edges join vertices": every(
                lambda u, v: world.has(state.edges, u, v).implies(exists(u))
            ),
            "active vertices exist": every(lambda v: world.has(state.active, v).implies(exists(v))),
            "owners exist": every(
                lambda x: self.is_input(x).implies(exists(world.at(state.owner, x)))
            ),
            "no set C(v) is empty": every(
                lambda v: exists(v).implies(some(lambda x: world.has(state.owner, x, v)))
            ),
            "an inactive vertex has a higher neighbour": every(
                lambda v: exists(v).implies(
                    world.has(state.active, v) | some(lambda u: is_below(v, u))
                )
            ),
        }


def any_state(world: World) -> State:
    maps = world.map("level", Sort.NUMBER), world.map("budget", Sort.NUMBER)
    return State(world.edges("edges"), *maps, world.set("active"), world.map("owner", Sort.VERTEX))


Fact = Callable[[Moment, Moment], Formula]


@proves(refuted_by="log-diameter/relabels-downward")
def an_iteration(world: World) -> Moment:
    """From a sound state it gives a sound one, with no level lower and no neighbours parted."""
    start, lucky = Moment(world, any_state(world)), world.set("lucky")
    for part in start.soundness().values():
        world.assume(part)
    subroutines: dict[str, Callable[[State], State]] = {
        "Connect2Hops": lambda state: connect_two_hops(state, world.context),
        "RelabelInterLevel": lambda state: relabel_inter_level(state, world.context),
        "RelabelIntraLevel": lambda state: relabel_intra_level(
            state, _ANY_SCHEDULE, 1, world.context, lambda _, saturated, *__: saturated & lucky
        ),
    }
    before, grant = start, world.rule("budget of level")
    for name, subroutine in subroutines.items():
        with budget_at.replaced_by(lambda schedule, level: grant(level)):
            after = Moment(world, subroutine(before.state))
        world.show(f"{name} leaves edges undirected", _undirected(world, after.state.edges))
        world.show(f"{name} keeps the input", _same_input(before, after))
        for text, fact in _KEPT.items():
            world.show(f"in {name}, {text}", fact(before, after))
        for text, part in after.soundness().items():
            world.show(f"after {name}, {text}", part)
        if name == "RelabelInterLevel":
            world.show(f"{name} spreads levels", _level_is_reached(before, after))
        world.forget()
        before = after
    for text, part in before.soundness().items():
        world.conclude(text, part)
    world.conclude("no level falls", _no_level_falls(start, before))
    world.conclude("neighbours stay near", _near_stays_near(start, before))
    world.conclude("a neighbour's level is reached", _level_is_reached(start, before))
    world.example(
        "a vertex rises", some(lambda x: start.is_input(x) & (before.level(x) > start.level(x)))
    )
    return before


def _undirected(world: World, edges: Edges) -> Formula:
    return every(lambda u, v: world.has(edges, u, v).implies(world.has(edges, v, u) & u.differs(v)))


def _same_input(before: Moment, after: Moment) -> Formula:
    return every(lambda x: before.is_input(x).iff(after.is_input(x)))


def _no_level_falls(before: Moment, after: Moment) -> Formula:
    return every(lambda x: before.is_input(x).implies(after.level(x) >= before.level(x)))


def _near_stays_near(before: Moment, after: Moment) -> Formula:
    return every(lambda x, y: before.near(x, y).implies(after.near(x, y)))


def _level_is_reached(before: Moment, after: Moment) -> Formula:
    return every(lambda x, y: before.near(x, y).implies(after.level(x) >= before.level(y)))


def _inactive_keep_their_level(before: Moment, after: Moment) -> Formula:
    world, old, new = before.world, before.state, after.state

    def of(v: Term) -> Formula:
        inactive = world.is_key(new.level, v) & ~world.has(new.active, v)
        return inactive.implies(world.has(old.level, v, world.at(new.level, v)))

    return every(of)


_KEPT: dict[str, Fact] = {
    "no level falls": _no_level_falls,
    "neighbours stay near": _near_stays_near,
    "inactive vertices keep their level": _inactive_keep_their_level,
}


def iterated(start: Moment) -> Moment:
    return start.world.run(an_iteration, **vars(start.state))


@proves(uses=[an_iteration], refuted_by="log-diameter/starts-inactive")
def any_moment(world: World) -> Moment:
    """The state of Algorithm 1 is sound after any number of iterations, on any graph."""
    moment, _ = world.loop(
        Moment(world, initial_state(world.graph("input"), _ANY_SCHEDULE)),
        lambda: Moment(world, any_state(world)),
        lambda before, _: iterated(before),
        lambda moment, _: moment.soundness(),
    )
    for text, part in moment.soundness().items():
        world.conclude(text, part)
    world.example("there is a vertex", some(lambda x: moment.is_input(x)))
    return moment


def _of_any_iteration(world: World, text: str, fact: Fact) -> None:
    start = world.run(any_moment)
    world.conclude(text, fact(start, iterated(start)))
    world.example("there is a vertex", some(lambda x: start.is_input(x)))


@proves("log-diameter/claim-3.4", uses=[any_moment, an_iteration])
def levels_never_fall(world: World) -> None:
    """No iteration lowers the level that corresponds to a vertex, under any picks and coins."""
    _of_any_iteration(world, "no level falls", _no_level_falls)


@proves("log-diameter/claim-3.5", uses=[any_moment, an_iteration])
def distances_never_grow(world: World) -> None:
    """An iteration keeps vertices within distance 1, under any picks and coins.

    No set C(v) is empty, so a path is a sequence of such vertices, and stays one.
    """
    _of_any_iteration(world, "neighbours stay near", _near_stays_near)


@proves("log-diameter/observation-3.6", uses=[any_moment, an_iteration])
def levels_spread(world: World) -> None:
    """An iteration takes a vertex to its neighbour's level at least, under any picks and coins."""
    _of_any_iteration(world, "a neighbour's level is reached", _level_is_reached)
