"""The structure of strict H-decompositions, proved for all graphs (sections 3 and 6)."""

from collections.abc import Iterator

from mpcheck.fuzz.forest.workloads import LAYERING
from mpcheck.fuzz.synthesis.changed_pivots import layering_pairs
from mpcheck.invariants.answers import layerings as python
from mpcheck.invariants.answers.faults import reject
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.invariants.forest import coloring, decomposition
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.methods.exhaustive import exhaustive
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim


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
        changed_pivots_stay_strict,
        runtime(LAYERING, decomposition.minimum_stays_strict),
    ),
    claim(
        "forest/claim-3.4",
        "A non-pivot of the minimum is a non-pivot of the layering that gives it its layer, and "
        "meets equation (1) there.",
        changed_pivots_have_sources,
    ),
    claim(
        "forest/lemma-6.2",
        "The pivots forbid a non-pivot at most two colours, and at most one if it has an outgoing "
        "edge.",
        runtime(LAYERING, coloring.few_forbidden_colors),
    ),
    claim(
        "forest/lemma-6.3",
        "A directed path of non-pivots has no more edges than there are layers.",
        runtime(LAYERING, coloring.directed_paths_are_short),
    ),
]
