"""A simple graph on the vertices 0 to n − 1, held in arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from mpcheck.named_graph import NamedGraph

Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class ArrayGraph:
    n: int
    tails: Integers
    heads: Integers
    """Edges are in increasing order, each with its smaller end for a tail."""
    weights: Integers | None
    doubled: Mask
    """The edges that have a parallel copy."""

    @classmethod
    def of(cls, named: NamedGraph, *, weighted: bool) -> "ArrayGraph":
        graph = named.numbered
        tails, heads = as_pairs(graph.edges).T.copy()
        weights = np.array(graph.weights, np.int64) if weighted and graph.weights else None
        built = cls(len(graph.vertices), tails, heads, weights, np.zeros(len(tails), np.bool_))
        doubled = built.edge_set(as_pairs(list({(u, v) for u, v, _ in named.parallel})))
        assert doubled is not None
        return cls(built.n, tails, heads, weights, doubled)

    @classmethod
    def simplified(
        cls, n: int, ends: Integers, weights: Integers | None, *, multigraph: bool
    ) -> "ArrayGraph":
        """Loops are dropped, and of repeated edges the lightest stays."""
        proper = ends[:, 0] != ends[:, 1]
        keys = _keys(n, ends)[proper]
        if weights is None:
            keys.sort()
        else:
            order = np.argsort(keys)
            keys, weights = keys[order], weights[proper][order]
        first = np.flatnonzero(np.diff(keys, prepend=-1))
        doubled = (np.diff(first, append=len(keys)) > 1) & multigraph
        tails, heads = np.divmod(keys[first], n)
        lightest = None if weights is None else np.minimum.reduceat(weights, first)
        return cls(n, tails, heads, lightest, doubled)

    def edge_set(self, pairs: Integers) -> Mask | None:
        """Which edges `pairs` names. None if one is no edge, or is named twice."""
        keys, wanted = self.tails * self.n + self.heads, np.sort(_keys(self.n, pairs))
        places = np.searchsorted(keys, wanted)
        if np.any(places == len(keys)) or np.any(keys[places] != wanted):
            return None
        return as_mask(len(keys), places)

    def components(self, kept: Mask | slice = slice(None)) -> tuple[int, Integers]:
        return components(self.n, self.tails[kept], self.heads[kept])


def as_pairs(pairs: Sequence[tuple[int, int]]) -> Integers:
    return np.fromiter(chain.from_iterable(pairs), np.int64, 2 * len(pairs)).reshape(-1, 2)


def as_mask(size: int, members: Integers) -> Mask | None:
    """None if a member is repeated."""
    mask = np.zeros(size, np.bool_)
    mask[members] = True
    return mask if np.count_nonzero(mask) == len(members) else None


def matrix(n: int, tails: NDArray[np.integer], heads: NDArray[np.integer]) -> "sparse.csr_array":
    return sparse.csr_array((np.ones(len(tails)), (tails, heads)), shape=(n, n))


def components(
    n: int, tails: NDArray[np.integer], heads: NDArray[np.integer]
) -> tuple[int, Integers]:
    """How many there are, and the number of each vertex's."""
    count, numbers = connected_components(matrix(n, tails, heads), directed=False)
    return count, numbers.astype(np.int64)


def one_of_each(count: int, classes: Integers) -> Integers:
    members = np.empty(count, np.int64)
    members[classes] = np.arange(len(classes))
    return members


def _keys(n: int, pairs: Integers) -> Integers:
    keys: Integers = np.minimum(*pairs.T) * n + np.maximum(*pairs.T)
    return keys
