"""The errata of Contract, Hoeffding's bound and a sum (section 2 and Claim 3.5)."""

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
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_formula,
    wrong_on_graph,
)
from mpcheck.reference.graphs.graph import Graph


def printed_sum() -> None:
    """Σ j/2^j from x to y is 2(2^−x − 2^−(y + 1))."""
    sum(_halving_sums(1, lambda x, y: 2 * (Fraction(1, 2**x) - Fraction(1, 2 ** (y + 1)))))


def printed_hoeffding() -> None:
    """The exponent has 2t."""
    sum(_tail_bounds(1, lambda t: 2 * t))


def printed_contraction(graph: Graph) -> None:
    """Contract is CC-shrinking for any mapping C."""
    _contracts_soundly(graph, product(graph.vertices, repeat=len(graph.vertices)))


ERRATA = [
    Erratum(
        "optimal-space/weighted-sum",
        Grade.ERROR,
        title="The closed form of Σ j/2^j is that of Σ 1/2^j",
        place="Claim 3.5, part 2",
        printed="For integers 0 ≤ x ≤ y, the sum of j/2^j from x to y is 2(2^−x − 2^−(y + 1)).",
        working="""
        • For x = y = 0, the sum is 0, and the formula gives 2(1 − 1/2) = 1.
        • For x = y = 2, the sum is 1/2, and the formula gives 1/4. For every x ≥ 2 it is too
        small, and Lemma 3.10 uses it as an upper bound.""",
        repair="The sum is (2x + 2)/2^x − (y + 2)/2^y.",
        main_theorem="""Theorem 1.1 survives. The only use is in Lemma 3.10, with x = 8B + 1, where
        the true sum gives the term 2B(8B + 2)/2^(8B). That is still below the 1/2^B that is
        needed.""",
        forms=[
            wrong_formula(printed_sum, lambda: sum(_halving_sums(1, _true_sum))).against(
                "claim-3.5"
            )
        ],
    ),
    Erratum(
        "optimal-space/hoeffding-exponent",
        Grade.SLIP,
        title="Hoeffding's bound has t for t²",
        place="Lemma 2.3",
        printed="""A sum of independent variables with the ranges [a_i, b_i] exceeds its mean by t
        or more with probability at most exp(−2t / Σ(b_i − a_i)²).""",
        working="""
        • Take one variable that is 0 or 1/2, each with probability 1/2, and t = 1/4.
        • It exceeds its mean by t with probability 1/2. The bound is exp(−2) = 0.135.""",
        repair="""The exponent has 2t², as in the proofs of Lemmas 3.7 and 3.12. The square may have
        been lost in the extraction.""",
        main_theorem="Theorem 1.1 is untouched, since both uses have the right form.",
        forms=[
            wrong_formula(printed_hoeffding, lambda: sum(hoeffding.enumeration(1))).against(
                "lemma-2.3"
            )
        ],
    ),
    Erratum(
        "optimal-space/any-contraction",
        Grade.REMARK,
        title="Contract keeps components only if its mapping does",
        place="Observation 2.2",
        printed="""Contract(G, C) merges the vertices to which a mapping C gives one value. It is
        CC-shrinking: the components of G can be told from those of the result, and from C.""",
        working="""
        • Take two vertices, and let C give both one value. The result is one vertex.
        • Result and mapping are the same whether or not the two are adjacent, so they cannot tell
        one component from two.""",
        repair="C merges only vertices of one component, as it does wherever Contract is used.",
        main_theorem="Theorems 1.1 and 1.2 are untouched.",
        forms=[
            wrong_on_graph(
                printed_contraction,
                families.disjoint_union([families.path(1)] * 2),
                _within_components,
            ).against("observation-2.2")
        ],
    ),
]
