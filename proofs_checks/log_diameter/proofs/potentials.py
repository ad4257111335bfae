"""The potentials of a path, and Claim 3.14: their sum does not grow.

A vertex of a path goes by the input vertex of P₀ that it corresponds to, and keeps its place there.
Only dropped vertices give in equation (3), as its repair has it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, number, some
from mpcheck.proofs_checks.logic import axioms
from mpcheck.proofs_checks.logic.counting import compared
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.sums import Sum
from mpcheck.proofs_checks.logic.world import World

_VERTEX = [Sort.VERTEX]

Members = Callable[[Term], Formula]


@dataclass(frozen=True)
class Path:
    world: World
    on: Members
    potential: Callable[[Term], Term]

    @classmethod
    def unknown(cls, world: World) -> "Path":
        return cls(world, world.predicate("on"), world.function("potential", _VERTEX, Sort.REAL))

    @classmethod
    def first(cls, world: World) -> "Path":
        return cls(world, world.predicate("on the first path"), lambda _: number(Fraction(1)))

    def place(self, x: Term) -> Term:
        return self.world.function("place", _VERTEX, Sort.NUMBER)(x)

    def is_ordered(self) -> Formula:
        return every(lambda x, y: self.place(x).equals(self.place(y)).implies(x.equals(y)))

    def is_positive(self) -> Formula:
        return every(lambda x: self.on(x).implies(self.potential(x) >= 0))

    def lies_between(self, z: Term, x: Term, y: Term) -> Formula:
        at, one, other = self.place(z), self.place(x), self.place(y)
        return self.on(z) & (((one < at) & (at < other)) | ((other < at) & (at < one)))

    def follow(self, x: Term, y: Term) -> Formula:
        """In either direction."""
        return self.on(x) & self.on(y) & ~some(lambda z: self.lies_between(z, x, y))

    def has_one_between_at_most(self, x: Term, y: Term) -> Formula:
        def two(a: Term, b: Term) -> Formula:
            return a.differs(b) & self.lies_between(a, x, y) & self.lies_between(b, x, y)

        return ~some(two)

    def sum(self) -> Sum:
        return Sum.of(self.world, lambda x: self.on(x).choose(self.potential(x), 0))


@dataclass(frozen=True)
class Passing:
    """Equation (3), under a mask."""

    old: Path
    kept: Members

    def gives(self, y: Term, x: Term) -> Formula:
        new = self.new()
        return self.old.on(y) & ~new.on(y) & new.on(x) & new.has_one_between_at_most(x, y)

    def gift(self, y: Term, x: Term) -> Term:
        return self.gives(y, x).choose(self.old.potential(y) / 4, 0)

    def received(self, x: Term) -> Sum:
        return Sum.of(self.old.world, self.gift, x)

    def new(self) -> Path:
        old = self.old
        return Path(
            old.world,
            lambda x: old.on(x) & self.kept(x),
            lambda x: old.potential(x) + self.received(x).total,
        )

    def gains(self, x: Term, y: Term) -> Formula:
        received = self.received(x).total
        return (received >= 0) & (received >= self.gift(y, x))


def any_passing(world: World) -> Passing:
    passing = world.given("passing", lambda: Passing(Path.unknown(world), world.predicate("kept")))
    world.assume(passing.old.is_positive())
    return passing


@proves(uses=[axioms.sums_compare, axioms.one_vertex_counts_once])
def gifts_arrive(world: World) -> None:
    """What a vertex receives is not negative, and is at least each single gift."""
    passing = any_passing(world)
    by = [passing.old.is_positive(), world.use(axioms.one_vertex_counts_once)]

    def steps(x: Term, y: Term) -> list[Formula]:
        only, received = Sum.only(world, y), passing.received(x)
        parts = only * 0, only * passing.gift(y, x)
        return [*by, *(compared(world, part, received) for part in parts)]

    world.conclude(
        "each gift arrives", world.show_every("one gift", passing.gains, steps, *_VERTEX * 2)
    )
    world.example("there is a gift", some(lambda x, y: passing.gift(y, x) > 0), vertices=2)


@proves(
    uses=[
        gifts_arrive,
        axioms.sums_compare,
        axioms.numbered_vertices_are_few,
        axioms.weighted_sums_swap,
    ]
)
def nothing_is_gained(world: World) -> None:
    """A dropped vertex gives a quarter to four others at most, so the sum does not grow."""
    passing = any_passing(world)
    old, new = passing.old, passing.new()
    ordered = world.assume(old.is_ordered())
    world.use(gifts_arrive, passing=passing)
    lost = Sum.of(world, lambda y: (old.on(y) & ~new.on(y)).choose(old.potential(y), 0))
    received, given = Sum.of_weights(world, lambda x, y: passing.gift(y, x))

    def steps(y: Term) -> list[Formula]:
        def seat(x: Term) -> Term:
            """Before or after y, and the first or the second on that side."""
            second = some(lambda z: new.lies_between(z, x, y))
            return (old.place(x) < old.place(y)).choose(1, 3) + second.choose(1, 0)

        few = world.use(
            axioms.numbered_vertices_are_few, members=lambda x: passing.gives(y, x), f=seat, k=4
        )
        takers = Sum.count(world, lambda x: passing.gives(y, x))
        gifts = Sum.of(world, lambda x, y: passing.gift(y, x), y)
        return [
            world.show("there are four at most", takers.total <= 4, [few, ordered]),
            compared(world, gifts, takers * (old.potential(y) / 4)),
            compared(world, gifts, takers * 0),
            world.instance(old.is_positive(), y),
        ]

    by = [
        world.show_every("none gives too much", lambda y: given.at(y) <= lost.at(y), steps),
        world.use(axioms.weighted_sums_swap, weight=lambda x, y: passing.gift(y, x)),
        compared(world, given, lost),
    ]
    moved = world.show("what is received was lost", received.total <= lost.total, by)
    kept = Sum.of(world, lambda x: new.on(x).choose(old.potential(x), 0))
    arrive = every(lambda x, y: passing.gains(x, y))
    by = [
        moved,
        compared(world, new.sum(), kept + received),
        compared(world, kept + lost, old.sum()),
    ]
    world.conclude("the sum does not grow", new.sum().total <= old.sum().total, [*by, arrive])
    world.conclude("no potential is negative", new.is_positive(), [arrive, old.is_positive()])
    world.example("there is a gift", some(lambda x, y: passing.gift(y, x) > 0), vertices=2)


@proves("log-diameter/claim-3.14", uses=[nothing_is_gained, axioms.sums_compare])
def potentials_sum_to_the_length(world: World) -> None:
    """Under any masks, the potentials sum to no more than the D + 1 vertices of the first path."""
    first, (diameter,) = Path.first(world), world.integers("D")
    world.assume(first.is_ordered())
    length = Sum.count(world, first.on)
    world.assume(length.total <= diameter + 1)
    compared(world, first.sum(), length)

    def step(path: Path, _: Term) -> Path:
        passing = Passing(path, world.unrelated(lambda: world.predicate("kept")))
        world.use(nothing_is_gained, passing=passing)
        return passing.new()

    def invariant(path: Path, _: Term) -> dict[str, Formula]:
        return {"none is negative": path.is_positive(), "the sum": path.sum().total <= diameter + 1}

    path, _ = world.loop(first, lambda: Path.unknown(world), step, invariant)
    world.conclude("the sum is at most D + 1", path.sum().total <= diameter + 1)
    world.example("it is not 0", path.sum().total > 0)
