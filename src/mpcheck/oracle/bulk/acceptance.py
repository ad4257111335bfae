"""Whether an answer is right. One that is not goes on to the checkers that give a witness."""

from collections.abc import Iterable

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree

from mpcheck.named_graph import NamedGraph
from mpcheck.oracle.bulk import blocks
from mpcheck.oracle.bulk.graph import ArrayGraph, Integers, Mask, as_mask, one_of_each
from mpcheck.oracle.problems import Problem, Shape


def accepts_fields(problem: Problem, named: NamedGraph, fields: Iterable[int]) -> bool:
    """Like `accepts`, from Python objects. `fields` are the answer's rows, one after another."""
    try:
        rows = np.fromiter(fields, np.int64).reshape(-1, problem.shape.width)
    except OverflowError:  # A colour or a layer may be any integer.
        return False
    return accepts(problem, ArrayGraph.of(named, weighted=problem.weighted), rows)


def accepts(problem: Problem, graph: ArrayGraph, rows: Integers) -> bool:
    """`rows` has one line for each item of the answer, with vertices by their numbers."""
    vertices = rows if problem.shape is Shape.EDGES else rows[:, 0]
    if np.any(vertices < 0) or np.any(vertices >= graph.n):
        return False
    if problem.shape is Shape.EDGES:
        edges = graph.edge_set(rows)
        return edges is not None and _are_right_edges(problem, graph, edges)
    if (given := as_mask(graph.n, vertices)) is None:
        return False
    if problem.name == "mis":
        return _is_mis(graph, given)
    if problem.name == "articulation-points":
        return np.array_equal(given, blocks.articulation_points(graph))
    values = np.empty(graph.n, np.int64)
    values[vertices] = rows[:, 1]
    return bool(given.all()) and _are_right_values(problem, graph, values)


def _are_right_values(problem: Problem, graph: ArrayGraph, values: Integers) -> bool:
    match problem.name:
        case "components":
            return _names_classes(values, *graph.components())
        case "two-edge-components":
            count, inside = blocks.two_edge_components(graph)
            agree = values[graph.tails] == values[graph.heads]
            return bool(agree[inside].all()) and _distinct(values) == count
        case "coloring":
            few = problem.colors is None or _distinct(values) <= problem.colors
            return few and not np.any(values[graph.tails] == values[graph.heads])
        case _:
            return _is_layering(graph, values, problem.strict)


def _are_right_edges(problem: Problem, graph: ArrayGraph, chosen: Mask) -> bool:
    match problem.name:
        case "spanning-forest":
            return _spans(graph, chosen)
        case "msf":
            return _spans(graph, chosen) and _is_lightest(graph, chosen)
        case "matching":
            matched = as_mask(graph.n, np.r_[graph.tails[chosen], graph.heads[chosen]])
            return matched is not None and bool(np.all(matched[graph.tails] | matched[graph.heads]))
        case _:
            return np.array_equal(chosen, blocks.bridges(graph))


def _distinct(values: Integers) -> int:
    return int(np.count_nonzero(np.diff(np.sort(values)))) + bool(len(values))


def _names_classes(labels: Integers, count: int, classes: Integers) -> bool:
    names = labels[one_of_each(count, classes)]
    return np.array_equal(names[classes], labels) and _distinct(names) == count


def _spans(graph: ArrayGraph, chosen: Mask) -> bool:
    count, tree = graph.components(chosen)
    acyclic = int(np.count_nonzero(chosen)) == graph.n - count
    return acyclic and np.array_equal(tree[graph.tails], tree[graph.heads])


def _is_lightest(graph: ArrayGraph, chosen: Mask) -> bool:
    """All minimum forests have the same weights. SciPy gets their ranks: exact, and never 0."""
    if graph.weights is None:
        return True
    ranks = np.unique(graph.weights, return_inverse=True)[1] + 1.0
    ranked = sparse.csr_array((ranks, (graph.tails, graph.heads)), shape=(graph.n, graph.n))
    return np.array_equal(np.sort(minimum_spanning_tree(ranked).data), np.sort(ranks[chosen]))


def _is_mis(graph: ArrayGraph, chosen: Mask) -> bool:
    at_tail, at_head, covered = chosen[graph.tails], chosen[graph.heads], chosen.copy()
    covered[graph.heads[at_tail]] = covered[graph.tails[at_head]] = True
    return bool(covered.all()) and not np.any(at_tail & at_head)


def _is_layering(graph: ArrayGraph, layers: Integers, strict: bool) -> bool:
    near, far = np.r_[graph.tails, graph.heads], np.r_[graph.heads, graph.tails]
    higher, level = layers[far] > layers[near], layers[far] == layers[near]

    def count(arcs: Mask) -> Integers:
        return np.bincount(near[arcs], minlength=graph.n)

    above, pivots = count(higher | level), count(higher) == 0
    stranded = (above == 2) & ~pivots & (count(level & pivots[far]) == 0)
    return not np.any(above > 2) and not (strict and stranded.any())
