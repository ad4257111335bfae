"""Balanced exponentiation (Algorithm 4): important vertices learn all directions but one."""

from dataclasses import replace

from mpcheck.reference.forest import events
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.probing import allowed_directions, estimate, too_large
from mpcheck.reference.forest.views import (
    Directions,
    Tuples,
    Views,
    complete_directions,
    linked_tuples,
    running_counts,
    within,
)
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.relations import Pairs, both_ways
from mpcheck.reference.models.rows import high, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step

LATE_TRIES = 3
FINAL_ITERATIONS = 10
"""Lemma 8.19's proof needs at most five iterations to settle one direction, and five more."""


def balanced_exponentiation(
    forest: StoredGraph, degrees: Pairs, limits: Limits, context: Context
) -> tuple[Views, int]:
    """The views, and the iterations taken. It stops early once nothing more can change."""
    views = first_views(forest)
    context.emit(events.ExponentiationStarted(forest.peek(), limits, views.peek()))
    settled = settling_iterations(limits.k)
    iterations, busy = 0, True
    while busy and iterations < settled + FINAL_ITERATIONS:
        iterations += 1
        views, allowed = probe(views, degrees, limits, context)
        pursued = allowed.distinct(excluding=views.complete)
        views = learn(views, pursued, iterations > settled, degrees, limits, context)
        busy = pursued.count() > 0
    context.emit(events.ExponentiationEnded())
    return views, iterations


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
    tuples = both_ways(forest.edges).map(lambda v, x: (pair_key(v, x), pair_key(x, v), 1))
    none = forest.vertices.emptied()
    return Views(tuples, forest.vertices, none, none, none, forest.edges.emptied())


def probe(
    views: Views, degrees: Pairs, limits: Limits, context: Context
) -> tuple[Views, Directions]:
    """Lines 4 to 7."""
    active = views.active.lacking(full_vertices(views.tuples, limits), lambda v: v)
    asking = views.tuples.having(active, lambda out, *_: high(out))
    estimates = estimate(asking, views.tuples, degrees, limits)
    blocked = views.blocked.concat(too_large(estimates, limits)).distinct()
    allowed = allowed_directions(estimates, blocked, context.chooser)
    context.emit(events.Probed(active.peek(), estimates.peek(), blocked.peek(), allowed.peek()))
    return replace(views, active=active, blocked=blocked), allowed


@Step
def full_vertices(tuples: Tuples, limits: Limits) -> Table[int]:
    """Line 4."""
    others_known = tuples.map(lambda out, *_: (high(out), 1)).coloured_sum()
    return others_known.filter(lambda _, n: n + 1 > limits.m**3).map(lambda v, _: (v,))


def learn(
    views: Views, pursued: Directions, late: bool, degrees: Pairs, limits: Limits, context: Context
) -> Views:
    """Lines 8 to 17."""
    grown = grow(views, pursued, limits)
    tuples, refused = mirror(grown, views.active, limits)
    own = tuples.having(views.active, lambda out, *_: high(out))
    linked = linked_tuples(own)
    complete = views.complete.concat(complete_directions(own, linked, degrees, limits.k)).distinct()
    done = knowledgeable_vertices(views.active, complete, degrees)
    tries = views.late_tries
    if late:
        tries = tries.concat(pursued.map(lambda out: (out, 1))).coloured_sum()
    views = Views(
        tuples,
        views.active.lacking(done, lambda v: v),
        views.knowledgeable.concat(done),
        views.blocked.concat(refused).concat(given_up(tries, complete)).distinct(),
        complete,
        tries,
    )
    context.emit(events.ViewsUpdated(grown.peek(), linked.peek(), views.peek()))
    return views


@Step
def grow(views: Views, pursued: Directions, limits: Limits) -> Tuples:
    """Line 8, as S_v ← S_v ∪ Exp(X, k). As printed, v forgets every direction outside X."""
    queries = views.tuples.having(pursued, lambda out, *_: out)
    return views.tuples.concat(exponentiate(queries, views.tuples, limits.k)).distinct()


@Step
def exponentiate(queries: Tuples, tuples: Tuples, k: int) -> Tuples:
    """Section 8.2.1 and Lemma 8.8: what each w of `queries` knows beyond itself, within reach.

    Each w answers with its nearest tuples, and the asker drops those that lead back.
    """
    counts = running_counts(tuples.map(lambda out, _, d: (high(out), d)))
    nearest_first = (
        tuples.map(lambda out, back, d: (high(out), d, out, back))
        .numbered_by_key()
        .map(lambda w, d, out, back, place: (pair_key(w, place), out, back, d))
    )
    return (
        queries.lookup_below(counts, lambda _, back, d: within(high(back), k - d), 0)
        .repeat(lambda _out, _back, _d, count: count)
        .map(lambda out, back, d, _, place: (out, back, d, place))
        .lookup(nearest_first, lambda _out, back, _d, place: pair_key(high(back), place))
        .filter(lambda _out, back, _d, _place, onward, *_: onward != back)
        .map(lambda out, _back, d, _place, _onward, far_back, further: (out, far_back, d + further))
    )


@Step
def mirror(tuples: Tuples, active: Table[int], limits: Limits) -> tuple[Tuples, Directions]:
    """Lines 9 to 12: v learns of those who know it, or blocks a direction with more than m.

    Every vertex does so, not only the `active` ones: Lemma 8.7 needs that.
    """
    missing = tuples.map(lambda out, back, d: (back, out, d)).distinct(excluding=tuples)
    offered = missing.map(lambda out, *_: (out,)).distinct()
    sizes = tuples.concat(missing).map(lambda out, *_: (out, 1)).coloured_sum()
    crowded = sizes.filter(lambda _, size: size > limits.m).map(lambda out, _: (out,))
    refused = crowded.having(offered, lambda out: out)
    return tuples.concat(missing.lacking(refused, lambda out, *_: out)), refused


@Step
def knowledgeable_vertices(active: Table[int], complete: Directions, degrees: Pairs) -> Table[int]:
    """Lines 14 and 15."""
    counts = complete.map(lambda out: (high(out), 1)).coloured_sum()
    return (
        active.lookup(degrees, lambda v: v)
        .lookup(counts, lambda v, _: v, default=0)
        .filter(lambda _, degree, count: count >= degree - 1)
        .map(lambda v, *_: (v,))
    )


@Step
def given_up(late_tries: Pairs, complete: Directions) -> Directions:
    """Lines 16 and 17."""
    tried = late_tries.filter(lambda _, tries: tries >= LATE_TRIES).map(lambda out, _: (out,))
    return tried.distinct(excluding=complete)
