"""Many graphs in one input. Each problem decomposes by components, so one call tries them all."""

import math
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from random import Random

from mpcheck.invariants.answers import truth
from mpcheck.oracle.generation import dressed
from mpcheck.oracle.hard_values import with_fractions
from mpcheck.oracle.inputs import Domain, Input, Vertex
from mpcheck.reference.graphs.graph import Graph


def fitted(graph: Graph, domain: Domain, random: Random, plain: bool = False) -> Input:
    """As much of the graph as the domain admits: a spanning forest, say."""
    if domain.only_forests:
        edges = [] if domain.problem.colors == 1 else truth.kruskal(graph.vertices, graph.edges)
        graph = Graph.of(edges, graph.vertices)
    return dressed(graph, domain, random, plain)


def varied(graphs: Iterable[Graph], domain: Domain, random: Random) -> list[Input]:
    """Each has its own order of ids and its own kind of weights."""
    parts = (fitted(graph, domain, random) for graph in graphs)
    return [with_fractions(p, domain, random) if random.random() < 0.4 else p for p in parts]


def packs(parts: Iterable[Input], domain: Domain, random: Random) -> Iterator[Input]:
    """Disjoint unions on the ids 0 to n − 1: a single one, if the domain has room."""
    fitting = [part for part in parts if 0 < len(part.vertices) <= domain.max_vertices]
    random.shuffle(fitting)
    batch: list[Input] = []
    room = domain.max_vertices
    for part in fitting:
        if len(part.vertices) > room:
            yield _union(batch, domain, random)
            batch, room = [], domain.max_vertices
        batch.append(part)
        room -= len(part.vertices)
    if batch:
        yield _union(batch, domain, random)


def _union(parts: list[Input], domain: Domain, random: Random) -> Input:
    vertices: list[Vertex] = []
    edges: list[tuple[Vertex, Vertex]] = []
    for part in parts:
        name = {v: at for at, v in enumerate(sorted(part.vertices), len(vertices))}
        vertices += map(name.__getitem__, part.vertices)
        edges += [(name[u], name[v]) for u, v in part.edges]
    weights = _weights(parts, domain) if domain.problem.weighted else None
    union = Input(tuple(vertices), tuple(edges), weights)
    return union.with_edges(random.sample(range(len(edges)), len(edges)))


def _weights(parts: list[Input], domain: Domain) -> tuple[float, ...]:
    """Two parts may share a weight. Where ties are ruled out, the later one moves on a little."""
    weights = tuple(chain.from_iterable(part.weights or () for part in parts))
    if "ties" in domain.features:
        return weights
    order = sorted(range(len(weights)), key=weights.__getitem__)
    apart = list(weights)
    for before, at in pairwise(order):
        if apart[at] <= apart[before]:
            whole = "extreme-weights" not in domain.features
            apart[at] = apart[before] + 1 if whole else math.nextafter(apart[before], math.inf)
    return tuple(apart)
