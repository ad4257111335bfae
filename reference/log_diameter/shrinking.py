"""Algorithm 2 (section 4 and appendix A.4): merge a constant share of the vertices."""

from collections.abc import Callable

from mpcheck.reference.graphs.contraction import StoredGraph, contract
from mpcheck.reference.log_diameter.events import MergesChosen
from mpcheck.reference.models.vocabulary import Edges, Map, Set
from mpcheck.reference.runs.choosers import Chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import Coin
from mpcheck.reference.runs.steps import Step

Sampler = Callable[[Map, Context], Map]
"""Line 5: which arcs of the paths stay."""


def by_coins(paths: Map, context: Context) -> Map:
    return sample_arcs(paths, context.fresh_coin("arc"))


def shrink(
    graph: StoredGraph, repetition: int, context: Context, sample: Sampler = by_coins
) -> tuple[StoredGraph, Map]:
    """The graph G′ of Lemma 4.1, and the vertices that f moves. An isolated vertex stays."""
    moves = choose_merges(graph, repetition, context, sample)
    return contract(graph, moves, context.emit), moves


def choose_merges(graph: StoredGraph, repetition: int, context: Context, sample: Sampler) -> Map:
    """Lines 1 to 6: each vertex that is to merge, with the neighbour that it joins."""
    pointers = point_to_least_neighbour(graph.edges)
    forest = break_mutual_pairs(pointers, context.chooser)
    pruned = cut_below_hubs(forest)
    stars, paths = split_off_stars(pruned)
    sampled = sample(paths, context)
    moves = stars + isolated_arcs(sampled)
    stages = (arcs.peek() for arcs in (pointers, forest, pruned, paths, sampled, moves))
    context.emit(MergesChosen(repetition, graph.peek(), *stages))
    return moves


@Step
def shrink_down(
    graph: StoredGraph, target: int, context: Context, sample: Sampler = by_coins
) -> tuple[StoredGraph, list[Map]]:
    """Repeat until at most `target` vertices have an edge. Gives those, and each call's moves."""
    history: list[Map] = []
    graph = graph.without_isolated()
    left = graph.vertices.count()
    while left > target:
        with context.phase("shrinking"):
            graph, moves = shrink(graph, len(history), context, sample)
            graph = graph.without_isolated()
            left = graph.vertices.count()
        history.append(moves)
    return graph, history


@Step
def point_to_least_neighbour(edges: Edges) -> Map:
    """Line 1."""
    return edges.arcs().least()


@Step
def break_mutual_pairs(arcs: Map, chooser: Chooser) -> Map:
    """Line 2: of two arcs (u, v) and (v, u), an arbitrary one goes."""
    rank = chooser("mutual arc")
    return arcs - arcs.inverse().keep(lambda u, v: (rank(u, v), v) > (rank(v, u), u))


def hubs(arcs: Map) -> Set:
    """The vertices with several incoming arcs."""
    return arcs.inverse().degrees().whose(lambda incoming: incoming > 1)


@Step
def cut_below_hubs(arcs: Map) -> Map:
    """Line 3: a hub loses its outgoing arc."""
    return arcs.leaving(~hubs(arcs))


@Step
def split_off_stars(arcs: Map) -> tuple[Map, Map]:
    """Line 4: the arcs into a vertex that is still a hub, and the paths that are left."""
    stars = arcs.entering(hubs(arcs))
    return stars, (arcs - stars).entering(~stars.tails())


@Step
def sample_arcs(arcs: Map, coin: Coin) -> Map:
    """Line 5: each arc goes with probability 2/3."""
    return arcs.keep(lambda tail, _: coin(tail, 1 / 3))


@Step
def isolated_arcs(arcs: Map) -> Map:
    """Line 6: the arcs of some paths that touch no other."""
    return arcs.leaving(~arcs.heads()).entering(~arcs.tails())
