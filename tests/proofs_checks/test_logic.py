"""The two meanings of the vocabulary agree, and a proof is about the code that runs."""

from itertools import product
from operator import add, eq, gt, lt, ne, sub
from random import Random

import pytest

from mpcheck.fuzz.synthesis import smt
from mpcheck.fuzz.synthesis.grounding import grounded
from mpcheck.fuzz.synthesis.smt import Sort, all_of, every
from mpcheck.fuzz.synthesis.solving import Answer, solve
from mpcheck.proofs_checks.log_diameter.proofs import iterations
from mpcheck.proofs_checks.logic.lemmas import Lemma
from mpcheck.proofs_checks.logic.metered import MeteredWorld, universe
from mpcheck.proofs_checks.logic.rules import NotLogical
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.methods.code_proof import prove
from mpcheck.proofs_checks.statements.evidence import Status
from mpcheck.reference.log_diameter import inter_level
from mpcheck.reference.models import vocabulary
from mpcheck.reference.runs.choosers import CHOOSERS, named_chooser
from mpcheck.reference.runs.context import Context
from mpcheck.reference.runs.randomness import SeededRandomness


class Given:
    """Sets s and t, relations r and q, edges e and d, numbers x and y, and moves f."""

    def __init__(self, world):
        self.s, self.t = world.set("s"), world.set("t")
        self.r, self.q = world.relation("r"), world.relation("q")
        self.e, self.d = world.edges("e"), world.edges("d")
        self.x, self.y = world.map("x", Sort.NUMBER), world.map("y", Sort.NUMBER)
        self.f, self.rank = world.map("f", Sort.VERTEX), world.context.chooser("any")


EXACT = {
    "Set.__or__": lambda g: g.s | g.t,
    "Set.__and__": lambda g: g.s & g.t,
    "Set.__invert__": lambda g: g.s & ~g.t,
    "Set.keep": lambda g: g.s.keep(lambda v: v % 2 == 0 or v > 2),
    "Set.to": lambda g: g.s.to(lambda v: min(2 * v - 1, 3)),
    "Stored.__sub__": lambda g: g.r - g.f,
    "Stored.__sub__ of maps": lambda g: g.f - g.r,
    "Stored.__add__": lambda g: (g.r - g.q) + g.q,
    "Stored.__add__ of maps": lambda g: g.x.leaving(g.s) + g.y.leaving(~g.s),
    "Stored.emptied": lambda g: g.e.emptied(),
    "Relation.__or__": lambda g: g.f | g.r,
    "Relation.tails": lambda g: g.r.tails(),
    "Relation.heads": lambda g: g.f.heads(),
    "Relation.inverse": lambda g: g.x.inverse(),
    "Relation.undirected": lambda g: g.r.undirected(),
    "Relation.keep": lambda g: g.r.keep(lambda v, u: (v, 1) < (u, 0) or v == u + 2),
    "Relation.leaving": lambda g: g.r.leaving(g.s),
    "Relation.entering": lambda g: g.f.entering(~g.s),
    "Relation.where": lambda g: g.r.where(g.x, gt),
    "Relation.then": lambda g: g.r.then(g.q),
    "Relation.then a map": lambda g: g.r.then(g.f).degrees(),
    "Relation.then numbers": lambda g: g.r.then(g.x),
    "Relation.then of maps": lambda g: g.f.then(g.x),
    "Relation.redirected": lambda g: g.r.redirected(g.f),
    "Relation.redirected of a map": lambda g: g.f.redirected(g.f),
    "Relation.degrees": lambda g: (g.r | g.q).degrees(),
    "Relation.degrees compared": lambda g: (g.r | g.q).degrees().whose(lambda n: n == 2 or n > 3),
    "Relation.least": lambda g: g.r.least(),
    "Relation.greatest": lambda g: g.r.then(g.x).greatest(),
    "Map.apply": lambda g: g.x.apply(lambda x: -x if x else 7 + (x >> 1)),
    "Map.whose": lambda g: g.x.whose(bool),
    "Map.combine": lambda g: g.x.combine(g.y, sub),
    "Map.combine with a default": lambda g: g.x.combine(g.y, add, default=5),
    "Map.updated": lambda g: g.x.updated(g.y),
    "Edges.__or__": lambda g: g.e | g.d,
    "Edges.arcs": lambda g: g.e.arcs(),
    "Edges.keep": lambda g: g.e.keep(lambda u, v: v - u == 1),
    "Edges.among": lambda g: g.e.among(~g.s),
    "Edges.where": lambda g: g.e.where(g.x, lt) | g.d.where(g.y, eq),
    "Edges.renamed": lambda g: g.e.renamed(g.f),
}
# Each with what no pick can change about its result.
ARBITRARY = {
    "Relation.pick": (lambda g: g.r.pick(g.rank), lambda g, got: got.tails()),
    "Relation.pick the highest": (lambda g: g.r.pick(g.rank, g.x), lambda g, got: got.then(g.x)),
    "Relation.pick_up_to": (lambda g: g.r.pick_up_to(g.x, g.rank), lambda g, got: got.degrees()),
    "Relation.pick_up_to two": (
        lambda g: (g.r | g.q).pick_up_to(2, g.rank),
        lambda g, got: (got - (got - (g.r | g.q))).degrees(),
    ),
    "Relation.relayed": (
        lambda g: g.r.relayed(g.q, g.x, g.y, g.rank),
        lambda g, got: got.then(g.y),
    ),
}
WITHOUT_FORMULA = {"table", "peek", "shown_size", "count", "total", "extremes"}


def drawn_inputs(world, size, random):
    """Formulas that fix every input."""
    points, fixed = universe(size), []

    def decide(formula):
        fixed.append(formula if random.random() < 0.55 else ~formula)

    for name, each in world.inputs.items():
        for at, v in enumerate(points):
            if name in "st":
                decide(each.has(v))
            elif name in "xyf":
                decide(each.defined(v))
                fixed.append(each.at(v).equals(random.choice(points if name == "f" else range(3))))
            else:
                for u in points if name in "rq" else points[:at]:
                    decide(each.has(v, u))
    return fixed


def both_meanings(step, seed):
    """Whether the formulas allow the rows that the tables give, and whether they allow others."""
    random, world = Random(seed), World()
    size, result = 4 - seed % 3 // 2, step(Given(world))
    known = [*world.definitions.of_inputs, *world.definitions.facts]
    known += [*drawn_inputs(world, size, random), *(duty for _, duty in world.definitions.duties)]
    # A ground formula is small enough only if numbers, too, come from a few.
    numbers = [smt.number(x) for x in range(-3, 9)]
    setting = grounded(world.definitions.only(universe(size), all_of(known)), universe(size))
    context = Context(SeededRandomness(0), named_chooser(random.choice(CHOOSERS), seed))
    metered = MeteredWorld(world, solve(setting), size, context)
    rows = step(Given(metered))
    ranges = [universe(size) if sort is Sort.VERTEX else numbers for sort in result.sorts]
    same = all_of(result.has(*row).iff(metered.has(rows, *row)) for row in product(*ranges))
    same = grounded(same, universe(size))
    return [solve(setting & each).answer for each in (same, ~same)], len(rows.peek())


@pytest.mark.parametrize("name", EXACT)
def test_a_formula_allows_exactly_the_rows_of_the_tables(name):
    outcomes = [both_meanings(EXACT[name], seed) for seed in range(3)]
    assert all(answers == [Answer.SAT, Answer.UNSAT] for answers, _ in outcomes)
    assert any(rows for _, rows in outcomes) or "emptied" in name


@pytest.mark.parametrize("name", ARBITRARY)
def test_a_formula_allows_the_pick_of_any_chooser_and_only_admissible_ones(name):
    step, fixed = ARBITRARY[name]
    picks = [both_meanings(step, seed)[0] for seed in range(4)]
    assert all(allowed is Answer.SAT for allowed, _ in picks)
    for seed in range(3):
        assert both_meanings(lambda g: fixed(g, step(g)), seed)[0] == [Answer.SAT, Answer.UNSAT]


def test_every_verb_is_held_against_its_formula():
    kinds = [getattr(vocabulary, name) for name in ("Stored", "Set", "Relation", "Map", "Edges")]
    operators = {"__or__", "__and__", "__add__", "__sub__", "__invert__"}
    verbs = {
        f"{kind.__name__}.{verb}"
        for kind in kinds
        for verb in vars(kind)
        if (verb in operators or not verb.startswith("_")) and verb not in WITHOUT_FORMULA
    }
    assert verbs == {name.split()[0] for name in EXACT | ARBITRARY}


@pytest.mark.parametrize(
    "step", [lambda g: g.s.count(), lambda g: g.r.table, lambda g: g.x.total()]
)
def test_what_has_no_formula_is_refused(step):
    with pytest.raises(NotLogical):
        step(Given(World()))


def test_a_changed_comparison_in_the_real_step_refutes_the_proof_on_a_tiny_graph():
    def any_other_level(state, chooser):
        return state.edges.where(state.level, ne).pick(chooser("any"), highest=state.level)

    assert prove(iterations.an_iteration).status is Status.HOLDS
    with inter_level.highest_neighbours.replaced_by(any_other_level):
        refuted = prove(iterations.an_iteration)
    assert refuted.status is Status.VIOLATED
    assert "it is false that" in refuted.witness.message
    assert len(refuted.witness.graph.vertices) == 2


def about_a_union(world, hypothesis):
    s, t = world.set("s"), world.set("t")
    world.assume(every(lambda v: hypothesis(world.has(s, v), world.has(t, v))))
    both = s + t
    world.conclude("it holds s", every(lambda v: world.has(s, v).implies(world.has(both, v))))
    world.example("it is not empty", smt.some(lambda v: world.has(both, v)))


@pytest.mark.parametrize(
    ("hypothesis", "status"),
    [
        (lambda in_s, in_t: ~(in_s & in_t), Status.HOLDS),
        (lambda in_s, in_t: in_s | ~in_t, Status.UNKNOWN),
        (lambda in_s, in_t: in_s & ~in_s, Status.VACUOUS),
    ],
)
def test_a_proof_owes_the_side_conditions_of_its_steps_and_an_example(hypothesis, status):
    proof = Lemma(lambda world: about_a_union(world, hypothesis))
    assert prove(proof).status is status
