"""Wrong programs, one of each kind that the core has to catch."""

import networkx as nx
import numpy as np


def labels(graph):
    return {v: at for at, part in enumerate(nx.connected_components(graph)) for v in part}


def keeping(graph, edges):
    rest = nx.Graph(edges)
    rest.add_nodes_from(graph)
    return rest


def keyed_by(key):
    """Ids with one key are taken for one vertex."""

    def components(graph):
        found = labels(nx.relabel_nodes(graph, key))
        return {v: found[key(v)] for v in graph}

    return components


def labelled_by(name):
    """`name` gets a component's number and its vertices."""

    def components(graph):
        parts = enumerate(nx.connected_components(graph))
        return {v: label for at, part in parts for label in [name(at, part)] for v in part}

    return components


def on_edges(choose):
    """`choose` gets the graph and its list of edges, and gives those that are not lost."""
    return lambda graph: labels(keeping(graph, choose(graph, list(graph.edges))))


def deduplicated_by(key):
    return on_edges(lambda _, edges: {key(u, v): (u, v) for u, v in edges}.values())


def sorted_by(key):
    """Kruskal's algorithm, on weights that `key` has changed."""

    def forest(graph):
        edges = ((u, v, {"weight": key(w)}) for u, v, w in graph.edges(data="weight"))
        return nx.minimum_spanning_edges(nx.Graph(edges), data=False)

    return forest


def above(n, wrong, right):
    return lambda graph: (wrong if len(graph) > n else right)(graph)


def one_label(graph):
    return dict.fromkeys(graph, 0)


def boruvka_for_ten_rounds(graph):
    trees, forest = nx.utils.UnionFind(), []
    edges = sorted(graph.edges, key=lambda edge: graph.edges[edge]["weight"])
    for _ in range(10):
        edges = [(u, v) for u, v in edges if trees[u] != trees[v]]
        for u, v in {trees[end]: edge for edge in reversed(edges) for end in edge}.values():
            if trees[u] != trees[v]:
                trees.union(u, v)
                forest.append((u, v))
    return forest


def single(weight):
    return np.float32(min(max(weight, -1e38), 1e38))


# Each has its problem, the features that it needs, and the function.
ON_SMALL_INPUTS = {
    "ids as doubles": ("components", "", keyed_by(float)),
    "ids in 32 bits": ("components", "", keyed_by(lambda v: v % 2**32)),
    "ids in 62 bits": ("components", "", keyed_by(lambda v: v % 2**62)),
    "ids by Java's hash": ("components", "", keyed_by(lambda v: (v ^ v >> 32) % 2**32)),
    "ids by Python's hash": ("components", "", keyed_by(hash)),
    "the greatest id is no id": (
        "components",
        "",
        lambda g: {v: label for v, label in labels(g).items() if v != 2**63 - 1 or g[v]},
    ),
    "ids without sign": ("components", "negative-ids", keyed_by(abs)),
    "minus one is no id": ("components", "negative-ids", lambda g: labels(g.subgraph({*g} - {-1}))),
    "ids without case": ("components", "text-ids", keyed_by(lambda v: str(v).lower())),
    "ids without zeros": ("components", "text-ids", keyed_by(lambda v: str(v).lstrip("0"))),
    "ids trimmed": ("components", "text-ids", keyed_by(lambda v: str(v).strip())),
    "ids in 255 letters": ("components", "text-ids", keyed_by(lambda v: str(v)[:255])),
    "ids in ASCII": (
        "components",
        "text-ids",
        keyed_by(lambda v: str(v).encode("ascii", "replace")),
    ),
    "edges by 1000u + v": ("components", "", deduplicated_by(lambda u, v: 1000 * u + v)),
    "weights cut to integers": ("msf", "", sorted_by(int)),
    "negative fractions cut": ("msf", "", sorted_by(lambda w: int(w) if w < 0 else w)),
    "weights in single precision": ("msf", "", sorted_by(single)),
    "weights capped": ("msf", "", sorted_by(lambda w: min(w, 1e300))),
    "dense is connected": (
        "components",
        "",
        lambda g: one_label(g) if len(g.edges) > 20 * len(g) else labels(g),
    ),
    "n - 1 edges make a tree": (
        "bridges",
        "",
        lambda g: g.edges if len(g.edges) == len(g) - 1 else nx.bridges(g),
    ),
    "thick has no bridge": (
        "bridges",
        "",
        lambda g: [] if min(dict(g.degree).values(), default=0) > 9 else nx.bridges(g),
    ),
}
ON_LARGE_INPUTS = {
    "merges when large": ("components", "", above(2048, one_label, labels)),
    "all bridges when large": ("bridges", "", above(2048, nx.edges, nx.bridges)),
    "no weights when large": ("msf", "", above(10_000, sorted_by(lambda _: 1), sorted_by(float))),
    "labels in 16 bits": ("components", "", labelled_by(lambda at, _: at % 2**16)),
    "one giant": ("components", "", labelled_by(lambda at, part: -1 if len(part) > 10**4 else at)),
    "loses a full last batch": (
        "components",
        "",
        on_edges(lambda _, edges: edges[:-2048] if len(edges) % 2048 == 0 else edges),
    ),
    "loses a last batch of one": (
        "components",
        "",
        on_edges(lambda _, edges: edges[:-1] if len(edges) % 2048 == 1 < len(edges) else edges),
    ),
    "keeps one row group": ("components", "", on_edges(lambda _, edges: edges[:122_880])),
    "loses an edge of two hubs": (
        "components",
        "",
        on_edges(lambda g, edges: [(u, v) for u, v in edges if min(len(g[u]), len(g[v])) < 1000]),
    ),
    "too few rounds": ("msf", "", boruvka_for_ten_rounds),
}
BEYOND_THE_CORE = {
    "edges by joined digits": ("components", "", deduplicated_by(lambda u, v: f"{u}{v}")),
}
