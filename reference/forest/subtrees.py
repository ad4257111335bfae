"""SubtreeRC (Algorithm 3): layer the small subtrees, from the views of section 8.8."""

from collections.abc import Iterator
from typing import NamedTuple

from mpcheck.reference.forest.events import SubtreesLayered
from mpcheck.reference.forest.exponentiation import balanced_exponentiation
from mpcheck.reference.forest.layerings import minimum
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.peeling import conservative_peeling
from mpcheck.reference.forest.views import Views
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import NONE, low
from mpcheck.reference.models.table import shown
from mpcheck.reference.models.vocabulary import Map, Relation
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step


class Member(NamedTuple):
    """A vertex w of the set U_v."""

    v: int
    w: int
    nearer: int
    """r_w(v), or NONE where w is v."""


Sets = Records[Member]


@Step
def subtree_rake_and_compress(
    forest: StoredGraph, limits: Limits, context: Context
) -> tuple[Map, int]:
    """A partial strict H-decomposition, and the iterations of balanced exponentiation."""
    degrees = forest.degrees()
    views, iterations = balanced_exponentiation(forest, degrees, limits, context)
    sets = small_enough(good_sets(views), limits)
    pieces = sets.beside(degrees, lambda m: m.w, lambda m, degree: (*m, degree)).per_key(_peel)
    layers = minimum(Relation(pieces.map(lambda _v, w, layer: (w, layer)), repeats=True))
    members = shown(sets.rows(), lambda rows: [(v, w) for v, w, _ in rows])
    context.emit(SubtreesLayered(members, pieces.peek(), layers.peek()))
    return layers, iterations


@Step
def good_sets(views: Views) -> Sets:
    """U_v for each knowledgeable v: its knowledgeable directions, and v, which the text omits."""
    known = views.tuples.having(views.complete).having(views.knowledgeable, lambda t: t.v)
    owners = views.knowledgeable.table.map(lambda v: (v, v, NONE))
    return Records(Member, owners.concat(known.each(lambda t: (t.v, t.w, low(t.back)))))


@Step
def small_enough(sets: Sets, limits: Limits) -> Sets:
    """No vertex knows whether it is important, but one with a larger set is not (Lemma 8.12)."""
    sizes = sets.sums(lambda member: (member.v, 1))
    return sets.having(~sizes.whose(lambda size: size > limits.largest_view))


def _peel(rows: list[tuple[int, int, int, int]]) -> Iterator[tuple[int, int, int]]:
    degrees = {w: degree for _, w, _, degree in rows}
    edges = [(w, nearer) for _, w, nearer, _ in rows if nearer in degrees]
    for w, layer in conservative_peeling(degrees, edges).items():
        yield rows[0][0], w, layer
