"""Algorithm 2: its merges keep the components, and lines 1 to 4 leave enough to merge."""

from collections.abc import Callable
from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import at_most, compared
from mpcheck.proofs_checks.logic.hooks import before
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.graphs.contraction import StoredGraph, contract
from mpcheck.reference.log_diameter import shrinking
from mpcheck.reference.models.vocabulary import Map
from mpcheck.reference.runs.events import ignore

Members = Callable[[Term], Formula]


def _keys(world: World, arcs: Map) -> Members:
    return lambda v: world.is_key(arcs, v)


def size(world: World, arcs: Map) -> Sum:
    return Sum.count(world, _keys(world, arcs))


def _are_independent(world: World, graph: StoredGraph, moves: Map) -> Formula:
    """Each is along an edge, to a vertex that stays."""

    def of(v: Term) -> Formula:
        u = world.at(moves, v)
        return world.is_key(moves, v).implies(
            world.has(graph.edges, v, u) & ~world.is_key(moves, u)
        )

    return every(of)


def vertices_of(world: World, graph: StoredGraph) -> Sum:
    return Sum.count(world, lambda v: world.has(graph.vertices, v))


@proves(uses=[axioms.sums_compare], refuted_by="log-diameter/half-moved-edges")
def contracting(world: World) -> tuple[StoredGraph, dict[str, Formula]]:
    """Independent contractions keep the components, and each takes a vertex away.

    Two vertices are connected if every colouring that gives each edge one colour agrees on them.
    """
    graph, moves = world.graph("graph"), world.map("moves", Sort.VERTEX)
    world.assume(_are_independent(world, graph, moves))
    shrunk = contract(graph, moves, ignore)
    colour = world.function("colour", [Sort.VERTEX], Sort.NUMBER)

    def f(v: Term) -> Term:
        return world.is_key(moves, v).choose(world.at(moves, v), v)

    def along(edges: StoredGraph, of: Callable[[Term], Term]) -> Formula:
        return every(lambda u, v: world.has(edges.edges, u, v).implies(of(u).equals(of(v))))

    def is_an_image(a: Term, b: Term) -> Formula:
        was = some(lambda u, v: world.has(graph.edges, u, v) & f(u).equals(a) & f(v).equals(b))
        return world.has(shrunk.edges, a, b).implies(was)

    kept = along(shrunk, colour) & every(lambda v: colour(f(v)).equals(colour(v)))
    left = vertices_of(world, shrunk) + size(world, moves)
    compared(world, left, vertices_of(world, graph))
    facts = {
        "no components merge": along(graph, colour).implies(kept),
        "none splits": along(shrunk, colour).implies(along(graph, lambda v: colour(f(v)))),
        "each edge is the image of one": every(is_an_image),
        "each move takes a vertex away": left.total <= vertices_of(world, graph).total,
    }
    world.example(
        "an edge moves",
        some(lambda u, v: world.has(shrunk.edges, u, v) & ~world.has(graph.edges, u, v)),
        3,
    )
    return shrunk, {text: world.conclude(text, fact) for text, fact in facts.items()}


@dataclass(frozen=True)
class Merges:
    stars: Sum
    paths: Map
    sampled: Map
    moves: Map


@proves(
    uses=[axioms.sums_compare, axioms.images_are_no_larger], refuted_by="log-diameter/uncut-hubs"
)
def merging(world: World) -> Merges:
    """Whatever line 5 keeps, the merges are independent. Line 2 leaves a forest, and of the n
    vertices that have an edge, twice the stars' arcs and the paths' arcs number n/4 at least.
    """
    graph, seen = world.graph("graph"), list[Map]()
    lucky = world.unrelated(lambda: world.set("lucky"))

    def sample(paths: Map, _: object) -> Map:
        seen.extend((paths, paths.leaving(lucky)))
        return seen[-1]

    with (
        before(shrinking.break_mutual_pairs, lambda arcs, _: seen.append(arcs)),
        before(shrinking.cut_below_hubs, seen.append),
        before(shrinking.split_off_stars, seen.append),
    ):
        moves = shrinking.choose_merges(graph, 0, world.context, sample)
    world.settle_duties()
    pointers, forest, pruned, paths, sampled = seen
    has = {arcs: _keys(world, arcs) for arcs in (*seen, moves)}

    def is_star(v: Term) -> Formula:
        return has[moves](v) & ~has[paths](v)

    def few(name: str, image: Members, source: Members, f: Map) -> Formula:
        cited = world.use(
            axioms.images_are_no_larger, image=image, source=source, f=lambda v: world.at(f, v)
        )
        return world.show(name, world.size(image) <= world.size(source), [cited])

    def descends(v: Term) -> Formula:
        two_on = world.at(forest, world.at(forest, v))
        lower = world.holds(lambda a, b: a < b, two_on, v)
        return (has[forest](v) & has[forest](world.at(forest, v))).implies(lower)

    world.conclude("two arcs on, the id is lower, so there is no cycle", every(descends), [])
    world.conclude("the merges are independent", _are_independent(world, graph, moves), [])
    all_move = every(lambda v: has[sampled](v).implies(has[moves](v) & has[paths](v)))
    taken = world.show("a matching is isolated", is_matching(world, sampled).implies(all_move), [])
    eldest, only = forest.inverse().least(), pruned.inverse().least()

    def is_eldest(v: Term) -> Formula:
        return has[forest](v) & world.at(eldest, world.at(forest, v)).equals(v)

    def is_younger(v: Term) -> Formula:
        return has[forest](v) & ~is_eldest(v)

    def dropped(old: Map, new: Map) -> Members:
        return lambda v: has[old](v) & ~has[new](v)

    def is_lost(v: Term) -> Formula:
        return dropped(pruned, paths)(v) & ~is_star(v)

    def count(*sets: Members) -> Sum:
        first, *others = (Sum.count(world, each) for each in sets)
        return sum(others, first)

    ends = Sum.count(world, lambda v: some(lambda u: world.has(graph.edges, v, u)))
    by = [
        few("line 2 drops half at most", dropped(pointers, forest), has[forest], forest),
        few("a hub has an eldest child", dropped(forest, pruned), is_eldest, forest),
        few("and a younger one", dropped(forest, pruned), is_younger, forest),
        few("line 4 drops one arc for each of a star", is_lost, is_star, only),
    ]
    for name, total, parts in (
        ("the pointers", ends, count(has[forest], dropped(pointers, forest))),
        ("the forest", size(world, forest), count(has[pruned], dropped(forest, pruned))),
        ("the children", count(is_eldest, is_younger), size(world, forest)),
        ("what is pruned", size(world, pruned), count(has[paths], is_star, is_lost)),
    ):
        by.append(at_most(world, f"{name} add up", total, parts))
    stars = count(is_star)
    enough = ends.total <= 4 * (2 * stars.total + size(world, paths).total)
    world.conclude("a quarter of the arcs count", enough, by, unfold=False)
    merged, matched = stars + size(world, sampled), is_matching(world, sampled)
    each = matched.implies(every(lambda v: merged.at(v) <= size(world, moves).at(v)))
    by = [world.show("each merges once", each, [taken], unfold=False)]
    whole = world.show(
        "a matching",
        matched.implies(merged.total <= size(world, moves).total),
        [*by, compared(world, merged, size(world, moves))],
        unfold=False,
    )
    world.conclude("a matching merges whole", whole)
    world.example("there is a star", stars.total > 0, vertices=3)
    return Merges(stars, paths, sampled, moves)


def is_matching(world: World, arcs: Map) -> Formula:
    """Of arcs on paths, no one follows another."""
    return every(lambda v: world.is_key(arcs, v).implies(~world.is_key(arcs, world.at(arcs, v))))


@proves("log-diameter/lemma-4.1", uses=[merging, contracting], part=True)
def shrinking_keeps_components(world: World) -> None:
    """Under any coins Algorithm 2 keeps the components and adds no edge, and its lines 1 to 4
    leave stars and paths with n/4 arcs, if those of stars count twice.
    """
    _, facts = world.run(contracting, moves=(moves := world.run(merging).moves))
    for text, fact in facts.items():
        world.conclude(text, fact)
    world.example("a vertex merges", size(world, moves).total > 0, vertices=2)
