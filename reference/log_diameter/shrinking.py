"""Algorithm 2 (section 4 and appendix A.4): merge a constant share of the vertices."""

from collections.abc import Callable

from mpcheck.reference.graphs.contraction import StoredGraph, contract
from mpcheck.reference.log_diameter.events import MergesChosen
from mpcheck.reference.models.relations import Pairs, both_ways, out_degrees
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import Coin
from mpcheck.reference.runs.steps import Step

Sampler = Callable[[Pairs, Context], Pairs]
"""Line 5: which arcs of the paths stay."""


def by_coins(paths: Pairs, context: Context) -> Pairs:
    return sample_arcs(paths, context.fresh_coin("arc"))


def shrink(
    graph: StoredGraph, repetition: int, context: Context, sample: Sampler = by_coins
) -> tuple[StoredGraph, Pairs]:
    """The graph G′ of Lemma 4.1, and the vertices that f moves. An isolated vertex stays."""
    moves = choose_merges(graph, repetition, context, sample)
    return contract(graph, moves, context.emit), moves


def choose_merges(graph: StoredGraph, repetition: int, context: Context, sample: Sampler) -> Pairs:
    """Lines 1 to 6: (v, u) for each v that is to merge with its neighbour u."""
    pointers = point_to_least_neighbour(graph.edges)
    forest = break_mutual_pairs(pointers, context.chooser)
    pruned = cut_below_hubs(forest)
    stars, paths = split_off_stars(pruned)
    sampled = sample(paths, context)
    moves = stars.concat(isolated_arcs(sampled))
    context.emit(
        MergesChosen(
            repetition,
            graph.peek(),
            *(arcs.peek() for arcs in (pointers, forest, pruned, paths, sampled, moves)),
        )
    )
    return moves


def shrink_down(
    graph: StoredGraph, target: int, context: Context, sample: Sampler = by_coins
) -> tuple[StoredGraph, list[Pairs]]:
    """Repeat until at most `target` vertices have an edge. Gives those, and each call's moves."""
    history: list[Pairs] = []
    graph = graph.without_isolated()
    while graph.vertices.count() > target:
        graph, moves = shrink(graph, len(history), context, sample)
        graph = graph.without_isolated()
        history.append(moves)
    return graph, history


@Step
def point_to_least_neighbour(edges: Pairs) -> Pairs:
    """Line 1."""
    return both_ways(edges).least_by_key()


@Step
def break_mutual_pairs(arcs: Pairs, chooser: Chooser) -> Pairs:
    """Line 2: of two arcs (u, v) and (v, u), an arbitrary one goes."""
    rank = chooser("mutual arc")
    return (
        arcs.lookup(arcs, lambda _, v: v, default=NONE)
        .filter(lambda u, v, onward: onward != u or (rank(u, v), v) < (rank(v, u), u))
        .map(lambda u, v, _: (u, v))
    )


def in_degrees(arcs: Pairs) -> Pairs:
    return out_degrees(arcs.map(lambda u, v: (v, u)))


@Step
def cut_below_hubs(arcs: Pairs) -> Pairs:
    """Line 3: a vertex with several incoming arcs loses its outgoing one."""
    return (
        arcs.lookup(in_degrees(arcs), lambda u, _: u, default=0)
        .filter(lambda _u, _v, incoming: incoming <= 1)
        .map(lambda u, v, _: (u, v))
    )


@Step
def split_off_stars(arcs: Pairs) -> tuple[Pairs, Pairs]:
    """Line 4: the arcs into a vertex that still has several, and the paths that are left."""
    counted = arcs.lookup(in_degrees(arcs), lambda _, v: v)
    stars = counted.filter(lambda _u, _v, incoming: incoming > 1).map(lambda u, v, _: (u, v))
    paths = (
        counted.lookup(stars, lambda _u, v, _: v, default=NONE)
        .filter(lambda _u, _v, incoming, centre: incoming == 1 and centre == NONE)
        .map(lambda u, v, *_: (u, v))
    )
    return stars, paths


@Step
def sample_arcs(arcs: Pairs, coin: Coin) -> Pairs:
    """Line 5: each arc goes with probability 2/3."""
    return arcs.filter(lambda tail, _: coin(tail, 1 / 3))


@Step
def isolated_arcs(arcs: Pairs) -> Pairs:
    """Line 6: the arcs that touch no other."""
    degrees = out_degrees(both_ways(arcs))
    return (
        arcs.lookup(degrees, lambda u, _: u)
        .lookup(degrees, lambda _u, v, _: v)
        .filter(lambda _u, _v, at_tail, at_head: at_tail == at_head == 1)
        .map(lambda u, v, *_: (u, v))
    )
