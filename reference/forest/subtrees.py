"""SubtreeRC (Algorithm 3): layer the small subtrees, from the views of section 8.8."""

from collections.abc import Iterator

from mpcheck.reference.forest.events import SubtreesLayered
from mpcheck.reference.forest.exponentiation import balanced_exponentiation
from mpcheck.reference.forest.layerings import minimum
from mpcheck.reference.forest.parameters import Limits
from mpcheck.reference.forest.peeling import conservative_peeling
from mpcheck.reference.forest.views import Views
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.rows import NONE, high, low
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.steps import Step

Sets = Table[int, int, int]
"""(v, w, r_w(v)) for each w of U_v, with NONE for the last where w is v."""


def subtree_rake_and_compress(
    forest: StoredGraph, limits: Limits, context: Context
) -> tuple[Pairs, int]:
    """A partial strict H-decomposition, and the iterations of balanced exponentiation."""
    degrees = forest.degrees()
    views, iterations = balanced_exponentiation(forest, degrees, limits, context)
    sets = small_enough(good_sets(views), limits)
    pieces = sets.lookup(degrees, lambda _v, w, _: w).per_key(_peel)
    layers = minimum(pieces.map(lambda _, w, layer: (w, layer)))
    context.emit(SubtreesLayered([row[:2] for row in sets.peek()], pieces.peek(), layers.peek()))
    return layers, iterations


@Step
def good_sets(views: Views) -> Sets:
    """U_v for each knowledgeable v: its knowledgeable directions, and v, which the text omits."""
    known = views.tuples.having(views.complete, lambda out, *_: out)
    others = known.map(lambda out, back, _: (high(out), high(back), low(back)))
    selves = views.knowledgeable.map(lambda v: (v, v, NONE))
    return selves.concat(others.having(views.knowledgeable, lambda v, *_: v))


@Step
def small_enough(sets: Sets, limits: Limits) -> Sets:
    """No vertex knows whether it is important, but one with a larger set is not (Lemma 8.12)."""
    sizes = sets.map(lambda v, *_: (v, 1)).coloured_sum()
    large = sizes.filter(lambda _, size: size > limits.largest_view).map(lambda v, _: (v,))
    return sets.lacking(large, lambda v, *_: v)


def _peel(rows: list[tuple[int, int, int, int]]) -> Iterator[tuple[int, int, int]]:
    degrees = {w: degree for _, w, _, degree in rows}
    edges = [(w, nearer) for _, w, nearer, _ in rows if nearer in degrees]
    for w, layer in conservative_peeling(degrees, edges).items():
        yield rows[0][0], w, layer
