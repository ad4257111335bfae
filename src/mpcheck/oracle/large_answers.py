"""A short cut for the right answer to a large input, which spares naming its graph."""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from mpcheck.oracle.bulk.acceptance import accepts
from mpcheck.oracle.bulk.graph import ArrayGraph, Integers
from mpcheck.oracle.inputs import Input
from mpcheck.oracle.problems import Problem, Shape
from mpcheck.oracle.rows import Row, are_integers


def is_plainly_right(problem: Problem, given: Input, answer: Sequence[Row]) -> bool:
    """False also for any value that no array holds exactly. The full judge then decides."""
    if not (are_integers(answer) and are_integers([given.vertices])):
        return False
    try:
        ids = np.sort(np.array(given.vertices, np.int64))
        ends, rows = _table(given.edges, 2), _table(answer, problem.shape.width)
        weights = None if given.weights is None else np.array(given.weights, np.float64)
    except OverflowError:
        return False
    if weights is not None and tuple(weights.tolist()) != given.weights:
        return False
    named = rows if problem.shape is Shape.EDGES else rows[:, :1]
    named[:] = _places(named, ids)
    ranks = None if weights is None else np.unique(weights, return_inverse=True)[1]
    graph = ArrayGraph.simplified(len(ids), _places(ends, ids), ranks, multigraph=True)
    return accepts(problem, graph, rows)


def _table(rows: Iterable[Row], width: int) -> Integers:
    return np.fromiter(chain.from_iterable(rows), np.int64).reshape(-1, width)


def _places(names: Integers, ids: Integers) -> Integers:
    """Among the sorted ids, and −1 for a name that is none of them."""
    places = np.searchsorted(ids, names) % len(ids)
    return np.where(ids[places] == names, places, -1)
