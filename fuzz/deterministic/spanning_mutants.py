"""Bugs in the spanning forests of `deterministic`. Most leave the answer right."""

from collections.abc import Sequence
from operator import gt

from mpcheck.fuzz.planting.swaps import swap
from mpcheck.invariants.adaptive.phases import commits_only_minimum_edges
from mpcheck.invariants.deterministic import contraction, spanning
from mpcheck.invariants.deterministic.spanning_costs import forest_steps
from mpcheck.reference.deterministic import forests, local_trees, rooting
from mpcheck.reference.deterministic.local_trees import Trees
from mpcheck.reference.deterministic.rooting import Merges
from mpcheck.reference.graphs.weighted import RankedEdges, unranked
from mpcheck.reference.log_diameter.parameters import Schedule
from mpcheck.reference.models.vocabulary import Map, Relation, Set
from mpcheck.reference.runs.context import Context


@swap("deterministic/parents-by-id", rooting.toward_roots, contraction.edges_lead_to_roots)
def parents_by_id(forest: RankedEdges, history: Sequence[Merges], context: Context) -> Relation:
    """The lesser end of each edge is taken for the parent."""
    return unranked(forest).arcs().keep(gt)


@swap(
    "deterministic/frozen-trees",
    forests.tree_size,
    spanning.trees_hold_the_nearest,
    "corollary-1.1",
    "corollary-1.2",
)
def frozen_trees(schedule: Schedule, vertices: int, block: int) -> int:
    """A tree is a vertex and its nearest neighbour, as in Borůvka's algorithm."""
    return 2


@swap("deterministic/trees-grow-by-one-hop", local_trees.doubled, spanning.trees_double)
def trees_grow_by_one_hop(trees: Trees, edges: RankedEdges, size: int, by_hops: bool) -> Trees:
    """A member passes on only the edges at itself, and not its whole tree."""
    own = trees.pairs(lambda branch: (branch.owner, branch.last))
    at_owner = trees.keep(lambda x: x.first == x.last).pairs(lambda x: (x.owner, x.last))
    return local_trees.searched(
        own | local_trees.members(trees).then(at_owner), edges, size, by_hops
    )


@swap("deterministic/walks-to-the-leader", rooting.ancestors, spanning.roots_by_jumps)
def walks_to_the_leader(starts: Set, parents: Map, context: Context) -> Set:
    """The path that is turned round is found one edge at a time."""
    found, last = starts, parents.leaving(starts).heads()
    going = last.count()
    while going:
        with context.phase("jump"):
            found, last = found | last, parents.leaving(last).heads()
            going = last.count()
    return found


@swap("deterministic/roots-in-log-n", rooting.ancestors, forest_steps)
def roots_in_log_n(starts: Set, parents: Map, context: Context) -> Set:
    """The pointers are doubled log n times, however shallow the trees are."""
    for _ in range(parents.count().bit_length()):
        starts, parents = starts | parents.leaving(starts).heads(), parents.then(parents)
    return starts


@swap(
    "deterministic/joins-only-neighbours",
    local_trees.toward_leaders,
    spanning.joins_the_nearest_leader,
)
def joins_only_neighbours(trees: Trees, leaders: Set) -> tuple[Map, Map]:
    """A vertex stays unless a leader is beside it, so a phase removes only a constant share."""
    leader, edge = local_trees.toward_leaders.original(trees, leaders)
    beside = trees.keep(lambda x: x.first == x.last).pairs(lambda x: (x.owner, x.vertex))
    moving = (leader - (leader - beside)).tails()
    return leader.leaving(moving), edge.leaving(moving)


@swap("deterministic/minimum-by-hops", local_trees.doubled, commits_only_minimum_edges)
def minimum_by_hops(trees: Trees, edges: RankedEdges, size: int, by_hops: bool) -> Trees:
    """The minimum forest takes the path of fewest edges too."""
    return local_trees.doubled.original(trees, edges, size, True)
