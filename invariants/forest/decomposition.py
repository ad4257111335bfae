"""SubtreeRC, Algorithm 1 and the peeling of section 7 (sections 4, 5 and 7)."""

import math
from collections.abc import Mapping

from mpcheck.invariants.answers.faults import Fault, coverage_fault, reject
from mpcheck.invariants.answers.layerings import layering_fault
from mpcheck.invariants.answers.truth import Adjacency, adjacency
from mpcheck.invariants.common.runs import answer_invariant
from mpcheck.invariants.forest.history import Layered, SubtreesPeeled
from mpcheck.invariants.forest.trees import Forest
from mpcheck.invariants.watching.invariant import (
    FatalViolation,
    Violation,
    at_most,
    invariant,
    require,
)
from mpcheck.reference.forest.events import LayerFrozen
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.results import VertexNumbers


def peel_in_whole_forest(near: Adjacency, subset: set[int]) -> dict[int, int]:
    """Algorithm 2 line by line, with all of F in sight."""
    layers: dict[int, int] = {}
    for i in range(1, math.ceil(math.log2(len(subset) + 1)) + 1):
        degree = {
            v: len(near[v]) - sum(w in near[v] for w in layers) for v in subset if v not in layers
        }
        # Only a vertex of degree at most 2 can be peeled, which spares listing a hub's neighbours.
        alive = {v: near[v] - layers.keys() for v, count in degree.items() if count <= 2}
        pivots = {v for v, others in alive.items() if others <= alive.keys()}
        layers |= {v: i for v, others in alive.items() if v in pivots or len(others - pivots) <= 1}
    return layers


def _sees_far_enough(call: SubtreesPeeled, v: int) -> bool:
    """The paper's k = 100 log n exceeds 3L for every set. A scaled k may not."""
    return call.setting.limits.k > 3 * len(call.sets[v]).bit_length()


@invariant("forest/sets-are-good", SubtreesPeeled)
def sets_are_good(call: SubtreesPeeled) -> bool:
    """Each vertex of a small subtree has a set that fits a machine, and is good if k > 3L."""
    limits, forest = call.setting.limits, call.setting.forest
    sizes = [len(subset) for subset in call.sets.values()]
    at_most(max(sizes, default=0), limits.largest_view, "the size of a set")
    at_most(sum(sizes), 2 * (limits.k + 1) ** 2 * len(forest.near), "the total size of the sets")
    tested = False
    for v in sorted(call.in_small_subtrees) if limits.m >= 2 else ():
        require(v in call.sets.get(v, ()), f"{v} lies in a small subtree, and in no set of its own")
        due = min((call.setting.ball_away[v, u] for u in forest.near[v]), default=1)
        require(len(call.sets[v]) >= due, f"the set of {v} does not reach to distance k")
        if _sees_far_enough(call, v):
            require(forest.is_good(call.sets[v], v), f"the set of {v} is not good for it")
            require(v in call.layers, f"{v} lies in a small subtree, and got no layer")
            tested = tested or len(call.sets[v]) > len(forest.near[v]) + 1
    return tested


@invariant("forest/sets-peel-as-printed", SubtreesPeeled)
def sets_peel_as_printed(call: SubtreesPeeled) -> bool:
    """Each set's layering is Algorithm 2's in the whole forest, and is strict."""
    near = call.setting.forest.near
    for owner, layers in call.pieces.items():
        reject(layering_fault(near, layers), f"in the layering of the set of {owner}, ")
        wanted = peel_in_whole_forest(near, call.sets[owner])
        require(layers == wanted, f"the set of {owner} is not layered as Algorithm 2 does it")
    return any(len(set(layers.values())) > 1 for layers in call.pieces.values())


@invariant("forest/minimum-stays-strict", SubtreesPeeled)
def minimum_stays_strict(call: SubtreesPeeled) -> bool:
    """The sets' layerings stay strict as they are merged one by one, into SubtreeRC's answer."""
    near = call.setting.forest.near
    merged: dict[int, int] = {}
    conflicts = 0
    for owner, layers in call.pieces.items():
        conflicts += any(merged.get(v, layer) != layer for v, layer in layers.items())
        lowered = {v: layer for v, layer in layers.items() if layer < merged.get(v, math.inf)}
        merged |= lowered
        # Lowering a vertex can only turn others into pivots, so it can hurt itself and those
        # that counted on it as a pivot.
        touched = set(lowered).union(*(near[v] for v in lowered))
        reject(layering_fault(near, merged, among=touched), f"after merging the set of {owner}, ")
    require(call.layers == merged, "SubtreeRC's answer is not the minimum of its sets' layerings")
    return conflicts > 0


@invariant("forest/small-subtrees-get-layers", SubtreesPeeled)
def small_subtrees_get_layers(call: SubtreesPeeled) -> bool:
    """SubtreeRC is strict, uses ⌈log(n + 1)⌉ layers, and layers each vertex with a good set."""
    forest = call.setting.forest
    reject(layering_fault(forest.near, call.layers))
    require(min(call.layers.values(), default=1) >= 1, "a layer is below 1")
    top = max(call.layers.values(), default=0)
    at_most(top, math.ceil(math.log2(len(forest.near) + 1)), "the highest layer of SubtreeRC")
    for v in sorted(call.sets.keys() - call.layers.keys()):
        require(not forest.is_good(call.sets[v], v), f"{v} has a good set, and no layer")
    return top > 1


@invariant("forest/layers-stay-strict", Layered)
def layers_stay_strict(step: Layered) -> bool:
    """After iteration i the layering is strict, and has at most (i + 1)·offset layers."""
    reject(layering_fault(step.forest.near, step.layers), f"after iteration {step.number}, ")
    offset = math.ceil(math.log2(len(step.forest.near) + 1)) + 1
    at_most(max(step.layers.values(), default=0), (step.number + 1) * offset, "the highest layer")
    return step.number > 1


def rake_and_compress(forest: Forest, x: int) -> set[int]:
    """What an iteration has to remove (Lemma 4.6, repaired)."""
    small = forest.important(x)
    rest = forest.without(small)
    return small | rest.on_thin_paths(3) | rest.leaves()


@invariant("forest/iterations-shrink", Layered)
def iterations_shrink(step: Layered) -> bool:
    """An iteration leaves at most 3/4, and at most 6/(x + 7) if it layered all small subtrees."""
    forest, x = step.subtrees.setting.forest, step.subtrees.setting.limits.x
    waiting = step.forest.near.keys() - step.earlier.keys()
    require(forest.near.keys() == waiting, f"iteration {step.number} did not call SubtreeRC on F_i")
    left = waiting - step.layers.keys()
    if len(left) == len(forest.near):
        raise FatalViolation(f"iteration {step.number} layered no vertex")
    at_most(4 * len(left), 3 * len(forest.near), "four times the vertices left")
    if step.subtrees.in_small_subtrees <= step.subtrees.layers.keys():
        if missed := left & rake_and_compress(forest, x):
            raise Violation(f"iteration {step.number} should have layered {min(missed)}")
        at_most((x + 7) * len(left), 6 * len(forest.near), "x + 7 times the vertices left")
        return bool(left) and x > 1
    return False


@invariant("forest/freezing-shrinks", LayerFrozen)
def freezing_shrinks(step: LayerFrozen) -> bool:
    """A round of section 7 freezes a quarter of the vertices or more, none of degree above 2."""
    near = Forest.of(step.forest).near
    at_most(len(near), 4 * len(step.frozen), "n, against four times the frozen vertices,")
    thick = [v for (v,) in step.frozen if len(near[v]) > 2]
    require(not thick, f"{thick[:1]} was frozen with more than two neighbours")
    return len(step.frozen) < len(near)


def whole_layering_fault(graph: Graph, layers: Mapping[int, int], strict: bool) -> Fault | None:
    near = adjacency(graph.vertices, graph.edges)
    return coverage_fault(graph.vertices, layers) or layering_fault(near, layers, strict=strict)


@answer_invariant("answer/strict-decomposition", VertexNumbers)
def is_strict_decomposition(graph: Graph, answer: VertexNumbers) -> Fault | None:
    """Every vertex has a layer, and the decomposition is strict."""
    return whole_layering_fault(graph, answer.numbers, strict=True)
