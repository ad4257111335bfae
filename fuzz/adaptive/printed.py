"""Steps of the `adaptive` paper as printed in the text used here."""

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.reference.adaptive import biconnectivity, list_ranking, mis, phases, shrink
from mpcheck.reference.adaptive.cycles import Cycles
from mpcheck.reference.adaptive.mis import Ranked
from mpcheck.reference.adaptive.parameters import Run, Sizes
from mpcheck.reference.adaptive.rooted_trees import RootedForest
from mpcheck.reference.models.vocabulary import Edges, Map, Relation, Set
from mpcheck.reference.runs.magnitudes import power


@swap("adaptive/printed-query", mis.joins)
def never_joins_after_the_loop(vertex: Ranked, next_neighbour: Ranked | None) -> bool:
    """Algorithm 5 settles a vertex as true only on meeting a later neighbour."""
    return next_neighbour is not None and vertex < next_neighbour


@swap("adaptive/printed-lowest-neighbour", phases.collapse)
def to_lowest_neighbour(whole_components: Relation) -> Map:
    """A vertex of degree below d is contracted to its neighbour with the lowest id."""
    return whole_components.least()


@swap("adaptive/printed-budget", phases.next_budget)
def budget_always_grows(previous: float | None, vertices: float, sizes: Sizes) -> float:
    """d becomes d^1.4 in every phase, which is to keep the squared budgets within O(T)."""
    if previous is None:
        return phases.next_budget.original(previous, vertices, sizes)
    return min(power(previous, 1.4), phases.budget_cap(sizes))


@swap("adaptive/printed-shrink", shrink.contract_to_samples)
def only_samples_stay(cycles: Cycles, samples: Set, run: Run) -> tuple[Cycles, Map]:
    """Shrink returns the graph on the samples alone, so a cycle without one vanishes."""
    after, moves = shrink.contract_to_samples.original(cycles, samples, run)
    return after.having(samples), moves


@swap("adaptive/printed-list-weights", list_ranking.stretch_weight)
def adds_a_count(passed: list[tuple[int, int]]) -> int:
    """Step 2(b) adds the number of elements passed to a sample's weight."""
    return passed[0][1] + len(passed) - 1


@swap("adaptive/printed-equation-1", biconnectivity.last_numbers)
def size_of_the_child(parents: Map, rooted: RootedForest) -> Map:
    """Equation (1) has High(v) ≤ PN(p(v)) + Size(v), where a leaf's size is 0."""
    return parents.then(rooted.numbers()).combine(rooted.sizes(), lambda at, size: at + size - 1)


@swap("adaptive/printed-step-5", biconnectivity.cross_edges)
def keeps_back_edges(others: Edges, rooted: RootedForest) -> Edges:
    """Step 5 removes only the critical edges, and so keeps the back edges."""
    return others
