"""The errata of the claims in `optimal_space.preliminaries`."""

from fractions import Fraction
from itertools import product

from mpcheck.fuzz.graphs import families
from mpcheck.proofs_checks.optimal_space.preliminaries import (
    _contracts_soundly,
    _halving_sums,
    _tail_bounds,
    _true_sum,
    _within_components,
    hoeffding,
)
from mpcheck.proofs_checks.statements.errata import Kind, wrong_formula, wrong_on_graph
from mpcheck.reference.graphs.graph import Graph


def printed_contraction(graph: Graph) -> None:
    """Contract is CC-shrinking for any mapping C."""
    _contracts_soundly(graph, product(graph.vertices, repeat=len(graph.vertices)))


def printed_hoeffding() -> None:
    """The exponent has 2t."""
    sum(_tail_bounds(1, lambda t: 2 * t))


def printed_sum() -> None:
    """Σ j/2^j from x to y is 2(2^−x − 2^−(y + 1))."""
    sum(_halving_sums(1, lambda x, y: 2 * (Fraction(1, 2**x) - Fraction(1, 2 ** (y + 1)))))


ERRATA = [
    wrong_on_graph(
        printed_contraction,
        Kind.EDGE_CASE,
        "C merges only vertices of one component, as it does wherever Contract is used.",
        families.disjoint_union([families.path(1)] * 2),
        _within_components,
    ).affecting("optimal-space/observation-2.2"),
    wrong_formula(
        printed_hoeffding,
        Kind.MISPRINT,
        "It has 2t², as where the lemma is used.",
        lambda: sum(hoeffding.enumeration(1)),
    ).affecting("optimal-space/lemma-2.3"),
    wrong_formula(
        printed_sum,
        Kind.ERROR,
        "That is Σ 1/2^j. With the true sum, the bound of Lemma 3.10 still holds.",
        lambda: sum(_halving_sums(1, _true_sum)),
    ).affecting("optimal-space/claim-3.5"),
]
