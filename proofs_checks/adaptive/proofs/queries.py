"""The truncated query of Algorithm 5, proved of the loop that the reference runs on its stack."""

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every
from mpcheck.proofs_checks.adaptive.proofs.stack import Query, Setting
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.loops import traced
from mpcheck.proofs_checks.logic.world import World


def _show_kept(setting: Setting, now: Query, after: Query) -> None:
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

    known += [world.instance(fact, start, top) for fact in (chain, ordered)]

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


@proves("adaptive/algorithm-5", refuted_by="adaptive/joins-unasked")
def queries_follow_the_first_mis(world: World) -> None:
    """For all graphs, orders and capacities, about the loop of the reference's `truncated_query`:
    each vertex that it settles is as in the first MIS, it makes no more calls than its capacity,
    and with fewer it has settled its own vertex.
    """
    setting = Setting(world)

    def unknown() -> Query:
        runs, is_right, has_answered = (
            world.predicate(x, [])() for x in ("runs", "right", "answered")
        )
        stack = (
            world.predicate("open"),
            world.function("below", [Sort.VERTEX], Sort.VERTEX),
            world.function("tried", [Sort.VERTEX], Sort.NUMBER),
        )
        (top,), (calls,) = world.vertices("top"), world.integers("calls")
        return Query(runs, top, *stack, calls, is_right, has_answered)

    def step(now: Query, _: Term) -> Query:
        after = traced(world.definitions, lambda: setting.turn(now))
        _show_kept(setting, now, after)
        return after

    now, _ = world.loop(setting.first(), unknown, step, setting.invariant)
    world.example("a call is open above another", now.runs & now.top.differs(setting.start), 2)
