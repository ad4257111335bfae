"""The truncated query of Algorithm 5, proved of the loop that the reference runs on its stack."""

from collections.abc import Callable
from functools import reduce
from itertools import pairwise
from typing import NamedTuple, cast

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, all_of, any_of, every, number, truth
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.loops import Loop, Turn, is_true, traced
from mpcheck.proofs_checks.logic.rules import Word, term_of
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.adaptive.mis import _Call, truncated_query

_V, _N = Sort.VERTEX, Sort.NUMBER


class _Query(NamedTuple):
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


class _Setting:
    """A graph in which each vertex lists its neighbours in the order of the permutation."""

    def __init__(self, world: World) -> None:
        self.world, edges = world, world.edges("edges")
        (self.start,), (self.capacity,) = world.vertices("start"), world.integers("capacity")
        self.edge = lambda u, v: world.has(edges, u, v)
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

    def first(self) -> _Query:
        turn = Loop(truncated_query).start(start=self.ranked(self.start))
        nothing = _Query(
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

    def turn(self, now: _Query) -> _Query:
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
        now: _Query,
        shown: list[Term],
        turn: Turn,
        stack: list[_Call],
        settled: list[tuple[int, bool]],
    ) -> _Query:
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

        return _Query(
            truth(turn.goes_on and bool(stack)),
            frames[-1][0] if frames else now.below(shown[0]),
            is_open,
            below,
            tried,
            term_of(turn.state["calls"]) if turn.goes_on else now.calls,
            now.is_right & all_of(self.is_in(v).iff(is_in) for v, is_in in answers),
            now.has_answered | any_of(v.equals(self.start) for v, _ in answers),
        )

    def stack_facts(self, now: _Query) -> dict[str, Callable[..., Formula]]:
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

    def summary(self, now: _Query) -> dict[str, Formula]:
        return {
            "the top call is open": now.runs.implies(now.is_open(now.top)),
            "each answer is right": now.is_right,
            "the calls are within the capacity": now.calls <= self.capacity,
            "it ends with its answer or its capacity": now.runs
            | now.has_answered
            | (now.calls >= self.capacity),
        }

    def invariant(self, now: _Query, _: Term) -> dict[str, Formula]:
        return {text: every(fact) for text, fact in self.stack_facts(now).items()} | self.summary(
            now
        )


def _show_kept(setting: _Setting, now: _Query, after: _Query) -> None:
    """The goals about `after` get no quantifier, as the many ways of a turn are enough for Z3."""
    world, before, start = setting.world, setting.before, setting.start
    called, chain, out = (every(fact) for fact in setting.stack_facts(now).values())
    top, caller, tried = now.top, now.below(now.top), now.tried(now.top)
    other, is_more = setting.listed(top, tried), tried < setting.degree(top)
    known = [
        *setting.summary(now).values(),
        *(world.instance(called, v) for v in (top, caller, now.below(caller))),
    ]
    lists = [*known, *setting.lists, world.instance(setting.is_listed, top, tried)]
    ordered = world.show(
        "the order is linear", every(lambda u, v: u.equals(v) | before(u, v) | before(v, u)), []
    )
    waits = world.show_every(
        "the top call waits for none",
        lambda u: (now.runs & now.is_open(u) & u.differs(start)).implies(now.below(u).differs(top)),
        lambda u: [world.instance(called, u)],
    )
    joins = now.runs & (~is_more | before(top, other))
    right = joins.implies(setting.is_in(top) & (top.equals(start) | ~setting.is_in(caller)))
    first = [world.instance(setting.first_mis, v) for v in (top, caller)]
    asks = (now.runs & ~joins).implies(before(other, top) & setting.edge(top, other))
    known.append(
        world.show("with no earlier neighbour left, it joins", right, [*lists, *first, waits, out])
    )
    known.append(world.show("otherwise it asks an earlier one", asks, lists))

    def is_other(u: Term) -> Formula:
        place = setting.place(top, u)
        next_one = (place >= 0) & place.equals(tried).implies(u.equals(other))
        return (now.runs & setting.edge(top, u)).implies(next_one)

    asked = world.show_every(
        "that is the next", is_other, lambda u: [*lists, world.instance(ordered, u, other)]
    )

    def around(*own: Term) -> list[Formula]:
        pairs = [(u, v) for u in (*own, top, caller) for v in own if u is not v]
        facts = [world.instance(fact, *pair) for fact in (chain, out, ordered) for pair in pairs]
        placed = [world.instance(setting.lists[-1], other, v) for v in own]
        return [
            *known,
            *facts,
            *placed,
            *(world.instance(fact, v) for fact in (called, asked) for v in own),
        ]

    for text, fact in setting.stack_facts(after).items():
        world.show_every(text, fact, around, unfold=False)
    for text, part in setting.summary(after).items():
        world.show(text, part, known, unfold=False)


@proves("adaptive/algorithm-5", refuted_by="adaptive/later-vertices-join")
def queries_follow_the_first_mis(world: World) -> None:
    """For all graphs, orders and capacities, about the loop of the reference's `truncated_query`:
    each vertex that it settles is as in the first MIS, it makes no more calls than its capacity,
    and with fewer it has settled its own vertex.
    """
    setting = _Setting(world)

    def unknown() -> _Query:
        runs, is_right, has_answered = (
            world.predicate(x, [])() for x in ("runs", "right", "answered")
        )
        stack = (
            world.predicate("open"),
            world.function("below", [_V], _V),
            world.function("tried", [_V], _N),
        )
        return _Query(
            runs, *world.vertices("top"), *stack, *world.integers("calls"), is_right, has_answered
        )

    def step(now: _Query, _: Term) -> _Query:
        after = traced(world.definitions, lambda: setting.turn(now))
        _show_kept(setting, now, after)
        return after

    now, _ = world.loop(setting.first(), unknown, step, setting.invariant)
    world.example("a call is open above another", now.runs & now.top.differs(setting.start), 2)
