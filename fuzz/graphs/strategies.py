"""Hypothesis strategies for graphs. They shrink toward few vertices, few edges and plain ids."""

from functools import cache
from itertools import combinations

from hypothesis import strategies as st

from mpcheck.fuzz.graphs import families
from mpcheck.invariants.answers.layerings import layering_fault
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.choosers import CHOOSERS
from mpcheck.reference.runs.scripts import SCRIPT_BITS, Rows, Script

Graphs = st.SearchStrategy[Graph]

MAX_SCRIPTED_VERTICES = 16
"""On larger graphs, the worst coins would break bounds that only hold with high probability."""


@st.composite
def small_graphs(draw: st.DrawFn, *, max_vertices: int = 8) -> Graph:
    """Any graph, with each pair decided on its own."""
    n = draw(st.integers(0, max_vertices))
    return Graph.of((pair for pair in combinations(range(n), 2) if draw(st.booleans())), range(n))


@st.composite
def trees(draw: st.DrawFn, *, max_vertices: int = 40) -> Graph:
    """Any tree. Each vertex hangs from one of the last few, so long thin ones are common."""
    n = draw(st.integers(1, max_vertices))
    reach = draw(st.sampled_from([n, 2, 4]))
    return Graph.of(((v - draw(st.integers(1, min(v, reach))), v) for v in range(1, n)), range(n))


@st.composite
def sparse_graphs(draw: st.DrawFn, *, max_vertices: int = 40) -> Graph:
    """A tree with some more edges."""
    tree = draw(trees(max_vertices=max_vertices))
    ends = st.sampled_from(tree.vertices)
    extra = [(draw(ends), draw(ends)) for _ in range(draw(st.integers(0, len(tree.vertices))))]
    return Graph.of([*tree.edges, *extra], tree.vertices)


@st.composite
def clique_chains(draw: st.DrawFn, *, max_cliques: int = 12, max_size: int = 10) -> Graph:
    """Cliques of uneven size in a row."""
    count = draw(st.integers(1, max_cliques))
    return families.clique_chain([draw(st.integers(1, max_size)) for _ in range(count)])


def connected_graphs(*, max_vertices: int = 40) -> Graphs:
    sizes = st.integers(1, max_vertices)
    side = max(1, int(max_vertices**0.5))
    return st.one_of(
        sizes.map(families.path),
        sizes.map(families.cycle),
        sizes.map(families.star),
        trees(max_vertices=max_vertices),
        sparse_graphs(max_vertices=max_vertices),
        clique_chains(max_cliques=side, max_size=side),
    )


@st.composite
def with_any_ids(draw: st.DrawFn, graphs: Graphs) -> Graph:
    """The same graphs, with ids in order, reversed or shuffled, and perhaps with gaps."""
    graph = draw(graphs)
    ids = list(graph.vertices)
    order = draw(st.sampled_from(["kept", "reversed", "shuffled"]))
    if order != "kept":
        ids = ids[::-1] if order == "reversed" else draw(st.permutations(ids))
    gap = draw(st.sampled_from([1, 1000]))
    return families.renamed(graph, [v * gap for v in ids])


@st.composite
def disjoint_unions(draw: st.DrawFn, parts: Graphs, *, max_parts: int = 3) -> Graph:
    return families.disjoint_union([draw(parts) for _ in range(draw(st.integers(1, max_parts)))])


def graphs(*, max_component: int = 40) -> Graphs:
    """Graphs of any shape, with one or several components and any ids."""
    return with_any_ids(
        st.one_of(
            small_graphs(max_vertices=min(8, max_component)),
            connected_graphs(max_vertices=max_component),
            disjoint_unions(connected_graphs(max_vertices=max_component)),
        )
    )


@st.composite
def prufer_trees(draw: st.DrawFn, *, max_vertices: int = 40) -> Graph:
    n = draw(st.integers(2, max(2, max_vertices)))
    return families.prufer_tree([draw(st.integers(0, n - 1)) for _ in range(n - 2)])


@st.composite
def caterpillars(draw: st.DrawFn, *, max_spine: int = 14, max_leaves: int = 24) -> Graph:
    """Most of the spine is bare, so that the few crowded places block directions from afar."""
    leaves = st.one_of(st.just(0), st.integers(0, 2), st.integers(0, max_leaves))
    return families.caterpillar([draw(leaves) for _ in range(draw(st.integers(1, max_spine)))])


@st.composite
def spiders(draw: st.DrawFn, *, max_legs: int = 5, max_length: int = 10) -> Graph:
    legs = draw(st.integers(0, max_legs))
    return families.spider([draw(st.integers(1, max_length)) for _ in range(legs)])


@st.composite
def complete_trees(draw: st.DrawFn, *, max_vertices: int = 40) -> Graph:
    """Perhaps with every edge subdivided, which peeling finds hardest."""
    times = draw(st.integers(0, 2))
    n = draw(st.integers(1, max(1, max_vertices // (times + 1))))
    return families.subdivided(families.complete_tree(n, draw(st.integers(2, 4))), times)


@st.composite
def hub_trees(draw: st.DrawFn, *, max_vertices: int = 12, max_leaves: int = 30) -> Graph:
    """A small tree, of which a few vertices carry many leaves."""
    tree = draw(trees(max_vertices=max_vertices))
    hubs = [draw(st.sampled_from(tree.vertices)) for _ in range(draw(st.integers(1, 3)))]
    hosts = [hub for hub in hubs for _ in range(draw(st.integers(1, max_leaves)))]
    return Graph.of([*tree.edges, *enumerate(hosts, len(tree.vertices))])


def forests(*, max_tree: int = 40) -> Graphs:
    """One tree of any shape, or several with isolated vertices among them, with any ids."""
    small = max(1, max_tree // 4)
    one = st.one_of(
        trees(max_vertices=max_tree),
        prufer_trees(max_vertices=max_tree),
        caterpillars(max_spine=small + 4, max_leaves=max_tree // 2),
        spiders(max_length=small),
        complete_trees(max_vertices=max_tree),
        hub_trees(max_vertices=small, max_leaves=max_tree * 3 // 4 + 1),
    )
    many = disjoint_unions(st.just(families.path(1)) | trees(max_vertices=small), max_parts=8)
    return with_any_ids(one | many)


@st.composite
def layerings(draw: st.DrawFn, forest: Graph, *, max_layers: int = 4) -> dict[int, int]:
    """Any partial strict H-decomposition of `forest`, built from the lowest layer up."""
    near = adjacency(forest.vertices, forest.edges)
    layers: dict[int, int] = {}
    for layer in range(1, draw(st.integers(0, max_layers)) + 1):
        layers |= {v: layer for v in near if v not in layers and draw(st.booleans())}
        while fault := layering_fault(near, layers):
            del layers[fault.vertices[0]]
    return layers


def disjoint_cycles(*, max_length: int = 60, max_cycles: int = 5) -> Graphs:
    one = st.one_of(st.integers(3, 6), st.integers(3, max_length)).map(families.cycle)
    return with_any_ids(disjoint_unions(one, max_parts=max_cycles))


@st.composite
def _one_cycle_or_two(draw: st.DrawFn, max_vertices: int) -> Graph:
    half = draw(st.integers(3, max(3, max_vertices // 2)))
    two = families.disjoint_union([families.cycle(half)] * 2)
    return two if draw(st.booleans()) else families.cycle(2 * half)


def two_cycle_instances(*, max_vertices: int = 200) -> Graphs:
    """One cycle on n vertices, or two on n/2 each."""
    return with_any_ids(_one_cycle_or_two(max_vertices))


def lists(*, max_length: int = 80, max_lists: int = 3) -> Graphs:
    """Disjoint paths."""
    return with_any_ids(
        disjoint_unions(st.integers(1, max_length).map(families.path), max_parts=max_lists)
    )


@st.composite
def with_weights(draw: st.DrawFn, graphs: Graphs) -> Graph:
    """The same graphs, with weights that are tied, zero, negative or huge."""
    graph = draw(graphs)
    bound = draw(st.sampled_from([1, 5, 1000, 2**53]))
    weighted = [(u, v, draw(st.integers(-bound, bound))) for u, v in graph.edges]
    return Graph.weighted(weighted, graph.vertices)


def seeds() -> st.SearchStrategy[int]:
    return st.integers(0, 2**16 - 1)


def choosers() -> st.SearchStrategy[str]:
    return st.sampled_from(CHOOSERS)


def _rows(most: int) -> st.SearchStrategy[Rows]:
    """Short rows and extreme numbers are common: all heads, all tails, every other vertex."""
    top = (1 << SCRIPT_BITS) - 1
    row = st.lists(st.sampled_from([0, top]) | st.integers(0, top), min_size=1, max_size=16)
    return st.lists(row.map(tuple), max_size=most).map(tuple)


def scripts(graph: Graph) -> st.SearchStrategy[Script]:
    """Any picks, and on a small graph any first coins."""
    return _scripts(4 if len(graph.vertices) <= MAX_SCRIPTED_VERTICES else 0)


@cache  # Hypothesis takes longer to build and validate a strategy than to draw from it.
def _scripts(coin_rows: int) -> st.SearchStrategy[Script]:
    return st.just(Script()) | st.builds(Script, _rows(coin_rows), _rows(8))
