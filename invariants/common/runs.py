"""What must hold of any run: it ends, within its caps, with a right answer."""

from collections.abc import Callable
from typing import TypeVar

from mpcheck.invariants.answers.faults import (
    Fault,
    coloring_fault,
    labelling_fault,
    matching_fault,
    mis_fault,
    reject,
)
from mpcheck.invariants.common import primitives
from mpcheck.invariants.common.sealed import SEALED
from mpcheck.invariants.watching.invariant import Invariant, Violation, at_most, invariant
from mpcheck.invariants.watching.monitor import RunEnded, Suite, invariants_in
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.meter import CapExceeded
from mpcheck.reference.models.mpc import MpcParameters
from mpcheck.reference.models.seal.breaches import Breach
from mpcheck.reference.models.sorting_network import sorting_stages
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.errors import described
from mpcheck.reference.runs.results import Answer, EdgeSet, VertexLabels, VertexNumbers, VertexSet

A = TypeVar("A", bound=Answer)


@invariant("run/finishes", RunEnded)
def finishes(end: RunEnded) -> bool:
    """The reference raises no error."""
    if end.error is not None and not isinstance(end.error, CapExceeded | Breach):
        raise Violation(f"the algorithm raised {described(end.error)}")
    return end.result is not None


@invariant("mpc/machine-cap", RunEnded)
def machine_cap(end: RunEnded) -> bool:
    """No machine holds, sends or receives more than its S words in a round."""
    if isinstance(end.error, CapExceeded) and end.error.machine is not None:
        raise Violation(str(end.error))
    if end.result is None:
        return False
    cost = end.result.cost
    at_most(cost.peak_machine_words, cost.machine_words_cap, "the load of a machine")
    # A graph that fits one machine could not have broken the cap.
    return 2 * len(end.case.graph.edges) > cost.machine_words_cap


@invariant("mpc/total-cap", RunEnded)
def total_cap(end: RunEnded) -> bool:
    """All machines together stay within a constant times the space that the algorithm claims."""
    if isinstance(end.error, CapExceeded) and end.error.machine is None:
        raise Violation(str(end.error))
    if end.result is None:
        return False
    cost = end.result.cost
    at_most(cost.peak_total_words, cost.total_words_cap, "the total space")
    # Runs with a loosened cap do not count as evidence for it.
    return bool(end.case.graph.edges) and "total_factor" not in end.case.settings


def rounds_of_a_sort(case: Case, rows: int) -> int:
    """With the scan that follows it. It is the unit of "O(1) rounds", whatever δ is."""
    parameters = case.parameters()
    assert isinstance(parameters, MpcParameters)
    layout = parameters.layout(len(case.graph.vertices))
    scan = 2 * len(layout.tree_levels(layout.machines(rows)))
    return len(sorting_stages(rows, layout.block)) + 1 + scan


def answer_invariant(
    name: str, kind: type[A]
) -> Callable[[Callable[[Graph, A], Fault | None]], Invariant]:
    """Declare an invariant from a checker of the final answer, which its docstring states."""

    def declare(fault: Callable[[Graph, A], Fault | None]) -> Invariant:
        def check(end: RunEnded) -> bool:
            if end.result is None:
                return False
            if not isinstance(end.result.answer, kind):
                raise Violation(f"the answer is not a {kind.__name__}")
            reject(fault(end.case.graph, end.result.answer))
            return bool(end.case.graph.vertices)

        check.__doc__ = fault.__doc__
        return invariant(name, RunEnded)(check)

    return declare


@answer_invariant("answer/components", VertexLabels)
def labels_components(graph: Graph, answer: VertexLabels) -> Fault | None:
    """Two vertices get the same label exactly when a path joins them."""
    return labelling_fault(graph.vertices, graph.edges, answer.labels)


@answer_invariant("answer/three-coloring", VertexNumbers)
def is_three_coloring(graph: Graph, answer: VertexNumbers) -> Fault | None:
    """The colours are 1, 2 and 3, and the ends of every edge differ."""
    odd = next((v for v, color in answer.numbers.items() if color not in (1, 2, 3)), None)
    if odd is not None:
        return Fault("vertex {} has a colour other than 1, 2 and 3", (odd,))
    return coloring_fault(graph, answer.numbers)


@answer_invariant("answer/mis", VertexSet)
def is_mis(graph: Graph, answer: VertexSet) -> Fault | None:
    """The set is independent, and no vertex can be added."""
    return mis_fault(graph, answer.vertices)


@answer_invariant("answer/matching", EdgeSet)
def is_maximal_matching(graph: Graph, answer: EdgeSet) -> Fault | None:
    """The edges share no vertex, and no edge can be added."""
    return matching_fault(graph, answer.edges)


ON_MPC = Suite((finishes, machine_cap, total_cap, *SEALED, *invariants_in(primitives)))
