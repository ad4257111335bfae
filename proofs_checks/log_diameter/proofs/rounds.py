"""Why Algorithm 1 ends soon: leaders in reach are found, and paths run out of potential."""

from mpcheck.fuzz.synthesis.smt import Formula, Sort, Term, every, some
from mpcheck.proofs_checks.log_diameter.proofs.growing import GROWTH, powers_grow
from mpcheck.proofs_checks.log_diameter.proofs.iterations import an_iteration, iterated
from mpcheck.proofs_checks.log_diameter.proofs.moments import Moment
from mpcheck.proofs_checks.logic import axioms, hooks
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.reference.log_diameter.intra_level import contract_to_leaders, find_leaders
from mpcheck.reference.models.vocabulary import Map


@proves(
    "log-diameter/claim-3.7",
    uses=[an_iteration],
    refuted_by="log-diameter/one-hop-leaders",
    part=True,
)
def leaders_in_reach_are_found(world: World) -> None:
    """A saturated vertex with a leader of its level within two hops rises."""
    seen = list[Map]()
    with (
        hooks.before(find_leaders, lambda _, *maps: seen.extend(maps[:2])),
        hooks.before(contract_to_leaders, lambda _, moves: seen.append(moves)),
    ):
        step = iterated(Moment.any_sound(world))
    following, leading, moves = seen
    half = step.relabelled
    world.unfold(step.stages[1])  # For what it showed of the state halfway.
    sound = [
        half.soundness()[text] for text in ("an active vertex is its own owner", "owners exist")
    ]
    world.unfold(step.stages[2])

    def is_its_own(v: Term) -> Formula:
        own = half.exists(v) & half.owner(v).equals(v) & half.is_input(v)
        return world.has(step.saturated, v).implies(own)

    own = world.show_every("a saturated vertex is its own", is_its_own, lambda _: sound)

    def is_in_reach(v: Term, w: Term, u: Term) -> Formula:
        path = half.edge(v, w) & (w.equals(u) | half.edge(w, u))
        leads = world.has(step.leaders, u) & half.own_level(u).equals(half.own_level(v))
        return world.has(step.saturated, v) & path & leads

    def rises(v: Term, w: Term, u: Term) -> Formula:
        return is_in_reach(v, w, u).implies(step.end.level(v) > half.own_level(v))

    def steps(v: Term, w: Term, u: Term) -> list[Formula]:
        saturated, leads = (world.has(each, v) for each in (step.saturated, step.leaders))
        goes = leads | world.is_key(moves, v)
        by = [world.instance(own, v), world.instance(own, u)]
        keys = world.is_key(following, v) & world.is_key(leading, u)
        match = keys & world.at(following, v).equals(world.at(leading, u))
        matched = world.show("the levels match", is_in_reach(v, w, u).implies(leads | match), by)
        return [
            world.show("it leads or joins", is_in_reach(v, w, u).implies(goes), [matched]),
            world.show(
                "then it rises",
                (saturated & goes).implies(step.end.level(v) > half.own_level(v)),
                by,
            ),
        ]

    world.conclude("it rises", world.show_every("each rises", rises, steps))
    world.example("a vertex leads", some(lambda u: world.has(step.leaders, u)), vertices=2)


_DISTANCES, _PROGRESS, _MASKS, _RICH, _SUM = (
    f"log-diameter/{name}"
    for name in ("claim-3.5", "lemma-3.8", "claim-3.12", "claim-3.13", "claim-3.14")
)


@proves(
    "log-diameter/lemma-3.11",
    uses=[powers_grow, axioms.powers_multiply, _DISTANCES, _PROGRESS, _MASKS, _RICH, _SUM],
)
def cliques_form(world: World) -> None:
    """If D + 1 < 2^k and no level passes L, two connected vertices are within distance 1 after
    2L + 4k + 1 super-iterations.
    """
    top, k, diameter = world.integers("L k D")
    distance, level = (world.function(x, [Sort.NUMBER], Sort.NUMBER) for x in ("dist", "level"))
    followed, (potential,) = world.predicate("followed", [])(), world.reals("potential")
    r = top + 4 * k
    hypotheses = [
        world.assume((k >= 0) & (diameter + 1 < world.power(2, k))),
        world.assume(every(lambda i: (level(i) >= 0) & (level(i) <= top), Sort.NUMBER)),
    ]

    def four_more(i: Term, before: Formula) -> list[Formula]:
        steps = (world.use(axioms.powers_multiply, b=GROWTH, k=4 * i + at) for at in range(4))
        return [before, *steps, world.use(axioms.powers_multiply, b=2, k=i)]

    def outgrows(i: Term) -> Formula:
        return (world.power(GROWTH, 4 * i) >= world.power(2, i)) & (world.power(2, i) >= 1)

    for base in (GROWTH, 2):
        world.use(axioms.powers_multiply, b=base, k=0)
    by = [
        world.instance(world.induction("1.25⁴ > 2", outgrows, four_more), k),
        world.use(powers_grow, j=4 * k, k=r - level(r)),
        world.granted(_MASKS, (distance(r) > 2).implies(followed)),
        world.granted(_RICH, followed.implies(potential >= world.power(GROWTH, r - level(r)))),
        world.granted(_SUM, followed.implies(potential <= diameter + 1)),
    ]
    world.show("the distance is down to 2", distance(r) <= 2, [*by, *hypotheses])

    def meets_or_rises(i: Term, before: Formula) -> list[Formula]:
        now, later = r + i, r + i + 1
        progress = (distance(later) <= 1) | (level(later) > level(now))
        return [
            before,
            world.granted(_DISTANCES, distance(later) <= distance(now)),
            world.granted(_PROGRESS, distance(now).equals(2).implies(progress)),
        ]

    def is_close(i: Term) -> Formula:
        return (distance(r + i) <= 1) | (distance(r + i).equals(2) & (level(r + i) >= i))

    close = world.instance(
        world.induction("it rises until they meet", is_close, meets_or_rises), top + 1
    )
    world.conclude("they meet", distance(r + top + 1) <= 1, [close, *hypotheses])
    world.example("they take a while", distance(r).equals(2))
