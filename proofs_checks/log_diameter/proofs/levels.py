"""Components, levels and distances from one iteration to another (sections 3.2 and 3.3).

Each holds under any picks, any leaders among the saturated vertices, and any rule for budgets.
"""

from collections.abc import Callable

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.log_diameter.proofs.iterations import (
    ABOUT_LEVELS,
    ANY_MOMENT,
    REACHED,
    an_iteration,
    any_moment,
    iterated,
    iterations_from,
)
from mpcheck.proofs_checks.log_diameter.proofs.moments import (
    Moment,
    colouring,
    lasting,
    level_is_reached,
)
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World


@proves("log-diameter/lemma-3.2", uses=ANY_MOMENT)
def components_are_kept(world: World) -> None:
    """After any number of iterations, two vertices are connected exactly if their owners are.

    Two vertices are connected if every colouring that gives each edge one colour agrees on them.
    """
    graph, now, colour = world.graph("input"), any_moment(world), colouring(world)
    other = world.function("colour of owner", [Sort.VERTEX], Sort.NUMBER)

    def along_the_input(of: Callable[[Term], Term]) -> Formula:
        return every(lambda x, y: world.has(graph.edges, x, y).implies(of(x).equals(of(y))))

    def is_placed(x: Term) -> Formula:
        return world.has(graph.vertices, x).iff(now.is_input(x) & now.exists(now.owner(x)))

    world.conclude("the sets C(v) partition the input", every(is_placed))
    world.conclude("none is empty", now.soundness()["no set C(v) is empty"])
    world.conclude("no components merge", along_the_input(colour).implies(now.respects(colour)))
    along_now = every(lambda u, v: now.edge(u, v).implies(other(u).equals(other(v))))
    world.conclude("none splits", along_now.implies(along_the_input(lambda x: other(now.owner(x)))))
    world.example("there is an edge", some(lambda u, v: now.edge(u, v)), vertices=2)


def _two_moments(world: World) -> tuple[Moment, Moment]:
    earlier = any_moment(world)
    later = world.run(iterations_from, start=earlier)
    world.example("a vertex is active", some(lambda v: later.is_active(v)))
    return earlier, later


@proves("log-diameter/observation-3.3", uses=ANY_MOMENT)
def active_vertices_never_moved(world: World) -> None:
    """A vertex that is active at one moment was its own owner at each earlier one."""
    earlier, later = _two_moments(world)
    own = every(lambda v: later.is_active(v).implies(world.has(earlier.state.owner, v, v)))
    world.conclude("it has never moved", own)


@proves("log-diameter/claim-3.4", uses=ANY_MOMENT)
def levels_never_fall(world: World) -> None:
    """From any moment to any later one, the level that corresponds to a vertex does not fall."""
    world.conclude("no level falls", lasting(*_two_moments(world))["no level falls"])


@proves("log-diameter/claim-3.5", uses=ANY_MOMENT)
def distances_never_grow(world: World) -> None:
    """From any moment to any later one, vertices within distance 1 stay so.

    No set C(v) is empty, so a path is a sequence of such vertices, and stays one.
    """
    earlier, later = _two_moments(world)
    world.conclude("no set C(v) is empty", earlier.soundness()["no set C(v) is empty"])
    world.conclude("neighbours stay near", lasting(earlier, later)["neighbours stay near"])


@proves("log-diameter/observation-3.6", uses=[*ANY_MOMENT, an_iteration])
def levels_spread(world: World) -> None:
    """Any iteration takes a vertex to its neighbour's level at least."""
    step = iterated(any_moment(world))
    world.conclude(REACHED, level_is_reached(step.start, step.end))
    world.example("there is a vertex", some(lambda x: step.start.is_input(x)))


@proves(
    "log-diameter/observation-3.9",
    "log-diameter/observation-3.10",
    uses=[*ANY_MOMENT, an_iteration],
)
def stalled_levels(world: World) -> None:
    """If u, w, v is a path and u does not rise in four iterations, then after two all three have
    the level that u ends with.
    """
    steps = [iterated(any_moment(world))]
    for _ in range(3):
        steps.append(iterated(steps[-1].end))
    first, halfway, last = steps[0].start, steps[1].end, steps[3].end
    u, w, v = world.vertices("u w v")
    by = [
        world.assume(first.near(u, w) & first.near(w, v) & last.level(u).equals(first.level(u))),
        *(step.facts[text] for step in steps for text in ABOUT_LEVELS),
    ]
    level = halfway.level
    world.conclude("they meet", level(u).equals(level(w)) & level(w).equals(level(v)), by)
    world.conclude("u stays", last.level(u).equals(level(u)), by)
    world.example("the levels differ at first", first.level(u) > first.level(w), vertices=2)
