"""Steps of the `forest` paper as printed in the text used here."""

import math

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.forest import exponentiation, probing, subtrees, symmetry_breaking
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.subtrees import Sets
from mpcheck.reference.forest.views import Directions, Tuples, Views
from mpcheck.reference.models.rows import high
from mpcheck.reference.models.vocabulary import Map, Set


@swap("forest/printed-line-8", exponentiation.grow)
def forgets_other_directions(views: Views, pursued: Directions, limits: Limits) -> Tuples:
    """Line 8 of Algorithm 4 sets S_v to {v} ∪ Exp(X, k), and so forgets the other directions."""
    grown = exponentiation.grow.original(views, pursued, limits)
    passive = grown.having(~views.active, lambda t: t.v)
    # A knowledgeable direction is not pursued, but it may be in X: give it the benefit.
    kept = grown.having(pursued | views.complete)
    return passive | kept


@swap("forest/printed-blocking-threshold", probing.too_large)
def blocks_above_m(estimates: Map, limits: Limits) -> Directions:
    """Section 8.2.3 calls a direction blocked once U exceeds n^ε."""
    return estimates.whose(lambda size: size > limits.m)


@swap("forest/printed-active-symmetry", exponentiation.mirror)
def only_active_mirror(tuples: Tuples, active: Set, limits: Limits) -> tuple[Tuples, Directions]:
    """A withdrawn misreading: only active vertices run lines 9 to 12 of Algorithm 4."""
    mirrored, refused = exponentiation.mirror.original(tuples, active, limits)
    own = mirrored.having(active, lambda t: t.v)
    return tuples | own, refused.to(high).entering(active).tails()


@swap("forest/printed-j", exponentiation.settling_iterations)
def printed_j(k: int) -> int:
    """Line 16 of Algorithm 4 starts to count after J = ⌈log_(5/6)(5/k)⌉ iterations."""
    return printed_settling(k)


def printed_settling(k: int) -> int:
    return max(0, math.ceil(math.log(5 / k, 5 / 6) - 1e-9))


@swap("forest/printed-sets", subtrees.good_sets)
def sets_without_owner(views: Views) -> Sets:
    """Section 8.8 makes U_v of v's directions alone, without v."""
    return subtrees.good_sets.original(views).keep(lambda member: member.v != member.w)


@swap("forest/printed-acceptance", symmetry_breaking.accept)
def matched_vertices_accept(proposals: Map, matched: Set) -> Map:
    """A withdrawn misreading: a vertex accepts a proposal even if it is matched."""
    return symmetry_breaking.accept.original(proposals, matched.emptied())
