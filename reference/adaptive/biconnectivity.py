"""BC-labelling (Algorithm 12), and what section 9 reads off it."""

from dataclasses import dataclass

from mpcheck.reference.adaptive.connectivity import connected_components
from mpcheck.reference.adaptive.events import BcLabelled
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.range_minima import subtree_maxima, subtree_minima
from mpcheck.reference.adaptive.rooted_trees import RootedForest, root_trees
from mpcheck.reference.adaptive.spanning_forest import minimum_spanning_forest
from mpcheck.reference.graphs.contraction import StoredGraph, images
from mpcheck.reference.graphs.graph import ordered
from mpcheck.reference.models.relations import Pairs, both_ways, out_degrees
from mpcheck.reference.models.table import Table
from mpcheck.reference.runs.steps import Step


@dataclass(frozen=True)
class BcLabelling:
    parents: Pairs
    labels: Pairs


def bc_labelling(graph: StoredGraph, run: Run) -> BcLabelling:
    """The roots come from Algorithm 7, which Lemma 9.1's proof offers to keep the space linear."""
    tree_edges = minimum_spanning_forest(graph.edges.map(lambda u, v: (u, v, 1)), run)
    forest = StoredGraph(graph.vertices, tree_edges)
    rooted = root_trees(forest, connected_components(forest, run), run)
    others = graph.edges.distinct(excluding=tree_edges)
    ties = uncritical_tree_edges(rooted, others, run).concat(cross_edges(others, rooted))
    labels = images(graph.vertices, connected_components(StoredGraph(graph.vertices, ties), run))
    run.context.emit(BcLabelled(graph.peek(), rooted.parents.peek(), labels.peek()))
    return BcLabelling(rooted.parents, labels)


def uncritical_tree_edges(rooted: RootedForest, others: Pairs, run: Run) -> Pairs:
    """Steps 3 and 4."""
    numbers = rooted.places.map(lambda v, number, _: (v, number))
    reached = (
        both_ways(others).lookup(numbers, lambda _, w: w).map(lambda u, _, number: (u, number))
    )
    seen = numbers.concat(reached)
    low = subtree_minima(rooted, seen.least_by_key(), run)
    high = subtree_maxima(rooted, seen.reduce_by_key(max), run)
    spans = parent_spans(rooted.parents.filter(lambda v, parent: v != parent), rooted)
    return (
        spans.lookup(low, lambda v, *_: v)
        .lookup(high, lambda v, *_: v)
        .filter(lambda _v, _p, first, last, lowest, highest: lowest < first or highest > last)
        .map(lambda v, parent, *_: ordered(v, parent))
    )


@Step
def parent_spans(children: Pairs, rooted: RootedForest) -> Table[int, int, int, int]:
    """Equation (1): (v, p, the first and last number under p). The text has v's size for p's."""
    placed = children.lookup(rooted.places, lambda _, parent: parent)
    return placed.map(lambda v, parent, number, size: (v, parent, number, number + size - 1))


@Step
def cross_edges(others: Pairs, rooted: RootedForest) -> Pairs:
    """Step 5 keeps only edges between unrelated vertices. A back edge would hide a bridge."""
    return (
        others.lookup(rooted.places, lambda u, _: u)
        .lookup(rooted.places, lambda _u, v, *_: v)
        .filter(lambda _u, _v, a, below_a, b, below_b: a + below_a <= b or b + below_b <= a)
        .map(lambda u, v, *_: (u, v))
    )


@Step
def find_bridges(labelling: BcLabelling) -> Pairs:
    """The tree edges above the vertices that are alone with their label."""
    sizes = out_degrees(labelling.labels.map(lambda v, label: (label, v)))
    alone = labelling.labels.lookup(sizes, lambda _, label: label).filter(lambda _v, _l, n: n == 1)
    above = labelling.parents.having(alone.map(lambda v, *_: (v,)), lambda v, _: v)
    return above.filter(lambda v, parent: v != parent).map(ordered)


@Step
def find_articulation_points(labelling: BcLabelling) -> Table[int]:
    """A component's head is the parent of its top vertices. A root must head two, another one."""
    labelled = labelling.parents.lookup(labelling.labels, lambda v, _: v).lookup(
        labelling.labels, lambda _v, parent, _: parent
    )
    tops = labelled.filter(lambda _v, _parent, own, above: own != above)
    headed = out_degrees(tops.map(lambda _v, parent, own, _: (parent, own)).distinct())
    return (
        headed.lookup(labelling.parents, lambda head, _: head)
        .filter(lambda head, count, parent: count > (parent == head))
        .map(lambda head, *_: (head,))
    )


@Step
def without_bridges(graph: StoredGraph, bridges: Pairs) -> StoredGraph:
    return StoredGraph(graph.vertices, graph.edges.distinct(excluding=bridges))
