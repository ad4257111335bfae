"""What every graph reader gives."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

from mpcheck.named_graph import NamedEdge, Weight


@dataclass(frozen=True)
class Listing:
    """A graph as its file lists it, with any loops and repeats."""

    edges: Sequence[NamedEdge]
    vertices: Iterable[Hashable] = ()
    weights: Sequence[Weight] | str | None = None
    """One for each edge, or why they cannot be used."""
    notes: Sequence[str] = ()
    choices: Sequence[str] = ()
    """How the file was read, where its format leaves that open."""


def join_opposite_arcs(arcs: Listing) -> Listing:
    """An arc and its reverse of equal weight are one edge, and neither a repeat nor parallel."""
    weights = None if isinstance(arcs.weights, str) else arcs.weights
    unmatched: Counter[tuple[Hashable, Hashable, Weight]] = Counter()
    kept = []
    for at, (u, v) in enumerate(arcs.edges):
        weight = weights[at] if weights else 1
        if u != v and unmatched[v, u, weight]:
            unmatched[v, u, weight] -= 1
        else:
            unmatched[u, v, weight] += 1
            kept.append(at)
    kept_weights = [weights[at] for at in kept] if weights else arcs.weights
    return replace(arcs, edges=[arcs.edges[at] for at in kept], weights=kept_weights)
