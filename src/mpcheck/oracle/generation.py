"""Single graphs: the smallest first, then hard and large ones, then random ones.

A conformance suite is made of these, so a seed has to give the same ones in every version.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, combinations, count
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.shapes import FAMILIES, FORESTS
from mpcheck.oracle.inputs import PLAIN_WEIGHT, SMALL_ID, Domain, Input
from mpcheck.reference.graphs.graph import Graph

# All are exact as doubles, so that any JSON parser reads what was meant.
_ID_STARTS = (2**31 - 2, 2**32 - 2, 2**53 - 10**6)
_WEIGHT_RUNS = ((2**24, 1), (2**31 - 2, 1), (2**53 - 10**6, 1), (1.0, 2**-52), (2**-900, 2**-900))
_HUGE = 2.0**900
_SIZES = (5, 9, 33, 130)
_MAX_CLIQUE = 66
"""It needs more colours than a machine word has bits."""

LADDER = (1500, 12_000, 100_000)
"""The first is past Python's recursion limit."""


@dataclass(frozen=True)
class Planned:
    input: Input
    ladder: str | None = None
    """Inputs of one shape and growing size share a name, and the time of one forecasts the next."""


def plan(domain: Domain, random: Random, max_clique: int = _MAX_CLIQUE) -> Iterator[Planned]:
    """All graphs on up to four vertices, the families, and ladders up to the largest size."""
    shapes = FORESTS if domain.only_forests else FAMILIES
    for graph in labelled(range(5)):
        for plain in (True, *[False] * (4 if len(graph.vertices) < 4 else 1)):
            yield from _planned(graph, domain, random, plain)
    for n in _SIZES:
        for name, family in shapes.items():
            graph = family(min(n, max_clique) if name == "clique" else n, random)
            yield from _planned(graph, domain, random, True, name if n == _SIZES[-1] else None)
            yield from _planned(graph, domain, random)
    small = endless(domain, random)
    for n in sorted({min(n, domain.max_vertices) for n in LADDER}):
        for name in shapes if n <= LADDER[0] else ("path", "star"):
            if name != "clique":
                yield from _planned(shapes[name](n, random), domain, random, True, name)
        if n <= LADDER[0]:
            yield from _planned(families.path(n), domain, random, ladder="path")
            yield from (planned for _, planned in zip(range(300), small, strict=False))


def endless(domain: Domain, random: Random) -> Iterator[Planned]:
    """Mostly small graphs, which show most faults and cost least."""
    forests = domain.only_forests
    shapes = list((FORESTS if forests else FAMILIES).values())
    for turn in count(1):
        n = min(domain.max_vertices, random.randint(1, 9 if turn % 25 else 40))
        if domain.problem.colors == 1:
            graph = Graph.of((), range(n))
        elif turn % 5 == 0:
            graph = random.choice(shapes)(n, random)
        elif forests:
            tree = families.random_tree(n, random)
            graph = Graph.of((e for e in tree.edges if random.random() < 0.85), tree.vertices)
        else:
            density = random.random() * min(1, 4 / n)
            pairs = combinations(range(n), 2)
            graph = Graph.of((pair for pair in pairs if random.random() < density), range(n))
        yield from _planned(graph, domain, random)


def labelled(sizes: range) -> Iterator[Graph]:
    for n in sizes:
        pairs = list(combinations(range(n), 2))
        for m in range(len(pairs) + 1):
            yield from (Graph.of(edges, range(n)) for edges in combinations(pairs, m))


def _planned(
    graph: Graph, domain: Domain, random: Random, plain: bool = False, ladder: str | None = None
) -> Iterator[Planned]:
    """Nothing if the domain lacks it."""
    if domain.admits(given := dressed(graph, domain, random, plain)):
        yield Planned(given, ladder)


def dressed(graph: Graph, domain: Domain, random: Random, plain: bool = False) -> Input:
    """In a shuffled order, and unless `plain` with other ids, odd weights, loops and repeats."""
    features = domain.features
    old = graph.vertices if "isolated" in features else sorted({*chain(*graph.edges)})
    ids = list(range(len(old))) if plain else _ids(len(old), features, random)
    new = dict(zip(old, ids, strict=True))
    edges = [(new[u], new[v]) for u, v in graph.edges]
    if "parallel" in features and edges and not plain:
        edges += random.choices(edges, k=random.randint(0, 3))
    if "loops" in features and ids and not plain:
        edges += [(v, v) for v in random.sample(ids, min(len(ids), random.randint(0, 2)))]
    random.shuffle(edges)
    flipped = tuple(edge[::-1] if random.random() < 0.5 else edge for edge in edges)
    weights = _weights(len(edges), features, random, plain) if domain.problem.weighted else None
    # networkx lists edges by the order of the nodes, so sorted nodes would undo the shuffle.
    vertices = tuple(ids if plain else dict.fromkeys(chain(*flipped, ids)))
    return Input(vertices, flipped, weights)


def _ids(n: int, features: frozenset[str], random: Random) -> list[int]:
    style, start, span = random.random(), 0, n
    if style < 0.25 and "large-ids" in features:
        start, span = random.choice(_ID_STARTS), 2 * n
    elif style < 0.6 and "id-gaps" in features:
        span = min(SMALL_ID, random.choice([n + 1, 3 * n, 1000 * n]))
    return random.sample(range(start, start + span), n)


def _weights(m: int, features: frozenset[str], random: Random, plain: bool) -> tuple[float, ...]:
    """Steps from a start, so close that rounding or a rounded total would merge them."""
    if "ties" in features and not plain and random.random() < 0.5:
        steps = random.choices(range(random.randint(1, 3)), k=m)
    else:
        steps = random.sample(range(min(2 * m, max(m, PLAIN_WEIGHT))), m)
    style = 1 if plain else random.random()
    if style < 0.3 and "nonpositive-weights" in features:
        zero = random.choice(steps or [0])
        return tuple(step - zero for step in steps)
    if 0.3 <= style < 0.6 and "extreme-weights" in features:
        start, stride = random.choice(_WEIGHT_RUNS)
        return tuple(start + stride * step for step in steps)
    if 0.6 <= style < 0.7 and "extreme-weights" in features:
        return tuple((step + 1) * random.choice([1, _HUGE]) for step in steps)
    return tuple(step + 1 for step in steps)
