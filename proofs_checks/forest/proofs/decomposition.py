"""The iterations of Algorithm 1, proved of the steps that `strict_decomposition` takes."""

from collections.abc import Callable
from functools import partial

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.forest.proofs.peeling import (
    Lines,
    all_are,
    as_printed,
    conclude_layer,
    show_same,
    show_strict_on_top,
)
from mpcheck.proofs_checks.forest.proofs.strictness import Layering, any_strict, at_most
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.forests import any_forest
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.forest.decomposition import raised
from mpcheck.reference.forest.layerings import path_pivots, strict_layer
from mpcheck.reference.graphs.contraction import StoredGraph
from mpcheck.reference.models.vocabulary import Relation, Set


def _whole(world: World) -> StoredGraph:
    """The forest, on all vertices."""
    some_vertices = world.set("vertices")
    world.assume(every(lambda v: world.has(some_vertices, v)))
    return StoredGraph(some_vertices, world.edges("forest"))


def _is_leaf(layering: Layering, v: Term) -> Formula:
    """Among the vertices without a layer."""
    return at_most(1, lambda w: layering.world.has(layering.edges, v, w) & ~layering.has(w))


def _left(forest: StoredGraph, layering: Layering) -> StoredGraph:
    """The forest induced by the vertices without a layer."""
    world, left = layering.world, forest.without(layering.layers.tails())

    def induced(u: Term, v: Term) -> Formula:
        kept = world.has(forest.edges, u, v) & ~layering.has(u) & ~layering.has(v)
        return world.has(left.edges, u, v).iff(kept)

    world.show("its edges", every(induced), [])
    world.show("its vertices", every(lambda v: world.has(left.vertices, v).iff(~layering.has(v))))
    world.forget()
    return left


@proves(refuted_by="forest/plain-layers")
def last_lines_keep_strictness(world: World) -> tuple[Layering, Lines]:
    """The reference's `strict_layer` is lines 7 to 9, and can go on top of any strict layering."""
    forest, (i,) = _whole(world), world.integers("i")
    before = any_strict(world, forest.edges, "layers")
    world.assume(before.within(i))
    world.assume(i >= 0)
    left = _left(forest, before)
    lines = as_printed(
        world, forest.edges, partial(world.has, forest.vertices), lambda v: ~before.has(v)
    )
    line_7 = path_pivots.current

    def shown(vertices: Set, arcs: Relation) -> Set:
        found = line_7(vertices, arcs)
        show_same(world, "pivots", partial(world.has, found), lines.pivot)
        world.forget()
        return found

    with path_pivots.replaced_by(shown):
        last = strict_layer(left)
    show_same(world, "vertices of the layer", partial(world.has, last), lines.peels)
    conclude_layer(world, lines, last)
    world.forget()
    after = Layering(world, forest.edges, before.layers + last.to(lambda _: world.word(i) + 1))
    show_strict_on_top(before, after, lines, i)
    for text, part in (after.strictness() | {"none is higher": after.within(i + 1)}).items():
        world.conclude(text, part)
    world.example("a vertex is peeled", some(lambda v: world.has(last, v)))
    return after, lines


@proves(
    uses=[last_lines_keep_strictness, "forest/lemma-4.4"], refuted_by="forest/layers-not-raised"
)
def an_iteration(world: World) -> Layering:
    """Iteration i puts SubtreeRC's layers above i·offset, and one more at (i + 1)·offset."""
    forest, (base, offset) = _whole(world), world.integers("base offset")
    before = any_strict(world, forest.edges, "layers")
    for part in (before.within(base), base >= 0, offset >= 1):
        world.assume(part)
    left = forest.without(before.layers.tails())
    raked = Layering(world, left.edges, world.map("raked", Sort.NUMBER).leaving(left.vertices))
    for part in (*raked.strictness().values(), raked.within(offset - 1)):
        world.granted("forest/lemma-4.4", part)
    middle = Layering(world, forest.edges, before.layers + raised(raked.layers, world.word(base)))

    def stacked(v: Term) -> Formula:
        old = before.has(v).implies(
            middle.of(v).equals(before.of(v)) & (middle.of(v) <= base) & ~raked.has(v)
        )
        new = raked.has(v).implies(middle.of(v).equals(raked.of(v) + base) & (middle.of(v) > base))
        return middle.has(v).iff(before.has(v) | raked.has(v)) & old & new

    def induced(u: Term, v: Term) -> Formula:
        kept = world.has(forest.edges, u, v) & ~before.has(u) & ~before.has(v)
        return world.has(left.edges, u, v).iff(kept)

    by = [
        world.show("SubtreeRC's layers are on top", every(stacked)),
        world.show("its forest", every(induced)),
    ]
    world.forget()
    pivots = every(lambda v: (before.is_pivot(v) | raked.is_pivot(v)).implies(middle.is_pivot(v)))
    by.append(world.show("pivots stay", pivots, by))
    facts = middle.is_plain_at, middle.is_strict_at
    for (text, part), fact in zip(middle.strictness().items(), facts, strict=True):
        cases = [
            world.show(f"among {name}, {text}", all_are(x.has, fact), [*by, x.strictness()[text]])
            for name, x in (("old layers", before), ("new layers", raked))
        ]
        world.show(text, part, [*cases, by[0]])
    top = base + offset - 1
    world.show("they are below the last", middle.within(top))
    world.show("it is positive", top >= 0, [base >= 0, offset >= 1], unfold=False)
    after, _ = world.run(last_lines_keep_strictness, layers=middle.layers, i=top)
    for text, part in after.strictness().items():
        world.conclude(text, part, [part], unfold=False)
    world.conclude("none is higher", after.within(base + offset), [after.within(top + 1)], False)
    kept = every(lambda v: before.has(v).implies(after.has(v)))
    world.conclude("no layer is lost", kept)

    world.conclude("the leaves get one", every(lambda v: _is_leaf(before, v).implies(after.has(v))))
    world.example("SubtreeRC layers a vertex", some(lambda v: raked.has(v)))
    return after


def _iterated(world: World, before: Layering, done: Term, offset: Term) -> Layering:
    base = (done + 1) * offset
    world.show("the base is positive", base >= 0, [done >= 0, offset >= 1], unfold=False)
    return world.run(an_iteration, layers=before.layers, base=base)


def _is_sound(layering: Layering, done: Term, offset: Term) -> dict[str, Formula]:
    return layering.strictness() | {"layers are few": layering.within((done + 1) * offset)}


@proves("forest/lemma-4.5", uses=[an_iteration])
def iterations_stay_strict(world: World) -> None:
    """For all graphs, about the reference's `raised` and `strict_layer`, with any offset above the
    layers of SubtreeRC.
    """
    forest, (offset,) = _whole(world), world.integers("offset")
    world.assume(offset >= 1)
    layering, _ = world.loop(
        Layering(world, forest.edges, forest.vertices.emptied().to(lambda _: 1)),
        lambda: Layering(world, forest.edges, world.map("layers", Sort.NUMBER)),
        lambda before, done: _iterated(world, before, done, offset),
        lambda layering, done: _is_sound(layering, done, offset),
    )
    world.example("a vertex has a layer", some(lambda v: layering.has(v)))


@proves(
    "forest/algorithm-1", uses=[an_iteration, axioms.some_vertex_is_least, axioms.sums_are_monotone]
)
def every_vertex_is_layered(world: World) -> None:
    """For all forests, an iteration keeps the layering strict and leaves fewer vertices without a
    layer, unless there are none. So the reference's loop ends, with a strict H-decomposition.
    """
    tree, forest, (done, offset) = any_forest(world), _whole(world), world.integers("done offset")
    before = Layering(world, forest.edges, world.map("layers", Sort.NUMBER))
    for part in (done >= 0, offset >= 1, *_is_sound(before, done, offset).values()):
        world.assume(part)
    after = _iterated(world, before, done, offset)
    for text, part in _is_sound(after, done + 1, offset).items():
        world.conclude(text, part)

    def is_left(layering: Layering) -> Callable[[Term], Term]:
        return lambda v: layering.has(v).choose(0, 1)

    def depth(v: Term) -> Term:
        return tree.distance(v, tree.root(v))

    deepest = world.use(
        axioms.some_vertex_is_least, members=lambda v: ~before.has(v), f=lambda v: 0 - depth(v)
    )

    def is_deepest(v: Term) -> Formula:
        return ~before.has(v) & every(lambda u: before.has(u) | (depth(u) <= depth(v)))

    def upward(v: Term) -> list[Formula]:
        root, facts = tree.root(v), tree.definition()
        up = every(
            lambda w: (tree.edge(v, w) & (depth(w) <= depth(v))).implies(
                w.equals(tree.step(v, root))
            )
        )
        by = [world.instance(facts["roots"], v), facts["trees"], facts["farther"]]
        return [world.show("one neighbour is no deeper", up, by, unfold=False)]

    low = world.definitions.test("deepest", [Sort.VERTEX], is_deepest)
    leaf = world.show_every(
        "the deepest vertex is a leaf",
        lambda v: low(v).implies(~before.has(v) & _is_leaf(before, v)),
        upward,
    )
    unfinished = some(lambda v: ~before.has(v))
    some_leaf = unfinished.implies(some(lambda v: ~before.has(v) & _is_leaf(before, v)))
    found = world.show("one is deepest", unfinished.implies(some(lambda v: low(v))), [deepest])
    world.show("there is a leaf", some_leaf, [found, leaf], unfold=False)
    world.forget()
    world.use(axioms.sums_are_monotone, f=is_left(after), g=is_left(before))
    fewer = world.total(is_left(after)) < world.total(is_left(before))
    world.conclude("fewer are left", unfinished.implies(fewer))
    world.example("a vertex is left", unfinished)
