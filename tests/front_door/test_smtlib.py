from functools import cache

import pytest
import z3

from mpcheck.fuzz.synthesis import smt
from mpcheck.fuzz.synthesis.smtlib import smtlib
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.report.smtlib import smtlib_files

SHARES = 16
"""The files are dealt out to so many tests, which can run on several cores."""


@cache
def all_files():
    return dict(smtlib_files(list(CLAIMS.values())))


SEARCHES = (("false", 50_000), ("true", 100_000), ("false", 2_000_000))
"""With or without coverings, and for so many steps. Each way fails on some products of reals."""


def cvc5_answer(text):
    for coverings, steps in SEARCHES:
        if (answer := cvc5_try(text, coverings, steps)) in ("sat", "unsat"):
            break
    return answer


def cvc5_try(text, coverings, steps):
    """Strict parsing refuses whatever is not in the standard."""
    cvc5 = pytest.importorskip("cvc5", reason="cvc5, of the dev extra, is not installed")
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("strict-parsing", "true")
    # With prenexing, cvc5 misses some proofs, and can overrun any limit.
    solver.setOption("prenex-quant", "none")
    # Where matching finds no instance of a quantifier, it tries the terms that there are.
    solver.setOption("enum-inst", "true")
    solver.setOption("nl-cov", coverings)
    # A limit in steps, so that a file that is too hard fails alike on every machine.
    solver.setOption("rlimit-per", str(steps))
    # Coverings can run on while they count no steps. That fails the test, and decides nothing.
    solver.setOption("tlimit-per", "120000")
    solver.setOption("verbosity", "-1")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "proof")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    assert "TIMEOUT" not in output.upper()
    return output.strip()


def test_exported_proofs_are_unsatisfiable_when_read_back(cli, tmp_path):
    claims = ["log-diameter/observation-3.9", "forest/claim-3.4", "deterministic/claim-3.6"]
    assert cli("verify", *claims, "--jobs", 1, "--smtlib", "proofs").status == 0
    files = list((tmp_path / "proofs").iterdir())
    assert len(files) >= len(claims)
    for file in files:
        solver = z3.Solver(ctx=z3.Context())
        solver.from_file(str(file))
        assert solver.check() == z3.unsat


@pytest.mark.recheck
@pytest.mark.parametrize("share", range(SHARES))
def test_cvc5_gives_each_file_the_status_that_it_declares(share):
    # Many claims use one lemma, and their files differ only in the title on the first line.
    distinct = {text.partition("\n")[2]: name for name, text in all_files().items()}
    assert len(distinct) >= SHARES
    for text, name in list(distinct.items())[share::SHARES]:
        assert "(set-info :status unsat)" in text
        assert cvc5_answer(text) == "unsat", name


def test_short_operand_lists_keep_their_meaning():
    (x,) = smt.integers("x")
    marked = smt.predicate("marked", [smt.Sort.VERTEX])
    everywhere = smt.every(lambda v: smt.all_of([marked(v)]))
    true = smt.all_of([]) & ~smt.any_of([]) & smt.any_of([x**1 > 0])
    (v,) = smt.vertices("v")
    cases = ((true, "sat"), (true & (x < 0), "unsat"), (everywhere & ~marked(v), "unsat"))
    for formula, answer in cases:
        text = smtlib(formula, "two\nlines").replace("(set-info :status unsat)", "")
        assert cvc5_answer(text) == answer


def test_an_inner_quantifier_does_not_capture_a_variable_of_an_outer_one():
    """The instance keeps the inner name that it was made with, which the outer variable has."""
    edge = smt.predicate("edge", [smt.Sort.VERTEX] * 2)
    complete = smt.every(lambda u: smt.every(lambda v: edge(u, v)))
    again = smt.every(lambda _, u: smt.instance(complete, [u]))
    solver = z3.Solver(ctx=z3.Context())
    solver.from_string(smtlib(again & ~edge(*smt.vertices("a b")), "captured, it has only loops"))
    assert solver.check() == z3.unsat


@pytest.mark.parametrize("name", ["b!0", "?x1", "$x12"])
def test_an_unknown_cannot_have_a_name_that_the_text_binds(name):
    with pytest.raises(ValueError, match="could capture"):
        smtlib(smt.integers(name)[0] > 0, "a title")


@pytest.mark.recheck
def test_a_file_does_not_depend_on_what_was_exported_before():
    first = all_files()
    assert dict(smtlib_files(list(CLAIMS.values())[::-1])) == first
