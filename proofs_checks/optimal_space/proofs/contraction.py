"""Contract and Compose keep components (Observation 2.2)."""

from collections.abc import Callable

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.logic.components import Components, edges_decide_components
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.graphs.contraction import StoredGraph, compose, contract, images
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.events import ignore


def moved(world: World, moves: Map) -> Callable[[Term], Term]:
    """A vertex that a map lacks stays, or is its own label."""
    return lambda v: world.is_key(moves, v).choose(world.at(moves, v), v)


def is_labelling(world: World, labels: Map, graph: StoredGraph, parts: Components) -> Formula:
    label = moved(world, labels)

    def of(u: Term, v: Term) -> Formula:
        both = world.has(graph.vertices, u) & world.has(graph.vertices, v)
        return both.implies(label(u).equals(label(v)).iff(parts.joined(u, v)))

    return every(of)


def merges_within(world: World, moves: Map, graph: StoredGraph, parts: Components) -> Formula:
    image = moved(world, moves)

    def of(u: Term, v: Term) -> Formula:
        both = world.has(graph.vertices, u) & world.has(graph.vertices, v)
        return (both & image(u).equals(image(v))).implies(parts.joined(u, v))

    return every(of)


@proves(
    "optimal-space/observation-2.2",
    uses=[edges_decide_components],
    refuted_by="optimal-space/labels-not-pulled-back",
)
def contraction_is_cc_shrinking(world: World) -> None:
    """For all graphs and any mapping that merges only vertices of one component, the reference's
    `compose` turns any CC-labelling of what `contract` gives into one of the graph. It is one fixed
    sequence of verbs on two maps, and so takes O(1) rounds and linear space.
    """
    graph, moves, labels = (
        world.graph("G"),
        world.map("moves", Sort.VERTEX),
        world.map("labels", Sort.VERTEX),
    )
    shrunk, image = contract(graph, moves, ignore), moved(world, moves)
    before, after = Components.named(world, "G"), Components.named(world, "H")
    (along, _), (along_after, _) = before.of(world, graph.edges), after.of(world, shrunk.edges)
    within = world.assume(merges_within(world, moves, graph, before))
    labelled = world.assume(is_labelling(world, labels, shrunk, after))
    origins = images(graph.vertices, moves).inverse().pick(world.context.chooser("origin"))

    def is_vertex(v: Term) -> Formula:
        return world.has(graph.vertices, v)

    def kept(u: Term, v: Term) -> Formula:
        return world.has(graph.edges, u, v).implies(after.joined(image(u), image(v)))

    def comes_back(v: Term) -> Formula:
        back = before.joined(v, world.at(origins, image(v)))
        return is_vertex(v).implies(world.has(shrunk.vertices, image(v)) & back)

    def is_old(a: Term, b: Term) -> Formula:
        return world.has(shrunk.edges, a, b).implies(
            before.joined(world.at(origins, a), world.at(origins, b))
        )

    back = world.show("an image has its origin in the same component", every(comes_back), [within])
    forth = world.show("an edge stays or is merged", every(kept), [along_after])
    old = world.show("a new edge is an old one", every(is_old), [along, back])
    composed = compose(labels, moves, ignore)
    pulled = every(lambda v: moved(world, composed)(v).equals(moved(world, labels)(image(v))))
    by = [back, forth, old, labelled, world.show("a vertex takes its image's label", pulled, [])]
    for edges, parts, f in (
        (graph.edges, before, lambda v: after.leader(image(v))),
        (shrunk.edges, after, lambda a: before.leader(world.at(origins, a))),
    ):
        by.append(world.use(edges_decide_components, edges=edges, parts=parts, f=f))
    world.conclude("the graph is labelled", is_labelling(world, composed, graph, before), by, False)
    merged = some(lambda u, v: world.has(graph.edges, u, v) & image(u).equals(image(v)))
    world.example("an edge is contracted", merged, 2)
