"""Conservative peeling and SubtreeRC (section 5, and Lemma 4.4)."""

import math
from collections.abc import Callable, Iterator
from itertools import chain, product

from mpcheck.fuzz.forest.workloads import LAYERING
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_forests, subsets
from mpcheck.fuzz.synthesis.deep_peeling import DEEP_PEELING
from mpcheck.invariants.answers.faults import reject
from mpcheck.invariants.answers.layerings import layering_fault
from mpcheck.invariants.answers.truth import search_tree
from mpcheck.invariants.common import runs
from mpcheck.invariants.forest import decomposition
from mpcheck.invariants.forest.trees import Forest
from mpcheck.invariants.watching.invariant import at_most, require
from mpcheck.proofs_checks.forest import arguments
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, on_each
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.forest.peeling import conservative_peeling
from mpcheck.reference.graphs.graph import Graph

PeelingStatement = Callable[[Forest, set[int], dict[int, int]], bool]


def _every_subset(bound: int, statement: PeelingStatement) -> Iterator[bool]:
    """One case for each forest: all its subsets U, each peeled as a machine does it."""

    def on_forest(graph: Graph) -> bool:
        forest, tested = Forest(graph.vertices, graph.edges), False
        for subset in subsets(graph.vertices):
            edges = [edge for edge in graph.edges if subset.issuperset(edge)]
            layers = conservative_peeling({v: len(forest.near[v]) for v in subset}, edges)
            tested |= statement(forest, subset, layers)
        return tested

    return on_each(all_forests(bound), on_forest)


@exhaustive(quick=8, thorough=11)
def peelings_are_strict(bound: int) -> Iterator[bool]:
    """Every forest of up to {} vertices, with every subset U."""

    def is_strict(forest: Forest, subset: set[int], layers: dict[int, int]) -> bool:
        reject(layering_fault(forest.near, layers), f"with U = {sorted(subset)}, ")
        return bool(layers)

    return _every_subset(bound, is_strict)


@exhaustive(quick=8, thorough=11)
def good_subsets_give_layers(bound: int) -> Iterator[bool]:
    """Every forest of up to {} vertices, with every subset U and every v that it is good for."""

    def layers_them(forest: Forest, subset: set[int], layers: dict[int, int]) -> bool:
        good = [v for v in subset if forest.is_good(subset, v)]
        for v in good:
            require(v in layers, f"U = {sorted(subset)} is good for {v}, and gives it no layer")
            at_most(layers[v], math.ceil(math.log2(len(subset) + 1)), f"the layer of {v}")
        return any(layers[v] > 1 for v in good)

    return _every_subset(bound, layers_them)


@exhaustive(quick=8, thorough=11)
def local_peeling_is_global(bound: int) -> Iterator[bool]:
    """Every forest of up to {} vertices, with every subset U."""

    def agrees(forest: Forest, subset: set[int], layers: dict[int, int]) -> bool:
        wanted = decomposition.peel_in_whole_forest(forest.near, subset)
        require(layers == wanted, f"with U = {sorted(subset)}, the layers are not {wanted}")
        return bool(layers)

    return _every_subset(bound, agrees)


def _cut_at_the_radius(radius_factor: int) -> Callable[[int], Iterator[bool]]:
    """The hardest good sets: all within the radius and one step more, with hubs at the cut."""

    def holds(graph: Graph) -> bool:
        forest, tested = Forest(graph.vertices, graph.edges), False
        depth = {0: 0}
        for v, parent in search_tree(forest.near, 0).items():
            depth.setdefault(v, depth[parent] + 1)
        for cut in range(1, max(depth.values())):
            subset = {v for v in depth if depth[v] <= cut}
            if cut > radius_factor * len(subset).bit_length():
                edges = [edge for edge in graph.edges if subset.issuperset(edge)]
                degrees = {v: len(forest.near[v]) + 3 * (depth[v] == cut) for v in subset}
                require(0 in conservative_peeling(degrees, edges), f"cut at {cut}, 0 gets no layer")
                tested = True
        return tested

    def enumeration(bound: int) -> Iterator[bool]:
        legs = ([2, 18], [18, 18], [26, 26, 26])
        combs = (
            families.caterpillar([0, *leaves, *[0] * 18])
            for length in range(bound + 1)
            for leaves in product(range(2), repeat=length)
        )
        return on_each(chain(map(families.spider, legs), combs), holds)

    return enumeration


@exhaustive(quick=7, thorough=11, false_variant=_cut_at_the_radius(0))
def truncated_sets_give_layers(bound: int) -> Iterator[bool]:
    """Three spiders, and every long comb with teeth in its first {} places, with U cut off by hubs
    at each depth beyond 3L.
    """
    return _cut_at_the_radius(3)(bound)


_FAR_ENOUGH = "That needs k > 3⌈log(|U| + 1)⌉. It takes O(log log n) rounds."

CLAIMS = [
    cost_theorem(
        "forest/lemma-4.4",
        "SubtreeRC gives a partial strict H-decomposition with ⌈log(n + 1)⌉ layers, within the "
        f"space caps, that covers every small subtree. {_FAR_ENOUGH}",
        arguments.SUBTREES,
        runtime(
            LAYERING, decomposition.small_subtrees_get_layers, runs.machine_cap, runs.total_cap
        ),
    ),
    cost_theorem(
        "forest/lemma-5.2",
        "Balanced exponentiation gives sets that each fit a machine and have n·poly(k) vertices in "
        f"all, among them a good one for each vertex of a small subtree. {_FAR_ENOUGH}",
        arguments.SUBTREES,
        runtime(LAYERING, runs.machine_cap),
    ),
    claim(
        "forest/lemma-5.3",
        "Conservative peeling gives a partial strict H-decomposition.",
        peelings_are_strict,
    ),
    claim(
        "forest/lemma-5.4",
        "If U is good for v, conservative peeling gives v a layer of at most ⌈log(|U| + 1)⌉.",
        good_subsets_give_layers,
        truncated_sets_give_layers,
        runtime([DEEP_PEELING], decomposition.small_subtrees_get_layers),
        runtime(LAYERING, decomposition.small_subtrees_get_layers),
    ),
    claim(
        "forest/lemma-5.5",
        "Conservative peeling can be run from F[U] and the degrees of U alone. Its O(|U|) working "
        "space is not metered.",
        local_peeling_is_global,
        runtime([DEEP_PEELING], decomposition.sets_peel_as_printed),
        runtime(LAYERING, decomposition.sets_peel_as_printed),
    ),
    claim(
        "forest/lemma-5.6",
        "The minimum of the sets' layerings is strict, has ⌈log(n + 1)⌉ layers, and covers each "
        "vertex that has a good set.",
        runtime(
            LAYERING, decomposition.small_subtrees_get_layers, decomposition.minimum_stays_strict
        ),
    ),
]
