"""Conservative peeling and SubtreeRC (section 5, and Lemma 4.4)."""

import math
from collections.abc import Callable, Iterator
from itertools import chain, product
from random import Random

from mpcheck.fuzz.forest.workloads import LAYERING
from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.graphs.enumeration import all_forests, subsets
from mpcheck.fuzz.synthesis import smt
from mpcheck.fuzz.synthesis.deep_peeling import DEEP_PEELING
from mpcheck.fuzz.synthesis.smt import Formula, Given, Term, all_of
from mpcheck.invariants.answers.faults import reject
from mpcheck.invariants.answers.layerings import layering_fault
from mpcheck.invariants.answers.truth import adjacency, search_tree
from mpcheck.invariants.common import runs
from mpcheck.invariants.forest import decomposition
from mpcheck.invariants.forest.trees import Forest
from mpcheck.invariants.watching.invariant import at_most, require
from mpcheck.proofs_checks.forest import arguments, encoding
from mpcheck.proofs_checks.forest.encoding import TOP, every, is_graph, is_strict
from mpcheck.proofs_checks.methods.exhaustive import exhaustive, on_each
from mpcheck.proofs_checks.methods.proof import Encoding, Obligation, proof
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.statements.claims import claim, cost_theorem
from mpcheck.reference.forest.peeling import conservative_peeling, next_layer
from mpcheck.reference.graphs.graph import Graph

layer, in_subset = smt.vertex_function("layer"), smt.vertex_set("U")


def _alive(v: Term) -> Formula:
    return layer(v).equals(TOP)


def _thin(v: Term) -> Formula:
    return encoding.at_most(2, v, _alive)


def _new_pivot(v: Term) -> Formula:
    """Line 5 of Algorithm 2."""
    clear = encoding.at_most(0, v, lambda w: _alive(w) & ~(in_subset(w) & _thin(w)))
    return all_of([_alive(v), in_subset(v), _thin(v), clear])


def _peeled(v: Term) -> Formula:
    """Line 6."""
    lone = encoding.at_most(1, v, lambda w: _alive(w) & ~_new_pivot(w))
    return _new_pivot(v) | (_alive(v) & in_subset(v) & lone)


def _steps_agree() -> Iterator[tuple[Given, bool]]:
    """Against the reference's own step."""
    random = Random(0)
    for _ in range(16):
        tree = families.random_tree(random.randint(4, 6), random)
        near = adjacency(tree.vertices, tree.edges)
        gone = {v for v in near if random.random() < 0.1}
        subset = {v for v in near if random.random() < 0.85}
        inside = {v: (near[v] & subset) - gone for v in subset - gone}
        peeled = next_layer(inside, {v: len(near[v] - subset - gone) for v in inside})
        names, facts = encoding.concrete(tree, {layer: dict.fromkeys(gone, 1)})
        facts &= all_of(in_subset(names[v]).iff(smt.truth(v in subset)) for v in near)
        for v in random.sample(tree.vertices, 2):
            yield Given(facts, _peeled(names[v])), v in peeled


@proof(whole_claim=True)
def peeling_keeps_strictness() -> Encoding:
    """For all graphs and all U, by induction over the layers: no layer, and then one step."""
    (i,) = smt.integers("i")
    after, plain = smt.vertex_function("after"), smt.vertex_function("plain")
    start = is_graph() & (TOP > 1) & every(_alive)
    earlier = every(lambda v: _alive(v) | (layer(v) < i))
    before = all_of([is_graph(), is_strict(layer), earlier, i >= 1, i < TOP])
    step = before & every(lambda v: after(v).equals(_peeled(v).choose(i, layer(v))))
    thin_step = every(
        lambda v: plain(v).equals((_alive(v) & in_subset(v) & _thin(v)).choose(i, layer(v)))
    )
    # As one formula, the step is near the limit of what Z3 decides. The cases cover every vertex.
    (v,) = smt.vertices("v")
    in_range = encoding.is_in_range(after) & every(lambda v: after(v).equals(TOP) | (after(v) <= i))
    cases = {
        "an earlier layer": ~_alive(v),
        "a new pivot": _alive(v) & _new_pivot(v),
        "any other vertex": _alive(v) & ~_new_pivot(v),
    }
    strict = encoding.is_strict_at(after, v)
    false = (before & thin_step).implies(is_strict(plain))
    obligations = [
        Obligation("the base", start, is_strict(layer), is_graph().implies(is_strict(layer))),
        Obligation("the step, for the range of the layers", step, in_range, false),
        *(
            Obligation(f"the step, for {name}", step, case.implies(strict), false)
            for name, case in cases.items()
        ),
    ]
    return Encoding(obligations, _steps_agree())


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
        peeling_keeps_strictness,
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
