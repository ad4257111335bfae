"""The errata of Shrink and of list ranking (sections 4 and 8)."""

from mpcheck.fuzz.adaptive import printed
from mpcheck.fuzz.adaptive.workloads import CYCLES, LISTS, TWO_CYCLE
from mpcheck.fuzz.graphs import families
from mpcheck.invariants.adaptive import trees
from mpcheck.invariants.common import runs
from mpcheck.invariants.watching.invariant import at_most, invariant
from mpcheck.proofs_checks.adaptive.trees import _ranks_under
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.printed_forms import (
    wrong_formula,
    wrong_statement,
    wrong_step,
)
from mpcheck.reference.adaptive.events import CyclesSampled
from mpcheck.reference.runs.cases import Case


@invariant("adaptive/printed-shrinking-factor", CyclesSampled)
def printed_factor(step: CyclesSampled) -> bool:
    """A long cycle shrinks by a factor of at least n^(ε/2), with high probability."""
    at_most(len(step.after), len(step.before) * step.probability, "the length after an iteration")
    return True


_SAMPLED_013_THEN_03 = (2, 1, 0, 2)


def _ranks_by_counts() -> None:
    with printed.adds_a_count.applied():
        _ranks_under(_SAMPLED_013_THEN_03)


ERRATA = [
    Erratum(
        "adaptive/lost-cycles",
        Grade.ERROR,
        title="Shrink loses every cycle that has no sample",
        place="Algorithm 1, step 2, as used in Lemma 4.2 and Algorithm 10",
        printed="""Shrink samples each vertex with probability n^(−ε/2), joins each sample to the
        next on its cycle, and returns the graph on the samples. Lemma 4.2 says that, for any graph
        of cycles, the result arises by contracting edges. Algorithm 10 labels the cycles of that
        result.""",
        working="""
        • Take 333 disjoint triangles and ε = 1/2. Then n = 999, and a vertex is sampled with
        probability 0.178.
        • A triangle has no sample with probability 0.822³ = 0.56. As n grows, that tends to 1.
        • Such a triangle has no vertex in the result. No contraction does that, and Algorithm 10
        finds no representative for it.""",
        repair="""A cycle whose vertices no traversal reaches is kept as it is. With high
        probability it has O(n^(ε/2) log n) vertices, so it needs no shrinking.""",
        main_theorem="""Theorem 1 is untouched, since its cycles are long. Theorem 5, on forests,
        survives with the repair.""",
        forms=[
            wrong_step(
                printed.only_samples_stay,
                Case(CYCLES, families.disjoint_union([families.cycle(3)] * 333)),
                breaks=runs.labels_components,
            ).against("lemma-4.2", "algorithm-10")
        ],
    ),
    Erratum(
        "adaptive/list-weights",
        Grade.SLIP,
        title="List ranking adds a count where it needs a weight",
        place="Algorithm 11, step 2(b)",
        printed="""Each element starts with the weight 1. In each round, a sample walks to the next
        sample, and adds to its weight the number of elements that it passes.""",
        working="""
        • Take the list 0, 1, 2, 3. Let the first round sample 0, 1 and 3. The element 1 passes 2,
        so the weights of 0, 1 and 3 become 1, 2 and 1.
        • Let the second round sample 0 and 3. The element 0 passes one element, so its weight
        becomes 2, though it now stands for 0, 1 and 2.
        • The rank of 3 is the weight before it, which is 2 and should be 3.""",
        repair="""A sample adds the weights of the elements that it passes, as the proof of
        Lemma 8.5 has it.""",
        main_theorem="Theorems 6 and 7 survive.",
        forms=[
            wrong_formula(_ranks_by_counts, lambda: _ranks_under(_SAMPLED_013_THEN_03)).against(
                "algorithm-11"
            ),
            wrong_step(
                printed.adds_a_count,
                Case(LISTS, families.path(16)),
                breaks=trees.lists_are_ranked,
            ).against("algorithm-11"),
        ],
    ),
    Erratum(
        "adaptive/shrinking-factor",
        Grade.REMARK,
        title="The factor by which a cycle shrinks is stated without its constant",
        place="Lemma 4.1",
        printed="""With high probability, an iteration of Shrink shortens a long cycle by a factor
        of n^(ε/2) or more.""",
        working="""
        • Each of a cycle's k vertices stays with probability p = n^(−ε/2). For n = 1,000 and
        ε = 1/2, that is 0.178.
        • The lemma allows at most kp to stay. That is the mean of a binomial number, which exceeds
        its mean about half the time.""",
        repair="The factor is Ω(n^(ε/2)), as the proof concludes. Half of n^(ε/2) will do.",
        main_theorem="Theorem 1 is untouched.",
        forms=[
            wrong_statement(printed_factor, Case(TWO_CYCLE, families.cycle(1000), seed=1)).against(
                "lemma-4.1"
            )
        ],
    ),
]
