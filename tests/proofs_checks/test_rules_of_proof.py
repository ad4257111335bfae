"""The rules of proof accept what follows, and nothing that is slipped in."""

import pytest

from mpcheck.fuzz.synthesis.smt import Sort, every, number, some, truth
from mpcheck.proofs_checks.logic.lemmas import Lemma, proves
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.methods.code_proof import CodeProof, prove
from mpcheck.proofs_checks.statements.evidence import Budget, Extent, Results, Status


def evidence(state, *uses):
    def with_an_example(world):
        state(world)
        world.example("anything happens", truth(True))

    return prove(Lemma(with_an_example, uses))


def holds(state, *uses):
    return evidence(state, *uses).status is Status.HOLDS


@proves()
def halving(world):
    """Half of a positive integer is less."""
    (x,) = world.integers("x")
    world.assume(x > 0)
    world.conclude("it is less", x // 2 < x)
    world.example("it is odd", (x % 2).equals(1))


@pytest.mark.parametrize(("least", "follows"), [(1, True), (0, False)])
def test_a_used_lemma_gives_its_conclusion_only_under_its_hypotheses(least, follows):
    def state(world):
        (y,) = world.integers("y")
        world.conclude("less", y // 2 < y, [world.assume(y >= least), world.use(halving, x=y)])

    assert holds(state, halving) == follows


@pytest.mark.parametrize(
    ("state", "uses", "complaint"),
    [
        (lambda w: w.use(halving), (), "either uses"),
        (lambda w: w.granted("a/claim-1", truth(True)), (), "either uses a/claim-1"),
        (lambda w: None, (halving,), "either uses"),
        (lambda w: w.use(halving, y=1), (halving,), "has no input y"),
        (lambda w: w.use(halving, x=w.reals("r")[0]), (halving,), "a real is given for a number"),
        (lambda w: w.conclude("no", truth(False), [truth(False)]), (), "neither assumed nor shown"),
        (lambda w: w.instance(every(lambda v: truth(False)), *w.vertices("v")), (), "neither"),
        (
            lambda w: w.induction("no", lambda i: i < 1, lambda i, _: [w.assume(i < 0)]),
            (),
            "in the middle of a rule",
        ),
    ],
)
def test_a_broken_rule_leaves_a_proof_undecided(state, uses, complaint):
    found = evidence(state, *uses)
    assert found.status is Status.UNKNOWN
    assert complaint in found.detail


@pytest.mark.parametrize(
    ("statement", "follows"),
    [(lambda i: i * i >= i, True), (lambda i: i >= 1, False), (lambda i: i <= 7, False)],
)
def test_induction_needs_its_base_and_its_step(statement, follows):
    assert holds(lambda world: world.conclude("all", world.induction("it", statement))) == follows


@pytest.mark.parametrize(
    ("statement", "follows"),
    [
        (lambda f, _: f(2, 5).equals(11), True),
        (lambda f, _: f(2, 5).equals(12), False),
        (lambda f, _: f(0, 5).equals(2 * f(-1, 5) - 1), False),
        (lambda _, other: other(0, 5).equals(0), True),
        (lambda f, other: f(0, 5).equals(other(0, 5)), False),
    ],
)
def test_a_recursion_defines_a_new_function_from_0_on(statement, follows):
    def state(world):
        (f, _, further), (other, *_) = (
            world.recursion(first, lambda before, i, x: 2 * before(x) + i, Sort.NUMBER)
            for first in (lambda x: x / 2, lambda _: number(0))
        )
        for i in (-1, 0, 1):
            world.instance(further, i, 5)
        world.show("its value", statement(f, other))
        world.conclude("nothing more", truth(True))

    assert holds(state) == follows


def test_the_hypothesis_of_an_induction_does_not_outlive_its_step():
    def state(world):
        seen = []
        world.induction("it", lambda i: i >= 0, lambda _, hypothesis: seen.append(hypothesis))
        world.conclude("it is kept", seen[0], seen)

    assert "neither assumed nor shown" in evidence(state).detail


@pytest.mark.parametrize(
    ("first", "added", "wrong"),
    [(0, 2, None), (1, 2, "at the start"), (0, 3, "after an iteration")],
)
def test_a_loop_needs_its_invariant_of_the_first_state_and_of_each_step(first, added, wrong):
    def state(world):
        total, i = world.loop(
            number(first),
            lambda: world.constant("total", Sort.NUMBER),
            lambda total, _: total + added,
            lambda total, i: {"it is twice i": total.equals(2 * i)},
        )
        world.conclude("it is even", (total % 2).equals(0) & (i >= 0))

    found = evidence(state)
    assert found.status is (Status.VIOLATED if wrong else Status.HOLDS)
    assert not wrong or wrong in found.detail


def test_the_state_of_a_loop_is_no_input_that_another_proof_could_replace():
    def looping(world):
        total, _ = world.loop(
            number(0),
            lambda: world.constant("total", Sort.NUMBER),
            lambda total, _: total,
            lambda total, _: {"it is 0": total.equals(0)},
        )
        world.conclude("it is 0", total.equals(0))

    lemma = Lemma(looping)
    assert "has no input total" in evidence(lambda w: w.use(lemma, total=1), lemma).detail


@pytest.mark.parametrize("assumed", [True, False])
def test_a_stage_opens_only_where_the_hypotheses_of_its_lemma_are_known(assumed):
    def is_empty(world, members):
        return ~some(lambda v: world.has(members, v))

    def doubling(world):
        members = world.set("s")
        world.assume(is_empty(world, members))
        return members + members, world.forget()

    def state(world):
        if assumed:
            world.assume(is_empty(world, world.set("s")))
        both, stage = world.run(lemma)
        world.unfold(stage)
        world.conclude("it is empty", is_empty(world, both))

    lemma = Lemma(doubling)
    found = evidence(state, lemma)
    assert found.status is Status.HOLDS if assumed else "neither assumed" in found.detail


def test_a_sum_cannot_hide_a_bound_variable():
    world = World()
    with pytest.raises(TypeError, match="bound variable"):
        every(lambda u: world.size(lambda v: v.equals(u)) >= 1)


def using(lemma, **declared):
    def state(world):
        """So is half of 5."""
        world.conclude("less", world.use(lemma, x=5))
        for claim in declared.get("uses", ()):
            world.granted(claim, truth(True))
        world.example("anything happens", truth(True))

    uses = [lemma, *declared.get("uses", ())]
    return CodeProof(proves("a/claim-2", **(declared | {"uses": uses}))(state))


def judged(proof):
    return proof.judge(Budget.QUICK, Results({j.key: j.run(0) for j in proof.jobs(Budget.QUICK)}))


@pytest.mark.parametrize(
    ("declared", "extent"),
    [({}, Extent.WHOLE), ({"uses": ["a/claim-1"]}, "conditional"), ({"part": True}, "part")],
)
def test_only_a_whole_proof_with_nothing_granted_proves_its_claim(declared, extent):
    found = judged(using(halving, **declared))
    assert (found.status, found.extent) == (Status.HOLDS, extent)
    assert found.proves_claim == (extent == "whole")


def test_a_false_lemma_beneath_a_proof_leaves_its_claim_undecided():
    def doubling(world):
        (x,) = world.integers("x")
        world.conclude("it is more", 2 * x > x)

    found = judged(using(Lemma(doubling)))
    assert (found.status, found.extent) == (Status.UNKNOWN, Extent.NONE)
    assert "it is false that it is more" in found.witness.message
