"""Lemma 3.8: a vertex meets its 2-hop or rises. The heart of it is what Connect2Hops counts."""

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.log_diameter.proofs.iterations import (
    ABOUT_LEVELS,
    ANY_MOMENT,
    Iteration,
    an_iteration,
    any_moment,
    iterated,
)
from mpcheck.proofs_checks.log_diameter.proofs.moments import Moment, budget_of_level, lasting
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import at_most, compared
from mpcheck.proofs_checks.logic.definitions import Count
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World

_PROGRESS = "one of the three happens"


def _no_lower(moment: Moment, u: Term) -> Sum:
    """The paper's d_u."""
    return Sum.count(
        moment.world, lambda x: moment.edge(u, x) & (moment.own_level(x) >= moment.own_level(u))
    )


def _filled(step: Iteration, u: Term, w: Term, v: Term) -> Formula:
    """An active u at the start of a path u, w, v of one level gets to v, or to b(u) neighbours."""
    world, start, connected = step.start.world, step.start, step.connected
    world.unfold(step.stages[0])
    old, new = _no_lower(start, u), _no_lower(connected, u)
    level, by = start.own_level, [*start.soundness().values()]
    path = start.edge(u, w) & start.edge(w, v) & u.differs(v) & start.is_active(u)
    path &= level(u).equals(level(w)) & level(w).equals(level(v))
    short = path & ~connected.edge(u, v) & (new.total < start.budget(u))

    def passed_on(degrees: Count, offers: Count, picks: Count) -> list[Formula]:
        """Short of its budget, u picks all that w offers, and w offers b or all that it has."""
        degree, picked = Sum.counted(degrees, u), Sum.counted(picks, u)
        counted = [
            at_most(world, "the degree is d_u", degree, old),
            at_most(world, "the picks are new", picked + old, new, by),
        ]

        def is_taken(x: Term) -> Formula:
            neighbour = connected.edge(u, x) & level(x).equals(level(u)) & x.differs(w)
            return (short & offers.has(w, x)).implies(x.equals(u) | neighbour)

        taken = world.show("u takes every offer", every(is_taken), [*by, *counted])
        offered = Sum.counted(offers, w) + Sum.only(world, w)
        few = at_most(world, "there are few", offered, new + Sum.only(world, u), [taken], short)
        return [taken, few]

    once, counts = world.use(axioms.one_vertex_counts_once), step.stages[0].counts
    facts = passed_on(*counts) if len(counts) == 3 else []  # Tables have no such counts.
    return world.show("u fills its budget", ~short, [*by, once, *facts])


def _sees_higher(moment: Moment, u: Term, level: Term) -> Formula:
    return some(lambda x: moment.near(u, x) & (moment.level(x) > level))


def _saturated(step: Iteration, x: Term) -> Formula:
    """With b(u) neighbours of no lower level, x's owner u nears a higher level or is saturated."""
    world, connected, relabelled = step.start.world, step.connected, step.relabelled
    u = connected.owner(x)
    new, level = _no_lower(connected, u), connected.own_level(u)

    def is_peer(v: Term) -> Formula:
        same = relabelled.own_level(v).equals(level)
        return relabelled.edge(u, v) & relabelled.is_active(v) & same

    def stays_a_peer(v: Term) -> Formula:
        return (connected.edge(u, v) & (connected.own_level(v) >= level)).implies(is_peer(v))

    by = [*connected.soundness().values()]
    world.unfold(step.stages[1])
    stays = connected.is_input(x) & ~_sees_higher(relabelled, x, level)
    same = relabelled.own_level(u).equals(level) & relabelled.budget(u).equals(connected.budget(u))
    same &= relabelled.is_active(u) & relabelled.owner(x).equals(u) & connected.is_active(u)
    unmoved = world.show("u stays", stays.implies(same), by)

    def neighbour(v: Term) -> list[Formula]:
        member = some(lambda y: world.has(connected.state.owner, y, v))
        return [
            *by,
            unmoved,
            world.show("it has a member", connected.edge(u, v).implies(member), by),
        ]

    kept = world.show_every(
        "so do its neighbours", lambda v: stays.implies(stays_a_peer(v)), neighbour
    )
    peers = Sum.count(world, is_peer)
    by = [kept, unmoved, compared(world, new, peers), *relabelled.soundness().values()]
    world.unfold(step.stages[2])
    by += [compared(world, peers, Sum.counted(each, u)) for each in step.stages[2].counts]
    full = (new.total >= connected.budget(u)) & (connected.budget(u) >= 1)
    saturated = connected.is_active(u) & full.implies(world.has(step.saturated, u))
    return world.show("it is full", stays.implies(saturated), by)


@proves(
    uses=[an_iteration, axioms.sums_compare, axioms.one_vertex_counts_once],
    refuted_by="log-diameter/half-filled-budgets",
)
def stalling(world: World) -> Iteration:
    """From a path of one level, an end gets near the other end, or near a higher level, or is
    saturated, all in one iteration.
    """
    step = iterated(start := Moment.any_sound(world))
    positive = world.assume(positive_budgets(world))

    def is_level_path(x: Term, y: Term, z: Term) -> Formula:
        same = start.level(y).equals(start.level(x)) & start.level(z).equals(start.level(x))
        return start.near(x, y) & start.near(y, z) & same

    def progress(x: Term, y: Term, z: Term) -> Formula:
        rises = _sees_higher(step.end, x, start.level(x)) | world.has(
            step.saturated, start.owner(x)
        )
        return is_level_path(x, y, z).implies(step.end.near(x, z) | rises)

    def steps(x: Term, y: Term, z: Term) -> list[Formula]:
        u, w, v = start.owner(x), start.owner(y), start.owner(z)
        by = [_filled(step, u, w, v), _saturated(step, x)]
        world.unfold(step.stages[0])
        edge = start.edge(u, w).implies(step.connected.edge(u, w))
        edge &= start.edge(w, v).implies(step.connected.edge(w, v))
        paid = start.is_input(x).implies(start.budget(u) >= 1)
        by.append(world.show("edges stay", edge & paid, [positive, *start.soundness().values()]))
        world.forget()
        later = lasting(step.connected, step.relabelled), lasting(step.relabelled, step.end)
        return [*by, *(facts[text] for facts in later for text in ABOUT_LEVELS if text in facts)]

    shown = world.show_every("one of the three happens", progress, steps)
    step.facts[_PROGRESS] = world.conclude(_PROGRESS, shown)
    for text in ABOUT_LEVELS:
        world.conclude(text, step.facts[text])
    for text, part in step.end.soundness().items():
        world.conclude(text, part)
    meet = some(lambda x, y, z: is_level_path(x, y, z) & ~start.near(x, z) & step.end.near(x, z))
    world.example("the ends meet", meet, vertices=3)
    return step


def positive_budgets(world: World) -> Formula:
    return every(lambda level: budget_of_level(world, level) >= 1, Sort.NUMBER)


@proves(
    "log-diameter/lemma-3.8", uses=[*ANY_MOMENT, an_iteration, stalling, "log-diameter/claim-3.7"]
)
def four_iterations(world: World) -> tuple[Moment, Moment, list[Formula]]:
    """If u, w, v is a path and no budget is 0, four iterations later u is near v or has risen."""
    world.assume(positive_budgets(world))
    first = iterated(start := any_moment(world))
    second = iterated(first.end)
    third = world.run(stalling, start=second.end)
    fourth = iterated(third.end)
    end, before, after = fourth.end, third.start, third.end
    rise = world.granted(
        "log-diameter/claim-3.7",
        every(
            lambda x: (before.is_input(x) & world.has(third.saturated, before.owner(x))).implies(
                after.level(x) > before.level(x)
            )
        ),
    )
    by = [step.facts[text] for step in (first, second, third, fourth) for text in ABOUT_LEVELS]

    def progress(u: Term, w: Term, v: Term) -> Formula:
        met_or_rose = end.near(u, v) | (end.level(u) > start.level(u))
        return (start.near(u, w) & start.near(w, v)).implies(met_or_rose)

    def steps(u: Term, w: Term, v: Term) -> list[Formula]:
        return [*by, rise, world.instance(third.facts[_PROGRESS], u, w, v)]

    facts = [
        world.conclude("u is near v or has risen", world.show_every("on a path", progress, steps)),
        world.conclude("neighbours stay near", lasting(start, end)["neighbours stay near"], by),
        *(
            world.conclude(f"edges have no direction {when}", _undirected(moment))
            for when, moment in (("before", start), ("after", end))
        ),
    ]
    world.example("there is a vertex", some(lambda x: start.is_input(x)))
    return start, end, facts


def _undirected(moment: Moment) -> Formula:
    return moment.soundness()["edges have no direction"]
