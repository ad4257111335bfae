"""Each method can fail, and knows when it has checked nothing."""

from dataclasses import replace

import pytest

from mpcheck.fuzz.graphs import families
from mpcheck.fuzz.log_diameter import printed
from mpcheck.fuzz.log_diameter.workloads import CONNECTIVITY, small_budgets
from mpcheck.fuzz.search.workloads import Workload
from mpcheck.fuzz.synthesis import smt
from mpcheck.fuzz.synthesis.solving import Answer, solve
from mpcheck.invariants.log_diameter import progress, subroutines
from mpcheck.invariants.watching.invariant import require
from mpcheck.proofs_checks.campaigns.campaign import Campaign, run_campaign
from mpcheck.proofs_checks.logic import search
from mpcheck.proofs_checks.logic.lemmas import proves
from mpcheck.proofs_checks.methods.code_proof import CodeProof
from mpcheck.proofs_checks.methods.exhaustive import Exhaustive
from mpcheck.proofs_checks.methods.runtime import runtime
from mpcheck.proofs_checks.methods.scaling import Scaling, Series
from mpcheck.proofs_checks.methods.statistical import Statistical
from mpcheck.proofs_checks.statements.claims import claim, conjecture
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.evidence import Witness
from mpcheck.proofs_checks.statements.printed_forms import Replay, wrong_step
from mpcheck.reference.runs.cases import Case

X, Y, Z = smt.integers("x y z")


def verdict(*parts):
    errata = tuple(part for part in parts if isinstance(part, Erratum))
    lemma = claim("paper/lemma-1", "", *(part for part in parts if part not in errata))
    return run_campaign([replace(lemma, errata=errata)], Campaign()).claims[0].verdict


def proving(premise=X > 1, conclusion=X > 0, example=X > 2, part=False):
    def state(world):
        world.assume(premise)
        if conclusion is not None:
            world.conclude("it follows", conclusion)
        if example is not None:
            world.example("it happens", example)

    return CodeProof(proves(part=part)(state))


@pytest.mark.parametrize(
    ("check", "expected"),
    [
        (proving(), "proved"),
        (proving(part=True), "checked"),
        (proving(conclusion=X > 2), "failed"),
        (proving(premise=(X > 1) & (X < 0)), "vacuous"),
        (proving(example=X < 0), "vacuous"),
        (proving(example=None), "vacuous"),
        (proving(conclusion=None), "vacuous"),
    ],
)
def test_proof(check, expected):
    assert verdict(check) == expected


def test_a_solver_that_gives_up_is_no_pass(monkeypatch):
    monkeypatch.setattr(search, "STEPS", 2000)
    assert verdict(proving(conclusion=(X**3 + Y**3 + Z**3).differs(33))) == "unknown"


@pytest.mark.parametrize(
    ("enumeration", "expected"),
    [
        (lambda bound: [True] * bound, "checked"),
        (lambda bound: [False] * bound, "vacuous"),
        (lambda bound: (require(i < 30, "too large") or True for i in range(bound)), "failed"),
        (lambda bound: [1 / 0], "unknown"),
    ],
)
def test_exhaustive(enumeration, expected):
    assert verdict(Exhaustive(enumeration, 50, 50)) == expected


@pytest.mark.parametrize(
    ("true_rate", "trials", "two_sided", "expected"),
    [
        (0.3, 2000, True, "checked"),
        (0.2, 2000, True, "failed"),
        (0.2, 2000, False, "checked"),
        (0.4, 2000, False, "failed"),
        (1.0, 5, False, "vacuous"),
        (0.3, 0, True, "vacuous"),
    ],
)
def test_statistical(true_rate, trials, two_sided, expected):
    check = Statistical(lambda r: [r.random() < true_rate for _ in range(trials)], 0.3, two_sided)
    assert verdict(check) == expected


def series(name, cost):
    sizes = (10, 100, 1000)
    return Series(name, lambda n, _: cost and {"n": n, "rounds": cost(n)}, sizes, sizes)


@pytest.mark.parametrize(
    ("cost", "control", "expected"),
    [
        (lambda n: 5, lambda n: n, "checked"),
        (lambda n: n / 10, lambda n: n, "failed"),
        (lambda n: 5, lambda n: 6, "vacuous"),
        (None, lambda n: n, "vacuous"),
        (lambda n: require(False, "a cap broke"), lambda n: n, "failed"),
    ],
)
def test_scaling(cost, control, expected):
    check = Scaling(
        "rounds", "20", lambda _: 20, [series("ours", cost)], series("control", control)
    )
    assert verdict(check) == expected


def test_the_papers_own_constants_make_a_runtime_check_vacuous():
    def paths(profile):
        cases = [Case(CONNECTIVITY, families.path(n), profile=profile) for n in range(200, 212)]
        return runtime([Workload(profile, lambda _: cases)], progress.levels_are_bounded)

    assert verdict(paths("paper")) == "vacuous"
    assert verdict(paths("scaled")) == "checked"


def test_a_run_that_ends_early_is_no_evidence():
    sound = [Case(CONNECTIVITY, families.path(n)) for n in range(200, 212)]
    capped = replace(sound[0], settings={"total_factor": 0.01})
    workload = Workload("capped", lambda _: [*sound, capped])
    assert verdict(runtime([workload], progress.levels_are_bounded)) == "unknown"


def deadlock_on(graph, grade=Grade.ERROR):
    case = Case(CONNECTIVITY, graph, small_budgets(2))
    form = wrong_step(printed.more_than_budget, case, subroutines.loop_progresses)
    return Erratum("paper/deadlock", grade, *[""] * 6, forms=[form])


@pytest.mark.parametrize("grade", Grade)
def test_only_an_error_or_a_slip_corrects_and_every_witness_is_replayed(grade):
    expected = "corrected" if grade in ("error", "slip") else "proved"
    assert verdict(proving(), deadlock_on(families.cycle(4), grade)) == expected
    assert verdict(proving(), deadlock_on(families.cycle(3), grade)) == "unknown"


def test_a_correction_stands_only_while_its_witness_works():
    erratum = deadlock_on(families.cycle(4))
    works, stale = erratum.forms[0], deadlock_on(families.cycle(3)).forms[0]
    both_fail = replace(works, replay=lambda: Replay(*[Witness("no")] * 2))
    assert verdict(proving(), replace(erratum, forms=[works, stale])) == "unknown"
    assert verdict(proving(), replace(erratum, forms=[works, both_fail])) == "failed"
    assert verdict(proving(example=None), deadlock_on(families.cycle(4))) == "vacuous"


def test_only_a_conjecture_goes_without_a_check():
    with pytest.raises(ValueError, match="no check"):
        claim("paper/lemma-1", "")
    report = run_campaign([conjecture("paper/conjecture-1", "")], Campaign())
    assert report.ok
    assert report.claims[0].verdict == "untestable"


def test_a_formula_is_the_same_whatever_was_built_before():
    """Otherwise a proof that is near Z3's limit is decided in one process and not in another."""

    edge, (a, b) = smt.predicate("edge", [smt.Sort.VERTEX] * 2), smt.vertices("a b")

    def complete():
        return smt.every(lambda u: smt.every(lambda v: edge(u, v)))

    assert complete() is complete()
    # The inner variable must not capture the outer one, which would leave only loops.
    assert solve(complete() & ~edge(a, b)).answer is Answer.UNSAT
