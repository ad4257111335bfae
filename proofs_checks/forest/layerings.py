"""The structure of strict H-decompositions, proved for all graphs (sections 3 and 6)."""

from collections.abc import Iterator
from itertools import combinations
from random import Random

from mpcheck.fuzz.forest.workloads import LAYERING
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.synthesis import smt
from mpcheck.fuzz.synthesis.changed_pivots import layering_pairs
from mpcheck.fuzz.synthesis.smt import Formula, Given, Solution, Term, all_of
from mpcheck.invariants.answers import layerings as python
from mpcheck.invariants.answers.faults import reject
from mpcheck.invariants.answers.truth import Adjacency, adjacency
from mpcheck.invariants.forest import coloring, decomposition
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.forest import encoding
from mpcheck.proofs_checks.forest.encoding import (
    TOP,
    Layer,
    at_most,
    edge,
    is_graph,
    is_pivot,
    is_strict,
    meets_equation_1,
)
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.proof import Encoding, Obligation, proof
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim

first, second = smt.vertex_function("layer1"), smt.vertex_function("layer2")

Example = tuple[list[Term], Formula, Adjacency, dict[int, int]]


def _examples(count: int) -> Iterator[Example]:
    """Small trees with any layers, valid or not, as the layering `first`."""
    random = Random(0)
    for _ in range(count):
        tree = families.random_tree(random.randint(3, 5), random)
        layers = {v: random.randint(1, 2) for v in tree.vertices if random.random() < 0.8}
        names, facts = encoding.concrete(tree, {first: layers})
        yield names, facts, adjacency(tree.vertices, tree.edges), layers


def _strictness_agrees(count: int) -> Iterator[tuple[Given, bool]]:
    for names, facts, near, layers in _examples(count):
        yield Given(facts, is_strict(first)), python.layering_fault(near, layers) is None
        yield Given(facts, is_pivot(first, names[1])), python.is_pivot(near, layers, 1)


def _least(v: Term) -> Term:
    return (first(v) <= second(v)).choose(first(v), second(v))


def _greatest(v: Term) -> Term:
    return (first(v) >= second(v)).choose(first(v), second(v))


def _both_strict() -> Formula:
    return is_graph() & is_strict(first) & is_strict(second)


def _is_forest(names: list[Term]) -> Formula:
    """Each vertex has at most one earlier neighbour."""
    return all_of(
        ~(edge(v, a) & edge(v, b))
        for i, v in enumerate(names)
        for a, b in combinations(names[:i], 2)
    )


def _python_rejects_maximum(names: list[Term], solution: Solution) -> bool:
    ids = range(len(names))
    edges = [(u, v) for u, v in combinations(ids, 2) if solution.holds(edge(names[u], names[v]))]

    def valid(layer: Layer) -> bool:
        finite = {
            v: solution.value(layer(names[v])) for v in ids if solution.holds(layer(names[v]) < TOP)
        }
        return python.layering_fault(adjacency(ids, edges), finite) is None

    return valid(first) and valid(second) and not valid(_greatest)


@proof(whole_claim=True)
def minimum_is_strict() -> Encoding:
    """For all graphs and all layerings. With max for min, Z3 gives a forest that Python rejects."""
    names, closed = encoding.exactly_these(3)
    maximum = (closed & _is_forest(names) & _both_strict()).implies(is_strict(_greatest))
    obligation = Obligation(
        "Lemma 3.3",
        _both_strict(),
        is_strict(_least),
        maximum,
        confirm=lambda solution: _python_rejects_maximum(names, solution),
    )
    return Encoding([obligation], _strictness_agrees(20))


@proof(whole_claim=True)
def non_pivots_come_from_non_pivots() -> Encoding:
    """For all graphs, all layerings and every vertex."""
    (v,) = smt.vertices("v")
    unattained = _both_strict() & (_least(v) < TOP) & ~is_pivot(_least, v)
    premise = unattained & _least(v).equals(first(v))
    conclusion = ~is_pivot(first, v) & meets_equation_1(first, v)
    obligation = Obligation("Claim 3.4", premise, conclusion, unattained.implies(conclusion))
    return Encoding([obligation], _strictness_agrees(8))


def _has_outgoing_edge(v: Term) -> Formula:
    """Toward a non-pivot that is not lower. Within a layer, either orientation is covered."""
    return ~at_most(0, v, lambda w: ~is_pivot(first, w) & (first(w) >= first(v)))


def _few_pivots(count: int, v: Term) -> Formula:
    return at_most(count, v, lambda w: is_pivot(first, w))


@proof(whole_claim=True)
def few_pivot_neighbours() -> Encoding:
    """For all graphs and strict decompositions. Each forbidden colour needs a pivot neighbour."""
    (v,) = smt.vertices("v")
    premise = is_graph() & is_strict(first) & (first(v) < TOP) & ~is_pivot(first, v)
    conclusion = _few_pivots(2, v) & _has_outgoing_edge(v).implies(_few_pivots(1, v))

    def examples() -> Iterator[tuple[Given, bool]]:
        for names, facts, near, layers in _examples(12):
            beside = sum(python.is_pivot(near, layers, w) for w in near[1])
            yield Given(facts, _few_pivots(0, names[1])), beside == 0
            yield Given(facts, _few_pivots(1, names[1])), beside <= 1
        yield from _strictness_agrees(4)

    obligation = Obligation("Lemma 6.2", premise, conclusion, premise.implies(_few_pivots(1, v)))
    return Encoding([obligation], examples())


@exhaustive(quick=4, thorough=5)
def changed_pivots_stay_strict(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices, with every two layerings into 1, 2 and ∞ whose minimum both
    gains and loses a pivot.
    """
    for pair in layering_pairs(bound):
        near = adjacency(pair.tree.vertices, pair.tree.edges)
        reject(python.layering_fault(near, pair.minimum()), f"in the minimum of {pair}, ")
        yield True


@exhaustive(quick=4, thorough=5)
def changed_pivots_have_sources(bound: int) -> Iterator[bool]:
    """Every tree of up to {} vertices, with every two layerings into 1, 2 and ∞ whose minimum both
    gains and loses a pivot.
    """
    for pair in layering_pairs(bound):
        least = pair.minimum()
        non_pivots = least.keys() - pair.pivots(least)
        for source in (pair.first, pair.second):
            lost = [v for v in non_pivots & pair.pivots(source) if source[v] == least[v]]
            require(
                not lost, f"in the minimum of {pair}, {lost} keep their layer and are no pivots"
            )
        yield bool(non_pivots)


CLAIMS = [
    claim(
        "forest/lemma-3.3",
        "The minimum of two partial strict H-decompositions is one too.",
        minimum_is_strict,
        changed_pivots_stay_strict,
        runtime(LAYERING, decomposition.minimum_stays_strict),
    ),
    claim(
        "forest/claim-3.4",
        "A non-pivot of the minimum is a non-pivot of the layering that gives it its layer, and "
        "meets equation (1) there.",
        non_pivots_come_from_non_pivots,
        changed_pivots_have_sources,
    ),
    claim(
        "forest/lemma-6.2",
        "The pivots forbid a non-pivot at most two colours, and at most one if it has an outgoing "
        "edge.",
        few_pivot_neighbours,
        runtime(LAYERING, coloring.few_forbidden_colors),
    ),
    claim(
        "forest/lemma-6.3",
        "A directed path of non-pivots has no more edges than there are layers.",
        runtime(LAYERING, coloring.directed_paths_are_short),
    ),
]
