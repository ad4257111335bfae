"""The stack of a truncated query as formulas, and one turn of the reference's loop on it."""

from collections.abc import Callable
from functools import partial, reduce
from itertools import pairwise
from typing import NamedTuple, cast

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, all_of, any_of, every, number, truth
from mpcheck.proofs_checks.logic.loops import Loop, Turn, is_true
from mpcheck.proofs_checks.logic.rules import Word, term_of
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.adaptive.mis import _Call, truncated_query

_V, _N = Sort.VERTEX, Sort.NUMBER


class Query(NamedTuple):
    """The stack is the set of open calls, each with the one below it."""

    runs: Formula
    top: Term
    is_open: Callable[[Term], Formula]
    below: Callable[[Term], Term]
    tried: Callable[[Term], Term]
    calls: Term
    is_right: Formula
    """Each answer so far is that of the first MIS."""
    has_answered: Formula
    """For the vertex that it started from."""


class Setting:
    """A graph in which each vertex lists its neighbours in the order of the permutation."""

    def __init__(self, world: World) -> None:
        self.world, edges = world, world.edges("edges")
        (self.start,), (self.capacity,) = world.vertices("start"), world.integers("capacity")
        self.edge = partial(world.has, edges)
        self.rank, self.is_in = world.function("rank", [_V], _N), world.predicate("first MIS")
        self.place, self.listed = (
            world.function("place", [_V, _V], _N),
            world.function("listed", [_V, _N], _V),
        )
        self.degree = world.function("degree", [_V], _N)
        edge, place = self.edge, self.place

        def is_first(v: Term) -> Formula:
            return self.is_in(v).iff(
                every(lambda u: ~(edge(v, u) & self.before(u, v) & self.is_in(u)))
            )

        def is_sorted(v: Term, u: Term, w: Term) -> Formula:
            return (edge(v, u) & edge(v, w) & self.before(u, w)).implies(place(v, u) < place(v, w))

        def is_listed(v: Term, i: Term) -> Formula:
            u = self.listed(v, i)
            return ((i >= 0) & (i < self.degree(v))).implies(edge(v, u) & place(v, u).equals(i))

        placed = every(
            lambda v, u: edge(v, u).implies((place(v, u) >= 0) & (place(v, u) < self.degree(v)))
        )
        self.lists = [world.assume(each) for each in (self.capacity >= 1, every(is_sorted), placed)]
        self.first_mis, self.is_listed = (
            world.assume(every(is_first)),
            world.assume(every(is_listed, _V, _N)),
        )

    def before(self, u: Term, v: Term) -> Formula:
        ids = self.world.definitions.as_number
        return (self.rank(u) < self.rank(v)) | self.rank(u).equals(self.rank(v)) & (ids(u) < ids(v))

    def ranked(self, v: Term) -> tuple[int, int]:
        return cast("tuple[int, int]", (Word(self.rank(v)), Word(v)))

    def neighbour(self, v: int, i: int) -> tuple[int, int] | None:
        at = term_of(v), term_of(i)
        return self.ranked(self.listed(*at)) if is_true(at[1] < self.degree(at[0])) else None

    def first(self) -> Query:
        turn = Loop(truncated_query).start(start=self.ranked(self.start))
        nothing = Query(
            truth(True),
            self.start,
            lambda _: truth(False),
            lambda v: v,
            lambda _: number(0),
            number(0),
            truth(True),
            truth(False),
        )
        return self._after(nothing, [], turn, cast("list[_Call]", turn.state["stack"]), [])

    def turn(self, now: Query) -> Query:
        """The loop sees the two calls on top. Any deeper ones are there, and cannot be read."""
        if not is_true(now.runs):
            return now
        shown = [now.top] if is_true(now.top.equals(self.start)) else [now.below(now.top), now.top]
        stack = [_Call(self.ranked(v), cast(int, Word(now.tried(v)))) for v in shown]
        deeper = len(shown) == 2 and is_true(shown[0].differs(self.start))
        whole, settled = [cast(_Call, None)] * deeper + stack, list[tuple[int, bool]]()
        turn = Loop(truncated_query).turn(
            stack=whole,
            calls=Word(now.calls),
            settled=settled,
            capacity=Word(self.capacity),
            neighbour=self.neighbour,
        )
        return self._after(now, shown, turn, whole, settled)

    def _after(
        self,
        now: Query,
        shown: list[Term],
        turn: Turn,
        stack: list[_Call],
        settled: list[tuple[int, bool]],
    ) -> Query:
        frames = [
            (term_of(call.vertex[1]), term_of(call.next_neighbour))
            for call in stack
            if call is not None
        ]
        answers = [(term_of(v), truth(is_in)) for v, is_in in settled]

        def is_open(v: Term) -> Formula:
            return now.is_open(v) & all_of(v.differs(u) for u in shown) | any_of(
                v.equals(u) for u, _ in frames
            )

        def tried(v: Term) -> Term:
            return reduce(
                lambda rest, frame: v.equals(frame[0]).choose(frame[1], rest), frames, now.tried(v)
            )

        def below(v: Term) -> Term:
            return reduce(
                lambda rest, two: v.equals(two[1][0]).choose(two[0][0], rest),
                pairwise(frames),
                now.below(v),
            )

        return Query(
            truth(turn.goes_on and bool(stack)),
            frames[-1][0] if frames else now.below(shown[0]),
            is_open,
            below,
            tried,
            term_of(turn.state["calls"]) if turn.goes_on else now.calls,
            now.is_right & all_of(self.is_in(v).iff(is_in) for v, is_in in answers),
            now.has_answered | any_of(v.equals(self.start) for v, _ in answers),
        )

    def stack_facts(self, now: Query) -> dict[str, Callable[..., Formula]]:
        start, below = self.start, now.below

        def is_open(v: Term) -> Formula:
            return now.runs & now.is_open(v)

        def was_called(v: Term) -> Formula:
            called = now.is_open(below(v)) & self.edge(below(v), v) & self.before(v, below(v))
            return is_open(v).implies(
                (now.tried(v) >= 0) & ~self.before(v, now.top) & (v.equals(start) | called)
            )

        def is_chain(u: Term, v: Term) -> Formula:
            ordered = is_open(u) & now.is_open(v) & self.before(u, v)
            return ordered.implies(u.differs(start) & ~self.before(v, below(u)))

        def is_out(v: Term, u: Term) -> Formula:
            asked = is_open(v) & self.edge(v, u) & (self.place(v, u) < now.tried(v))
            return asked.implies(
                ~self.is_in(u) | now.is_open(u) & u.differs(start) & below(u).equals(v)
            )

        return {
            "each open call was made by the next": was_called,
            "they form a chain": is_chain,
            "a neighbour that has answered is out": is_out,
        }

    def summary(self, now: Query) -> dict[str, Formula]:
        return {
            "the first and the top call are open": now.runs.implies(
                now.is_open(now.top) & now.is_open(self.start)
            ),
            "each answer is right": now.is_right,
            "the calls are within the capacity": now.calls <= self.capacity,
            "it ends with its answer or its capacity": now.runs
            | now.has_answered
            | (now.calls >= self.capacity),
        }

    def invariant(self, now: Query, _: Term) -> dict[str, Formula]:
        return {text: every(fact) for text, fact in self.stack_facts(now).items()} | self.summary(
            now
        )
