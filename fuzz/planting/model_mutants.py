"""Bugs that keep every answer right, and step around the model or its meter."""

from collections import Counter
from functools import partial

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.common import primitives
from mpcheck.invariants.common.sealed import BY_RULE
from mpcheck.reference.graphs.contraction import selves
from mpcheck.reference.log_diameter import shrinking
from mpcheck.reference.models import direct
from mpcheck.reference.models.seal.breaches import Rule
from mpcheck.reference.models.vocabulary import Edges, Map
from mpcheck.reference.runs.randomness import Coin

_LEAST_NEIGHBOUR = shrinking.point_to_least_neighbour


@swap("log-diameter/peeks-at-arcs", shrinking.isolated_arcs, BY_RULE[Rule.NO_PEEKING])
def peeks_at_arcs(arcs: Map) -> Map:
    """Line 6 of Algorithm 2 looks at the arcs for free, to skip its work when there are none."""
    return shrinking.isolated_arcs.original(arcs) if arcs.peek() else arcs


@swap("log-diameter/edges-on-the-driver", _LEAST_NEIGHBOUR, BY_RULE[Rule.SMALL_DRIVER])
def edges_on_the_driver(edges: Edges) -> Map:
    """The driver collects all the edges, in slices that each fit a machine."""
    numbered, collected = edges.table.prefix_sum(lambda _u, _v: 1), []
    for part in range(-(-edges.count() // 16)):
        collected += numbered.filter(partial(_in_slice, part)).gather()
    return _LEAST_NEIGHBOUR.original(edges)


def _in_slice(part: int, _u: int, _v: int, at: int) -> bool:
    return at // 16 == part


@swap("log-diameter/captured-coins", shrinking.sample_arcs, BY_RULE[Rule.SMALL_CAPTURES])
def captured_coins(arcs: Map, coin: Coin) -> Map:
    """The driver flips a coin for every id, and line 5 reads them from its list."""
    heads = [coin(v, 1 / 3) for v in range(selves(arcs.tails()).total(max) + 1)]
    return arcs.keep(lambda tail, _: heads[tail])


@swap("log-diameter/shared-counter", shrinking.cut_below_hubs, BY_RULE[Rule.NO_EFFECTS])
def shared_counter(arcs: Map) -> Map:
    """Line 3 counts incoming arcs in a dictionary that all rows share."""
    incoming: Counter[int] = Counter()
    arcs.keep(lambda _, head: incoming.update([head]))
    return arcs.keep(lambda tail, _: incoming[tail] <= 1)


@swap("log-diameter/neighbours-in-one-word", _LEAST_NEIGHBOUR, BY_RULE[Rule.SMALL_WORDS])
def neighbours_in_one_word(edges: Edges) -> Map:
    """A vertex keeps its neighbours as the bits of one integer, and takes the lowest."""
    masks = Map(edges.arcs().table.map(lambda v, u: (v, 1 << u)).coloured_sum())
    return masks.apply(lambda mask: (mask & -mask).bit_length() - 1)


@swap("deterministic/undercharged-sort", direct.sorting_rounds, primitives.back_ends_agree)
def undercharged_sort(rows: int, block: int) -> int:
    """The `direct` back end charges any sort as if its rows fitted one machine."""
    return direct.sorting_rounds.original(1, block)
