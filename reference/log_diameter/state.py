"""What Algorithm 1 keeps on the machines (appendix A.2)."""

from collections.abc import Sequence
from dataclasses import dataclass

from mpcheck.reference.graphs.contraction import contract_edges
from mpcheck.reference.graphs.graph import Edge
from mpcheck.reference.models.vocabulary import Edges, Map, Others, Set


@dataclass(frozen=True)
class StateRows:
    """A copy of the state, for events."""

    edges: Sequence[Edge]
    level: Sequence[tuple[int, int]]
    budget: Sequence[tuple[int, int]]
    active: Sequence[tuple[int]]
    owners: Sequence[tuple[int, int]]


@dataclass(frozen=True)
class State:
    """`next` is not stored: an inactive vertex always has a higher neighbour to set it anew."""

    edges: Edges
    level: Map
    budget: Map
    active: Set
    owner: Map
    """From each input vertex x to the v with x in C(v)."""

    def moved(self, moves: Map, staying: Set | Others, active: Set) -> "State":
        """The edges and the sets C follow the moves, and only some vertices stay."""
        level, budget = self.level.leaving(staying), self.budget.leaving(staying)
        edges = contract_edges(self.edges, moves)
        return State(edges, level, budget, active, self.owner.redirected(moves))

    def peek(self) -> StateRows:
        maps = self.level.peek(), self.budget.peek()
        return StateRows(self.edges.peek(), *maps, self.active.peek(), self.owner.peek())
