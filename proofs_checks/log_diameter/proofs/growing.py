"""Claim 3.13: along real iterations, a path vertex that does not rise gains potential."""

from dataclasses import dataclass
from fractions import Fraction

from mpcheck.fuzz.synthesis.smt import Formula, Term, every, some, truth
from mpcheck.proofs_checks.log_diameter.proofs.iterations import (
    ABOUT_LEVELS,
    an_iteration,
    iterated,
    the_start,
)
from mpcheck.proofs_checks.log_diameter.proofs.moments import Moment
from mpcheck.proofs_checks.log_diameter.proofs.potentials import Passing, Path, gifts_arrive
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World

GROWTH = Fraction(5, 4)


@proves(uses=[axioms.powers_multiply])
def powers_grow(world: World) -> None:
    """1.25^k does not fall as k rises from 0, and one more step multiplies it by 1.25."""
    j, k = world.integers("j k")

    def step(i: Term, hypothesis: Formula) -> list[Formula]:
        return [hypothesis, world.use(axioms.powers_multiply, b=GROWTH, k=i), *known]

    known = [world.assume(j >= 0)]
    at_j = world.use(axioms.powers_multiply, b=GROWTH, k=j)
    positive = world.induction("it is positive", lambda i: world.power(GROWTH, i) >= 1, step)
    known.append(world.instance(positive, j))
    grows = world.induction(
        "it grows", lambda i: world.power(GROWTH, i) >= world.power(GROWTH, j), step, j
    )
    larger = (j <= k).implies(world.power(GROWTH, j) <= world.power(GROWTH, k))
    world.conclude("they compare", larger, [world.instance(grows, k)])
    world.conclude("they multiply", at_j)
    world.example("the exponents differ", j < k)


@dataclass(frozen=True)
class _Followed:
    moment: Moment
    path: Path
    is_masked_well: Formula
    """Each mask so far had the properties P3 and P4."""

    def exponent(self, x: Term, r: Term) -> Term:
        """r − ℓ, or 0 if that is less, which claims more than the paper does."""
        return (r > self.moment.level(x)).choose(r - self.moment.level(x), 0)

    def is_rich(self, x: Term, r: Term) -> Formula:
        due = self.path.world.power(GROWTH, self.exponent(x, r))
        return (self.is_masked_well & self.path.on(x)).implies(self.path.potential(x) >= due)

    def is_a_path(self) -> Formula:
        return every(lambda x, y: self.path.follow(x, y).implies(self.moment.near(x, y)))


def _super_iteration(old: _Followed, r: Term) -> _Followed:
    world, path, start = old.path.world, old.path, old.moment
    steps = [iterated(start)]
    for _ in range(3):
        steps.append(iterated(steps[-1].end))
    end, by = steps[-1].end, [step.facts[text] for step in steps for text in ABOUT_LEVELS]
    passing = Passing(path, world.unrelated(lambda: world.predicate("kept")))
    new = passing.new()

    def is_dropped_nearby(x: Term, y: Term) -> Formula:
        close = some(lambda z: path.follow(x, z) & path.follow(z, y))
        return path.on(y) & ~new.on(y) & close

    def meets_p4(x: Term) -> Formula:
        return (end.level(x) > start.level(x)) | some(lambda y: is_dropped_nearby(x, y))

    p3, p4 = (
        _Followed(end, new, truth(True)).is_a_path(),
        every(lambda x: new.on(x).implies(meets_p4(x))),
    )
    after = _Followed(end, new, old.is_masked_well & p3 & p4)
    world.use(gifts_arrive, passing=passing)
    arrive = world.show("each gift arrives", every(lambda x, y: passing.gains(x, y)))
    was_a_path = old.is_masked_well.implies(old.is_a_path())
    were_rich = every(lambda x: old.is_rich(x, r))

    def gains(x: Term, y: Term) -> Formula:
        rose_or_took = (end.level(x) > start.level(x)) | is_dropped_nearby(x, y)
        return rose_or_took.implies(_Followed(end, new, old.is_masked_well).is_rich(x, r + 1))

    def by_the_gift(x: Term, y: Term) -> list[Formula]:
        taking = old.is_masked_well & new.on(x) & is_dropped_nearby(x, y)
        rising = (old.is_masked_well & path.on(x)).implies(end.level(x) >= start.level(x))
        own = old.exponent(x, r)
        return [
            world.show("y gives", taking.implies(passing.gives(y, x)), [path.is_ordered()]),
            world.show(
                "y was no higher",
                rising & taking.implies(start.level(y) <= end.level(x)),
                [*by, was_a_path],
            ),
            world.use(powers_grow, j=own, k=old.exponent(y, r)),
            world.use(powers_grow, j=after.exponent(x, r + 1), k=own),
            world.instance(arrive, x, y),
            *(world.instance(were_rich, each) for each in (x, y)),
        ]

    gained = world.show_every("x has its due", gains, by_the_gift)
    world.show("all have", every(lambda x: after.is_rich(x, r + 1)), [gained], unfold=False)
    world.show("none is negative", new.is_positive(), [arrive, path.is_positive()])
    return after


@proves("log-diameter/claim-3.13", uses=[the_start, an_iteration, gifts_arrive, powers_grow])
def potentials_grow(world: World) -> None:
    """After r super-iterations with masks that meet P3 and P4, a path vertex of level ℓ has a
    potential of at least 1.25^(r − ℓ).
    """
    first = _Followed(world.run(the_start), Path.first(world), truth(True))
    world.assume(first.is_a_path())
    world.assume(first.path.is_ordered())
    world.use(powers_grow, j=0, k=0)

    def unknown() -> _Followed:
        return _Followed(Moment.unknown(world), Path.unknown(world), world.predicate("well", [])())

    def invariant(now: _Followed, r: Term) -> dict[str, Formula]:
        return now.moment.soundness() | {
            "it is a path": now.is_masked_well.implies(now.is_a_path()),
            "no potential is negative": now.path.is_positive(),
            "each vertex has its due": every(lambda x: now.is_rich(x, r)),
        }

    now, r = world.loop(first, unknown, _super_iteration, invariant)
    world.conclude("each vertex has its due", every(lambda x: now.is_rich(x, r)))
    world.example("it has a vertex", now.is_masked_well & some(lambda x: now.path.on(x)))
