"""The reduction behind the lower bound (Algorithm 3 and Theorem 2).

It tells one cycle from two by calling a connectivity routine on graphs of small diameter only.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from operator import ne

from mpcheck.reference.graphs.contraction import StoredGraph, compose_all, contract, images
from mpcheck.reference.log_diameter import parameters as constants
from mpcheck.reference.log_diameter.connectivity import Choices, label_components, mpc_for
from mpcheck.reference.log_diameter.events import CyclesReduced
from mpcheck.reference.models.rows import pair_key
from mpcheck.reference.models.vocabulary import Edges, Map
from mpcheck.reference.runs.algorithm import Input, Output
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import Coin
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

    def cut_probability(self, n: int) -> float:
        return min(2 * math.log2(n) / self.handled_diameter(n), MAX_PROBABILITY)


PROFILES = {
    name: ReductionParameters(**asdict(shared), diameter_power=1.5 if name == "paper" else 2)
    for name, shared in constants.PROFILES.items()
}

Trust = Callable[[StoredGraph, Map], Map]
"""From the pieces and the black box's labels, the moves that may be made on their strength."""


def shorten_until_local(
    graph: Input,
    parameters: ReductionParameters,
    trust: Trust,
    context: Context,
    spoil: Callable[[Map], Map] = lambda labels: labels,
) -> Output:
    """Cut the cycles, contract the pieces, put the cut edges back; until one machine holds all."""
    cycles = graph.load(mpc_for(graph, parameters, context))
    vertices, history, diameter = cycles.vertices, [], parameters.handled_diameter(graph.n)
    edges = cycles.edges.count()
    while edges > parameters.layout(graph.n).block:
        with context.phase("pass"):
            coin = context.fresh_coin("cut")
            kept = surviving_edges(cycles.edges, parameters.cut_probability(graph.n), coin)
            pieces = StoredGraph(cycles.vertices, kept)
            with context.phase("black box"):
                labels = spoil(label_components(pieces, parameters, Choices(), context)[0])
            moves = trust(pieces, labels)
            shorter = contract(cycles, moves, context.emit)
            seen = kept.peek(), labels.peek(), moves.peek()
            context.emit(CyclesReduced(diameter, cycles.peek(), *seen, shorter.peek()))
            cycles = shorter
            history.append(moves.keep(ne))
            edges = cycles.edges.count()
    last = Map(cycles.edges.table.map(lambda u, v: (0, u, v)).per_key(_label_locally))
    labels = images(vertices, compose_all(last, history, context.emit))
    notes = () if history else ("the reduction was idle: the graph fitted one machine",)
    return Output(labels, {"reductions": len(history)}, notes)


@Step
def surviving_edges(edges: Edges, probability: float, coin: Coin) -> Edges:
    """Line 1."""
    return edges.keep(lambda u, v: not coin(pair_key(u, v), probability))


def _label_locally(rows: list[tuple[int, int, int]]) -> Iterator[tuple[int, int]]:
    groups = {v: {v} for _, *ends in rows for v in ends}
    for _, u, v in rows:
        if groups[u] is not groups[v]:
            small, large = sorted((groups[u], groups[v]), key=len)
            large |= small
            groups.update(dict.fromkeys(small, large))
    least: dict[int, int] = {}
    return ((v, least.setdefault(id(groups[v]), v)) for v in sorted(groups))
