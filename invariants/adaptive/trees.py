"""Tours, lists and rooted trees (section 8), and the BC-labelling (section 9)."""

from collections import Counter
from collections.abc import Mapping
from operator import add

from mpcheck.invariants.answers import truth
from mpcheck.invariants.answers.faults import Fault, coverage_fault
from mpcheck.invariants.common.runs import answer_invariant
from mpcheck.invariants.watching.invariant import at_most, invariant, require
from mpcheck.reference.adaptive import events
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.models.rows import NONE
from mpcheck.reference.runs.results import VertexLabels, VertexNumbers, VertexRanges


@invariant("adaptive/tours-cover-their-trees", events.TourBuilt)
def tours_cover_their_trees(tour: events.TourBuilt) -> bool:
    """Each tree becomes one closed walk that uses each edge once in each direction."""
    ends, following = {arc: (u, v) for arc, u, v, _ in tour.arcs}, dict(tour.successors)
    arcs = [*tour.edges, *((v, u) for u, v in tour.edges)]
    require(sorted(ends.values()) == sorted(arcs), "the arcs are not the edges, both ways")
    require(sorted(following.values()) == sorted(ends), "an arc has two predecessors, or none")
    require(all(ends[arc][1] == ends[following[arc]][0] for arc in ends), "a tour jumps")
    walks = set(truth.components(ends, following.items()).values())
    trees = set(truth.components({u for u, _ in arcs}, tour.edges).values())
    require(len(walks) == len(trees), f"{len(trees)} trees have {len(walks)} tours")
    return max(Counter(u for u, _ in arcs).values(), default=0) > 2


def _positions(lists: events.Triples) -> dict[int, tuple[int, int]]:
    """Each element with its head, and the weight before it."""
    links = {element: (following, weight) for element, following, weight in lists}
    positions = {}
    for head in links.keys() - {following for following, _ in links.values()}:
        element, before = head, 0
        while element != NONE:
            positions[element] = head, before
            element, before = links[element][0], before + links[element][1]
    return positions


@invariant("adaptive/contraction-keeps-ranks", events.ListContracted)
def contraction_keeps_ranks(step: events.ListContracted) -> bool:
    """An element that survives a contraction has the same head, and the same weight before it."""
    was = _positions(step.before)
    for element, position in _positions(step.after).items():
        require(was[element] == position, f"the weight before the element {element} changed")
    return any(weight > 1 for *_, weight in step.before)


@invariant("adaptive/lists-are-ranked", events.ListsRanked)
def lists_are_ranked(step: events.ListsRanked) -> bool:
    """Each element gets its head, and its distance from it."""
    wanted = _positions([(element, following, 1) for element, following in step.successors])
    given = sorted((element, (head, rank)) for element, head, rank in step.ranks)
    require(given == sorted(wanted.items()), "an element has the wrong rank")
    return bool(wanted)


@invariant("adaptive/ranges-get-their-minima", events.RangesQueried)
def ranges_get_their_minima(step: events.RangesQueried) -> bool:
    """The structure has O(n) cells, and gives each of the nested ranges its minimum."""
    at_most(step.cells, 2 * len(step.values) + 64, "the number of cells")
    values, wanted = dict(step.values), dict[int, int]()
    last_of = dict(step.ranges)
    for first in sorted(last_of, reverse=True):
        wanted[first], at = values[first], first + 1
        while at <= last_of[first]:
            wanted[first], at = min(wanted[first], wanted[at]), last_of[at] + 1
    require(dict(step.minima) == wanted, "a range has the wrong minimum")
    return any(wanted[first] < values[first] for first in wanted)


@invariant("adaptive/labels-are-blocks", events.BcLabelled)
def labels_are_blocks(step: events.BcLabelled) -> bool:
    """The vertices with one label, and their head, are one biconnected component."""
    parents, groups = dict(step.parents), dict[int, set[int]]()
    for v, label in step.labels:
        groups.setdefault(label, set()).update((v, parents[v]))
    found = sorted(sorted(group) for group in groups.values() if len(group) > 1)
    blocks = truth.blocks(truth.adjacency(parents, step.graph.edges))
    require(found == sorted(map(sorted, blocks)), "the labels are not the biconnected components")
    return len(blocks) > 1 and any(len(block) > 2 for block in blocks)


def _parents(graph: Graph) -> dict[int, int]:
    return truth.rooted(truth.adjacency(graph.vertices, graph.edges))


def _differs(given: Mapping[int, object], wanted: Mapping[int, object], what: str) -> Fault | None:
    wrong = (v for v in wanted if given[v] != wanted[v])
    return coverage_fault(wanted, given) or next(
        (Fault(f"vertex {{}} has the wrong {what}", (v,)) for v in wrong), None
    )


@answer_invariant("answer/list-ranks", VertexNumbers)
def are_list_ranks(graph: Graph, answer: VertexNumbers) -> Fault | None:
    """Each vertex has its distance from the lesser end of its path."""
    near, wanted = truth.adjacency(graph.vertices, graph.edges), dict[int, int]()
    for end in graph.vertices:
        if len(near[end]) < 2 and end not in wanted:
            wanted |= {v: at for at, v in enumerate(truth.search_tree(near, end))}
    return _differs(answer.numbers, wanted, "rank")


@answer_invariant("answer/parents", VertexLabels)
def are_parents(graph: Graph, answer: VertexLabels) -> Fault | None:
    """Each vertex has its neighbour toward the least vertex of its tree, which has itself."""
    return _differs(answer.labels, _parents(graph), "parent")


@answer_invariant("answer/subtree-sizes", VertexNumbers)
def are_subtree_sizes(graph: Graph, answer: VertexNumbers) -> Fault | None:
    """Each vertex has the number of its descendants, itself included."""
    return _differs(answer.numbers, truth.fold_subtrees(_parents(graph), lambda _: 1, add), "size")


@answer_invariant("answer/preorder", VertexNumbers)
def is_preorder(graph: Graph, answer: VertexNumbers) -> Fault | None:
    """The numbers are 0 to n − 1, and each subtree has an interval that starts at its root."""
    number, parents = answer.numbers, _parents(graph)
    if fault := coverage_fault(graph.vertices, number):
        return fault
    if sorted(number.values()) != list(range(len(number))):
        return Fault("the numbers are not 0 to n − 1", ())
    sizes = truth.fold_subtrees(parents, lambda _: 1, add)
    least, greatest = (truth.fold_subtrees(parents, number.__getitem__, end) for end in (min, max))
    intervals = {v: (number[v], number[v] + sizes[v] - 1) for v in parents}
    return _differs({v: (least[v], greatest[v]) for v in parents}, intervals, "interval")


@answer_invariant("answer/subtree-extrema", VertexRanges)
def are_subtree_extrema(graph: Graph, answer: VertexRanges) -> Fault | None:
    """Each vertex has the least and the greatest vertex of its subtree."""
    least, greatest = (truth.fold_subtrees(_parents(graph), int, end) for end in (min, max))
    return _differs(answer.ranges, {v: (least[v], greatest[v]) for v in least}, "extrema")
