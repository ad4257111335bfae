"""The two steps of ShrinkSmallCycles, and exact expectations over their ranks (section 3)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from math import comb, prod

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.optimal_space.workloads import ON_FORESTS
from mpcheck.invariants.adaptive.cycles import cycles_contract_along_edges
from mpcheck.invariants.optimal_space import small_cycles as steps
from mpcheck.invariants.watching.invariant import at_most, require
from mpcheck.proofs_checks.adaptive.cycles import stored_cycle
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.lone_steps import seeded_context
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.optimal_space.coin_game import chance
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.adaptive.cycles import Cycles, from_edges, rewire, segments
from mpcheck.reference.adaptive.events import CyclesContracted
from mpcheck.reference.adaptive.parameters import AdaptiveParameters, Run
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.ampc import Ampc, Machine
from mpcheck.reference.models.vocabulary import Edges, Map
from mpcheck.reference.optimal_space import small_cycles
from mpcheck.reference.runs.algorithm import Input
from mpcheck.reference.runs.events import Event


def _below(rank: int, top: int) -> Fraction:
    return sum((chance(lower, top) for lower in range(1, rank)), Fraction(0))


def _assignments(k: int, top: int) -> Iterator[tuple[tuple[int, ...], Fraction]]:
    for ranks in product(range(1, top + 1), repeat=k):
        yield ranks, prod((chance(rank, top) for rank in ranks), start=Fraction(1))


def _probes(ranks: tuple[int, ...]) -> int:
    """The reads of vertex 0, in both directions."""
    ampc = Ampc(10**4, 10**9)
    marks = stored_cycle(ampc, ranks)

    def both_ways(machine: Machine, v: int) -> list[tuple[int]]:
        for link in (2 * len(ranks) - 1, 2):
            list(small_cycles.probe(machine, marks, v, link, ranks[v]))
        return []

    ampc.round(ampc.load([(0,)]), both_ways, queries_each=1)
    return ampc.cost().queries


def _expected_probes(k: int, top: int) -> Fraction:
    passes = (chance(r, top) * _below(r, top) ** i for r in range(1, top + 1) for i in range(k))
    return 2 * sum(passes, Fraction(0))


@exhaustive(quick=5, thorough=8)
def expected_queries(bound: int) -> Iterator[bool]:
    """Every assignment of ranks to a cycle of up to {}, for B up to 3, against a closed form, and
    that form for cycles of up to 256 and B up to 6.
    """
    for k, top in product(range(2, bound + 1), range(1, 4)):
        mean = sum(weight * _probes(ranks) for ranks, weight in _assignments(k, top))
        require(mean == _expected_probes(k, top), f"on C{k} with B = {top}, the mean is {mean}")
        yield True
    for k, top in product((2**i for i in range(1, 9)), range(1, 7)):
        at_most(float(_expected_probes(k, top)), 4 * top, f"on C{k} with B = {top}, the mean")
        yield True


def _on_cycle(graph: Graph) -> tuple[Cycles, Run]:
    """Every contraction is held to being one of stretches that do not overlap."""

    def watch(event: Event) -> None:
        if isinstance(event, CyclesContracted):
            cycles_contract_along_edges.check(event)

    context = seeded_context(0, watch)
    run = Run.start(
        Input(graph), AdaptiveParameters(machine_factor=1000, total_factor=1000), context
    )
    return from_edges(Edges(run.model.load(graph.edges))), run


def _first_step(ranks: tuple[int, ...], top: int) -> set[int]:
    cycles, run = _on_cycle(families.cycle(len(ranks)))
    highest = small_cycles.highest_ranked(
        cycles, Map(run.model.load(list(enumerate(ranks)))), top, run
    )
    return {v for v, *_ in rewire(cycles, segments(cycles, highest, run), run)[0].peek()}


@exhaustive(quick=5, thorough=8)
def every_first_step(bound: int) -> Iterator[bool]:
    """Every assignment of the ranks 1 to 3 to a cycle of 3 to {}."""
    for ranks in (r for k in range(3, bound + 1) for r in product((1, 2, 3), repeat=k)):
        left = _first_step(ranks, 3)
        wanted = {v for v, rank in enumerate(ranks) if rank == max(ranks)}
        require(left == wanted, f"with the ranks {ranks}, step 1 leaves {sorted(left)}")
        yield len(left) < len(ranks)


@exhaustive(quick=80, thorough=300)
def every_second_step(bound: int) -> Iterator[bool]:
    """Every cycle of 3 to {}, for B = 1 and 2, with ids in order and with two far-apart maxima."""
    for k, top in product(range(3, bound + 1), (1, 2)):
        two_peaks = [*range(0, k, 2), *range(1, k, 2)]
        for graph in (families.cycle(k), families.renamed(families.cycle(k), two_peaks)):
            cycles, run = _on_cycle(graph)
            after, _ = rewire(cycles, small_cycles.neighbourhoods(cycles, top, run), run)
            left = len(small_cycles.unfinished(after).peek())
            at_most(left, k - min(8 * top, k), f"with B = {top}, what is left of C{k}")
            yield True


@exhaustive(quick=90, thorough=300)
def second_step_queries(bound: int) -> Iterator[bool]:
    """Step 2 on every cycle of 3 to {}, for B = 1 and 2. With ids in order, few stop early."""
    for k, top in product(range(3, bound + 1), (1, 2)):
        cycles, run = _on_cycle(families.cycle(k))
        small_cycles.neighbourhoods(cycles, top, run)
        at_most(run.model.cost().queries, 32 * top * k, f"with B = {top}, the queries on C{k}")
        yield k > 16 * top


def _highest_counts(k: int, top: int) -> dict[int, Fraction]:
    """The chance that exactly j vertices have the highest rank that occurs."""
    terms = [(chance(rank, top), _below(rank, top)) for rank in range(1, top + 1)]
    return {
        j: comb(k, j) * sum((at**j * under ** (k - j) for at, under in terms), Fraction(0))
        for j in range(1, k + 1)
    }


@exhaustive(quick=5, thorough=7)
def expected_survivors(bound: int) -> Iterator[bool]:
    """Step 1 on every assignment to a cycle of up to {}, against a closed form. Then that form,
    and Lemma 3.8's least removal, for cycles of up to 256 and B up to 5.
    """
    for k in range(3, bound + 1):
        found = dict.fromkeys(range(1, k + 1), Fraction(0))
        for ranks, weight in _assignments(k, 2):
            found[len(_first_step(ranks, 2))] += weight
        require(found == _highest_counts(k, 2), f"on C{k}, step 1 leaves {found}")
        yield True
    for k, top in product((9, 20, 48, 100, 256), range(1, 6)):
        mean = sum(max(0, j - 8 * top) * p for j, p in _highest_counts(k, top).items())
        require(mean <= Fraction(2 * k + 1, 2**top), f"on C{k} with B = {top}, {float(mean)} stay")
        yield mean > 0


CLAIMS = [
    claim(
        "optimal-space/lemma-3.6",
        "In step 1, a vertex makes at most 4B queries on average.",
        expected_queries,
    ),
    claim(
        "optimal-space/lemma-3.8",
        "Step 2 removes at least min{8B, k} vertices from a cycle of k, counting a finished cycle "
        "as wholly removed.",
        every_second_step,
        runtime(ON_FORESTS, steps.step_two_removes),
    ),
    claim(
        "optimal-space/claim-3.9",
        "In step 1, the vertices of highest rank contract all others, with no overlap.",
        every_first_step,
        runtime(ON_FORESTS, steps.highest_ranks_remain, cycles_contract_along_edges),
    ),
    claim(
        "optimal-space/lemma-3.10",
        "An iteration leaves at most (2k + 1)/2^B vertices of a cycle of k, on average, counting "
        "a finished cycle as wholly removed.",
        expected_survivors,
    ),
]
