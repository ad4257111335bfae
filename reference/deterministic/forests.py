"""Spanning forests without coins (Corollaries 1.1 and 1.2).

The paper points to Andoni et al., and replaces their coins by Theorems 4.1 and 3.8. So these are
the phases of section 4.1, in which a vertex also learns the way to each vertex that it finds.
"""

import math
from dataclasses import asdict, dataclass, replace

from mpcheck.reference.adaptive.events import EdgesCommitted
from mpcheck.reference.deterministic.choices import without_coins
from mpcheck.reference.deterministic.events import TreesGrown
from mpcheck.reference.deterministic.leaders import derandomised_leaders
from mpcheck.reference.deterministic.local_trees import local_trees, members, toward_leaders
from mpcheck.reference.deterministic.parameters import PROFILES, DeterministicParameters
from mpcheck.reference.deterministic.rooting import Merges
from mpcheck.reference.graphs.contraction import StoredGraph, selves
from mpcheck.reference.graphs.graph import ordered
from mpcheck.reference.graphs.weighted import RankedEdges, boruvka_step, contract_ranked, unranked
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.log_diameter.shrinking import Sampler
from mpcheck.reference.models.rows import pair_key
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.algorithm import Input
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.errors import unknown
from mpcheck.reference.runs.magnitudes import over
from mpcheck.reference.runs.parameters import FIRST_SCALED
from mpcheck.reference.runs.steps import Step

PATHS = ("hops", "ranks")


@dataclass(frozen=True)
class RootedParameters(DeterministicParameters):
    paths: str = "hops"
    """What makes a path short. `ranks` gives the forest that is least in the order of the edges."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.paths not in PATHS:
            raise unknown("measure of paths", self.paths, PATHS)


# A phase is dearer here than in connectivity, so `scaled` shrinks further before the first.
MINIMUM_PROFILES = {**PROFILES, "scaled": replace(PROFILES["scaled"], shrink_factor=4)}
ROOTED_PROFILES = {
    name: RootedParameters(**asdict(shared), paths="ranks" if name == FIRST_SCALED else "hops")
    for name, shared in MINIMUM_PROFILES.items()
}


class Progress:
    """What is left of the graph, and the contractions so far."""

    def __init__(self, ranked: RankedEdges) -> None:
        self.ranked = self.edges = ranked
        self.committed = ranked.keys().emptied()
        self.history: list[Merges] = []
        self.graph = StoredGraph.of(unranked(ranked))
        self.left = self.graph.vertices.count()

    def contract(self, merges: Merges, context: Context) -> None:
        self.history.append(merges)
        self.committed += merges.edge.heads()
        context.emit(EdgesCommitted(self.ranked.peek(), self.committed.peek()))
        self.edges = contract_ranked(self.graph, self.edges, merges.leader, context.emit)
        self.graph = StoredGraph.of(unranked(self.edges))
        self.left = self.graph.vertices.count()


def span(
    ranked: RankedEdges,
    given: Input,
    parameters: DeterministicParameters,
    by_hops: bool,
    context: Context,
) -> tuple[Progress, dict[str, int]]:
    """Contract until no edge is left. Unless `by_hops`, the forest is the minimum one."""
    n, m, sample = given.n, given.m, without_coins(parameters, given.n).sample
    progress, phases = Progress(ranked), 0
    while progress.left > parameters.shrink_target(n, m):
        _shrink(progress, sample, context)
    schedule = parameters.schedule(progress.left, m, n + m)
    while before := progress.left:
        with context.phase("phase"):
            size = tree_size(schedule, before, parameters.layout(n).block)
            progress.contract(_join_leaders(progress, size, by_hops, parameters, context), context)
            phases += 1
            if progress.left == before:  # Under too small a b, all may lead.
                _shrink(progress, sample, context)
    return progress, {"shrink_steps": len(progress.history) - phases, "phases": phases}


@Step
def tree_size(schedule: Schedule, vertices: int, block: int) -> int:
    """b = (T/n_i)^(1/4), but so that the edges of b trees fit a machine."""
    return max(2, math.isqrt(min(block, math.isqrt(int(over(schedule.space, vertices))))))


def _shrink(progress: Progress, sample: Sampler, context: Context) -> None:
    """Theorem 4.1's contraction, on each vertex's lightest edge."""
    with context.phase("shrinking"):
        moves, lightest = boruvka_step(progress.edges, len(progress.history), context, sample)
        ranks = Map(progress.edges.having(lightest).each(lambda e: (pair_key(e.u, e.v), e.rank)))
        ends = Map(moves.table.map(lambda v, to: (v, pair_key(*ordered(v, to)))))
        progress.contract(Merges(moves, ends.then(ranks)), context)


def _join_leaders(
    progress: Progress,
    size: int,
    by_hops: bool,
    parameters: DeterministicParameters,
    context: Context,
) -> Merges:
    """Leaders hit every tree of b vertices. A smaller one is a component, led by its least."""
    trees = local_trees(progress.edges, size, by_hops, context)
    known = members(trees) + selves(progress.graph.vertices)
    small = known.degrees().whose(lambda count: count < size)
    electing = (progress.graph.vertices & ~small).to(lambda _: 0)
    elected = derandomised_leaders(electing, known.leaving(~small), size, parameters, context)
    merges = Merges(*toward_leaders(trees, elected | known.leaving(small).least().heads()))
    seen = progress.edges.peek(), trees.peek(), elected.peek()
    context.emit(TreesGrown(*seen, merges.edge.peek()))
    return merges
