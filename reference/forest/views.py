"""What the vertices know during balanced exponentiation (section 8.2).

A direction x of v is the one word `pair_key(v, x)`. Each v knows itself without a tuple.
"""

from dataclasses import dataclass
from typing import NamedTuple

from mpcheck.reference.forest.events import ViewRows
from mpcheck.reference.graphs.graph import ID_BITS
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.rows import low, pair_key
from mpcheck.reference.models.vocabulary import Map, Set
from mpcheck.reference.runs.steps import Step


class Known(NamedTuple):
    """The paper's tuple t_v(w) = (v, r_v(w), w, r_w(v), d(v, w)), in three words."""

    out: int
    """The direction from v toward w."""
    back: int
    """The direction from w toward v."""
    distance: int

    @property
    def v(self) -> int:
        return self.out >> ID_BITS

    @property
    def w(self) -> int:
        return self.back >> ID_BITS


Tuples = Records[Known]
Directions = Set


@dataclass(frozen=True)
class Views:
    """A vertex that is neither active nor knowledgeable is full."""

    tuples: Tuples
    active: Set
    knowledgeable: Set
    blocked: Directions
    """The sets B_v."""
    complete: Directions
    """The sets C_v, of knowledgeable directions."""
    late_tries: Map
    """The exponentiations toward each direction since iteration J."""

    def peek(self) -> ViewRows:
        sets = (self.active, self.knowledgeable, self.blocked, self.complete)
        return ViewRows(self.tuples.peek(), *(each.peek() for each in sets))


@Step
def linked_tuples(tuples: Tuples) -> Tuples:
    """Lemma 8.9: G[S_v] has the edge {w, r_w(v)} exactly when v knows r_w(v) too."""
    known = Set(tuples.each(lambda t: (pair_key(t.v, t.w),)))
    distant = tuples.keep(lambda t: t.distance > 1)
    linked = distant.having(known, lambda t: pair_key(t.v, low(t.back)))
    return tuples.keep(lambda t: t.distance == 1) + linked


@Step
def complete_directions(tuples: Tuples, linked: Tuples, degrees: Map, k: int) -> Directions:
    """Lemma 8.10: the directions in which each vertex nearer than k has its full degree."""
    near = tuples.keep(lambda t: t.distance < k)
    onward = near.beside(degrees, lambda t: t.w, lambda t, degree: (t.out, degree - 1))
    found = linked.each(lambda t: (t.out, -1 if t.distance > 1 else 0))
    return Map(onward.concat(found).coloured_sum()).whose(lambda missing: missing == 0)
