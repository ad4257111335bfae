"""List ranking is right, whatever is sampled and for however many rounds (Algorithm 11)."""

from typing import NamedTuple

from mpcheck.fuzz.synthesis.smt import Formula, Term, every, number, some, truth
from mpcheck.proofs_checks.adaptive.proofs.lists import Lists, Property, Truth, stretches
from mpcheck.proofs_checks.adaptive.proofs.walks import (
    a_stretch_is_weighed_and_ranked,
    the_last_list_is_ranked,
)
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World


class _Round(NamedTuple):
    lists: Lists
    ranked: Property
    """The elements that have their true rank when the way back has come to this round."""
    is_run: Formula
    """All rounds so far are made of stretches, as the loops are shown to find and to rank them."""


@proves(
    "adaptive/lemma-8.5",
    "adaptive/algorithm-11",
    uses=[a_stretch_is_weighed_and_ranked, the_last_list_is_ranked, axioms.some_vertex_is_least],
)
def lists_are_ranked(world: World) -> None:
    """For all lists and any samples that hold the heads, after any number of rounds, every element
    gets its rank. It is about the four loops of the reference that walk along lists: `stretch`,
    `stretch_weight`, and those of steps 3 and 4.
    """
    real, given, ranked = (
        Truth.of(world),
        Lists.unknown(world),
        world.predicate("ranked in the end"),
    )
    world.conclude("a stretch is as the rounds take it", world.use(a_stretch_is_weighed_and_ranked))
    world.conclude("the last round is ranked", world.use(the_last_list_is_ranked))
    inputs = Lists(lambda _: truth(True), given.is_last, given.successor, lambda _: number(1))
    world.assume(inputs.keeps_ranks(real))

    def unknown() -> _Round:
        return _Round(Lists.unknown(world), world.predicate("ranked"), world.predicate("run", [])())

    def is_ranked(now: _Round) -> Formula:
        return every(lambda e: now.lists.has(e).implies(now.ranked(e)))

    def step(now: _Round, _: Term) -> _Round:
        after = world.unrelated(unknown)
        old, new = now.lists, after.lists
        sampled = every(
            lambda e: new.has(e).implies(old.has(e)) & old.has(e).implies(new.has(real.head(e)))
        )
        found = every(
            lambda s: new.has(s).implies(
                stretches(
                    real, old.has, new.has, s, new.is_last(s), new.successor(s), new.weight(s)
                )
            )
        )
        filled = every(
            lambda s, e: (
                new.has(s) & after.ranked(s) & old.has(e) & real.spans(s, new.weight(s), e)
            ).implies(now.ranked(e))
        )

        def last_sample(e: Term) -> list[Formula]:
            def is_before(s: Term) -> Formula:
                return (
                    new.has(s) & real.head(s).equals(real.head(e)) & (real.rank(s) <= real.rank(e))
                )

            return [
                real.starts_at_heads(),
                world.use(
                    axioms.some_vertex_is_least, members=is_before, f=lambda s: 0 - real.rank(s)
                ),
            ]

        world.show_every(
            "each element is in a stretch",
            lambda e: (sampled & found & old.has(e)).implies(
                some(lambda s: new.has(s) & real.spans(s, new.weight(s), e))
            ),
            last_sample,
        )
        return after._replace(is_run=now.is_run & sampled & found & filled)

    def invariant(now: _Round, _: Term) -> dict[str, Formula]:
        return {
            "the weights keep the ranks": now.is_run.implies(now.lists.keeps_ranks(real)),
            "the way back ranks all": (now.is_run & is_ranked(now)).implies(
                every(lambda e: ranked(e))
            ),
        }

    now, _ = world.loop(_Round(inputs, ranked, truth(True)), unknown, step, invariant)
    world.example("an element is not sampled", now.is_run & some(lambda e: ~now.lists.has(e)), 2)
