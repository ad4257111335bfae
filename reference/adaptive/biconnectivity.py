"""BC-labelling (Algorithm 12), and what section 9 reads off it."""

from dataclasses import dataclass
from operator import eq, gt, lt, ne

from mpcheck.reference.adaptive.connectivity import connected_components
from mpcheck.reference.adaptive.events import BcLabelled
from mpcheck.reference.adaptive.parameters import Run
from mpcheck.reference.adaptive.range_minima import subtree_maxima, subtree_minima
from mpcheck.reference.adaptive.rooted_trees import RootedForest, root_trees
from mpcheck.reference.adaptive.spanning_forest import minimum_spanning_forest
from mpcheck.reference.graphs.contraction import StoredGraph, images
from mpcheck.reference.models.rows import high, low, pair_key
from mpcheck.reference.models.vocabulary import Edges, Map, Set
from mpcheck.reference.runs.steps import Step


@dataclass(frozen=True)
class BcLabelling:
    parents: Map
    labels: Map


def bc_labelling(graph: StoredGraph, run: Run) -> BcLabelling:
    """The roots come from Algorithm 7, which Lemma 9.1's proof offers to keep the space linear."""
    with run.context.phase("BC-labelling"):
        tree_edges = minimum_spanning_forest(graph.edges.table.map(lambda u, v: (u, v, 1)), run)
        forest = StoredGraph(graph.vertices, tree_edges)
        rooted = root_trees(forest, connected_components(forest, run), run)
        others = graph.edges - tree_edges
        ties = uncritical_tree_edges(rooted, others, run) + cross_edges(others, rooted)
        labels = images(
            graph.vertices, connected_components(StoredGraph(graph.vertices, ties), run)
        )
        run.context.emit(BcLabelled(graph.peek(), rooted.parents.peek(), labels.peek()))
    return BcLabelling(rooted.parents, labels)


def uncritical_tree_edges(rooted: RootedForest, others: Edges, run: Run) -> Edges:
    """Steps 3 and 4: those below which some edge leaves the parent's subtree."""
    numbers, parents = rooted.numbers(), rooted.parents.keep(ne)
    seen = others.arcs().then(numbers) | numbers
    low = subtree_minima(rooted, seen.least(), run)
    high = subtree_maxima(rooted, seen.greatest(), run)
    before = low.combine(parents.then(numbers), lt).whose(bool)
    beyond = high.combine(last_numbers(parents, rooted), gt).whose(bool)
    return parents.leaving(before | beyond).undirected()


@Step
def last_numbers(parents: Map, rooted: RootedForest) -> Map:
    """Equation (1): the last number under each v's parent. The text has v's size for p's."""
    return parents.then(rooted.last_numbers())


@Step
def cross_edges(others: Edges, rooted: RootedForest) -> Edges:
    """Step 5 keeps only edges between unrelated vertices. A back edge would hide a bridge."""
    span = rooted.places.to(lambda place: pair_key(place.number, place.size))
    apart = others.where(span, lambda own, other: high(own) + low(own) <= high(other))
    return apart.undirected()


@Step
def find_bridges(labelling: BcLabelling) -> Edges:
    """The tree edges above the vertices that are alone with their label."""
    alone = labelling.labels.then(labelling.labels.inverse().degrees()).whose(lambda n: n == 1)
    return labelling.parents.leaving(alone).undirected()


@Step
def find_articulation_points(labelling: BcLabelling) -> Set:
    """A component's head is the parent of its top vertices. A root must head two, another one."""
    parents, labels = labelling.parents, labelling.labels
    headed = parents.where(labels, ne).inverse().then(labels).degrees()
    return headed.tails() - (parents.keep(eq).tails() & headed.whose(lambda count: count == 1))


@Step
def without_bridges(graph: StoredGraph, bridges: Edges) -> StoredGraph:
    return StoredGraph(graph.vertices, graph.edges - bridges)
