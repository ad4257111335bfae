"""A short cut for the right answer to a large input, which spares naming its graph."""

from collections.abc import Sequence
from itertools import chain
from typing import cast

import numpy as np

from mpcheck.oracle.bulk.acceptance import accepts
from mpcheck.oracle.bulk.graph import ArrayGraph, as_pairs
from mpcheck.oracle.inputs import Input
from mpcheck.oracle.problems import Problem, Shape
from mpcheck.oracle.rows import Row


def is_plainly_right(problem: Problem, given: Input, answer: Sequence[Row]) -> bool:
    """False also for any answer that is not all integers. The full judge then decides."""
    if set(map(type, chain.from_iterable(answer))) - {int}:
        return False
    place: dict[object, int] = {v: at for at, v in enumerate(given.vertices)}
    columns = [[row[at] for row in answer] for at in range(problem.shape.width)]
    for at, column in enumerate(columns):
        is_value = at == 1 and problem.shape is not Shape.EDGES
        numbers = _ranks(column) if is_value else place
        columns[at] = [numbers.get(field, -1) for field in column]
    weights = None
    if given.weights is not None:
        weights = np.fromiter(map(_ranks(given.weights).__getitem__, given.weights), np.int64)
    ends = as_pairs(given.numbered_edges())
    graph = ArrayGraph.simplified(len(place), ends, weights, multigraph=True)
    return accepts(problem, graph, np.array(columns, np.int64).T)


def _ranks(values: Sequence[object]) -> dict[object, int]:
    """Only the order of labels, colours, layers and weights matters, and ranks fit 64 bits."""
    return {value: at for at, value in enumerate(sorted(cast("set[float]", set(values))))}
