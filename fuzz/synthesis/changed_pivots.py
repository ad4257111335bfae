"""Two partial strict H-decompositions whose minimum has other pivots (`forest`, section 3)."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from mpcheck.fuzz.synthesis.search import Sketch, smallest_first
from mpcheck.fuzz.synthesis.shapes import small_graph_shape
from mpcheck.fuzz.synthesis.smt import Formula, all_of, any_of, at_most, flag
from mpcheck.fuzz.synthesis.solving import Solution
from mpcheck.fuzz.synthesis.unknowns import UnknownTree, not_after
from mpcheck.invariants.answers.layerings import Layers, layering_fault
from mpcheck.invariants.answers.truth import adjacency
from mpcheck.reference.forest.layerings import minimum, pivots
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.mpc import Mpc
from mpcheck.reference.models.vocabulary import Map, Relation

LAYERS = 2
"""Besides ∞."""

Unary = Mapping[int, list[Formula]]
"""For each vertex, whether its layer is at most 1, at most 2, and so on."""


@dataclass(frozen=True)
class LayeringPair:
    """The minimum has a pivot that neither layering has, and lacks one that one of them has."""

    tree: Graph
    first: Layers
    second: Layers

    def shape(self) -> str:
        colours = [(self.first.get(v, 0), self.second.get(v, 0)) for v in self.tree.vertices]
        swapped = [(b, a) for a, b in colours]
        return min(small_graph_shape(self.tree, each) for each in (colours, swapped))

    def is_confirmed(self) -> bool:
        near = adjacency(self.tree.vertices, self.tree.edges)
        before = self.pivots(self.first) | self.pivots(self.second)
        after = self.pivots(self.minimum())
        faulty = layering_fault(near, self.first) or layering_fault(near, self.second)
        return not faulty and bool(after - before) and bool(before - after)

    def minimum(self) -> dict[int, int]:
        both = _model().load([*self.first.items(), *self.second.items()])
        return dict(minimum(Relation(both, repeats=True)).peek())

    def pivots(self, layers: Layers) -> set[int]:
        mpc = _model()
        found = pivots(StoredGraph.load(mpc, self.tree), Map(mpc.load([*layers.items()])))
        return {v for (v,) in found.peek()}


def _model() -> Mpc:
    return Mpc(machine_words=64, total_words=10_000)


def _not_below(layers: Unary, v: int, w: int) -> Formula:
    return all_of(of_v.implies(of_w) for of_v, of_w in zip(layers[v], layers[w], strict=True))


def _pivots(tree: UnknownTree, layers: Unary) -> list[Formula]:
    return [
        layers[v][-1] & all_of(edge.implies(_not_below(layers, v, w)) for w, edge in tree.around(v))
        for v in tree.vertices
    ]


def _is_strict(tree: UnknownTree, layers: Unary, is_pivot: list[Formula]) -> Iterator[Formula]:
    """Definition 3.2."""
    for v in tree.vertices:
        yield from (layers[v][i].implies(layers[v][i + 1]) for i in range(LAYERS - 1))
        above = {w: edge & _not_below(layers, w, v) for w, edge in tree.around(v)}
        level_pivot = any_of(above[w] & is_pivot[w] & _not_below(layers, v, w) for w in above)
        excused = is_pivot[v] | level_pivot | at_most(1, above.values())
        yield layers[v][-1].implies(at_most(2, above.values()) & excused)


def _decode(layers: Unary, solution: Solution) -> dict[int, int]:
    held = {v: sum(map(solution.holds, bits)) for v, bits in layers.items()}
    return {v: LAYERS + 1 - count for v, count in held.items() if count}


def _sketch(n: int) -> Sketch[LayeringPair]:
    tree = UnknownTree(n)
    first, second = (
        {v: [flag(f"{name} {v} {i}") for i in range(LAYERS)] for v in tree.vertices}
        for name in ("first", "second")
    )
    least = {v: [a | b for a, b in zip(first[v], second[v], strict=True)] for v in tree.vertices}
    in_first, in_second, after = (_pivots(tree, each) for each in (first, second, least))
    before = [a | b for a, b in zip(in_first, in_second, strict=True)]
    bits = [[bit for row in each.values() for bit in row] for each in (first, second)]
    wanted = [
        tree.is_breadth_first(),
        *_is_strict(tree, first, in_first),
        *_is_strict(tree, second, in_second),
        # By symmetry, the new pivot is the root and the two layerings are in order.
        after[0] & ~before[0],
        not_after(*bits),
        any_of(before[v] & ~after[v] for v in tree.vertices),
    ]
    return Sketch(
        all_of(wanted),
        [*tree.edges.values(), *bits[0], *bits[1]],
        lambda found: LayeringPair(
            tree.decode(found), _decode(first, found), _decode(second, found)
        ),
    )


def layering_pairs(max_vertices: int) -> Iterator[LayeringPair]:
    return smallest_first(_sketch, range(1, max_vertices + 1))
