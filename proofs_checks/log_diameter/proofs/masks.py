"""Claim 3.12: a path, four iterations later, has a mask with the properties P1 to P4.

From each kept position the mask jumps to the last one that is near it. Positions run from 0 to s.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, all_of, every, number, some
from mpcheck.proofs_checks.log_diameter.proofs.two_hops import four_iterations, positive_budgets
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World

_ONE, _TWO, _THREE = ([Sort.NUMBER] * count for count in (1, 2, 3))

Places = Callable[[Term], Formula]


@dataclass(frozen=True)
class _Mask:
    kept: Places
    last: Term


@dataclass(frozen=True)
class _Walk:
    """Q, with the edges of its graph, and the places whose level has not risen."""

    q: Callable[[Term], Term]
    s: Term
    edge: Callable[[Term, Term], Formula]
    stalled: Places

    @classmethod
    def unknown(cls, world: World) -> "_Walk":
        q, edge = world.function("q", _ONE, Sort.VERTEX), world.predicate("edge", [Sort.VERTEX] * 2)
        return cls(q, world.constant("s", Sort.NUMBER), edge, world.predicate("stalled", _ONE))

    def near(self, p: Term, k: Term) -> Formula:
        return self.q(p).equals(self.q(k)) | self.edge(self.q(p), self.q(k))

    def is_short(self, p: Term, k: Term) -> Formula:
        """The next place is near, and so from a stalled one are those two away."""
        two = self.stalled(p) & (k.equals(p + 2) | k.equals(p - 2))
        within = (p >= 0) & (p <= self.s) & (k >= 0) & (k <= self.s)
        return (within & (k.equals(p + 1) | two)).implies(self.near(p, k))

    def is_long(self) -> Formula:
        return (self.s >= 3) & self.q(number(0)).differs(self.q(self.s))

    def is_undirected(self) -> Formula:
        return every(lambda u, v: self.edge(u, v).implies(self.edge(v, u)))


def _has_two_values(q: Callable[[Term], Term]) -> Formula:
    """Z3 finds an example only if it is told this much about its functions."""
    return every(lambda p: q(p).equals((p < 3).choose(q(number(0)), q(number(3)))), *_ONE)


@proves()
def jumping(world: World) -> tuple[Formula, dict[str, Formula]]:
    """A walk with different ends, whose stalled vertices are near their 2-hop, has such a mask."""
    walk = world.given("walk", lambda: _Walk.unknown(world))
    q, s, near = walk.q, walk.s, walk.near
    long, symmetric = world.assume(walk.is_long()), world.assume(walk.is_undirected())
    short = world.assume(every(walk.is_short, *_TWO))

    def step(mask: _Mask, i: Term) -> _Mask:
        later = some(lambda k: (k > i + 1) & (k <= s) & near(mask.last, k), *_ONE)
        take = (i < s) & near(mask.last, i + 1) & ~later
        world.instance(short, i + 1, i + 2)
        new = _Mask(
            lambda p: mask.kept(p) | (take & p.equals(i + 1)), take.choose(i + 1, mask.last)
        )
        ends, inside, _, _, chordless, _ = invariant(mask, i).values()

        def as_before(p: Term, m: Term, k: Term) -> list[Formula]:
            chords = (world.instance(chordless, p, middle, k) for middle in (m, mask.last))
            return [*chords, world.instance(inside, p), world.instance(inside, m), ends]

        world.show_every("no chord is new", partial(is_no_chord, new.kept), as_before, *_THREE)
        return new

    def is_no_chord(kept: Places, p: Term, m: Term, k: Term) -> Formula:
        return ~all_of([kept(p), kept(m), p < m, m < k, k <= s, near(p, k)])

    def invariant(mask: _Mask, i: Term) -> dict[str, Formula]:
        kept, last = mask.kept, mask.last

        def follows(p: Term, k: Term) -> Formula:
            between = some(lambda m: kept(m) & (p < m) & (m < k), *_ONE)
            return (kept(p) & kept(k) & (p < k)).implies(near(p, k) | between)

        def is_reached(k: Term) -> Formula:
            return (kept(k) & (k > 0)).implies(
                some(lambda p: kept(p) & (p < k) & near(p, k), *_ONE)
            )

        ahead = some(lambda k: (k > i) & (k <= s) & near(last, k), *_ONE)
        return {
            "the ends are kept": kept(number(0)) & kept(last) & (last <= i) & (last <= s),
            "nothing beyond is": every(lambda p: kept(p).implies((p >= 0) & (p <= last)), *_ONE),
            "a jump lies ahead": (last < s).implies(ahead),
            "kept places follow": every(follows, *_TWO),
            "there is no chord": every(partial(is_no_chord, kept), *_THREE),
            "each is reached": every(is_reached, *_ONE),
        }

    mask, done = world.loop(
        _Mask(lambda p: p.equals(0), number(0)),
        lambda: _Mask(world.predicate("kept", _ONE), *world.integers("last")),
        step,
        invariant,
    )
    kept, over = mask.kept, done >= s
    ends, inside, ahead, follow, chordless, reached = invariant(mask, done).values()

    def differ(p: Term, k: Term) -> Formula:
        return (over & kept(p) & kept(k) & (p < k)).implies(q(p).differs(q(k)))

    def by_a_chord(p: Term, k: Term) -> list[Formula]:
        chords = world.instance(short, k, k + 1), world.instance(chordless, p, k, k + 1)
        return [*chords, world.instance(reached, p), long, ends, inside, chordless]

    def are_adjacent(p: Term, k: Term) -> Formula:
        between = some(lambda m: kept(m) & (p < m) & (m < k), *_ONE)
        return (over & kept(p) & kept(k) & (p < k) & ~between).implies(walk.edge(q(p), q(k)))

    def drops(p: Term) -> Formula:
        def is_dropped(k: Term) -> Formula:
            return all_of([k >= p - 2, k <= p + 2, k >= 0, k <= s, ~kept(k)])

        return (kept(p) & walk.stalled(p)).implies(some(is_dropped, *_ONE))

    def by_two_hops(p: Term) -> list[Formula]:
        hops = (world.instance(short, p, k) for k in (p - 2, p + 2))
        chords = (world.instance(chordless, k, k + 1, k + 2) for k in (p - 2, p))
        return [*hops, *chords, world.instance(inside, p), ends, long, symmetric]

    p2 = world.show_every("no vertex repeats", differ, by_a_chord, *_TWO)
    properties = {
        "P1": (over.implies(kept(number(0)) & kept(s)), [ends, ahead]),
        "P2": (p2, [p2]),
        "P3": (every(are_adjacent, *_TWO), [follow, p2]),
        "P4": (world.show_every("a place is dropped", drops, by_two_hops, *_ONE), []),
    }
    jump = over & s.equals(3) & every(lambda p: kept(p).iff(p.equals(0) | p.equals(3)), *_ONE)
    two = _has_two_values(q) & every(walk.stalled, *_ONE)
    world.example("the mask is one jump", jump & two, vertices=2)
    return jump, {name: world.conclude(name, part, by) for name, (part, by) in properties.items()}


@proves("log-diameter/claim-3.12", uses=[four_iterations, jumping])
def masks_exist(world: World) -> None:
    """Of any path with more than three vertices whose ends stay apart, the jumps make a mask."""
    world.assume(positive_budgets(world))
    start, end, facts = world.run(four_iterations)
    w, (s,) = world.function("w", _ONE, Sort.VERTEX), world.integers("s")

    def is_a_step(p: Term, k: Term) -> Formula:
        return ((p >= 0) & (k <= s) & (p < k) & (k < p + 2)).implies(start.near(w(p), w(k)))

    def by_lemma_3_8(p: Term, k: Term) -> list[Formula]:
        steps = (world.instance(path, p + at, p + at + 1) for at in (-2, -1, 0, 1))
        return [*steps, *facts, undirected]

    walk = _Walk(
        lambda p: end.owner(w(p)), s, end.edge, lambda p: end.level(w(p)) <= start.level(w(p))
    )
    path, _ = world.assume(every(is_a_step, *_TWO)), world.assume(walk.is_long())
    undirected = world.show("edges have no direction", walk.is_undirected(), facts)
    world.show_every("it is a walk with shortcuts", walk.is_short, by_lemma_3_8, *_TWO)
    jump, properties = world.run(jumping, walk=walk)
    for name, part in properties.items():
        world.conclude(name, part)
    world.example("the mask is one jump", jump & _has_two_values(w), vertices=2)
