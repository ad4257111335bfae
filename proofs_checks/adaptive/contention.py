"""The load on the servers of the store (Lemma 2.1)."""

from collections.abc import Iterable, Iterator
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.proofs_checks.adaptive.trials import SCALED, LoneStep, trials
from mpcheck.proofs_checks.methods.statistical import rate_at_most, rate_exactly
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.adaptive.connectivity import increase_degrees
from mpcheck.reference.adaptive.cycles import from_edges
from mpcheck.reference.adaptive.mis import query_all
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.shrink import shrink
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.ampc import addresses, server_loads
from mpcheck.reference.runs.randomness import SeededRandomness

_PLACEMENTS = 100


def _placements(asked: list[int], servers: int, count: int, random: Random) -> Iterator[list[int]]:
    """`asked` names each pair once for each machine that asks for it."""
    number = {pair: at for at, pair in enumerate(dict.fromkeys(asked))}
    numbers = [number[pair] for pair in asked]
    for _ in range(count):
        placed = addresses(len(number), SeededRandomness(random.getrandbits(32)).draw("server", 0))
        yield server_loads(map(placed.__getitem__, numbers), servers)


def _overloads(step: LoneStep[object], graph: Graph, random: Random) -> list[bool]:
    """The queries of one real round, under many placements of the pairs."""
    rounds: list[tuple[list[int], int]] = []

    def noted(asked: Iterable[int], servers: int) -> list[int]:
        rounds.append((list(asked), servers))
        return [0]

    with server_loads.replaced_by(noted):
        next(trials(step, graph, 1, random))
    cap = SCALED.machine_words(len(graph.vertices))
    return [2 * max(loads) > cap for loads in _placements(*rounds[0], _PLACEMENTS, random)]


@rate_at_most(1 / 2000)
def shrink_overloads(random: Random) -> list[bool]:
    """On C2000, in a round of Shrink, some server answers more than S/2 queries: twice the plan."""
    return _overloads(
        lambda graph, run: shrink(from_edges(graph.edges), 1, 1, run), families.cycle(2000), random
    )


@rate_at_most(1 / 500)
def a_hub_overloads(random: Random) -> list[bool]:
    """So it does in the searches of a star of 500, where every machine asks for the hub's pairs."""
    return _overloads(lambda g, run: increase_degrees(g, 4, run), families.star(500), random)


def _queries(graph: StoredGraph, run: Run) -> None:
    query_all(graph, graph.vertices.to(run.context.fresh_draw("permutation")), 20, run)


@rate_at_most(1 / 400)
def early_vertices_overload(random: Random) -> list[bool]:
    """So it does in the MIS of 400 vertices and 4,000 edges, where all ask for the early ones."""
    return _overloads(_queries, families.random_graph(400, 4000, random), random)


@rate_at_most(1 / 1000)
def the_heaviest_pairs_overload(random: Random) -> list[bool]:
    """All of P = 8 machines ask for the same S = 128 pairs, and some server answers over 3S."""
    asked = list(range(128)) * 8
    return [max(loads) > 3 * 128 for loads in _placements(asked, 8, _PLACEMENTS, random)]


@rate_exactly(1 / 8)
def neighbours_share_a_server(random: Random) -> list[bool]:
    """The pairs of two neighbouring keys lie on the same one of 8 servers."""
    return [max(loads) == 2 for loads in _placements([6, 7], 8, 2000, random)]


CLAIMS = [
    claim(
        "adaptive/lemma-2.1",
        "With the pairs placed on servers at random, each server answers O(S) queries, with high "
        "probability.",
        shrink_overloads,
        a_hub_overloads,
        early_vertices_overload,
        the_heaviest_pairs_overload,
        neighbours_share_a_server,
    )
]
