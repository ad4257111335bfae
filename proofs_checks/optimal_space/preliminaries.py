"""Contract, Hoeffding's bound, and two sums (Observation 2.2, Lemma 2.3, Claim 3.5)."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, product

from mpcheck.fuzz.graphs.enumeration import all_graphs
from mpcheck.fuzz.optimal_space.workloads import ON_GRAPHS
from mpcheck.invariants.answers.faults import labelling_fault, reject
from mpcheck.invariants.answers.truth import components
from mpcheck.invariants.common import cc_shrinking
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, on_each
from mpcheck.proofs_checks.methods.lone_steps import roomy_mpc
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.graphs.contraction import StoredGraph, compose, contract
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.events import ignore


def _contracts_soundly(graph: Graph, mappings: Iterable[tuple[int, ...]]) -> bool:
    for mapping in mappings:
        mpc = roomy_mpc()
        moves = Map(mpc.load(list(zip(graph.vertices, mapping, strict=True))))
        shrunk = contract(StoredGraph.load(mpc, graph), moves, ignore).peek()
        labels = Map(
            mpc.load(list(components((v for (v,) in shrunk.vertices), shrunk.edges).items()))
        )
        composed = dict(compose(labels, moves, ignore).peek())
        reject(labelling_fault(graph.vertices, graph.edges, composed), f"under {mapping}, ")
    return bool(graph.edges)


def _within_components(graph: Graph) -> bool:
    component = components(graph.vertices, graph.edges)
    choices = ([u for u in component if component[u] == component[v]] for v in graph.vertices)
    return _contracts_soundly(graph, product(*choices))


@exhaustive(quick=4, thorough=5)
def every_contraction(bound: int) -> Iterator[bool]:
    """Every graph of up to {} vertices, with every mapping that stays within components."""
    return on_each(all_graphs(bound), _within_components)


def _tail_bounds(count: int, numerator: Callable[[Fraction], Fraction]) -> Iterator[bool]:
    """Each variable is its width with some probability, and otherwise 0: the extreme case."""
    kinds = product((Fraction(1, 2), Fraction(1), Fraction(3)), (Fraction(1, 2), Fraction(1, 5)))
    for variables in combinations_with_replacement(list(kinds), count):
        chances = {-sum((width * p for width, p in variables), Fraction(0)): Fraction(1)}
        for width, p in variables:
            after: dict[Fraction, Fraction] = defaultdict(Fraction)
            for t, chance in chances.items():
                after[t + width] += chance * p
                after[t] += chance * (1 - p)
            chances = after
        spread = sum(width**2 for width, _ in variables)
        for t in (t for t in chances if t > 0):
            tail = sum(chance for excess, chance in chances.items() if excess >= t)
            bound = math.exp(-numerator(t) / spread)
            require(tail <= bound, f"with t = {t}, the tail is {tail}, above {bound:.3g}")
            yield True


@exhaustive(quick=4, thorough=8)
def hoeffding(bound: int) -> Iterator[bool]:
    """Every sum of up to {} two-valued variables, of three widths and two biases, at every t."""
    return (held for n in range(1, bound + 1) for held in _tail_bounds(n, lambda t: 2 * t * t))


def _halving_sums(bound: int, closed_form: Callable[[int, int], Fraction]) -> Iterator[bool]:
    for x, y in combinations_with_replacement(range(bound + 1), 2):
        total = sum(Fraction(j, 2**j) for j in range(x, y + 1))
        require(
            total == closed_form(x, y),
            f"from {x} to {y}, the sum is {total}, not {closed_form(x, y)}",
        )
        yield True


def _true_sum(x: int, y: int) -> Fraction:
    return Fraction(2 * x + 2, 2**x) - Fraction(y + 2, 2**y)


@exhaustive(quick=30, thorough=120)
def sums(bound: int) -> Iterator[bool]:
    """Part 1 for x in tenths, by the exact remainder after up to {} terms, and part 2 as far."""
    for x, terms in product((Fraction(i, 10) for i in range(1, 10)), range(1, bound + 1)):
        partial = sum(i * x ** (i - 1) for i in range(1, terms + 1))
        remainder = x**terms * (1 + terms * (1 - x)) / (1 - x) ** 2
        require(partial + remainder == 1 / (1 - x) ** 2, f"the series at {x} has another limit")
        yield True
    yield from _halving_sums(bound, _true_sum)


CLAIMS = [
    claim(
        "optimal-space/observation-2.2",
        "Contract is CC-shrinking, if it merges only vertices of one component.",
        every_contraction,
        runtime(ON_GRAPHS, cc_shrinking.keeps_components, cc_shrinking.composes),
    ),
    claim(
        "optimal-space/lemma-2.3",
        "A sum of independent bounded variables exceeds its mean by t with probability at most "
        "exp(−2t² / Σ(b_i − a_i)²).",
        hoeffding,
    ),
    claim(
        "optimal-space/claim-3.5",
        "Σ i·x^(i−1) = 1/(1 − x)², and Σ j/2^j from x to y is (x + 1)/2^(x−1) − (y + 2)/2^y.",
        sums,
    ),
]
