"""The phases of Algorithm 7, proved of the steps that `connected_components` takes."""

from dataclasses import dataclass

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.logic.components import Components, edges_decide_components
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.optimal_space.proofs.contraction import moved
from mpcheck.reference.adaptive.phases import choose_moves
from mpcheck.reference.graphs.contraction import StoredGraph, compose, contract, nothing
from mpcheck.reference.models.vocabulary import Edges, Map, Relation
from mpcheck.reference.runs.events import ignore


@dataclass(frozen=True)
class _Phase:
    edges: Edges
    owner: Map
    """The paper's M."""


def stay_within(world: World, pairs: Edges | Relation, parts: Components) -> Formula:
    return every(lambda u, v: world.has(pairs, u, v).implies(parts.joined(u, v)))


@proves(
    "adaptive/algorithm-7",
    uses=[edges_decide_components],
    refuted_by="adaptive/leaders-from-anywhere",
)
def phases_label_components(world: World) -> None:
    """For all graphs, budgets, leaders and picks, and any searches that stay in their component:
    once no edge is left, M labels the components. It is about the reference's `choose_moves`,
    `contract` and `compose`, with the moves composed from the first on, as in step 2(e).

    That the loop ends is Theorem 3, and the shrinking before it is Lemma 6.2.
    """
    edges, parts = world.edges("edges"), Components.named(world, "G")
    parts.of(world, edges)
    # The invariant says nothing of these three, so each phase may have its own.
    found, leaders, (budget,) = world.relation("found"), world.set("leaders"), world.integers("d")
    searched = world.assume(stay_within(world, found, parts))

    def step(now: _Phase, i: Term) -> _Phase:
        owners, inside, kept = invariant(now, i).values()
        denser = StoredGraph.of(now.edges | found.undirected())
        inside = world.show(
            "new edges stay in a component",
            stay_within(world, denser.edges, parts),
            [inside, searched],
        )
        old = every(lambda u, v: world.has(now.edges, u, v).implies(world.has(denser.edges, u, v)))
        world.show("the old ones are there", old, [])
        world.forget()
        moves = choose_moves(
            denser.edges.arcs(), leaders, world.word(budget), world.context.chooser
        )
        image = moved(world, moves)
        near = world.show("so do the moves", every(lambda v: parts.joined(v, image(v))), [inside])
        world.forget()
        after = _Phase(contract(denser, moves, ignore).edges, compose(moves, now.owner, ignore))
        pulled = every(
            lambda v: moved(world, after.owner)(v).equals(image(moved(world, now.owner)(v)))
        )
        world.show("M follows the moves", pulled, [])
        facts = [pulled, near, owners], [near, inside], [pulled, old, kept]
        for (text, part), by in zip(invariant(after, i).items(), facts, strict=True):
            world.show(text, part, by)
        return after

    def invariant(now: _Phase, _: Term) -> dict[str, Formula]:
        owner = moved(world, now.owner)

        def is_kept(u: Term, v: Term) -> Formula:
            a, b = owner(u), owner(v)
            return world.has(edges, u, v).implies(a.equals(b) | world.has(now.edges, a, b))

        return {
            "M stays in a component": every(lambda v: parts.joined(v, owner(v))),
            "so does each edge": stay_within(world, now.edges, parts),
            "no edge of the input is lost": every(is_kept),
        }

    now, count = world.loop(
        _Phase(edges, nothing(StoredGraph.of(edges))),
        lambda: _Phase(world.edges("left"), world.map("M", Sort.VERTEX)),
        step,
        invariant,
    )
    world.forget()
    owner, ended = moved(world, now.owner), every(lambda u, v: ~world.has(now.edges, u, v))
    by = [world.use(edges_decide_components, parts=parts, f=owner), *invariant(now, count).values()]
    labels = every(lambda u, v: owner(u).equals(owner(v)).iff(parts.joined(u, v)))
    world.conclude("M labels the components", ended.implies(labels), by, unfold=False)
    world.example("an edge is gone", ended & some(lambda u, v: world.has(edges, u, v)), 2)
