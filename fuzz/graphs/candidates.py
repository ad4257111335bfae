"""The graphs that a hunt tries."""

from collections.abc import Iterator
from functools import cache
from itertools import cycle
from random import Random

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families, measured, strategies
from mpcheck.fuzz.graphs.enumeration import all_forests, all_graphs, all_labellings, all_trees
from mpcheck.fuzz.graphs.shapes import FAMILIES, FORESTS
from mpcheck.fuzz.search.sampling import examples
from mpcheck.reference.graphs.graph import Graph

_SIZES = (20, 50, 150, 400, 1200, 3500)


@cache
def drawn(forests: bool) -> strategies.Graphs:
    """Every integer that these draw is below 100, as `climb` needs."""
    small = st.integers(2, 5)
    if forests:
        lopsided = st.integers(2, 4).flatmap(measured.lopsided_trees)
        return strategies.forests() | strategies.with_any_ids(lopsided)
    by_measure = st.one_of(
        st.integers(2, 16).flatmap(lambda degree: measured.around_degree(degree, 40)),
        st.integers(2, 20).flatmap(lambda diameter: measured.with_diameter(diameter, 40)),
        small.flatmap(lambda count: measured.with_components(count, 40)),
    )
    return strategies.graphs() | strategies.with_any_ids(by_measure)


def adversarial(turn: int, forests: bool, random: Random) -> Iterator[Graph]:
    """All tiny graphs at turn 0. Later turns go round the sizes, with families and strategies."""
    if turn == 0:
        yield from all_labellings(all_forests(4) if forests else all_graphs(4))
        yield from all_trees(9) if forests else (g for g in all_graphs(6) if len(g.vertices) > 4)
        return
    size = _SIZES[(turn - 1) % len(_SIZES)]
    shapes = [f for name, f in (FORESTS if forests else FAMILIES).items() if name != "clique"]
    random.shuffle(shapes)
    for family in cycle(shapes):
        n = random.randint(size // 2, size)
        # Many copies of one small graph defeat an argument that counts on each part being sampled.
        part = random.randint(2, 5) if random.random() < 0.25 else n
        graph = families.disjoint_union([family(part, random)] * (n // part))
        yield families.shuffled(graph, random) if random.random() < 0.4 else graph
        if size <= _SIZES[2]:
            yield from examples(drawn(forests), 1, random)


def plain(turn: int, forests: bool, random: Random) -> Iterator[Graph]:
    """G(n, m) or uniform trees at the same sizes, as a baseline."""
    size = 8 if turn == 0 else _SIZES[(turn - 1) % len(_SIZES)]
    while True:
        n = random.randint(1 if turn == 0 else size // 2, size)
        edges = random.randint(0, min(3 * n, n * (n - 1) // 2))
        yield (
            families.random_tree(n, random) if forests else families.random_graph(n, edges, random)
        )


def mutated(graph: Graph, random: Random) -> Graph:
    """One small change. All but a new edge keep a forest a forest."""
    if len(graph.vertices) < 2:
        return families.path(2)
    (u, v), vertices = random.sample(graph.vertices, 2), set(graph.vertices)
    new = min(set(range(len(vertices) + 1)) - vertices)
    edges = graph.weighted_edges()
    a, b, weight = edges.pop(random.randrange(len(edges))) if edges else (u, v, 1)
    match random.choice(["leaf", "leaf", "subdivide", "cut", "remove", "swap", "join"]):
        case "leaf":
            edges += [(a, b, weight), (random.choice([u, a, b]), new, weight)]
        case "subdivide":
            edges += [(a, new, weight), (new, b, weight)]
        case "remove":
            edges = [edge for edge in [*edges, (a, b, weight)] if u not in edge[:2]]
            vertices.remove(u)
        case "swap":
            other = {u: v, v: u}
            edges = [(other.get(x, x), other.get(y, y), w) for x, y, w in [*edges, (a, b, weight)]]
        case "join":
            edges += [(a, b, weight), (u, v, weight)]
    return graph.rebuilt(edges, vertices)
