"""One iteration of Algorithm 1, and any number of them, proved of its real steps."""

from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Term, every, some
from mpcheck.proofs_checks.log_diameter.proofs.moments import (
    BUDGET_RULE,
    Moment,
    colouring,
    lasting,
    level_is_reached,
)
from mpcheck.proofs_checks.logic.argument import Stage
from mpcheck.proofs_checks.logic.hooks import before
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.graphs.contraction import contract_edges
from mpcheck.reference.log_diameter.inter_level import highest_neighbours
from mpcheck.reference.log_diameter.intra_level import saturated_vertices
from mpcheck.reference.log_diameter.main_loop import initial_state, iterate
from mpcheck.reference.log_diameter.parameters import Schedule, budget_at
from mpcheck.reference.log_diameter.state import State
from mpcheck.reference.models.vocabulary import Edges, Map, Set

_ANY_SCHEDULE = Schedule(0, 2, 1, 1)
"""The lemmas put any rule in place of its budgets, and any set in place of its leaders."""

REACHED, _INPUT = "a neighbour's level is reached", "the input stays"
ABOUT_LEVELS = (_INPUT, "no level falls", "neighbours stay near", REACHED)

_SUBROUTINES = ("Connect2Hops", "RelabelInterLevel", "RelabelIntraLevel")


@dataclass(frozen=True)
class Iteration:
    start: Moment
    connected: Moment
    relabelled: Moment
    end: Moment
    saturated: Set
    leaders: Set
    stages: list[Stage]
    """One for each subroutine."""
    facts: dict[str, Formula]
    """The conclusions of `an_iteration`, by name."""


@proves(refuted_by="log-diameter/relabels-downward")
def an_iteration(world: World) -> Iteration:
    """It keeps a state sound, lowers no level, parts no neighbours and merges no components."""
    moments, stages, elected = [Moment.any_sound(world)], list[Stage](), list[Set]()
    lucky, grant = world.unrelated(lambda: world.set("lucky")), world.rule(BUDGET_RULE)
    shown, known = [], list(moments[0].soundness().values())

    def moving(_: Edges, moves: Map) -> None:
        known.append(
            world.show(f"move {len(stages)} is short", _is_short(moments[-1], moves), known)
        )

    def reached(state: State, *_: object) -> None:
        moments.append(Moment(world, state))
        shown.append(facts := _of_a_subroutine(_SUBROUTINES[len(stages)], *moments[-2:]))
        for text, fact in facts.items():
            known.append(world.show(f"after {_SUBROUTINES[len(stages)]}, {text}", fact, known))
        known[:] = moments[-1].soundness().values()
        stages.append(world.forget())

    def elect(_: State, saturated: Set, *__: object) -> Set:
        elected.extend((saturated, saturated & lucky))
        return elected[-1]

    with (
        budget_at.replaced_by(lambda schedule, level: grant(level)),
        before(highest_neighbours, reached),
        before(saturated_vertices, reached),
        before(contract_edges, moving),
    ):
        reached(iterate(moments[0].state, _ANY_SCHEDULE, 1, world.context, elect))
    start, connected, relabelled, end = moments
    facts = end.soundness() | lasting(start, end)
    for text, fact in facts.items():
        world.conclude(text, fact, [each[key] for each in shown for key in (text, _INPUT)])
    facts[REACHED] = world.conclude(
        REACHED,
        level_is_reached(start, end),
        [each[key] for each in shown for key in ABOUT_LEVELS if key in each],
    )
    rises = some(lambda x: start.is_input(x) & (end.level(x) > start.level(x)))
    world.example("a vertex rises", rises, vertices=2)
    return Iteration(start, connected, relabelled, end, elected[0], elected[1], stages, facts)


def _of_a_subroutine(name: str, old: Moment, new: Moment) -> dict[str, Formula]:
    facts = {
        **lasting(old, new),
        "inactive vertices keep their level": every(
            lambda v: (new.exists(v) & ~new.is_active(v)).implies(
                old.exists(v) & old.own_level(v).equals(new.own_level(v))
            )
        ),
        **new.soundness(),
    }
    if name == "RelabelInterLevel":
        facts[REACHED] = level_is_reached(old, new)
    return facts


def _is_short(moment: Moment, moves: Map) -> Formula:
    """It goes two hops at most, and so keeps a vertex's colour."""
    world, colour = moment.world, colouring(moment.world)
    same = every(
        lambda v: world.is_key(moves, v).implies(colour(world.at(moves, v)).equals(colour(v)))
    )
    return moment.respects(colour).implies(same)


def iterated(start: Moment) -> Iteration:
    return start.world.run(an_iteration, start=start)


def first_moment(world: World) -> Moment:
    grant = world.rule(BUDGET_RULE)
    with budget_at.replaced_by(lambda schedule, level: grant(level)):
        return Moment(world, initial_state(world.graph("input"), _ANY_SCHEDULE))


@proves(refuted_by="log-diameter/starts-inactive")
def the_start(world: World) -> Moment:
    """Step 1 gives a sound state, which has the vertices and edges of the input at level 0."""
    graph, first = world.graph("input"), first_moment(world)
    for text, part in first.soundness().items():
        world.conclude(text, part)
    same = every(lambda u, v: first.edge(u, v).iff(world.has(graph.edges, u, v)))
    world.conclude("the edges are the input's", same)

    def is_fresh(v: Term) -> Formula:
        own = first.is_active(v) & first.own_level(v).equals(0)
        present = first.exists(v).iff(first.is_input(v)) & first.exists(v).implies(own)
        return present & first.exists(v).iff(world.has(graph.vertices, v))

    world.conclude("each vertex is active, at level 0", every(is_fresh))
    world.example("there is an edge", some(lambda u, v: first.edge(u, v)), vertices=2)
    return first


@proves(uses=[an_iteration])
def iterations_from(world: World) -> Moment:
    """What an iteration keeps, any number of them keep."""
    start = Moment.any_sound(world)

    def invariant(now: Moment, _: object) -> dict[str, Formula]:
        return now.soundness() | lasting(start, now)

    end, count = world.loop(
        start, lambda: Moment.unknown(world), lambda now, _: iterated(now).end, invariant
    )
    for text, part in invariant(end, count).items():
        world.conclude(text, part)
    world.example("there is a vertex", some(lambda x: end.is_input(x)))
    return end


ANY_MOMENT = (the_start, iterations_from)


def any_moment(world: World) -> Moment:
    """The state after any number of iterations, on any input."""
    return world.run(iterations_from, start=world.run(the_start))
