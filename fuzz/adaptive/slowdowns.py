"""Bugs that keep the answers of the `adaptive` algorithms right, and spoil their cost."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from mpcheck.fuzz.planting.swaps import Swap, swap
from mpcheck.invariants.adaptive import budgets, plans, sampling
from mpcheck.invariants.adaptive import mis as queries_are
from mpcheck.invariants.common import runs
from mpcheck.reference.adaptive import list_ranking, mis, phases, range_minima, shrink
from mpcheck.reference.adaptive.parameters import Sizes
from mpcheck.reference.models.ampc import Machine, Store
from mpcheck.reference.models.records import Records
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.magnitudes import over, power


@contextmanager
def _frozen() -> Iterator[None]:
    def first_budget(previous: float | None, vertices: float, sizes: Sizes) -> float:
        return previous or phases.next_budget.original(None, vertices, sizes)

    with (
        phases.next_budget.replaced_by(first_budget),
        phases.leaders_among.replaced_by(lambda budget, sizes: over(budget, 2)),
    ):
        yield


frozen_degree = Swap(
    "adaptive/frozen-degree",
    "d never grows, and a vertex leads with probability 1/2.",
    _frozen,
    (budgets.budgets_grow,),
    ("adaptive/theorem-3", "adaptive/theorem-4"),
)


@swap("adaptive/many-leaders", phases.leaders_among, budgets.leaders_are_few, "theorem-3")
def many_leaders(budget: int, sizes: Sizes) -> float:
    """A vertex leads with probability 1/√d."""
    return power(budget, 1 / 2)


@swap("adaptive/slow-collapse", phases.collapse, budgets.only_leaders_stay)
def slow_collapse(whole_components: Relation) -> Map:
    """Of a small component, only the greatest vertex moves in each phase."""
    return Map(phases.collapse.original(whole_components).inverse().greatest().inverse().table)


@swap("adaptive/endless-start", phases.sparse_target, budgets.start_ends_on_time, "lemma-6.2")
def endless_start(sizes: Sizes) -> int:
    """The sparse start goes on until 8 vertices are left."""
    return 8


@swap("adaptive/halving-shrink", shrink.sample_spacing, sampling.cycles_are_thinned, "theorem-5")
def halving_shrink(target: float) -> float:
    """Shrink samples every second vertex."""
    return 2


@swap(
    "adaptive/halving-lists", list_ranking.element_spacing, sampling.lists_are_thinned, "theorem-6"
)
def halving_lists(sizes: Sizes) -> float:
    """List ranking samples every second element."""
    return 2


@swap("adaptive/binary-range-tree", range_minima.fan_out, plans.steps_are_accounted, "lemma-8.9")
def binary_range_tree(sizes: Sizes) -> int:
    """The tree of range minima has a fan-out of 2, and so log n levels."""
    return 2


@swap(
    "adaptive/frozen-capacity",
    mis.query_capacity,
    queries_are.queries_follow_algorithm,
    "theorem-2",
)
def frozen_capacity(sizes: Sizes) -> int:
    """Unless it is set, the capacity of a query is 4."""
    return sizes.parameters.capacity or 4


@swap("adaptive/rereads-range-cells", range_minima.cell_reader, "lemma-8.9")
def rereads_range_cells(
    machine: Machine, levels: list[Store[int, int, int]]
) -> Callable[[int, int], range_minima.Cell]:
    """Each range reads its own cells, which makes n^(1 + ε/2) queries."""
    return lambda level, position: machine.get(levels[level], position)


@swap("adaptive/gathers-all-heads", list_ranking.rank_few, runs.machine_cap)
def gathers_all_heads(lists: list_ranking.Lists, heads: Set) -> list_ranking.Ranks:
    """The lists that are down to their heads go to the one machine too, however many they are."""
    gathered = lists.each(lambda cell: (0, *cell))
    return Records(list_ranking.Rank, gathered.per_key(list_ranking.rank_locally.current))
