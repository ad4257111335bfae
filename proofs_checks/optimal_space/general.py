"""Connectivity of general graphs in optimal space (section 4)."""

import math
from collections.abc import Iterator
from dataclasses import replace
from operator import gt
from random import Random

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_graphs
from mpcheck.fuzz.optimal_space.workloads import CONNECTIVITY, DEEP, ON_GRAPHS
from mpcheck.invariants.common import cc_shrinking, runs
from mpcheck.invariants.optimal_space import general
from mpcheck.invariants.optimal_space.suites import GUARD
from mpcheck.proofs_checks.adaptive import costs
from mpcheck.proofs_checks.adaptive.connectivity import CONNECTIVITY_SERIES
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, in_each
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.scaling import Sample, Scaling, Series
from mpcheck.proofs_checks.methods.statistical import rate_at_most, rate_exactly, reruns
from mpcheck.proofs_checks.statements.claims import claim
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.graphs.contraction import StoredGraph, nothing
from mpcheck.reference.models.ampc import Queried
from mpcheck.reference.optimal_space.events import CallStarted, GeneralShrunk
from mpcheck.reference.optimal_space.general import reach_exponent
from mpcheck.reference.optimal_space.general_shrinking import rooted_connectivity, shrink_general
from mpcheck.reference.optimal_space.parameters import log_star
from mpcheck.reference.runs.cases import Case

_TIGHT = {**DEEP, "space_factor": 1, "total_factor": 1000}


@exhaustive(quick=6, thorough=7)
def every_graph(bound: int) -> Iterator[bool]:
    """Every graph of up to {} vertices, with so little space that it has to recurse."""
    cases = (Case(CONNECTIVITY, g, _TIGHT, seed=seed) for seed, g in enumerate(all_graphs(bound)))
    return in_each(cases, general.super_edges_lead_down, runs.labels_components)


_T = 8
_RINGS = Case(
    CONNECTIVITY,
    families.disjoint_union([families.cycle(_T + 2)] * 200),
    {"reach_cap": _T, "space_factor": 8},
)
"""With m = n, every edge is sampled, so the first call of ShrinkGeneral gets these cycles."""


def _first_shrinkings(random: Random) -> Iterator[tuple[GeneralShrunk, Queried]]:
    for _, heard in reruns(_RINGS, 4, random, GUARD):
        step = next(event for event in heard if isinstance(event, GeneralShrunk))
        yield step, next(event for event in heard if isinstance(event, Queried))


@rate_exactly(1 / _T)
def vertex_is_a_root(random: Random) -> list[bool]:
    """With t = 8, one vertex from each of 200 cycles of 10 is a root: 1/t."""
    steps = [(step, dict(step.parents)) for step, _ in _first_shrinkings(random)]
    return [
        v not in parent
        for step, parent in steps
        for (v,) in sorted(step.expanded.vertices)[:: _T + 2]
    ]


@rate_at_most(1 / 2000)
def searches_cost_otherwise(random: Random) -> list[bool]:
    """There, the reads miss their mean, which is O(n log t), by more than a tenth."""
    # The i-th other vertex is looked at with probability 1/i. On a cycle, finding it takes 1 read
    # for i ≤ 2, and on average 3 after that: 2 or 3 in its finder's list, and the end of another.
    looks = [1 / i for i in range(1, _T)]
    mean = 2000 * (sum(looks) + sum(looks[:2]) + 3 * sum(looks[2:]))
    return [abs(search.reads / mean - 1) > 0.1 for _, search in _first_shrinkings(random)]


@rate_at_most(1 / 5)
def space_grows_too_slowly(random: Random) -> list[bool]:
    """On 300 vertices and 600 edges, with x = T/n = 12, a call two levels down that is not at the
    base has less than x² words for each vertex.
    """
    case = Case(CONNECTIVITY, families.random_graph(300, 600, random), {**DEEP, "reach_cap": 1000})
    runs_heard = (heard for _, heard in reruns(case, 14, random, GUARD))
    calls = (
        [e for e in heard if isinstance(e, CallStarted) and e.depth == 2] for heard in runs_heard
    )
    return [any(144 * call.vertices > call.space for call in deep) for deep in calls if deep]


@rate_at_most(1 / 300)
def a_machine_overruns(random: Random) -> list[bool]:
    """In a run of Algorithm 2 on 300 vertices and 900 edges, a machine makes over S queries."""
    return costs.overruns(Case(CONNECTIVITY, families.random_graph(300, 900, random)), 8, random)


def _shrink_general(graph: StoredGraph, run: Run) -> None:
    shrink_general(graph.without_isolated(), _T, nothing, run)


def _rooted_connectivity(tree: StoredGraph, run: Run) -> None:
    """Each vertex points to its least lower neighbour."""
    rooted_connectivity(tree.edges.arcs().keep(gt).least(), run)


def _two_levels(x: int, _: Random) -> Sample:
    """log f(f(x)) for the reference's f, against the log of the next level's 2^x."""
    return {"n": x, "ratio": x / reach_exponent(math.pow(2, reach_exponent(x)))}


def _one_level(x: int, _: Random) -> Sample:
    return {"n": x, "ratio": x / math.sqrt(x)}


_XS = (400, 4000, 40_000, 400_000)

_PAPER = costs.series(
    CONNECTIVITY, "random", "path", profile="paper", settings=DEEP, worked="recursive_calls"
)
_ROOMY = costs.series(
    CONNECTIVITY, "random", profile="paper", settings={"k": 1, "base_exponent": 0.75}
)
_SLOW = replace(
    costs.series(CONNECTIVITY, "random", settings={**_TIGHT, "reach_cap": 4})[0],
    quick=(1500,),
    thorough=(3000,),
)
"""With t held to 4 and the least space, the graph hardly shrinks from call to call."""
_SHRINKING = costs.step_series(_shrink_general, "random")
_ROOTING = costs.step_series(_rooted_connectivity, "tree")

CLAIMS = [
    claim(
        "optimal-space/algorithm-2",
        "Labelling a sample of the edges, contracting by it and labelling the rest, each after "
        "ShrinkGeneral, labels the components.",
        every_graph,
        runtime(ON_GRAPHS, general.recursion_ends),
    ),
    claim(
        "optimal-space/theorem-1.2",
        "Components are labelled in 2^O(k) rounds and O(m + n log^(k) n) space on average: for "
        "k = log* n, in linear space.",
        runtime(ON_GRAPHS, runs.labels_components, *costs.WITHIN_CAPS),
        costs.rounds(600, "· 2^(log* n)", lambda x: 2 ** log_star(x["n"]), _PAPER),
        costs.linear_space(120, _PAPER),
        costs.constant_rounds(8000, _ROOMY),
        costs.machine_queries([*_PAPER, *_ROOMY]),
        a_machine_overruns,
    ),
    claim(
        "optimal-space/theorem-4.1",
        "Algorithm 7 of `adaptive` takes O(log log_(T/n) n) rounds and O(T) space.",
        costs.log_log_rounds(1500, CONNECTIVITY_SERIES),
        costs.linear_space(60, CONNECTIVITY_SERIES),
        costs.machine_queries(CONNECTIVITY_SERIES),
        runtime(ON_GRAPHS, *costs.WITHIN_CAPS),
    ),
    claim(
        "optimal-space/lemma-4.2",
        "In O(1) rounds, ShrinkGeneral keeps the components, and leaves O(m) edges and, on "
        "average, O(m/t) vertices that have one.",
        runtime(
            ON_GRAPHS,
            general.expansion_has_degree_three,
            general.super_edges_lead_down,
            cc_shrinking.keeps_components,
        ),
        vertex_is_a_root,
        costs.constant_rounds(2500, _SHRINKING),
    ),
    claim(
        "optimal-space/lemma-4.5",
        "Algorithm 2 gives a labelling of the components, since every step is CC-shrinking.",
        runtime(
            ON_GRAPHS, runs.labels_components, cc_shrinking.keeps_components, cc_shrinking.composes
        ),
    ),
    claim(
        "optimal-space/lemma-4.6",
        "Algorithm 2 makes 2^O(k) recursive calls on average.",
        Scaling("recursive_calls", "2^(log* n)", lambda x: 2 ** log_star(x["n"]), _PAPER, _SLOW),
    ),
    claim(
        "optimal-space/observation-4.7",
        "With f(x) = 2^√x, f(f(x)) outgrows 2^x. Here n stands for x.",
        Scaling(
            "ratio",
            "10/√x, for x / log f(f(x)),",
            lambda x: 10 / math.sqrt(x["n"]),
            [Series("two-levels", _two_levels, _XS, _XS)],
            Series("one-level", _one_level, _XS, _XS),
        ),
    ),
    claim(
        "optimal-space/lemma-4.8",
        "With probability 4/5, every call two levels down has far more space for each vertex.",
        space_grows_too_slowly,
    ),
    claim(
        "optimal-space/lemma-4.9",
        "A call takes O(1) rounds, without its recursive calls.",
        runtime(ON_GRAPHS, general.calls_take_constant_rounds),
    ),
    claim(
        "optimal-space/lemma-4.10",
        "Algorithm 2 uses O(T) total space.",
        runtime(ON_GRAPHS, *costs.WITHIN_CAPS),
    ),
    claim(
        "optimal-space/claim-4.11",
        "The searches of ShrinkGeneral make O(m log t) queries on average.",
        searches_cost_otherwise,
    ),
    claim(
        "optimal-space/claim-4.12",
        "A rooted forest is labelled by its roots, in O(1) rounds and linear space.",
        runtime(ON_GRAPHS, general.trees_find_their_roots, *costs.WITHIN_CAPS),
        costs.constant_rounds(1500, _ROOTING),
        costs.linear_space(60, _ROOTING),
    ),
]
