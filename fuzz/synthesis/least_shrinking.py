"""Trees on which Algorithm 2 of `log-diameter` merges the fewest vertices on average.

Only the arcs that lines 1 and 2 leave matter, and they form rooted trees. Numbered level by level,
and under the chooser `lowest`, such a tree is its own set of arcs.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from random import Random

from mpcheck.fuzz.graphs.enumeration import subsets
from mpcheck.fuzz.log_diameter.workloads import SHRINK
from mpcheck.fuzz.search.workloads import Workload
from mpcheck.fuzz.synthesis.search import Cost, Sketch, cheapest, cost_in
from mpcheck.fuzz.synthesis.shapes import tree_shape
from mpcheck.fuzz.synthesis.smt import Formula, any_of, at_most
from mpcheck.fuzz.synthesis.unknowns import UnknownTree
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.log_diameter.events import MergesChosen
from mpcheck.reference.log_diameter.shrinking import isolated_arcs
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.events import Event

UNIT = 27
"""An arc's fate hangs on at most three coins, so its chance is a whole number of 27ths."""


@dataclass(frozen=True)
class StubbornTree:
    tree: Graph
    expected_merges: Fraction

    def shape(self) -> str:
        return tree_shape(self.tree)

    def is_confirmed(self) -> bool:
        return expected_merges(self.tree) == self.expected_merges


def expected_merges(graph: Graph) -> Fraction:
    """Of one call of the reference, with line 6 run on every outcome of the coins."""
    heard: list[Event] = []
    Case(SHRINK, graph).run(heard.append)
    (call,) = (event for event in heard if isinstance(event, MergesChosen))
    total = Fraction(len(set(call.moves) - set(call.paths)))
    mpc = Mpc(machine_words=256, total_words=10_000)
    for kept in subsets(call.paths):
        chance = Fraction(2 ** (len(call.paths) - len(kept)), 3 ** len(call.paths))
        total += chance * len(isolated_arcs(Map(mpc.load(sorted(kept)))).peek())
    return total


def _merges(tree: UnknownTree, is_hub: list[Formula]) -> Cost:
    """Lines 3 to 6, for the arc from each vertex to its parent."""
    vertices = tree.vertices
    is_centre = [~at_most(1, (e & ~is_hub[w] for w, e in tree.children(v))) for v in vertices]
    in_star = [~is_hub[v] & tree.parent_is_among(v, is_centre) for v in vertices]
    stays = [~each for each in in_star]
    on_path = [~is_hub[v] & stays[v] & tree.parent_is_among(v, stays) for v in vertices]
    cost = []
    for v in vertices[1:]:
        above = tree.parent_is_among(v, on_path)
        below = any_of(edge & on_path[w] for w, edge in tree.children(v))
        # The arc is sampled with chance 1/3, and each arc that it touches goes with chance 2/3.
        touching = [(~above & ~below, 9), (~above.iff(below), 6), (above & below, 4)]
        cost += [(in_star[v], UNIT), *((on_path[v] & case, chance) for case, chance in touching)]
    return cost


def least_shrinking(n: int, hubs: int) -> StubbornTree | None:
    """Among the trees in which exactly `hubs` vertices have several incoming arcs."""
    tree = UnknownTree(n)
    is_hub = [~at_most(1, (edge for _, edge in tree.children(v))) for v in tree.vertices]
    cost = _merges(tree, is_hub)
    sketch = Sketch(
        tree.is_breadth_first() & at_most(hubs, is_hub) & ~at_most(hubs - 1, is_hub),
        list(tree.edges.values()),
        lambda found: StubbornTree(tree.decode(found), Fraction(cost_in(found, cost), UNIT)),
    )
    return cheapest(sketch, cost)


@cache
def _smallest() -> tuple[StubbornTree, ...]:
    """Paths are the worst of all. Hubs give lines 3 and 4 something to do."""
    found = (least_shrinking(n, hubs) for n in range(2, 9) for hubs in range((n + 1) // 2))
    return tuple(filter(None, found))


def _cases(random: Random) -> Iterator[Case]:
    for found in _smallest():
        yield from (Case(SHRINK, found.tree, seed=random.getrandbits(16)) for _ in range(3))


LEAST_SHRINKING = Workload("synthesis/least-shrinking", _cases)
