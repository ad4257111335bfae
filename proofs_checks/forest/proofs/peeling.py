"""Conservative peeling (section 5), proved of the reference's `next_layer`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.forest.proofs.remainder import peeled_next
from mpcheck.proofs_checks.forest.proofs.strictness import Layering, at_most
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.models.vocabulary import Edges, Set

Property = Callable[[Term], Formula]


@dataclass(frozen=True)
class Lines:
    """Lines 5 and 6 of Algorithm 2, in the whole forest."""

    thin: Property
    pivot: Property
    lone: Property
    """It has one neighbour at most, besides the pivots."""
    facts: dict[str, Formula]
    """What these mean."""

    def peels(self, v: Term) -> Formula:
        return self.pivot(v) | self.lone(v)


def as_printed(world: World, edges: Edges, inside: Property, left: Property) -> Lines:
    """For the next layer, where the vertices that are `left` have none."""
    facts: dict[str, Formula] = {}

    def named(name: str, most: int, own: Property, counted: Property) -> Property:
        def meant(v: Term) -> Formula:
            return own(v) & at_most(most, lambda w: world.has(edges, v, w) & left(w) & counted(w))

        test = world.definitions.test(name, [Sort.VERTEX], meant)
        text = f"{name} means what is printed"
        facts[text] = world.conclude(text, every(lambda v: test(v).iff(meant(v))), [])
        return test

    thin = named("thin", 2, lambda v: left(v) & inside(v), left)
    pivot = named("pivot", 0, thin, lambda w: ~thin(w))
    return Lines(
        thin, pivot, named("lone", 1, lambda v: left(v) & inside(v), lambda w: ~pivot(w)), facts
    )


def show_same(world: World, name: str, found: Property, wanted: Property) -> None:
    world.show(f"only {name} are found", all_are(found, wanted))
    world.show(f"all {name} are found", all_are(wanted, found))


def conclude_layer(world: World, lines: Lines, peeled: Set) -> Formula:
    return world.conclude(
        "the layer is the printed one", every(lambda v: world.has(peeled, v).iff(lines.peels(v)))
    )


@proves("forest/lemma-5.5", refuted_by="forest/outside-ignored", part=True)
def local_layer_is_global(world: World) -> tuple[Set, Lines]:
    """For all graphs and all U, `next_layer` finds from F[U] and the numbers of neighbours outside
    it just what Algorithm 2 peels in the whole forest. The O(|U|) space is left out.
    """
    edges, subset, gone = world.edges("forest"), world.set("U"), world.set("gone")
    world.assume(_within(world, gone, subset))
    peeled, found = peeled_next(world, edges, subset, gone)
    lines = as_printed(world, edges, partial(world.has, subset), lambda v: ~world.has(gone, v))
    if len(found) == 3:
        first, second, third = (partial(world.has, each) for each in found)
        show_same(world, "thin vertices", first, lines.thin)
        show_same(world, "pivots", lambda v: first(v) & second(v), lines.pivot)
        show_same(world, "lone vertices", third, lines.lone)
    conclude_layer(world, lines, peeled)
    partly = some(lambda u, v: lines.peels(u) & world.has(edges, u, v) & ~world.has(subset, v))
    world.example("a vertex beside the outside is peeled", partly, 2)
    return peeled, lines


def all_are(these: Property, those: Property) -> Formula:
    return every(lambda v: these(v).implies(those(v)))


def _within(world: World, part: Set, whole: Set) -> Formula:
    return all_are(partial(world.has, part), partial(world.has, whole))


def after_layers(layering: Layering, subset: Set, i: Term) -> dict[str, Formula]:
    """What holds after i iterations of the loop of `conservative_peeling`."""
    inside = _within(layering.world, layering.layers.tails(), subset)
    return {
        "layers are in U": inside,
        "none is above i": layering.within(i),
    } | layering.strictness()


def no_layers(world: World, edges: Edges, like: Set) -> Layering:
    return Layering(world, edges, like.emptied().to(lambda _: 1))


def stacked(before: Layering, after: Layering, lines: Lines, i: Term) -> Formula:
    """`after` has the layers up to i of `before`, and the peeled vertices in layer i + 1."""

    def of(v: Term) -> Formula:
        new = lines.peels(v)
        old = before.has(v).implies(after.of(v).equals(before.of(v)) & (after.of(v) <= i) & ~new)
        return after.has(v).iff(before.has(v) | new) & old & new.implies(after.of(v).equals(i + 1))

    return every(of)


def show_strict_on_top(before: Layering, after: Layering, lines: Lines, i: Term) -> None:
    """For a layer that is as printed, above the layers up to i."""
    world = before.world
    on_top = world.conclude(
        "the layer is on top",
        stacked(before, after, lines, i),
    )
    world.forget()
    printed = [on_top, *lines.facts.values()]
    kept = every(lambda v: (before.is_pivot(v) | lines.pivot(v)).implies(after.is_pivot(v)))
    kept = world.show("pivots are pivots of the result", kept, printed)
    facts = after.is_plain_at, after.is_strict_at
    for (text, old), fact in zip(before.strictness().items(), facts, strict=True):
        stays = world.show(
            f"among old layers, {text}", all_are(before.has, fact), [old, on_top, kept]
        )
        new = _show_of_new(world, text, lines, fact, [on_top, kept], fact is facts[0])
        world.show(text, after.strictness()[text], [stays, new, on_top], unfold=False)


def _show_of_new(
    world: World, text: str, lines: Lines, fact: Property, by: list[Formula], of_pivots: bool
) -> Formula:
    thin, pivot, lone = lines.facts.values()

    def steps(v: Term) -> list[Formula]:
        own = [world.instance(each, v) for each in (thin, pivot, lone)]
        return [*by, *own, *[pivot] * of_pivots]

    return world.show_every(
        f"in the new layer, {text}", lambda v: lines.peels(v).implies(fact(v)), steps
    )


@proves(uses=[local_layer_is_global])
def a_layer_is_strict(world: World) -> tuple[Layering, Lines]:
    """What `next_layer` peels can be put on top of the layers so far."""
    edges, subset, (i,) = world.edges("forest"), world.set("U"), world.integers("i")
    before = Layering(world, edges, world.map("layers", Sort.NUMBER))
    for part in (i >= 0, *after_layers(before, subset, i).values()):
        world.assume(part)
    peeled, lines = world.run(local_layer_is_global, gone=before.layers.tails())
    after = Layering(world, edges, before.layers + peeled.to(lambda _: world.word(i) + 1))
    show_strict_on_top(before, after, lines, i)
    for text, part in (lines.facts | after_layers(after, subset, i + 1)).items():
        world.conclude(text, part)
    world.example("a vertex is peeled", some(lambda v: lines.peels(v)))
    return after, lines


@proves("forest/lemma-5.3", uses=[a_layer_is_strict])
def peeling_is_strict(world: World) -> None:
    """For all graphs and all U, after any number of layers from the reference's `next_layer`."""
    edges, subset = world.edges("forest"), world.set("U")
    layering, _ = world.loop(
        no_layers(world, edges, subset),
        lambda: Layering(world, edges, world.map("layers", Sort.NUMBER)),
        lambda before, i: world.run(a_layer_is_strict, layers=before.layers, i=i)[0],
        lambda layering, i: after_layers(layering, subset, i),
    )
    for text, part in layering.strictness().items():
        world.conclude(text, part, [part])
    world.example("a vertex has a layer", some(lambda v: layering.has(v)))
