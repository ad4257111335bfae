"""What the vertices know during balanced exponentiation (section 8.2).

A direction x of v is the one word `pair_key(v, x)`. The paper's tuple
t_v(w) = (v, r_v(w), w, r_w(v), d(v, w)) is thus three words: the direction `out` from v toward w,
the direction `back` from w toward v, and the distance. Each v knows itself without a tuple.
"""

from dataclasses import dataclass

from mpcheck.reference.forest.events import ViewRows
from mpcheck.reference.forest.parameters import MAX_RADIUS
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.rows import high, low, pair_key
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.steps import Step

Tuples = Table[int, int, int]
Directions = Table[int]


@dataclass(frozen=True)
class Views:
    """A vertex that is neither active nor knowledgeable is full."""

    tuples: Tuples
    active: Table[int]
    knowledgeable: Table[int]
    blocked: Directions
    """The sets B_v."""
    complete: Directions
    """The sets C_v, of knowledgeable directions."""
    late_tries: Pairs
    """(direction, the exponentiations toward it since iteration J)."""

    def peek(self) -> ViewRows:
        sets = (self.active, self.knowledgeable, self.blocked, self.complete)
        return ViewRows(self.tuples.peek(), *(table.peek() for table in sets))


def within(group: int, radius: int) -> int:
    """The key under which `running_counts` has a group's tuples up to a distance."""
    return group * (MAX_RADIUS + 2) + radius


def running_counts(distances: Pairs) -> Pairs:
    """From rows (group, distance), a directory for `lookup_below` on `within`."""
    steps = distances.map(lambda group, d: (within(group, d), 1)).coloured_sum()
    # Each group ends by taking its own count away, so that the next starts from zero.
    resets = steps.map(lambda key, n: (within(key // within(1, 0), MAX_RADIUS + 1), -n))
    sums = steps.concat(resets).coloured_sum().prefix_sum(lambda _, n: n)
    return sums.map(lambda key, n, before: (key, before + n))


@Step
def linked_tuples(tuples: Tuples) -> Tuples:
    """Lemma 8.9: G[S_v] has the edge {w, r_w(v)} exactly when v knows r_w(v) too."""
    known = tuples.map(lambda out, back, _: (pair_key(high(out), high(back)),))
    distant = tuples.filter(lambda _out, _back, d: d > 1)
    linked = distant.having(known, lambda out, back, _: pair_key(high(out), low(back)))
    return tuples.filter(lambda _out, _back, d: d == 1).concat(linked)


@Step
def complete_directions(tuples: Tuples, linked: Tuples, degrees: Pairs, k: int) -> Directions:
    """Lemma 8.10: the directions in which each vertex nearer than k has its full degree."""
    onward = (
        tuples.filter(lambda _out, _back, d: d < k)
        .lookup(degrees, lambda _, back, __: high(back))
        .map(lambda out, _back, _d, degree: (out, degree - 1))
    )
    found = linked.map(lambda out, _, d: (out, -1 if d > 1 else 0))
    missing = onward.concat(found).coloured_sum()
    return missing.filter(lambda _, edges: edges == 0).map(lambda out, _: (out,))
