"""A labelling of components, with a witness, on edges that may hold loops and repeats."""

from typing import cast

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mpcheck.formats.python_values import stored_entries
from mpcheck.invariants.answers.faults import Fault
from mpcheck.oracle.bulk.graph import components, one_of_each
from mpcheck.oracle.judging import Judgement


def judge_arrays(graph: object, labels: object) -> Judgement | None:
    """For an (m, 2) array or a sparse matrix, and an array of labels by vertex; else None."""
    if not (isinstance(labels, np.ndarray) and labels.ndim == 1 and labels.dtype.kind in "iu"):
        return None
    n = len(labels)
    if isinstance(graph, sparse.sparray | sparse.spmatrix):
        entries = stored_entries(cast("sparse.csr_array", graph))
        if entries.shape != (n, n):
            return None
        return Judgement.of(labelling_fault(entries.row, entries.col, labels), int)
    if not (isinstance(graph, np.ndarray) and graph.dtype.kind in "iu" and graph.shape[1:] == (2,)):
        return None
    if graph.size and not 0 <= graph.min() <= graph.max() < n:
        outside = graph.min() if graph.min() < 0 else graph.max()
        return Judgement.of(Fault("vertex {} is missing", (int(outside),)), int)
    return Judgement.of(labelling_fault(graph[:, 0], graph[:, 1], labels), int)


def labelling_fault(
    tails: NDArray[np.integer], heads: NDArray[np.integer], labels: NDArray[np.integer]
) -> Fault | None:
    if not (n := len(labels)):
        return None
    count, component = components(n, tails, heads)
    member = one_of_each(count, component)
    if np.any(labels[member][component] != labels):
        at = np.argmax(labels[tails] != labels[heads])
        ends = int(tails[at]), int(heads[at])
        return Fault("the ends of the edge {} {} have different labels", ends)
    member = member[np.argsort(labels[member], kind="stable")]
    if len(shared := np.flatnonzero(labels[member[1:]] == labels[member[:-1]])):
        pair = int(member[shared[0]]), int(member[shared[0] + 1])
        return Fault("vertices {} and {} share a label, but no path joins them", pair)
    return None
