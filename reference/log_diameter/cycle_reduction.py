"""The reduction behind the lower bound (Algorithm 3 and Theorem 2).

It tells one cycle from two by calling a connectivity routine on graphs of small diameter only.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass

from mpcheck.reference.graphs.contraction import StoredGraph, compose_all, contract, images
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.graphs.preconditions import require_one_cycle_or_two
from mpcheck.reference.log_diameter import parameters as constants
from mpcheck.reference.log_diameter.connectivity import Choices, label_components, mpc_for
from mpcheck.reference.log_diameter.events import CyclesReduced
from mpcheck.reference.models.relations import Pairs
from mpcheck.reference.models.rows import pair_key
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import Coin
from mpcheck.reference.runs.results import Result, VertexLabels
from mpcheck.reference.runs.steps import Step

MAX_PROBABILITY = 0.9
"""For tiny n, 2 log n / D′ reaches 1, and nothing would ever be contracted."""


@dataclass(frozen=True)
class ReductionParameters(constants.ConnectivityParameters):
    diameter: int | None = None
    """What the black box can handle. Unset, it is log^diameter_power n."""
    diameter_power: float = 1.5

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_range("diameter", 2, 1e9)
        self.require_range("diameter_power", 1, 10)

    def handled_diameter(self, n: int) -> int:
        return self.diameter or max(2, int(math.pow(math.log2(n), self.diameter_power)))


PROFILES = {
    "paper": ReductionParameters(),
    "scaled": ReductionParameters(**asdict(constants.PROFILES["scaled"]), diameter_power=2),
}

BlackBox = Callable[[StoredGraph], tuple[Pairs, Pairs]]
"""Labels a graph. Gives every vertex's label, and the moves that may be made on their strength."""


def reduce_cycles(graph: Graph, parameters: ReductionParameters, context: Context) -> Result:
    require_one_cycle_or_two(graph)
    n = len(graph.vertices)
    probability = 2 * math.log2(n) / parameters.handled_diameter(n)

    def trusted(pieces: StoredGraph) -> tuple[Pairs, Pairs]:
        found = label_components(pieces, parameters, Choices(), context)
        labels = images(pieces.vertices, found.labels)
        return labels, labels

    return shorten_until_local(graph, parameters, probability, trusted, context)


def shorten_until_local(
    graph: Graph,
    parameters: ReductionParameters,
    probability: float,
    box: BlackBox,
    context: Context,
) -> Result:
    """Cut the cycles, contract the pieces, put the cut edges back; until one machine holds all."""
    n = len(graph.vertices)
    mpc = mpc_for(graph, parameters, context)
    stored = StoredGraph.load(mpc, graph)
    vertices, history = stored.vertices, []
    while stored.edges.count() > parameters.layout(n).block:
        kept = surviving_edges(
            stored.edges, min(probability, MAX_PROBABILITY), context.fresh_coin("cut")
        )
        labels, moves = box(StoredGraph(stored.vertices, kept))
        shorter = contract(stored, moves, context.emit)
        context.emit(
            CyclesReduced(
                parameters.handled_diameter(n),
                stored.peek(),
                kept.peek(),
                labels.peek(),
                moves.peek(),
                shorter.peek(),
            )
        )
        stored = shorter
        history.append(moves.filter(lambda v, to: v != to))
    last = stored.edges.map(lambda u, v: (0, u, v)).per_key(_label_locally)
    answer = dict(images(vertices, compose_all(last, history, context.emit)).peek())
    notes = () if history else ("the reduction was idle: the graph fitted one machine",)
    summary = {"components": len(set(answer.values()))}
    return Result(VertexLabels(answer), mpc.cost(), summary, {"reductions": len(history)}, notes)


@Step
def surviving_edges(edges: Pairs, probability: float, coin: Coin) -> Pairs:
    """Line 1."""
    return edges.filter(lambda u, v: not coin(pair_key(u, v), probability))


def _label_locally(rows: list[tuple[int, int, int]]) -> Iterator[tuple[int, int]]:
    groups = {v: {v} for _, *ends in rows for v in ends}
    for _, u, v in rows:
        if groups[u] is not groups[v]:
            small, large = sorted((groups[u], groups[v]), key=len)
            large |= small
            groups.update(dict.fromkeys(small, large))
    least: dict[int, int] = {}
    return ((v, least.setdefault(id(groups[v]), v)) for v in sorted(groups))
