"""Balanced exponentiation (Algorithm 4): important vertices learn all directions but one."""

from dataclasses import replace
from operator import add, sub

from mpcheck.reference.forest import events
from mpcheck.reference.forest.nearness import Reply, Request, answers
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.probing import allowed_directions, estimate, too_large
from mpcheck.reference.forest.views import (
    Directions,
    Known,
    Tuples,
    Views,
    complete_directions,
    linked_tuples,
)
from mpcheck.reference.graphs.contraction import StoredGraph, nothing
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import high, pair_key
from mpcheck.reference.models.vocabulary import Map, Set
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step

LATE_TRIES = 3
FINAL_ITERATIONS = 10
"""Lemma 8.19's proof needs at most five iterations to settle one direction, and five more."""


def balanced_exponentiation(
    forest: StoredGraph, degrees: Map, limits: Limits, context: Context
) -> tuple[Views, int]:
    """The views, and the iterations taken. It stops early once nothing more can change."""
    views = first_views(forest)
    context.emit(events.ExponentiationStarted(forest.peek(), limits, views.peek()))
    most = most_iterations(limits)
    iterations, busy = 0, True
    while busy and iterations < most:
        with context.phase("exponentiation"):
            iterations += 1
            views, allowed = probe(views, degrees, limits, context)
            pursued = allowed - views.complete
            late = iterations > most - FINAL_ITERATIONS
            views = learn(views, pursued, late, degrees, limits, context)
            busy = pursued.count() > 0
    context.emit(events.ExponentiationEnded())
    return views, iterations


def most_iterations(limits: Limits) -> int:
    """Line 3: J, and a few more."""
    settled = settling_iterations(limits.k) if limits.settling is None else limits.settling
    return settled + FINAL_ITERATIONS


@Step
def settling_iterations(k: int) -> int:
    """J of Lemma 8.17: the steps p ← ⌈5p/6⌉ that take a path from k + 1 vertices to below 6.

    The printed ⌈log_(5/6)(5/k)⌉ ignores the rounding, and counts edges for vertices.

    >>> [settling_iterations(k) for k in (4, 5, 8, 16)]
    [0, 1, 4, 9]
    """
    vertices, steps = k + 1, 0
    while vertices >= 6:
        vertices, steps = -(-5 * vertices // 6), steps + 1
    return steps


def first_views(forest: StoredGraph) -> Views:
    """Line 2."""
    tuples = forest.edges.arcs().table.map(lambda v, x: (pair_key(v, x), pair_key(x, v), 1))
    none = forest.vertices.emptied()
    return Views(Records(Known, tuples), forest.vertices, none, none, none, nothing(forest))


def probe(views: Views, degrees: Map, limits: Limits, context: Context) -> tuple[Views, Directions]:
    """Lines 4 to 7."""
    active = views.active & ~full_vertices(views.tuples, limits)
    estimates = estimate(views.tuples.having(active, lambda t: t.v), views.tuples, degrees, limits)
    blocked = views.blocked | too_large(estimates, limits)
    allowed = allowed_directions(estimates, blocked, context.chooser)
    context.emit(events.Probed(active.peek(), estimates.peek(), blocked.peek(), allowed.peek()))
    return replace(views, active=active, blocked=blocked), allowed


@Step
def full_vertices(tuples: Tuples, limits: Limits) -> Set:
    """Line 4."""
    return tuples.sums(lambda t: (t.v, 1)).whose(lambda others: others + 1 > limits.m**3)


def learn(
    views: Views, pursued: Directions, late: bool, degrees: Map, limits: Limits, context: Context
) -> Views:
    """Lines 8 to 17."""
    grown = grow(views, pursued, limits)
    tuples, refused = mirror(grown, views.active, limits)
    own = tuples.having(views.active, lambda t: t.v)
    linked = linked_tuples(own)
    complete = views.complete | complete_directions(own, linked, degrees, limits.k)
    done = knowledgeable_vertices(views.active, complete, degrees)
    tries = views.late_tries
    if late:
        tries = pursued.to(lambda _: 1).combine(tries, add, 0) + tries.leaving(~pursued)
    blocked = views.blocked | refused | given_up(tries, complete)
    views = Views(
        tuples, views.active & ~done, views.knowledgeable + done, blocked, complete, tries
    )
    context.emit(events.ViewsUpdated(grown.peek(), linked.peek(), views.peek()))
    return views


@Step
def grow(views: Views, pursued: Directions, limits: Limits) -> Tuples:
    """Line 8, as S_v ← S_v ∪ Exp(X, k). As printed, v forgets every direction outside X."""
    return views.tuples | exponentiate(views.tuples.having(pursued), views.tuples, limits.k)


@Step
def exponentiate(queries: Tuples, tuples: Tuples, k: int) -> Tuples:
    """Section 8.2.1 and Lemma 8.8: what each w of `queries` knows beyond itself, within reach.

    Each w answers with its nearest tuples, and the asker drops those that lead back.
    """

    def extended(asked: Request, reply: Reply) -> tuple[int, int, int]:
        return (
            asked.out,
            reply.back,
            0 if reply.out == asked.back else asked.distance + reply.distance,
        )

    return Records(Known, answers(queries, tuples, k, extended)).keep(lambda t: t.distance > 0)


@Step
def mirror(tuples: Tuples, active: Set, limits: Limits) -> tuple[Tuples, Directions]:
    """Lines 9 to 12: v learns of those who know it, or blocks a direction with more than m.

    Every vertex does so, not only the `active` ones: Lemma 8.7 needs that.
    """
    missing = Records(Known, tuples.each(lambda t: (t.back, t.out, t.distance))) - tuples
    crowded = (tuples + missing).sums(lambda t: (t.out, 1)).whose(lambda size: size > limits.m)
    refused = crowded & missing.set(lambda t: t.out)
    return tuples + missing.having(~refused), refused


@Step
def knowledgeable_vertices(active: Set, complete: Directions, degrees: Map) -> Set:
    """Lines 14 and 15: all directions but at most one are complete."""
    open_directions = degrees.leaving(active).combine(complete.to(high).inverse().degrees(), sub, 0)
    return open_directions.whose(lambda count: count <= 1)


@Step
def given_up(late_tries: Map, complete: Directions) -> Directions:
    """Lines 16 and 17."""
    return late_tries.whose(lambda tries: tries >= LATE_TRIES) - complete
