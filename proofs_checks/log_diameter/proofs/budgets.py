"""Budgets, and the levels and space that they allow (Lemma 3.15 and section 3.4).

What `budget_at` computes in floats has no formula, so Claim 3.19 is granted where that matters.
"""

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, number, some
from mpcheck.proofs_checks.log_diameter.proofs.iterations import (
    ANY_MOMENT,
    an_iteration,
    any_moment,
    iterated,
    the_start,
)
from mpcheck.proofs_checks.log_diameter.proofs.moments import Moment, budget_of_level
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import at_most, compared
from mpcheck.proofs_checks.logic.definitions import Count
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.log_diameter.two_hops import remaining_budgets

BUDGETS = "log-diameter/claim-3.19"


def input_vertices(world: World) -> Sum:
    graph = world.graph("input")
    return Sum.count(world, lambda v: world.has(graph.vertices, v))


@proves(BUDGETS, uses=ANY_MOMENT, part=True)
def budgets_follow_levels(world: World) -> None:
    """After any number of iterations, each vertex has the budget that its level is due."""
    now = any_moment(world)
    world.conclude("it has", now.soundness()["a vertex has the budget of its level"])
    world.example("there is a vertex", some(lambda v: now.exists(v)))


@proves(
    "log-diameter/observation-3.18",
    uses=[the_start, axioms.sums_compare, axioms.sizes_count, BUDGETS],
    refuted_by="log-diameter/degrees-add-room",
)
def first_potential_space(world: World) -> None:
    """At the start, the m ≤ T edges and the remaining budgets come to 2T at most."""
    first, vertices = world.run(the_start), input_vertices(world)
    (edges, space), budget = world.reals("m T"), budget_of_level(world, number(0))
    fits = world.assume((edges >= 0) & (edges <= space))
    root = world.granted(BUDGETS, (budget >= 0) & (vertices.total * budget * budget <= space))
    room = remaining_budgets(first.state)
    left = Sum.of(world, lambda v: world.is_key(room, v).choose(world.at(room, v), 0))
    within = every(lambda v: left.at(v) <= (vertices * budget).at(v))
    by = [world.show("none has more room than budget", within)]
    by = [at_most(world, "so all have not", left, vertices * budget, by), fits, root]
    by.append(
        world.use(axioms.sizes_count, members=lambda v: world.has(world.graph("input").vertices, v))
    )
    world.conclude("y₀ ≤ 2T", edges + left.total <= 2 * space, by, unfold=False)
    world.example("a budget remains", left.total > 0)


def _levels_were_earned(now: Moment) -> dict[str, Formula]:
    world = now.world
    n, graph = input_vertices(world).total, world.graph("input")

    def was_earned(v: Term) -> Formula:
        level = now.own_level(v)
        return (now.exists(v) & (level >= 1)).implies(budget_of_level(world, level - 1) < n)

    return {
        "no vertex is new": every(lambda v: now.exists(v).implies(world.has(graph.vertices, v))),
        "only a budget below n has grown": every(was_earned),
    }


@proves(
    uses=[an_iteration, axioms.sums_compare, axioms.one_vertex_counts_once],
    refuted_by="log-diameter/always-full",
)
def rising(world: World) -> Moment:
    """A vertex rises only next to one that has as many peers as its budget, and so fewer than n."""
    step = iterated(start := Moment.any_sound(world))
    earned = [world.assume(part) for part in _levels_were_earned(start).values()]
    world.unfold(step.stages[1])
    earned = [
        world.show(f"halfway, {text}", part, earned)
        for text, part in _levels_were_earned(step.relabelled).items()
    ]
    world.unfold(step.stages[2])
    by, vertices = [*earned, *step.relabelled.soundness().values()], input_vertices(world)
    once = world.use(axioms.one_vertex_counts_once)
    for count in step.stages[2].counts:

        def is_few(v: Term, count: Count = count) -> Formula:
            return step.relabelled.exists(v).implies(count.of(v) < vertices.total)

        def steps(v: Term, count: Count = count) -> list[Formula]:
            peers = Sum.counted(count, v) + Sum.only(world, v)
            return [*by, once, compared(world, peers, vertices)]

        by.append(world.show_every("there are fewer peers than n", is_few, steps, Sort.VERTEX))
    half = step.relabelled
    small = every(
        lambda v: world.has(step.saturated, v).implies(
            budget_of_level(world, half.own_level(v)) < vertices.total
        )
    )
    by = [*earned, *half.soundness().values(), world.show("saturated budgets are small", small, by)]
    for text, part in (_levels_were_earned(step.end) | step.end.soundness()).items():
        world.conclude(text, part, by)
    world.example(
        "one is at level 1", some(lambda v: step.end.exists(v) & (step.end.own_level(v) > 0)), 2
    )
    return step.end


@proves("log-diameter/lemma-3.15", uses=[the_start, rising, BUDGETS])
def levels_are_bounded(world: World) -> None:
    """A vertex reaches a level ℓ ≥ 1 only if β_(ℓ−1) < n, which is the bound without logarithms."""
    now, _ = world.loop(
        world.run(the_start),
        lambda: Moment.unknown(world),
        lambda moment, _: world.run(rising, start=moment),
        lambda moment, _: moment.soundness() | _levels_were_earned(moment),
    )
    (v,), (n,) = world.vertices("v"), world.integers("n")
    beta, level = world.function("beta", [Sort.NUMBER], Sort.REAL), now.own_level(v) - 1
    world.assume(input_vertices(world).total.equals(n) & now.exists(v) & (level >= 0))
    world.granted(BUDGETS, beta(level) < budget_of_level(world, level) + 1)
    world.conclude("the budget before was below n", beta(level) < n)
    world.example("it is at level 1", level.equals(0))
