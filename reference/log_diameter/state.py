"""What Algorithm 1 keeps on the machines (appendix A.2)."""

from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.reference.graphs.graph import Edge
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.table import Table

Vertices = Table[int, int, int, int]
"""(vertex, level, budget, active)."""

LevelledArcs = Table[int, int, int, int]
"""(v, u, level of v, level of u), for both directions of each edge."""


@dataclass(frozen=True)
class StateRows:
    """A copy of the state, for events."""

    vertices: Sequence[tuple[int, int, int, int]]
    edges: Sequence[Edge]
    owners: Sequence[tuple[int, int]]


@dataclass(frozen=True)
class State:
    """`next` is not stored: an inactive vertex always has a higher neighbour to set it anew."""

    vertices: Vertices
    edges: Pairs
    owners: Pairs
    """(x, v) for each input vertex x and the v with x in C(v)."""

    def peek(self) -> StateRows:
        return StateRows(self.vertices.peek(), self.edges.peek(), self.owners.peek())

    def levelled_arcs(self) -> LevelledArcs:
        levels = self.vertices.map(lambda v, level, _budget, _active: (v, level))
        arcs = self.edges.lookup(levels, lambda u, _: u).lookup(levels, lambda _u, v, _: v)
        return arcs.concat(arcs.map(lambda u, v, of_u, of_v: (v, u, of_v, of_u)))

    def active_budgets(self) -> Pairs:
        """(v, b(v)) for each active v."""
        return self.vertices.filter(lambda _v, _level, _budget, active: active).map(
            lambda v, _level, budget, _active: (v, budget)
        )
