"""The axioms are true of small structures, and each proof about code depends on that code."""

import sys
from pathlib import Path

import pytest

from mpcheck import reference
from mpcheck.fuzz.planting.mutants import MUTANTS
from mpcheck.fuzz.synthesis.smt import all_of, truth
from mpcheck.fuzz.synthesis.solving import Answer, solve
from mpcheck.proofs_checks.logic import axioms, search
from mpcheck.proofs_checks.logic.lemmas import Lemma
from mpcheck.proofs_checks.logic.world import World
from mpcheck.proofs_checks.methods.code_proof import prove, stated
from mpcheck.proofs_checks.proofs import LEMMAS
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.evidence import Status

AXIOMS = [each for each in vars(axioms).values() if isinstance(each, Lemma)]
PROVED = [each for each in LEMMAS if not each.is_axiom]


def each(lemmas):
    return pytest.mark.parametrize("lemma", lemmas, ids=lambda lemma: lemma.name)


@each(AXIOMS)
def test_an_axiom_holds_of_every_structure_with_up_to_four_vertices(lemma):
    world = stated(lemma)
    denial = ~all_of(search.statement(world).values())
    for size in range(1, 5):
        assert solve(search.on(world, size, denial)).answer is Answer.UNSAT
    assert solve(search.on(world, 3, truth(True))).answer is Answer.SAT


def test_lemmas_name_real_claims_and_use_registered_lemmas_and_the_listed_axioms():
    assert len({lemma.name for lemma in PROVED}) == len(PROVED)
    for lemma in PROVED:
        assert lemma.summary, lemma.name
        assert {*lemma.claims, *lemma.uses} <= {*CLAIMS, *PROVED, *AXIOMS}, lemma.name
        assert lemma.claims or any(lemma in other.uses for other in PROVED), lemma.name


def calls_code(lemma):
    """Whether it runs a function of a reference itself, and not through a lemma that it uses."""
    world, folder, called = World(), Path(reference.__file__).parent, set()

    def note(frame, event, _):
        if event == "call" and not world._citations:
            called.add(frame.f_code.co_filename)

    before = sys.getprofile()
    sys.setprofile(note)
    try:
        lemma.state(world)
    finally:
        sys.setprofile(before)
    files = (Path(file) for file in called if Path(file).is_relative_to(folder))
    return any(file.relative_to(folder).parts[0] not in ("models", "runs") for file in files)


def test_each_proof_about_code_names_a_mutant():
    assert [x.name for x in PROVED if not x.refuted_by and calls_code(x)] == []


@pytest.mark.mutant
@each([lemma for lemma in PROVED if lemma.refuted_by])
def test_its_mutant_refutes_a_proof_with_a_replayed_counterexample(lemma):
    with MUTANTS[lemma.refuted_by].applied():
        assert prove(lemma).status is Status.VIOLATED
